// Places the border, the list and the preview. The sizes are fzf's.
import { type BorderShape, type Direction, type PreviewWindow, resolveSize } from '../finder/preview/window';
import type { Pane } from './blessed';
import { borderRows, insetsOf, sidesOf } from './borders';
import type { Box } from './frame';
import type { Edges, ViewOptions } from './options';
import { arrange, fixedRows } from './sections';
import { scrollbarOf } from './signs';

const MIN_WIDTH = 4;
const PROMPT_ROWS = 3;

export interface Panes {
  /** The whole of the finder. */
  background: Pane;
  border: Pane;
  /** Inside margins, border and padding. It holds the list and the preview. */
  area: Pane;
  /** Prompt, info, header and rows. Its last column is the scrollbar's. */
  list: Pane;
  preview: Pane;
  previewText: Pane;
}

const borderColumns = ({ border }: PreviewWindow): number => insetsOf(border)[1] + insetsOf(border)[3];

const isBeside = ({ side }: PreviewWindow): boolean => side === 'left' || side === 'right';

/** One row, the prompt, and the first line of each section that has a border. */
function minListHeight(options: ViewOptions): number {
  const header = Number(Boolean(options.header) && options.headerBorder !== 'none');
  const footer = Number(options.footer !== '');
  return 1 + fixedRows(arrange(options, { header, headerLines: 0, footer, hasInput: !options.inputless }));
}

const LINE_SIDES = { up: 'bottom', down: 'top', left: 'right', right: 'left' } as const;

/** The shape `line` is the side that looks at the list. */
function withLineResolved(window: PreviewWindow, { layout }: ViewOptions): PreviewWindow {
  const side = window.side === 'next' ? (layout === 'reverse' ? 'up' : 'down') : window.side;
  return window.border === 'line' ? { ...window, border: LINE_SIDES[side] } : window;
}

export const outerBorder = ({ border, height }: ViewOptions): BorderShape =>
  border !== 'line' ? border : height ? 'top' : 'none';

/** Shrinks two opposite margins in proportion until `needed` is left between them. */
function squeeze(before: number, after: number, whole: number, needed: number): [number, number] {
  const sum = before + after;
  if (whole < needed) return [0, 0];
  if (whole - sum >= needed) return [before, after];
  return [Math.floor(((whole - needed) * before) / sum), Math.floor(((whole - needed) * after) / sum)];
}

function previewExtent(window: PreviewWindow, area: Box, options: ViewOptions): number {
  const beside = isBeside(window);
  const whole = beside ? area.width : area.height;
  const scrollbar = Number(!sidesOf(window.border)[1] && scrollbarOf(options, 'preview') !== '');
  const padding = beside ? borderColumns(window) + scrollbar : borderRows(window.border);
  const most = whole - (beside ? MIN_WIDTH : minListHeight(options));
  const wanted = resolveSize(window.size, whole) + (window.size.percent ? 0 : padding);
  return Math.min(most, Math.max(padding + 1, wanted));
}

function chooseWindow(area: Box, options: ViewOptions): PreviewWindow {
  const window = withLineResolved(options.previewWindow, options);
  const { alternative } = window;
  const isSmall = alternative && previewExtent(window, area, options) < alternative.below;
  return isSmall ? withLineResolved(alternative.window, options) : window;
}

export interface Layout {
  /** The settings of the preview's window, if it is to be shown. */
  window: PreviewWindow | undefined;
  /** The rows of a preview that stands next to the prompt, without its border. */
  nextRows: number;
  /** 1 where the list's last column is the blank inside the finder's border. */
  spill: number;
}

