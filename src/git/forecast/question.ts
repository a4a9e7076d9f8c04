// What is asked of a trial merge, and what it can answer.
import type { Doubt } from './doubt';

export type TrialOutcome =
  | { kind: 'up-to-date' | 'fast-forward' | 'clean' }
  /** `at` is the commit, of several, at which git stops. */
  | { kind: 'empty'; at?: string }
  | { kind: 'conflicts'; paths: string[]; at?: string }
  | { kind: 'in-the-way'; paths: string[] }
  | Doubt;

/** This adds to an outcome the ignored files that git would overwrite on its way there, if there are any. */
export type Prediction = TrialOutcome & { overwritten?: string[] };

export type Verb = 'merge' | 'rebase' | 'cherry-pick' | 'revert' | 'stash' | 'switch';

export interface Question {
  verb: Verb;
  /** A commit. */
  id: string;
  /** For a cherry-pick or a revert, the commits that follow it, in their order. */
  later?: readonly string[];
  /** For a rebase, the commit whose history is left out, if that is not the new base. */
  upstream?: string;
  /** `--ff-only`, `--no-ff` or `--ff`; the parent's number for a merge commit. */
  ff?: string;
  mainline?: number;
  autostash?: boolean;
}
