// The work of matching one block, and its result.
import type { Block } from '../block';

export interface Matches {
  /** How many of the block's rows were looked at. */
  readonly scanned: number;
  /** Indexes in the block, ascending. */
  readonly rows: Uint16Array;
  /** `keyWidth` digits for each row. */
  readonly keys: Uint16Array;
}

export interface Task {
  readonly block: Block;
  /** The block's rows when the search began. */
  readonly count: number;
  /** The matches of a wider query: of the rows that it scanned, no others can match. */
  readonly earlier?: Pick<Matches, 'scanned' | 'rows'>;
}
