// The matches of one search, in order. Only as much is sorted as is asked for.
import { type Block, lastAtMost } from './block';
import { countBefore, type KeyRun, orderAll } from './key-order';
import { TOP_ROWS } from './score/kernel-layout';
import { kernelFor } from './score/main-kernel';

export interface Ranking {
  readonly count: number;
  /** The length of the corpus when the search began. */
  readonly searched: number;
  /** Whether the query has a term. */
  readonly filtered: boolean;
  /** `rank` must be below `count`. */
  rowAt(rank: number): number;
  /** -1 if the row is not among the matches. */
  rankOf(row: number): number;
}

/** What was found in one block. Without `rows`, every row that was scanned. */
export interface Found {
  readonly block: Block;
  readonly scanned: number;
  readonly rows?: Uint16Array;
  readonly keys?: Uint16Array;
}

interface Run extends KeyRun {
  readonly first: number;
  readonly count: number;
  readonly rows: Uint16Array | undefined;
}

/** Sorting everything costs about as much as this many counts. */
const COUNTS_BEFORE_SORTING = 8;
const NO_KEYS = new Uint16Array(0);

export class BlockRanking implements Ranking {
  count = 0;
  /** In list order. */
  private readonly runs: Run[] = [];
  private byArrival: Run[] | undefined;
  /** Positions by rank: at first the top rows alone. */
  private order: Uint32Array = new Uint32Array(0);
  private ranks: Uint32Array | undefined;
  private counted = 0;

  constructor(
    found: readonly Found[],
    readonly searched: number,
    readonly filtered: boolean,
    private readonly keyWidth: number,
    private readonly reversed: boolean,
    from: number,
  ) {
    for (const { block, scanned, rows, keys } of found.toSorted((a, b) => a.block.group - b.block.group)) {
      const below = Math.max(from - block.first, 0);
      const skipped = rows && below > 0 ? lastAtMost(rows.length, (i) => rows[i], below - 1) + 1 : below;
      const count = (rows?.length ?? scanned) - skipped;
      if (count <= 0) continue;
      this.runs.push({
        position: this.count,
        first: block.first + (rows ? 0 : skipped),
        count,
        rows: skipped > 0 ? rows?.subarray(skipped) : rows,
        keys: (skipped > 0 ? keys?.subarray(skipped * keyWidth) : keys) ?? NO_KEYS,
      });
      this.count += count;
    }
  }

  rowAt(rank: number): number {
    const position = this.positionAt(rank);
    const run = this.runs[lastAtMost(this.runs.length, (i) => this.runs[i].position, position)];
    const index = position - run.position;
    return run.first + (run.rows ? run.rows[index] : index);
  }

  rankOf(row: number): number {
    this.byArrival ??= this.runs.toSorted((a, b) => a.first - b.first);
    const runs = this.byArrival;
    const run = runs[lastAtMost(runs.length, (i) => runs[i].first, row)];
    if (!run) return -1;
    const indexAt = (i: number): number => (run.rows ? run.rows[i] : i);
    const index = lastAtMost(run.count, indexAt, row - run.first);
    if (index < 0 || run.first + indexAt(index) !== row) return -1;
    const position = run.position + index;
    if (this.keyWidth === 0) return this.positionAt(position);
    if (!this.ranks && this.counted++ < COUNTS_BEFORE_SORTING) {
      return countBefore(this.runs, this.keyWidth, this.reversed, run, index);
    }
    if (!this.ranks) {
      this.ranks = new Uint32Array(this.count);
      for (let rank = 0; rank < this.count; rank++) this.ranks[this.positionAt(rank)] = rank;
    }
    return this.ranks[position];
  }

  private positionAt(rank: number): number {
    const { runs, keyWidth, reversed, count } = this;
    if (keyWidth === 0) return reversed ? count - 1 - rank : rank;
    if (rank >= this.order.length) {
      const kernel = rank < TOP_ROWS ? kernelFor(count) : undefined;
      this.order = kernel?.orderTop(runs, keyWidth, reversed) ?? orderAll(runs, keyWidth, reversed, count);
    }
    return this.order[rank];
  }
}
