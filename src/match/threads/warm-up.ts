// Gets ready for the first query of a large list in the moment before it is typed.
import type { Corpus } from '../corpus';
import { DEFAULT_MATCH_OPTIONS, type MatchOptions } from '../query/options';
import { compilePattern } from '../query/pattern';
import { kernelFor } from '../score/main-kernel';
import { shareOut } from './share-out';
import type { Scanner } from './workers';

/** Below this many bytes, a search is over before a worker could help. */
export const WORKERS_MIN_BYTES = 4 * 1024 * 1024;
const WARM_UP_MIN_BYTES = 1024 * 1024;
/** V8 optimises a function only after it has been busy. These keep each kind of matching busy. */
const EXERCISES = ['e', 'ea', "'e"];
const EXERCISE_BLOCKS = 10;

let warm = false;

export async function scannersFor({ size }: Corpus, { threads }: MatchOptions): Promise<readonly Scanner[]> {
  const kernel = size >= WORKERS_MIN_BYTES && kernelFor(size);
  return kernel ? (await import('./workers')).startScanners(kernel.module, threads) : [];
}

export async function warmUp(corpus: Corpus, options: MatchOptions): Promise<void> {
  void scannersFor(corpus, options);
  const kernel = !warm && corpus.size >= WARM_UP_MIN_BYTES && kernelFor(corpus.size);
  if (!kernel) return;
  warm = true;
  const tasks = corpus.blocks
    .filter((block) => block.count > 1)
    .slice(0, EXERCISE_BLOCKS)
    .map((block) => ({ block, count: block.count }));
  for (const query of EXERCISES) {
    await new Promise((resume) => setTimeout(resume).unref());
    const pattern = compilePattern(
      query,
      { ...DEFAULT_MATCH_OPTIONS, order: options.order },
      corpus.hasRecords,
    );
    await shareOut({ tasks, pattern, kernel, scanners: [], signal: undefined, done() {} });
  }
}
