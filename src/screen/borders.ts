import type { Labelled } from '../finder/options';
import type { BorderShape } from '../finder/preview/window';
import { parseAnsi } from '../text/ansi';
import { drawable, spansWidth } from '../text/spans';
import type { Style } from '../text/style';
import { textWidth } from '../text/width';
import type { Canvas } from './canvas';
import { fit } from './fit';
import type { Box, Frame } from './frame';
import type { Edges, LabelPosition } from './options';
import { scrollbarOf, signOf } from './signs';

/** Each shape has its top, right, bottom and left lines, its four corners row by row, and the two joints of a rule. */
const GLYPHS: Partial<Record<BorderShape, string>> = {
  rounded: '─│─│╭╮╰╯├┤',
  sharp: '─│─│┌┐└┘├┤',
  bold: '━┃━┃┏┓┗┛┣┫',
  double: '═║═║╔╗╚╝╠╣',
  dashed: '╶┆╶┆╭╮╰╯├┤',
  block: '▀▐▄▌▛▜▙▟▌▐',
  thinblock: '▔▕▁▏🭽🭾🭼🭿▏▕',
};
const ASCII = '-|-|++++++';

const glyphsOf = (shape: BorderShape, unicode: boolean): string[] => [
  ...(unicode ? (GLYPHS[shape] ?? (GLYPHS.rounded as string)) : ASCII),
];

/** Gives 1 for each side that has a line, and 0 for the others. */
export function sidesOf(shape: BorderShape): Edges<number> {
  const has = (side: string, pair: string): number =>
    Number(shape === side || shape === pair || shape in GLYPHS);
  return [
    has('top', 'horizontal'),
    has('right', 'vertical'),
    has('bottom', 'horizontal'),
    has('left', 'vertical'),
  ];
}

export const borderRows = (shape: BorderShape): number => sidesOf(shape)[0] + sidesOf(shape)[2];

/** Gives the room that a border takes on each side. There is a blank inside each upright line. */
export const insetsOf = (shape: BorderShape): number[] =>
  sidesOf(shape).map((side, edge) => side * (edge % 2 ? 2 : 1));

function drawAcross(
  frame: Frame,
  { x, width }: Box,
  y: number,
  [line, ...ends]: string[],
  style: Style,
): void {
  const [first = '', last = ''] = ends;
  const count = Math.max(0, Math.floor((width - textWidth(first + last)) / textWidth(line)));
  frame.text(x, y, first + line.repeat(count), style);
  if (last) frame.text(x + width - textWidth(last), y, last, style);
}

export function drawBorder(frame: Frame, box: Box, shape: BorderShape, style: Style, unicode: boolean): void {
  const { x, y, width, height } = box;
  const [top, right, bottom, left] = sidesOf(shape);
  const [above, atRight, below, atLeft, ...corners] = glyphsOf(shape, unicode);
  if (width < 2 || height < 1) return;
  for (let row = y + top; row < y + height - bottom; row++) {
    if (left) frame.text(x, row, atLeft, style);
    if (right) frame.text(x + width - textWidth(atRight), row, atRight, style);
  }
  if (top) drawAcross(frame, box, y, [above, ...(left ? corners.slice(0, 2) : [])], style);
  if (bottom) drawAcross(frame, box, y + height - 1, [below, ...(left ? corners.slice(2, 4) : [])], style);
}

/** Draws a line from one side to the other of a border of this shape. */
export function drawRule(
  frame: Frame,
  box: Box,
  side: 'top' | 'bottom',
  shape: BorderShape,
  style: Style,
  unicode: boolean,
): void {
  const glyphs = glyphsOf(shape, unicode);
  const [y, line] = side === 'top' ? [box.y, glyphs[0]] : [box.y + box.height - 1, glyphs[2]];
  drawAcross(frame, box, y, [line, ...(sidesOf(shape)[3] ? glyphs.slice(8) : [])], style);
}

export interface Label {
  text: string;
  position: LabelPosition;
  style: Style;
  ellipsis: string;
}

export const labelOf = ({ options, theme }: Canvas, part: Labelled): Label => ({
  text: options[`${part}Label`],
  position: options[`${part}LabelPosition`],
  style: theme[part === 'border' ? 'label' : (`${part}-label` as const)],
  ellipsis: signOf(options, 'ellipsis'),
});

export function drawLabel(
  frame: Frame,
  box: Box,
  shape: BorderShape,
  { text, position, style, ellipsis }: Label,
): void {
  const [top, , bottom] = sidesOf(shape);
  if (!text || (!top && !bottom)) return;
  const whole = drawable(parseAnsi(text.split('\n')[0]).spans, 8);
  // As in fzf, a label with tabs or colours of its own is cut without a sign.
  const spans = fit(whole, box.width, { ellipsis: /[\x1b\t]/.test(text) ? '' : ellipsis });
  const spare = Math.max(0, box.width - spansWidth(spans));
  const { column } = position;
  const x =
    column === 0 ? spare >> 1 : column < 0 ? Math.max(0, spare + column + 1) : Math.min(spare, column - 1);
  const y = !top || (bottom && position.bottom) ? box.height - 1 : 0;
  frame.put(box.x + x, box.y + y, spans, box.width - x, style);
}

/** The list's last column is kept for the scrollbar, or as the blank before a border or a preview. */
export function barColumns({ options, finder }: Canvas): number {
  const isBounded =
    [options.border, options.listBorder].some((shape) => sidesOf(shape)[1]) ||
    finder.preview.window?.side === 'right';
  return Number(isBounded || scrollbarOf(options, 'list') !== '');
}

/** Gives the rows that a scrollbar covers, or undefined where all of the items are in view. */
export function thumb(
  items: number,
  height: number,
  offset: number,
  rowsPerItem = 1,
): { start: number; end: number } | undefined {
  const total = items * rowsPerItem;
  if (total <= height || height < 1) return undefined;
  const length = Math.max(1, Math.floor((height * height) / total));
  // As in fzf, the bar does not move while there are just as many items as rows.
  if (items === height) return { start: 0, end: length };
  const start = Math.min(
    height - length,
    Math.floor(((height * rowsPerItem - length) * offset) / (total - height)),
  );
  return { start, end: start + length };
}
