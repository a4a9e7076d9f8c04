// Places the border, the list and the preview. The sizes are fzf's.
import { type BorderShape, type Direction, type PreviewWindow, resolveSize } from '../finder/preview/window';
import type { Pane } from './blessed';
import { borderRows, insetsOf, sidesOf } from './borders';
import type { Box } from './frame';
import type { Edges, ViewOptions } from './options';
import { type Arrangement, heightOfAll, promptRows } from './sections';
import { scrollbarOf } from './signs';

const MIN_WIDTH = 4;

export interface Panes {
  /** The background is the whole of the finder. */
  background: Pane;
  border: Pane;
  /** The area lies inside the margins, the border and the padding. It holds the list and the preview. */
  area: Pane;
  /** The list's pane holds the prompt, the header, the rows and the footer. Its last column is the scrollbar's. */
  list: Pane;
  preview: Pane;
  previewText: Pane;
}

const borderColumns = ({ border }: PreviewWindow): number => insetsOf(border)[1] + insetsOf(border)[3];

export const isBeside = ({ side }: PreviewWindow): boolean => side === 'left' || side === 'right';

/** Gives the rows of the prompt and of one item, which a finder always has. */
export const leastRows = (options: ViewOptions, arrangement: Arrangement): number =>
  1 + promptRows(options, arrangement);

/** A preview above or below the list leaves room for the sections that have a border of their own. */
function rowsBesidePreview(options: ViewOptions, arrangement: Arrangement): number {
  const apart = arrangement.sections.filter(({ joins }) => !joins);
  const hasInput = apart.some(({ name }) => name === 'input');
  return heightOfAll(apart) + (hasInput ? 1 : leastRows(options, arrangement));
}

const LINE_SIDES = { up: 'bottom', down: 'top', left: 'right', right: 'left' } as const;

