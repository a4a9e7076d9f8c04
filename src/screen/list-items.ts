// Makes the items that are in view, each with its rows and its style.
import type { RowView } from '../finder/source';
import { over, type Span, type Style } from '../text/style';
import type { Canvas } from './canvas';
import { styleLine, styleRecords, type VisibleRow, wrapRow } from './rows';

/** No more rows than these are made of one item. */
const MOST_ROWS = 500;

export interface Item {
  rank: number;
  isMarked: boolean;
  isMatch: boolean;
  /** Whether the item is one of every second, which a striped list gives another background. */
  isAlternate: boolean;
  base: Style;
  /** The row's text has these attributes. */
  attributes: number;
  /** An item's rows are in order from top to bottom. */
  rows: readonly (readonly Span[])[];
}

/** Whether an item can take more than one row. */
export const canBeTall = ({ options }: Canvas): boolean =>
  options.wrap !== undefined || (options.multiLine && options.read0);

function itemsAt(canvas: Canvas, ranks: readonly number[], view: RowView, limit: number): Item[] {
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
    // The labels of a jump are easier to follow along stripes, so the list then has them even without `alt-bg`.
    const hasOwnStripes = theme.customized.has('alt-bg');
    const isLabelled = finder.jumping && rank - list.offset < options.jumpLabels.length;
    const isStriped =
      (hasOwnStripes ? isAlternate : isLabelled && !isAlternate) &&
      name !== 'fg+' &&
      theme[name].bg === theme['list-bg'].bg;
    const own = isStriped ? { ...theme[name], bg: theme[hasOwnStripes ? 'alt-bg' : 'bg+'].bg } : theme[name];
    const base = isMatch ? own : over({ ...theme.nomatch, bg: undefined }, own);
    const { attributes = 0 } = base;
    const nth = { attributes: theme.nth.attributes ?? 0, regular: theme.regular.has('nth') };
    const visible: VisibleRow = {
      columns: source.columns(row, view),
      isPath: source.isPath?.(row),
      // An excluded row is dimmed, but still shows what the query found in it.
      match: isMatch || list.isExcluded(rank) ? theme[match] : undefined,
      keepsRight: options.keepRight && (!isMatch || highlighter.query.trim() === ''),
      isStripped: theme.stripping.has(name) || (!isMatch && theme.stripping.has('nomatch')),
      attributes,
      nth: (nth.attributes && options.nth.length > 0) || nth.regular ? nth : undefined,
    };
    return {
      rank,
      isMarked,
      isMatch,
      isAlternate,
      attributes,
      base: hasColumns ? base : { ...base, attributes: 0 },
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
  const rowsOf = (visible: VisibleRow, i: number): Item['rows'] => {
    if (!records) return styleLine(visible, view.width, options, highlighter, limit);
    return options.wrap ? wrapRow(records[i], view.width, options, limit) : [records[i]];
  };
  return items.map(({ visible, ...item }, i) => ({ ...item, rows: rowsOf(visible, i) }));
}

/** Gives a function that tells how many rows the item of a rank takes, with its gap. */
export function measurer(canvas: Canvas, view: RowView, height: number): (rank: number) => number {
  const { gap } = canvas.options;
  const known = new Map<number, number>();
  return (rank) => {
    if (!canBeTall(canvas) || rank >= canvas.finder.list.count) return 1 + gap;
    if (!known.has(rank))
      known.set(rank, itemsAt(canvas, [rank], { ...view, later() {} }, height)[0].rows.length + gap);
    return known.get(rank) as number;
  };
}

/** Scrolls the list to its cursor, and gives the items that are then in view. */
export function visibleItems(canvas: Canvas, view: RowView): Item[] {
  const { list, viewport } = canvas.finder;
  list.offset = viewport.offsetFor(list, list.cursor, list.offset);
  const ranks = Array.from(
    { length: viewport.endFrom(list, list.offset) - list.offset },
    (_, i) => list.offset + i,
  );
  const items = itemsAt(canvas, ranks, view, viewport.height);
  const { gap, layout } = canvas.options;
  const left = items.slice(0, -1).reduce((rows, item) => rows - item.rows.length - gap, viewport.height);
  if (items.length < 2 || items[items.length - 1].rows.length <= left) return items;
  // An item that is cut off at the bottom of the list says so. One at the top shows its last rows, so all are needed.
  return items.with(-1, itemsAt(canvas, ranks.slice(-1), view, layout === 'default' ? MOST_ROWS : left)[0]);
}
