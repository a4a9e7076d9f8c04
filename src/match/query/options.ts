export type Tiebreak = 'length' | 'chunk' | 'pathname' | 'begin' | 'end';

import type { FieldRange } from '../../text/fields';

export interface MatchOptions {
  extended: boolean;
  exact: boolean;
  letterCase: 'smart' | 'ignore' | 'respect';
  foldAccents: boolean;
  algorithm: 'v1' | 'v2';
  scheme: 'default' | 'path' | 'history';
  /** The fields to search; none means the whole row. */
  nth: readonly FieldRange[];
  /** As given to --delimiter; undefined splits at blanks. */
  delimiter: string | undefined;
  sort: boolean;
  /** Later rows first. */
  tac: boolean;
  /** Input order is always the last tiebreak. */
  tiebreak: readonly Tiebreak[];
  /**
   * `score` is fzf's order. `name` puts rows whose name matches before those that need the rest of
   * their text. `history` puts rows that contain every term as typed first, in list order.
   */
  order: 'score' | 'name' | 'history';
  /** How many threads may match, the main one among them. With 0, the number of cores decides. */
  threads: number;
}

export const DEFAULT_MATCH_OPTIONS: MatchOptions = {
  extended: true,
  exact: false,
  letterCase: 'smart',
  foldAccents: true,
  algorithm: 'v2',
  scheme: 'default',
  nth: [],
  delimiter: undefined,
  sort: true,
  tac: false,
  tiebreak: ['length'],
  order: 'score',
  threads: 0,
};
