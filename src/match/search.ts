import { lastAtMost } from './block';
import type { Corpus } from './corpus';
import type { MatchOptions } from './query/options';
import type { Pattern } from './query/pattern';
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

/** Rows in a group below 0 are likely ones, and win every tie of scores in the order of their groups. */
function favouringLikely(found: Found[], { keyWidth, tiebreak }: Pattern): Found[] {
  const isTiebreak = (digit: number): boolean => digit % keyWidth >= keyWidth - tiebreak.length;
  return found.map((part) =>
    part.block.group < 0
      ? { ...part, keys: part.keys?.map((key, digit) => (isTiebreak(digit) ? 0 : key)) }
      : part,
  );
}

/** A search finds these matches before it puts them in order. */
export interface Findings {
  found: Found[];
  /** The corpus had this many rows when the search began. */
  searched: number;
  /** There is no pattern if the query has no term. */
  pattern?: Pattern;
}

/** This finds the matches among the rows that the corpus has now. The work of earlier searches is used again. */
export async function findAll(
  corpus: Corpus,
  query: string,
  options: MatchOptions,
  { signal, from = 0, without = [] }: SearchRequest,
): Promise<Findings> {
  signal?.throwIfAborted();
  const { length: searched, size } = corpus;
  const found: Found[] = corpus.blocks.map((block) => ({ block, scanned: block.count }));
  const recalled = query === '' ? undefined : recall(corpus, query, options);
  if (!recalled?.own.pattern.clauses.length) {
    void warmUp(corpus, options);
    return { found: leavingOut(without, found, 0), searched };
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
  const { pattern } = own;
  return { found: favouringLikely(leavingOut(without, found, pattern.keyWidth), pattern), searched, pattern };
}

export const rankingOf = ({ found, searched, pattern }: Findings, { tac }: MatchOptions, from = 0): Ranking =>
  new BlockRanking(found, searched, pattern !== undefined, pattern?.keyWidth ?? 0, tac, from);

/** This ranks the rows that the corpus has now. */
export async function search(
  corpus: Corpus,
  query: string,
  options: MatchOptions,
  request: SearchRequest = {},
): Promise<Ranking> {
  return rankingOf(await findAll(corpus, query, options, request), options, request.from);
}
