import type { BorderShape } from '../finder/preview/window';
import { parseAnsi } from '../text/ansi';
import { drawable, spansWidth } from '../text/spans';
import type { Style } from '../text/style';
import { textWidth } from '../text/width';
import type { Box, Frame } from './frame';
import type { Edges, LabelPosition } from './options';

/** Top, right, bottom, left; the corners from the top left, row by row; and where a rule meets the sides. */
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

/** 1 for each side that has a line. */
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

/** The room that a border takes. There is a blank inside each upright line. */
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

/** A line from side to side of a border of this shape. */
export function drawRule(
  frame: Frame,
  box: Box,
  y: number,
  shape: BorderShape,
  style: Style,
  unicode: boolean,
): void {
  const glyphs = glyphsOf(shape, unicode);
  drawAcross(frame, box, y, [glyphs[0], ...(sidesOf(shape)[3] ? glyphs.slice(8) : [])], style);
}

export interface Label {
  text: string;
  position: LabelPosition;
  style: Style;
}

export function drawLabel(
  frame: Frame,
  box: Box,
  shape: BorderShape,
  { text, position, style }: Label,
): void {
  const [top, , bottom] = sidesOf(shape);
  if (!text || (!top && !bottom)) return;
  const spans = drawable(parseAnsi(text.split('\n')[0]).spans);
  const spare = Math.max(0, box.width - spansWidth(spans));
  const { column } = position;
  const x =
    column === 0 ? spare >> 1 : column < 0 ? Math.max(0, spare + column + 1) : Math.min(spare, column - 1);
  const y = !top || (bottom && position.bottom) ? box.height - 1 : 0;
  frame.put(box.x + x, box.y + y, spans, box.width - x, style);
}

/** The rows that a scrollbar covers, or undefined where everything is in view. */
export function thumb(
  total: number,
  height: number,
  offset: number,
): { start: number; end: number } | undefined {
  if (total <= height || height < 1) return undefined;
  const length = Math.max(1, Math.floor((height * height) / total));
  const start = Math.min(height - length, Math.floor(((height - length) * offset) / (total - height)));
  return { start, end: start + length };
}