/** Replaces the shape `line` by the side that looks at the list. */
export function withLineResolved(window: PreviewWindow, { layout }: ViewOptions): PreviewWindow {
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

/** Gives what the border and the scrollbar add to the width of a preview beside the list, or to the height of another. */
function trimOf(window: PreviewWindow, options: ViewOptions): number {
  const scrollbar = Number(!sidesOf(window.border)[1] && scrollbarOf(options, 'preview') !== '');
  return isBeside(window) ? borderColumns(window) + scrollbar : borderRows(window.border);
}

function wantedExtent(window: PreviewWindow, area: Box, options: ViewOptions): number {
  const trim = trimOf(window, options);
  return Math.max(
    trim + 1,
    resolveSize(window.size, isBeside(window) ? area.width : area.height) + (window.size.percent ? 0 : trim),
  );
}

/** Gives the width of a preview beside the list, or the height of one above or below it, with its border. */
function previewExtent(
  window: PreviewWindow,
  area: Box,
  options: ViewOptions,
  arrangement: Arrangement,
): number {
  const trim = trimOf(window, options);
  const [, right, , left] = sidesOf(options.listBorder);
  const most = isBeside(window)
    ? area.width - MIN_WIDTH - 2 * left - right
    : area.height - rowsBesidePreview(options, arrangement) - (options.sharesRowsTightly ? 0 : trim);
  return Math.max(
    options.sharesRowsTightly ? 0 : trim + 1,
    Math.min(most, wantedExtent(window, area, options)),
  );
}

function chooseWindow(area: Box, options: ViewOptions): PreviewWindow {
  const window = withLineResolved(options.previewWindow, options);
  const { alternative } = window;
  const isSmall =
    alternative && window.size.amount > 0 && wantedExtent(window, area, options) < alternative.below;
  return isSmall ? withLineResolved(alternative.window, options) : window;
}

export interface Layout {
  /** These are the settings of the preview's window, if it is to be shown. */
  window: PreviewWindow | undefined;
  /** This is the height of a preview that stands next to the prompt, and 0 for any other. */
  nextHeight: number;
}

export function layOut(
  panes: Panes,
  options: ViewOptions,
  arrangement: Arrangement,
  hasPreview: boolean,
): Layout {
  const { background, border, area, list, preview } = panes;
  const { width, height } = background;
  const sides = sidesOf(outerBorder(options));
  const resolve = (edges: ViewOptions['margin']): number[] =>
    edges.map((size, edge) => resolveSize(size, edge % 2 ? width : height));
  const line = insetsOf(outerBorder(options));
  const padding = resolve(options.padding);
  const around = resolve(options.margin).map((margin, edge) => margin + line[edge] + padding[edge]);
  const window = withLineResolved(options.previewWindow, options);
  const needsRoom = hasPreview && window.size.amount > 0;
  const neededWidth = MIN_WIDTH + (needsRoom && isBeside(window) ? borderColumns(window) + 1 : 0);
  const [listRows, previewRows] = [
    leastRows(options, arrangement),
    needsRoom ? borderRows(window.border) + 1 : 0,
  ];
  const neededHeight = isBeside(window) ? Math.max(listRows, previewRows) : listRows + previewRows;
  const [left, right] = squeeze(around[3], around[1], width, neededWidth);
  const [top, bottom] = squeeze(around[0], around[2], height, neededHeight);
  const insets = [top, right, bottom, left].map((inset, edge) => Math.max(inset, line[edge]));
  // Where the room is short, the padding is the first to go.
  border.inset(insets.map((inset, edge) => inset - line[edge] - (inset < around[edge] ? 0 : padding[edge])));
  area.inset(insets);
  const hasRoom = area.width >= MIN_WIDTH && area.height >= Math.min(2, leastRows(options, arrangement));
  if (!hasRoom) area.inset([0, 0, 0, 0]);
  const chosen = chooseWindow(area.box, options);
  const isOn = hasPreview && !chosen.hidden;
  // The scrollbar stands in the blank inside the finder's border, unless another border's right side is there.
  const isStacked = isOn && chosen.size.amount > 0 && !isBeside(chosen);
  const shapes = [
    options.listBorder,
    ...(options.headerLines > 0 && options.headerBorder !== 'inline' ? [options.headerBorder] : []),
    ...arrangement.sections.flatMap((each) => (each.name === 'footer' ? [] : each.border)),
    ...(isStacked ? [chosen.border] : []),
  ];
  const spill = hasRoom && !shapes.some((shape) => sidesOf(shape)[1]) ? sides[1] : 0;
  const size = previewExtent(chosen, area.box, options, arrangement);
  preview.hidden =
    !isOn || chosen.size.amount === 0 || !split(panes, chosen, size, options, spill, hasRoom ? sides[1] : 0);
  if (preview.hidden) list.inset([0, -spill, 0, 0]);
  return {
    // A window of size 0 is not seen, but its command runs.
    window: isOn && (!preview.hidden || chosen.size.amount === 0) ? chosen : undefined,
    nextHeight: !preview.hidden && chosen.side === 'next' ? size : 0,
  };
}

/** Divides the area between the list and the preview, and gives false where the preview would have no room. */
function split(
  panes: Panes,
  window: PreviewWindow,
  size: number,
  options: ViewOptions,
  spill: number,
  blank: number,
): boolean {
  const { list, preview, previewText } = panes;
  const area = panes.area.box;
  const rest = (isBeside(window) ? area.width : area.height) - size;
  const [top, right, bottom, left] = sidesOf(window.border);
  // Without a line on its right, the preview's scrollbar can stand in the blank inside the finder's border.
  const reach = right ? 0 : blank;
  const insets: Record<Direction | 'next', { preview: Edges<number>; list: Edges<number> }> = {
    up: { preview: [0, -reach, rest, 0], list: [size, -spill, 0, 0] },
    down: { preview: [rest, -reach, 0, 0], list: [0, -spill, size, 0] },
    // The list's sections later say where this one goes.
    next: { preview: [rest, -reach, 0, 0], list: [0, -spill, 0, 0] },
    left: { preview: [0, rest, 0, 0], list: [0, -spill, 0, size + Number(options.listBorder === 'none')] },
    right: { preview: [0, -reach, 0, rest + reach], list: [0, size - reach, 0, 0] },
  };
  list.inset(insets[window.side].list);
  preview.inset(insets[window.side].preview);
  previewText.inset([top, right ? 2 : Number(scrollbarOf(options, 'preview') !== ''), bottom, 2 * left]);
  // The panes are drawn from left to right, so that what overruns on the left is covered.
  if (window.side === 'left') preview.setBack();
  else preview.setFront();
  return rest > 0 && previewText.width > 0 && previewText.height > 0;
}
