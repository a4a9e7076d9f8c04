// How many of the terminal's rows the finder takes.
import { borderRows } from './borders';
import { isBeside, leastRows, outerBorder, withLineResolved } from './layout';
import type { SectionBorder, ViewOptions } from './options';
import { type Arrangement, fixedRows, promptRows } from './sections';

export interface Needs {
  arrangement: Arrangement;
  headerRows: number;
  hasPreview: boolean;
  /** An adaptive height shrinks to this number of items, once it is known. */
  items: number | undefined;
}

const PREVIEW_ALLOWANCE = 10;

const rowsOf = (shape: SectionBorder): number => (shape === 'inline' ? 0 : borderRows(shape));

/** Gives the rows that the border, the margins and the padding take, apart from any that are given in percent. */
function rowsAround(options: ViewOptions): number {
  const edges = [options.margin, options.padding].flatMap((edge) => [edge[0], edge[2]]);
  return edges.reduce(
    (sum, { amount, percent }) => sum + (percent ? 0 : amount),
    borderRows(outerBorder(options)),
  );
}

/** Gives what `--min-height N+` adds to N. As in fzf, this is an estimate that leaves out the footer and single lines. */
function allowance(options: ViewOptions, { arrangement, headerRows, hasPreview }: Needs): number {
  const { previewWindow: window, headerLines, headerLinesBorder = 'rounded' } = options;
  const isStacked = hasPreview && window.size.amount > 0 && (window.side === 'up' || window.side === 'down');
  return [
    rowsAround(options) - Number(options.border === 'line'),
    promptRows(options, arrangement) + rowsOf(options.listBorder),
    options.inputless ? 0 : rowsOf(options.inputBorder),
    headerRows > 0 ? headerRows + rowsOf(options.headerBorder) : 0,
    headerLines > 0 ? headerLines + rowsOf(headerLinesBorder) : 0,
    isStacked ? PREVIEW_ALLOWANCE + borderRows(withLineResolved(window, options).border) : 0,
  ].reduce((sum, rows) => sum + rows);
}

/** Gives the rows that hold these rows of the list's side, and the preview. */
function withPreview(rows: number, options: ViewOptions): number {
  const window = withLineResolved(options.previewWindow, options);
  const { amount, percent } = window.size;
  const least = 1 + borderRows(window.border);
  if (amount === 0) return rows;
  if (isBeside(window)) return Math.max(rows, least);
  return percent
    ? Math.max(rows + least, Math.floor((rows * 100) / (100 - amount)))
    : rows + amount + least - 1;
}

/** A finder that takes all of the terminal's rows is drawn on the alternate screen. */
export function heightOf(options: ViewOptions, terminalRows: number, needs: Needs): number {
  const { height, minHeight } = options;
  const { arrangement, hasPreview, items } = needs;
  if (!height) return terminalRows;
  const window = withLineResolved(options.previewWindow, options);
  const previewRows =
    hasPreview && window.size.amount > 0 && !isBeside(window) ? borderRows(window.border) + 1 : 0;
  const least = Math.max(2, leastRows(options, arrangement) + borderRows(outerBorder(options)) + previewRows);
  const wished = minHeight.rows + (minHeight.ofList ? allowance(options, needs) : 0);
  const floor = height.percent ? Math.min(wished, terminalRows - (minHeight.leaves ?? 0)) : 0;
  const asked = height.percent ? Math.floor((terminalRows * height.amount) / 100) : height.amount;
  const most = Math.min(terminalRows, Math.max(least, floor, height.negative ? terminalRows - asked : asked));
  if (!height.adaptive) return most;
  const list = Math.min((items ?? Infinity) + fixedRows(arrangement), most - rowsAround(options));
  const limit = isBeside(window) ? most : terminalRows;
  return Math.max(1, Math.min(limit, rowsAround(options) + (hasPreview ? withPreview(list, options) : list)));
}
