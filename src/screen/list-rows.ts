// The visible rows, with their pointer, marks, gaps and scrollbar.
import { Viewport } from '../finder/list/viewport';
import { printable } from '../text/printable';
import { drawable, repeated, spansWidth } from '../text/spans';
import { REVERSE, type Span, UNDERLINE } from '../text/style';
import { toneStyle } from '../text/tones';
import { textWidth } from '../text/width';
import { barColumns, thumb } from './borders';
import type { Canvas } from './canvas';
import type { Box } from './frame';
import { canBeTall, type Item, measurer, visibleItems } from './list-items';
import type { ViewOptions } from './options';
import { scrollbarOf, signOf } from './signs';

const widthOf = (text: string): number => textWidth(printable(text));

const padded = (text: string, width: number): string =>
  width > 0 ? printable(text) + ' '.repeat(Math.max(0, width - widthOf(text))) : '';

const pointerWidth = (options: ViewOptions): number => widthOf(signOf(options, 'pointer'));
const markerWidth = (options: ViewOptions): number =>
  Math.max(widthOf(signOf(options, 'marker')), widthOf(options.multiLineMarker ?? '') / 3);

/** Gives the columns of the pointer and the marker. */
export const gutterWidth = (options: ViewOptions): number => pointerWidth(options) + markerWidth(options);

function pointerOf(
  { finder, options, theme }: Canvas,
  { rank, isAlternate }: Item,
  row: number | 'gap',
): Span {
  const { list, jumping } = finder;
  const width = pointerWidth(options);
  const label = jumping && row !== 'gap' && [...options.jumpLabels][rank - list.offset];
  if (label) return { text: padded(label, width || 1), style: theme.pointer };
  if (rank === list.cursor && row !== 'gap' && !jumping)
    return { text: padded(signOf(options, 'pointer'), width), style: theme.pointer };
  const style = isAlternate && row !== 'gap' ? theme['alt-gutter'] : theme.gutter;
  const name = options.raw ? 'rawGutter' : 'gutter';
  // ASCII has no block to draw the gutter with, so a blank shows its colour.
  const isBlock = !options.unicode && options[name] === undefined;
  return isBlock
    ? { text: padded('', width), style: { bg: style.fg } }
    : { text: padded(signOf(options, name), width), style };
}

function markerOf(
  { finder, options, theme }: Canvas,
  { rank, rows, isMarked, base }: Item,
  row: number,
): Span {
  const marker = signOf(options, 'marker');
  const parts = [...signOf(options, 'multiLineMarker')];
  const third = row === 0 ? 0 : row === rows.length - 1 ? 2 : 1;
  const sign =
    rows.length === 1
      ? marker
      : parts.slice((third * parts.length) / 3, ((third + 1) * parts.length) / 3).join('');
  return {
    text: padded(isMarked ? sign : '', markerWidth(options)),
    style: isMarked
      ? {
          ...theme.marker,
          bg: finder.jumping && rank !== finder.list.cursor ? theme['selected-fg'].bg : base.bg,
        }
      : { bg: rank === finder.list.cursor ? base.bg : theme['list-bg'].bg },
  };
}

/** What a click on each row of the screen means: the rank of its item, and the offset that its part of the scrollbar stands for. */
export type RowTargets = Record<'ranks' | 'offsets', Map<number, number>>;

/** Draws the items, and notes what each row of the screen stands for. */
export function drawRows(canvas: Canvas, box: Box, { ranks, offsets }: RowTargets): void {
  const { frame, finder, options, theme } = canvas;
  const { list } = finder;
  const { answer } = list;
  const textX = box.x + gutterWidth(options);
  const width = Math.max(1, box.x + box.width - textX - barColumns(canvas));
  const isUpwards = options.layout === 'default';
  const yOf = (row: number): number => (isUpwards ? box.y + box.height - 1 - row : box.y + row);
  ranks.clear();
  offsets.clear();
  if (box.height === 0) return;
  const shown = answer?.listing ?? list.listing;
  const { source, fault } = shown;
  // A word such as `is:merged` can empty a list that has rows without it.
  const whenEmpty = shown.isStaleFor('') ? 'nothing matches' : source.whenEmpty;
  const reason = list.isFinished ? whenEmpty : list.listing.size === 0 && source.whileWaiting;
  if (list.total === 0 && reason && !fault)
    frame.put(
      textX,
      yOf(0),
      drawable([{ text: reason, style: toneStyle('faint') }]),
      width,
      theme['list-fg'],
    );
  if (!answer) return;
  const filtered = answer.ranking.filtered || options.tac;
  const rowsOf = measurer(canvas, { filtered, width, later() {} }, box.height);
  finder.viewport = new Viewport(box.height, options.scrollOff, rowsOf);
  const items = finder.rowFacts.collect((later) => {
    if (source.notice)
      later(answer.listing, async () => void Object.assign(list, { notice: await source.notice?.() }));
    return visibleItems(canvas, { filtered, width, later });
  });

  let row = 0;
  for (const item of items) {
    const { rank, rows, base, attributes } = item;
    const count = Math.min(rows.length, box.height - row);
    for (let i = 0; i < count; i++) {
      const [y, line] = [yOf(row++), isUpwards ? rows.length - 1 - i : i];
      if (options.highlightLine && base.bg !== theme['list-bg'].bg)
        frame.cover({ ...box, y, width: box.width - barColumns(canvas), height: 1 }, base);
      if (options.highlightLine && attributes & (REVERSE | UNDERLINE))
        frame.text(textX, y, ' '.repeat(width), { ...base, attributes });
      const signs = [pointerOf(canvas, item, line), markerOf(canvas, item, line)];
      frame.put(box.x, y, signs, box.width);
      frame.put(box.x + spansWidth(signs), y, rows[line], width, base);
      ranks.set(y, rank);
    }
    for (let i = 1; i <= options.gap && row < box.height; i++) {
      const y = yOf(row++);
      frame.put(box.x, y, [pointerOf(canvas, item, 'gap')], box.width);
      if (i === options.gap)
        frame.put(
          textX,
          y,
          repeated(drawable([{ text: signOf(options, 'gapLine'), style: theme['gap-line'] }]), width),
        );
    }
  }
  // The scrollbar takes every item to be as tall as those from here on are on average.
  const sampled = canBeTall(canvas) ? Math.min(list.count, box.height) : 0;
  const from = Math.min(list.offset, list.count - sampled);
  const sum = Array.from({ length: sampled }, (_, i) => rowsOf(from + i)).reduce(
    (all, rows) => all + rows,
    0,
  );
  const tall = Math.floor(sum / sampled) || 1;
  const bar = thumb(list.count, box.height, list.offset, tall);
  for (let at = 0; bar && at < box.height; at++) {
    if (at >= bar.start && at < bar.end)
      frame.text(box.x + box.width - 1, yOf(at), scrollbarOf(options, 'list'), theme.scrollbar);
    const length = bar.end - bar.start;
    const start = Math.max(0, Math.min(box.height - length, at - (length >> 1)));
    offsets.set(
      yOf(at),
      Math.ceil((start * (list.count * tall - box.height)) / (box.height * tall - length || 1)),
    );
  }
}
