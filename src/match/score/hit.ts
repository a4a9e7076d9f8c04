import type { Scheme } from './scheme';

/** Where a term matched, in code points. */
export interface Hit {
  score: number;
  start: number;
  end: number;
  /** The matched characters of a fuzzy term, if they were traced. Otherwise all of start..end. */
  positions?: number[];
}

export interface Scoring {
  scheme: Scheme;
  /** Fuzzy terms take the first match found instead of the best. */
  greedy: boolean;
  /** Of equal matches the last is taken. */
  backward: boolean;
  /** The aligner works out which characters it matched, and so where the match really starts. */
  traced: boolean;
}
