// Which items are in view, where an item can take several rows of the screen.
import type { List } from './list';

export class Viewport {
  constructor(
    readonly height: number,
    /** This many rows are kept in view on each side of the cursor. */
    private readonly scrollOff: number,
    /** Gives the rows that the item of a rank takes, with its gap. */
    private readonly rowsOf: (rank: number) => number = () => 1,
  ) {}

  /** Gives the same view with a margin that holds the cursor in the middle. */
  centred(): Viewport {
    return new Viewport(this.height, this.height, this.rowsOf);
  }

  /** Gives the offset nearest to this one that keeps the cursor in view, and leaves no room unused at the end. */
  offsetFor({ count }: List, cursor: number, offset: number): number {
    if (count === 0) return 0;
    const { height } = this;
    const margin = Math.min(this.scrollOff, height >> 1);
    // Looking at the end of a long list would have all of it sorted.
    const last = count > cursor + 2 * height ? Infinity : this.firstWithin(count - 1, height);
    const rowsBefore = (first: number): number => this.rowsBetween(first, cursor);
    const lacksBefore = (first: number): boolean => rowsBefore(first) < margin;
    const lacksAfter = (first: number): boolean => height - rowsBefore(first) - this.rowsOf(cursor) < margin;
    const least = this.firstWithin(cursor, height);
    let first = Math.max(least, Math.min(offset, cursor, last));
    // Where both sides of the cursor lack their margin, moving would help neither.
    while (first > least && lacksBefore(first) && !lacksAfter(first)) first--;
    while (first < Math.min(cursor, last) && lacksAfter(first) && !lacksBefore(first)) first++;
    return first;
  }

  /** Gives the rank after the last item that is at least partly in view. */
  endFrom({ count }: List, offset: number): number {
    let rank = offset;
    for (let used = 0; rank < count && used < this.height; ) used += this.rowsOf(rank++);
    return rank;
  }

  /** Moves the cursor by up to this many items, but no further than leaves one item of the old view in sight. */
  turnPage(list: List, items: number): void {
    if (list.count === 0) return;
    list.offset = this.offsetFor(list, list.cursor, list.offset);
    const step = Math.sign(items);
    const [least, most] = [this.firstWithin(list.offset, this.height), this.endFrom(list, list.offset) - 1];
    const hasTallItems = this.rowsBetween(least, most + 1) > most + 1 - least;
    for (let moved = 0; moved < Math.abs(items); moved++) {
      const cursor = list.cursor + step;
      if (cursor < 0 || cursor >= list.count) break;
      const offset = this.offsetFor(list, cursor, list.offset);
      if (hasTallItems && moved > 0 && (offset < least || offset > most)) break;
      list.moveTo(cursor);
      list.offset = offset;
    }
  }

  private rowsBetween(first: number, end: number): number {
    let rows = 0;
    for (let rank = first; rank < end; rank++) rows += this.rowsOf(rank);
    return rows;
  }

  /** Gives the first of the items that end at `last` and fit in this many rows. */
  private firstWithin(last: number, rows: number): number {
    let [rank, used] = [last, this.rowsOf(last)];
    while (rank > 0 && used + this.rowsOf(rank - 1) <= rows) used += this.rowsOf(--rank);
    return rank;
  }
}
