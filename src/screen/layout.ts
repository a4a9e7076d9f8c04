// Places the border, the list and the preview. The sizes are fzf's.
import { type PreviewWindow, resolveSize, type Side } from '../finder/preview-window';
import type { Pane } from './blessed';
import { sidesOf } from './borders';
import type { Box } from './frame';
import type { Edges, ViewOptions } from './options';

const MIN_WIDTH = 4;
const MIN_HEIGHT = 3;
const PROMPT_ROWS = 3;
/** What a preview with a size in columns gets on top: two borders, and a blank inside each. */
const SIDE_PADDING = 4;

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

export const hasInfoLine = ({ info }: ViewOptions): boolean => info === 'default' || info === 'right';

export const scrollbarOf = ({ scrollbar, unicode }: ViewOptions): string =>
  scrollbar ?? (unicode ? '│' : '|');

const borderRows = ({ border }: Pick<PreviewWindow, 'border'>): number =>
  sidesOf(border)[0] + sidesOf(border)[2];

const isBeside = ({ side }: PreviewWindow): boolean => side === 'left' || side === 'right';

const minListHeight = (options: ViewOptions): number => MIN_HEIGHT - Number(!hasInfoLine(options));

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
  const padding = beside ? SIDE_PADDING : borderRows(window);
  const most = whole - (beside ? MIN_WIDTH : minListHeight(options));
  const wanted = resolveSize(window.size, whole) + (window.size.percent ? 0 : padding);
  return Math.min(most, Math.max(padding + 1, wanted));
}

function chooseWindow(area: Box, options: ViewOptions): PreviewWindow {
  const window = options.previewWindow;
  const { alternative } = window;
  return alternative && previewExtent(window, area, options) < alternative.below
    ? alternative.window
    : window;
}

/** Gives the settings of the preview's window, if it is to be shown. */
export function layOut(panes: Panes, options: ViewOptions, hasPreview: boolean): PreviewWindow | undefined {
  const { background, border, area, list, preview } = panes;
  const { width, height } = background;
  const sides = sidesOf(options.border);
  const resolve = (edges: ViewOptions['margin']): number[] =>
    edges.map((size, edge) => resolveSize(size, edge % 2 ? width : height));
  const line = sides.map((side, edge) => side * (edge % 2 ? 2 : 1));
  const padding = resolve(options.padding);
  const outside = resolve(options.margin).map((margin, edge) => margin + line[edge]);
  const window = options.previewWindow;
  const isShown = hasPreview && !window.hidden && window.size.amount > 0;
  const neededWidth = MIN_WIDTH + (isShown && isBeside(window) ? SIDE_PADDING + 1 : 0);
  const neededHeight = minListHeight(options) + (isShown && !isBeside(window) ? borderRows(window) + 1 : 0);
  const [left, right] = squeeze(outside[3], outside[1], width, neededWidth + padding[1] + padding[3]);
  const [top, bottom] = squeeze(outside[0], outside[2], height, neededHeight + padding[0] + padding[2]);
  const margins = [top, right, bottom, left];
  border.inset(margins.map((margin, edge) => margin - line[edge]));
  area.inset(margins.map((margin, edge) => margin + padding[edge]));
  const hasRoom = area.width >= MIN_WIDTH && area.height >= 2;
  if (!hasRoom) area.inset([0, 0, 0, 0]);
  // The scrollbar stands in the blank column inside a right border.
  const spill = hasRoom ? sides[1] : 0;
  const chosen = chooseWindow(area.box, options);
  const isOn = hasPreview && !chosen.hidden;
  preview.hidden = !isOn || chosen.size.amount === 0 || !split(panes, spill, chosen, options);
  if (preview.hidden) list.inset([0, -spill, 0, 0]);
  // A window of size 0 is not seen, but its command runs.
  return isOn && (!preview.hidden || chosen.size.amount === 0) ? chosen : undefined;
}

/** False where the preview would have no room. */
function split(panes: Panes, spill: number, window: PreviewWindow, options: ViewOptions): boolean {
  const { list, preview, previewText } = panes;
  const area = panes.area.box;
  const size = previewExtent(window, area, options);
  const rest = (isBeside(window) ? area.width : area.height) - size;
  const [top, right, bottom, left] = sidesOf(window.border);
  const insets: Record<Side, { preview: Edges<number>; list: Edges<number> }> = {
    up: { preview: [0, -spill, rest, 0], list: [size, -spill, 0, 0] },
    down: { preview: [rest, -spill, 0, 0], list: [0, -spill, size, 0] },
    left: { preview: [0, rest, 0, 0], list: [0, -spill, 0, size + 1] },
    right: { preview: [0, 0, 0, rest], list: [0, size, 0, 0] },
  };
  list.inset(insets[window.side].list);
  preview.inset(insets[window.side].preview);
  previewText.inset([top, right ? 2 : Number(scrollbarOf(options) !== ''), bottom, 2 * left]);
  // From left to right, so that what overruns on the left is covered.
  if (window.side === 'left') preview.setBack();
  else preview.setFront();
  return previewText.width > 0 && previewText.height > 0;
}

/** How many rows the finder takes; all of them means the alternate screen. */
export function heightOf(
  options: ViewOptions,
  terminalRows: number,
  hasPreview: boolean,
  contentRows?: number,
): number {
  const { height, previewWindow: window } = options;
  if (!height) return terminalRows;
  const stacked = hasPreview && !window.hidden && !isBeside(window);
  const least = minListHeight(options) + borderRows(options) + (stacked ? borderRows(window) + 1 : 0);
  // Room is left for a prompt of a few lines, even where the least height asked for would cover it.
  const floor = height.percent ? Math.min(options.minHeight, terminalRows - PROMPT_ROWS) : 0;
  const most = Math.min(terminalRows, Math.max(least, floor, resolveSize(height, terminalRows)));
  if (contentRows === undefined) return most;
  const edges = [options.margin, options.padding].reduce(
    (sum, edge) => sum + edge[0].amount + edge[2].amount,
    0,
  );
  const around = edges + borderRows(options);
  const preview = stacked ? (window.size.percent ? most : window.size.amount + borderRows(window)) : 0;
  const list = contentRows + 1 + Number(hasInfoLine(options)) + preview;
  return Math.min(most, around + Math.max(list, hasPreview && isBeside(window) ? borderRows(window) + 1 : 0));
}
