// What earlier searches of a corpus found, block by block. It makes a repeated query free (backspace, new
// rows) and lets a longer one look only at the matches of the shorter. An aborted search leaves its part.
import type { Corpus } from './corpus';
import { DEFAULT_MATCH_OPTIONS, type MatchOptions } from './query/options';
import { compilePattern, type Pattern } from './query/pattern';
import { narrows } from './query/syntax';
import type { Matches } from './score/task';

const MAX_SEARCHES = 24;
/** Older searches are forgotten once the matches kept outnumber the rows by this much. */
const MAX_MATCHES_PER_ROW = 3;
const OPTION_NAMES = Object.keys(DEFAULT_MATCH_OPTIONS) as (keyof MatchOptions)[];

export interface Recent {
  readonly pattern: Pattern;
  /** By the block's index in the corpus. */
  readonly matches: (Matches | undefined)[];
}

/** Keyed by the list of blocks, which a corpus drops when it is disposed. Newest first. */
const memories = new WeakMap<Corpus['blocks'], { settings: string; searches: Recent[] }>();

export const forgetSearches = (corpus: Corpus): void => void memories.delete(corpus.blocks);

function trimmed(searches: readonly Recent[], rows: number): Recent[] {
  let room = MAX_MATCHES_PER_ROW * rows;
  return searches.slice(0, MAX_SEARCHES).filter(({ matches }) => {
    for (const found of matches) room -= found?.rows.length ?? 0;
    return room >= 0;
  });
}

/** The record of this search, new or not, and those that it narrows, itself among them. */
export function recall(corpus: Corpus, query: string, given: MatchOptions): { own: Recent; wider: Recent[] } {
  // The caller's object may hold much else, which is neither to be compared nor sent to a worker.
  const entries = OPTION_NAMES.map((name) => [name, given[name]]);
  const options = Object.fromEntries(entries) as MatchOptions;
  const settings = JSON.stringify([options, corpus.hasRecords]);
  const memory = memories.get(corpus.blocks);
  const known = memory?.settings === settings ? memory.searches : [];
  const own = known.find(({ pattern }) => pattern.query === query) ?? {
    pattern: compilePattern(query, options, corpus.hasRecords),
    matches: [],
  };
  const searches = [own, ...known.filter((other) => other !== own)];
  memories.set(corpus.blocks, { settings, searches: trimmed(searches, corpus.length) });
  return { own, wider: searches.filter(({ pattern }) => narrows(own.pattern.clauses, pattern.clauses)) };
}

/** Of these searches' matches in a block, those that leave the fewest rows to look at. */
export function narrowest(wider: readonly Recent[], blockIndex: number, count: number): Matches | undefined {
  let best: Matches | undefined;
  let mostDismissed = 0;
  for (const { matches } of wider) {
    const found = matches[blockIndex];
    const dismissed = found && found.scanned <= count ? found.scanned - found.rows.length : 0;
    if (dismissed <= mostDismissed) continue;
    best = found;
    mostDismissed = dismissed;
  }
  return best;
}
