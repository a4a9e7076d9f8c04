// The visible rows, with their pointer, marks and scrollbar.
import type { List } from '../finder/list';
import { printable } from '../text/printable';
import { drawable } from '../text/spans';
import { over, type Style } from '../text/style';
import { toneStyle } from '../text/tones';
import { textWidth } from '../text/width';
import { thumb } from './borders';
import type { Canvas } from './canvas';
import type { Box } from './frame';
import { scrollbarOf } from './layout';
import { styleLine, styleRecords } from './rows';

const widthOf = (text: string): number => textWidth(printable(text));

const padded = (text: string, like: string): string =>
  printable(text) + ' '.repeat(Math.max(0, widthOf(like) - widthOf(text)));

function keepCursorInView(list: List, height: number, scrollOff: number): void {
  const margin = Math.min(scrollOff, height >> 1);
  const offset = Math.max(list.cursor + margin - height + 1, Math.min(list.offset, list.cursor - margin));
  list.offset = Math.max(0, Math.min(offset, list.cursor, list.count - height));
}

/** Where the text of a row or a header starts, past the pointer and the marker, and its room before the scrollbar. */
export function textColumns({ options }: Canvas, box: Box): { textX: number; width: number } {
  const gutter = widthOf(options.pointer) + widthOf(options.marker);
  return { textX: box.x + gutter, width: Math.max(1, box.width - gutter - 1) };
}

/** The screen row of each line of a pane. In the default layout, lines go upwards. */
export const rowsOf = ({ y, height }: Box, upwards: boolean): number[] =>
  Array.from({ length: height }, (_, i) => (upwards ? y + height - 1 - i : y + i));

export function drawRows(canvas: Canvas, box: Box): void {
  const { frame, finder, options, theme, highlighter } = canvas;
  const { list } = finder;
  const { answer } = list;
  const { textX, width } = textColumns(canvas, box);
  const ys = rowsOf(box, options.layout === 'default');
  if (!answer || ys.length === 0) return;
  const { source } = answer.listing;
  keepCursorInView(list, ys.length, options.scrollOff);
  if (list.total === 0 && list.isFinished && source.whenEmpty && !answer.listing.fault) {
    frame.put(
      textX,
      ys[0],
      drawable([{ text: source.whenEmpty, style: toneStyle('faint') }]),
      width,
      theme.fg,
    );
  }
  const filtered = answer.ranking.filtered || options.tac;
  const records = ys.slice(0, list.count - list.offset).map((_, i) => list.rowAt(list.offset + i));
  const rows = finder.rowFacts.collect((later) => {
    if (source.notice)
      later(answer.listing, async () => void Object.assign(list, { notice: await source.notice?.() }));
    return records.map((row, i) => ({
      columns: source.columns(row, { filtered, width, later }),
      isPath: source.isPath?.(row),
      match: list.offset + i === list.cursor ? theme['hl+'] : theme.hl,
    }));
  });
  const lines = answer.listing.isPicker
    ? styleRecords(rows, width, options, highlighter)
    : rows.map((row) => styleLine(row, width, options, highlighter));
  const bar = thumb(list.count, ys.length, list.offset);
  const labels = finder.jumping ? [...options.jumpLabels] : undefined;
  lines.forEach((spans, i) => {
    const isCurrent = list.offset + i === list.cursor;
    const base = isCurrent ? theme['fg+'] : theme.fg;
    const pointer = labels ? (labels[i] ?? '') : isCurrent ? options.pointer : '';
    const marker = list.marks.has(source.key(records[i])) ? options.marker : '';
    if (isCurrent && options.highlightLine)
      frame.fill({ ...box, y: ys[i], width: box.width - 1, height: 1 }, base);
    const inGutter = (style: Style): Style => (isCurrent ? style : over(theme.gutter, style));
    const gutter = [
      { text: padded(pointer, options.pointer), style: inGutter(theme.pointer) },
      { text: padded(marker, options.marker), style: marker ? inGutter(theme.marker) : base },
    ];
    frame.put(box.x, ys[i], gutter, box.width);
    frame.put(textX, ys[i], spans, width, base);
    if (bar && i >= bar.start && i < bar.end)
      frame.text(box.x + box.width - 1, ys[i], scrollbarOf(options), theme.scrollbar);
  });
}
