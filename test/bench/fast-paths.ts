// What each of the matcher's fast paths is worth, measured in this process with no screen.
import { readFileSync } from 'node:fs';
import { Corpus } from '../../src/match/corpus';
import { DEFAULT_MATCH_OPTIONS } from '../../src/match/query/options';
import { compilePattern } from '../../src/match/query/pattern';
import { kernelFor } from '../../src/match/score/main-kernel';
import { shareOut } from '../../src/match/threads/share-out';
import { scannersFor } from '../../src/match/threads/warm-up';
import { QUERIES } from './lines';
import { alternate, printRow } from './table';

const LINES = 100_000;

export async function matcher({ lines }) {
  const corpus = new Corpus();
  corpus.feed(readFileSync(await lines(LINES)), 10);
  const tasks = corpus.blocks.map((block) => ({ block, count: block.count }));
  const using = (kernel, scanners) => async () => {
    const start = performance.now();
    for (const query of QUERIES) {
      const pattern = compilePattern(query, DEFAULT_MATCH_OPTIONS, false);
      await shareOut({ tasks, pattern, kernel, scanners, signal: undefined, done() {} });
    }
    return performance.now() - start;
  };
  const kernel = kernelFor(corpus.size);
  const { plain, vector, workers } = await alternate(5, {
    plain: using(undefined, []),
    vector: using(kernel, []),
    workers: using(kernel, await scannersFor(corpus)),
  });
  const measure = `Matching alone, the five queries, ${LINES.toLocaleString('en')} lines`;
  printRow({ measure: `${measure}: vector kernel`, ours: vector, peer: 'plain', theirs: plain });
  printRow({ measure: `${measure}: with workers`, ours: workers, peer: 'one thread', theirs: vector });
}
