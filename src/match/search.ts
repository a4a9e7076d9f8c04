import { lastAtMost } from './block';
import type { Corpus } from './corpus';
import type { MatchOptions } from './query/options';
import { BlockRanking, type Found, type Ranking } from './ranking';
import { narrowest, recall } from './recent';
import { kernelFor } from './score/main-kernel';
import type { Task } from './score/task';
import { shareOut } from './threads/share-out';
import { scannersFor, warmUp } from './threads/warm-up';

export type { Ranking } from './ranking';

export interface SearchRequest {
  /** An aborted search rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Rows below this one are left out. */
  from?: number;
  /** So are these, in ascending order. */
  without?: readonly number[];
}

function leavingOut(without: readonly number[], found: Found[], keyWidth: number): Found[] {
  if (without.length === 0) return found;
  const gone = new Set(without);
  return found.map(({ block, scanned, rows, keys }) => {
    const last = without[lastAtMost(without.length, (i) => without[i], block.first + scanned - 1)];
    if (!(last >= block.first)) return { block, scanned, rows, keys };
    const all = rows ?? Uint16Array.from({ length: scanned }, (_, index) => index);
    const stays = (place: number): boolean => !gone.has(block.first + all[place]);
    return {
      block,
      scanned,
      rows: all.filter((_, place) => stays(place)),
      keys: keys?.filter((_, digit) => stays(Math.floor(digit / keyWidth))),
    };
  });
}

/** Ranks the rows that the corpus has now. Work done for earlier searches of it is used again. */
export async function search(
  corpus: Corpus,
  query: string,
  options: MatchOptions,
  { signal, from = 0, without = [] }: SearchRequest = {},
): Promise<Ranking> {
  signal?.throwIfAborted();
  const { length, size } = corpus;
  const found: Found[] = corpus.blocks.map((block) => ({ block, scanned: block.count }));
  const recalled = query === '' ? undefined : recall(corpus, query, options);
  if (!recalled?.own.pattern.clauses.length) {
    void warmUp(corpus, options);
    return new BlockRanking(leavingOut(without, found, 0), length, false, 0, options.tac, from);
  }

  const { own, wider } = recalled;
  const tasks: Task[] = [];
  const blockIndexes: number[] = [];
  for (const [index, { block, scanned: count }] of found.entries()) {
    const known = own.matches[index];
    if (known?.scanned === count) found[index] = { block, ...known };
    else if (block.first + count > from) {
      tasks.push({ block, count, earlier: narrowest(wider, index, count) });
      blockIndexes.push(index);
    }
  }
  await shareOut({
    tasks,
    pattern: own.pattern,
    kernel: kernelFor(size),
    scanners: await scannersFor(corpus, options),
    signal,
    done(taskIndex, matches) {
      const index = blockIndexes[taskIndex];
      own.matches[index] = matches;
      found[index] = { block: found[index].block, ...matches };
    },
  });
  signal?.throwIfAborted();
  return new BlockRanking(
    leavingOut(without, found, own.pattern.keyWidth),
    length,
    true,
    own.pattern.keyWidth,
    options.tac,
    from,
  );
}
