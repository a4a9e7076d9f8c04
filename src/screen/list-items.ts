// The items that are in view, each with its rows and its style. This is also what scrolls the list.
import type { RowView } from '../finder/source';
import { over, type Span, type Style } from '../text/style';
import type { Canvas } from './canvas';
import { styleLine, styleRecords, type VisibleRow, wrapRow } from './rows';

export interface Item {
  rank: number;
  isMarked: boolean;
  isMatch: boolean;
  /** It has the second background of a striped list. */
  isAlternate: boolean;
  base: Style;
  /** From top to bottom. */
  rows: readonly (readonly Span[])[];
}

/** Whether an item can take more than one row. */
const canBeTall = ({ options }: Canvas): boolean =>
  options.wrap !== undefined || options.gap > 0 || (options.multiLine && options.read0);

function itemsAt(canvas: Canvas, ranks: readonly number[], view: RowView, height: number): Item[] {
  const { finder, options, theme, highlighter } = canvas;
  const { list } = finder;
  const { source, behaviour } = list.answer?.listing ?? list.listing;
  const hasColumns = behaviour.look === 'picker';
  const items = ranks.map((rank) => {
    const row = list.rowAt(rank);
    const [isMarked, isMatch] = [list.marks.has(source.key(row)), list.isMatch(rank)];
    const isAlternate = (rank - list.offset) % 2 === 1;
    const [name, match] =
      rank === list.cursor
        ? (['fg+', 'hl+'] as const)
        : isMarked
          ? (['selected-fg', 'selected-hl'] as const)
          : (['list-fg', 'hl'] as const);
    const isStriped = isAlternate && name !== 'fg+' && theme[name].bg === theme['list-bg'].bg;
    const own = isStriped ? { ...theme[name], bg: theme['alt-bg'].bg } : theme[name];
    const base = isMatch ? own : over({ ...theme.nomatch, bg: undefined }, own);
    const { attributes = 0 } = base;
    const nth = (theme.regular.has('nth') ? 0 : attributes) | (theme.nth.attributes ?? 0);
    const fields = hasColumns || nth === attributes ? undefined : [nth, attributes];
    const visible: VisibleRow = {
      columns: source.columns(row, view),
      isPath: source.isPath?.(row),
      match: isMatch ? theme[match] : undefined,
      isStripped: theme.stripping.has(name) || (!isMatch && theme.stripping.has('nomatch')),
      fields,
    };
    return {
      rank,
      isMarked,
      isMatch,
      isAlternate,
      base: fields ? { ...base, attributes: 0 } : base,
      visible,
    };
  });
  const records =
    hasColumns &&
    styleRecords(
      items.map(({ visible }) => visible),
      view.width,
      options,
      highlighter,
    );
  const limit = canBeTall(canvas) ? height : 1;
  const rowsOf = (visible: VisibleRow, i: number): Item['rows'] => {
    if (!records) return styleLine(visible, view.width, options, highlighter, limit);
    return options.wrap ? wrapRow(records[i], view.width, options, limit) : [records[i]];
  };
  return items.map(({ visible, ...item }, i) => ({ ...item, rows: rowsOf(visible, i) }));
}

/** Scrolls as little as keeps the cursor in view, with its margin, and leaves no room unused at the end. */
function scroll(
  { finder: { list }, options }: Canvas,
  height: number,
  rowsOf: (rank: number) => number,
): void {
  const margin = Math.min(options.scrollOff, height >> 1);
  /** The first of the items that end at `last` and fit in this many rows. */
  function firstWithin(last: number, rows: number): number {
    let [rank, used] = [last, rowsOf(last)];
    while (rank > 0 && used + rowsOf(rank - 1) <= rows) used += rowsOf(--rank);
    return rank;
  }
  const { cursor, count } = list;
  const [least, most] = [firstWithin(cursor, height - margin), firstWithin(cursor, rowsOf(cursor) + margin)];
  list.offset = Math.min(Math.max(least, Math.min(list.offset, most)), firstWithin(count - 1, height));
}

export function visibleItems(canvas: Canvas, view: RowView, height: number): Item[] {
  const { finder, options } = canvas;
  const { list } = finder;
  if (list.count === 0) return [];
  const known = new Map<number, number>();
  function rowsOf(rank: number): number {
    if (!canBeTall(canvas)) return 1;
    if (!known.has(rank))
      known.set(rank, itemsAt(canvas, [rank], { ...view, later() {} }, height)[0].rows.length + options.gap);
    return known.get(rank) as number;
  }
  // Looking at the end of a long list would have all of it sorted.
  const isNearEnd = (rank: number): boolean => rank <= list.cursor + 2 * height;
  scroll(canvas, height, (rank) => (isNearEnd(rank) ? rowsOf(rank) : 1));
  const ranks: number[] = [];
  for (let [rank, used] = [list.offset, 0]; rank < list.count && used < height; used += rowsOf(rank++))
    ranks.push(rank);
  return itemsAt(canvas, ranks, view, height);
}