export function layOut(panes: Panes, options: ViewOptions, hasPreview: boolean): Layout {
  const { background, border, area, list, preview } = panes;
  const { width, height } = background;
  const sides = sidesOf(outerBorder(options));
  const resolve = (edges: ViewOptions['margin']): number[] =>
    edges.map((size, edge) => resolveSize(size, edge % 2 ? width : height));
  const line = insetsOf(outerBorder(options));
  const padding = resolve(options.padding);
  const outside = resolve(options.margin).map((margin, edge) => margin + line[edge]);
  const window = withLineResolved(options.previewWindow, options);
  const isShown = hasPreview && !window.hidden && window.size.amount > 0;
  const neededWidth = MIN_WIDTH + (isShown && isBeside(window) ? borderColumns(window) + 1 : 0);
  const neededHeight =
    minListHeight(options) + (isShown && !isBeside(window) ? borderRows(window.border) + 1 : 0);
  const [left, right] = squeeze(outside[3], outside[1], width, neededWidth + padding[1] + padding[3]);
  const [top, bottom] = squeeze(outside[0], outside[2], height, neededHeight + padding[0] + padding[2]);
  const margins = [top, right, bottom, left];
  border.inset(margins.map((margin, edge) => margin - line[edge]));
  area.inset(margins.map((margin, edge) => margin + padding[edge]));
  const hasRoom = area.width >= MIN_WIDTH && area.height >= 2;
  if (!hasRoom) area.inset([0, 0, 0, 0]);
  const chosen = chooseWindow(area.box, options);
  const isOn = hasPreview && !chosen.hidden;
  // The scrollbar stands in the blank inside a right border, unless it lines up with a preview's side.
  const isUnderLine = isOn && chosen.size.amount > 0 && !isBeside(chosen) && sidesOf(chosen.border)[1] > 0;
  const spill = hasRoom && !isUnderLine ? sides[1] : 0;
  preview.hidden = !isOn || chosen.size.amount === 0 || !split(panes, spill, chosen, options);
  if (preview.hidden) list.inset([0, -spill, 0, 0]);
  const isNext = !preview.hidden && chosen.side === 'next';
  return {
    // A window of size 0 is not seen, but its command runs.
    window: isOn && (!preview.hidden || chosen.size.amount === 0) ? chosen : undefined,
    nextRows: isNext ? previewExtent(chosen, area.box, options) - borderRows(chosen.border) : 0,
    spill: !preview.hidden && chosen.side === 'right' ? 0 : spill,
  };
}

/** False where the preview would have no room. */
function split(panes: Panes, spill: number, window: PreviewWindow, options: ViewOptions): boolean {
  const { list, preview, previewText } = panes;
  const area = panes.area.box;
  const size = previewExtent(window, area, options);
  const rest = (isBeside(window) ? area.width : area.height) - size;
  const [top, right, bottom, left] = sidesOf(window.border);
  // Without a line on its right, the preview's scrollbar can stand in the blank inside the finder's border.
  const reach = right ? 0 : spill;
  const insets: Record<Direction | 'next', { preview: Edges<number>; list: Edges<number> }> = {
    up: { preview: [0, -reach, rest, 0], list: [size, -spill, 0, 0] },
    down: { preview: [rest, -reach, 0, 0], list: [0, -spill, size, 0] },
    // The list's sections say where.
    next: { preview: [rest, -reach, 0, 0], list: [0, -spill, 0, 0] },
    left: { preview: [0, rest, 0, 0], list: [0, -spill, 0, size + Number(options.listBorder === 'none')] },
    right: { preview: [0, -reach, 0, rest], list: [0, size, 0, 0] },
  };
  list.inset(insets[window.side].list);
  preview.inset(insets[window.side].preview);
  previewText.inset([top, right ? 2 : Number(scrollbarOf(options, 'preview') !== ''), bottom, 2 * left]);
  // From left to right, so that what overruns on the left is covered.
  if (window.side === 'left') preview.setBack();
  else preview.setFront();
  return previewText.width > 0 && previewText.height > 0;
}

export interface Needs {
  hasPreview: boolean;
  /** The rows of the prompt, the header, the footer and their borders. */
  fixed: number;
  /** For an adaptive height: those of the list's items. */
  items: number | undefined;
}

/** How many rows the finder takes; all of them means the alternate screen. */
export function heightOf(
  options: ViewOptions,
  terminalRows: number,
  { hasPreview, fixed, items }: Needs,
): number {
  const { height, minHeight } = options;
  if (!height) return terminalRows;
  const window = withLineResolved(options.previewWindow, options);
  const stacked = hasPreview && !window.hidden && !isBeside(window);
  const border = borderRows(outerBorder(options));
  const least = minListHeight(options) + border + (stacked ? borderRows(window.border) + 1 : 0);
  const edges = [options.margin, options.padding].flatMap((edge) => [edge[0], edge[2]]);
  const around = edges.reduce((sum, { amount, percent }) => sum + (percent ? 0 : amount), border);
  const previewRows = stacked && !window.size.percent ? window.size.amount + borderRows(window.border) : 0;
  const wished = minHeight.rows + (minHeight.ofList ? around + fixed : 0);
  // Room is left for a prompt of a few lines, even where the least height asked for would cover it.
  const floor = height.percent ? Math.min(wished, terminalRows - (minHeight.ofList ? 0 : PROMPT_ROWS)) : 0;
  const asked = resolveSize(height, terminalRows);
  const most = Math.min(terminalRows, Math.max(least, floor, height.negative ? terminalRows - asked : asked));
  if (items === undefined) return most;
  const list = items + fixed + (stacked && window.size.percent ? most : previewRows);
  return Math.min(
    most,
    around + Math.max(list, hasPreview && isBeside(window) ? borderRows(window.border) + 1 : 0),
  );
}
