// The visible rows, with their pointer, marks, gaps and scrollbar.
import { printable } from '../text/printable';
import { drawable, repeated } from '../text/spans';
import type { Span } from '../text/style';
import { toneStyle } from '../text/tones';
import { textWidth } from '../text/width';
import { thumb } from './borders';
import type { Canvas } from './canvas';
import type { Box } from './frame';
import { type Item, visibleItems } from './list-items';
import type { ViewOptions } from './options';
import { scrollbarOf, signOf } from './signs';

const widthOf = (text: string): number => textWidth(printable(text));

const padded = (text: string, like: string): string =>
  like ? printable(text) + ' '.repeat(Math.max(0, widthOf(like) - widthOf(text))) : '';

/** The columns of the pointer and the marker. */
export const gutterWidth = (options: ViewOptions): number =>
  widthOf(signOf(options, 'pointer')) + widthOf(signOf(options, 'marker'));

function pointerOf({ finder, options, theme }: Canvas, { rank, isAlternate }: Item, isGap: boolean): Span {
  const { list, jumping } = finder;
  const pointer = signOf(options, 'pointer');
  const label = jumping && !isGap && [...options.jumpLabels][rank - list.offset];
  const isCurrent = rank === list.cursor && !isGap;
  if (label)
    return {
      text: padded(label, pointer || ' '),
      style: { ...theme.pointer, ...(isCurrent ? {} : { bg: theme['list-bg'].bg }) },
    };
  if (isCurrent && !jumping) return { text: padded(pointer, pointer), style: theme.pointer };
  const style = isAlternate && !isGap ? theme['alt-gutter'] : theme.gutter;
  return { text: padded(signOf(options, options.raw ? 'rawGutter' : 'gutter'), pointer), style };
}

function markerOf({ options, theme }: Canvas, { rows, isMarked, base }: Item, row: number): Span {
  const marker = signOf(options, 'marker');
  const parts = [...signOf(options, 'multiLineMarker')];
  const third = row === 0 ? 0 : row === rows.length - 1 ? 2 : 1;
  const sign =
    rows.length === 1
      ? marker
      : parts.slice((third * parts.length) / 3, ((third + 1) * parts.length) / 3).join('');
  return {
    text: padded(isMarked ? sign : '', marker),
    style: isMarked ? { ...theme.marker, bg: base.bg } : { bg: base.bg },
  };
}

/** `ranks` is told which item each row of the screen shows. */
export function drawRows(canvas: Canvas, box: Box, ranks: Map<number, number>): void {
  const { frame, finder, options, theme } = canvas;
  const { list } = finder;
  const { answer } = list;
  const textX = box.x + gutterWidth(options);
  const width = Math.max(1, box.x + box.width - textX - 1);
  const isUpwards = options.layout === 'default';
  const yOf = (row: number): number => (isUpwards ? box.y + box.height - 1 - row : box.y + row);
  ranks.clear();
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
  const items = finder.rowFacts.collect((later) => {
    if (source.notice)
      later(answer.listing, async () => void Object.assign(list, { notice: await source.notice?.() }));
    return visibleItems(canvas, { filtered, width, later }, box.height);
  });

  let row = 0;
  for (const item of items) {
    const { rank, rows, base } = item;
    const count = Math.min(rows.length, box.height - row);
    for (let i = 0; i < count; i++) {
      const [y, line] = [yOf(row++), isUpwards ? rows.length - 1 - i : i];
      const isFilled = options.highlightLine || (rank !== list.cursor && base.bg === theme['alt-bg'].bg);
      if (isFilled && base.bg !== theme['list-bg'].bg)
        frame.cover({ ...box, y, width: box.width - 1, height: 1 }, base);
      frame.put(box.x, y, [pointerOf(canvas, item, false), markerOf(canvas, item, line)], box.width);
      frame.put(textX, y, rows[line], width, base);
      ranks.set(y, rank);
    }
    for (let i = 1; i <= options.gap && row < box.height; i++) {
      const y = yOf(row++);
      frame.put(box.x, y, [pointerOf(canvas, item, true)], box.width);
      if (i === options.gap)
        frame.put(
          textX,
          y,
          repeated(drawable([{ text: signOf(options, 'gapLine'), style: theme['gap-line'] }]), width),
        );
    }
  }
  if (row > items.length) finder.pageSize = items.length;
  const itemRows = items.reduce((sum, { rows }) => sum + rows.length, 0);
  const rowsPerItem = Math.max(1, Math.round(itemRows / Math.max(1, items.length)));
  const bar = thumb(list.count * rowsPerItem, box.height, list.offset * rowsPerItem);
  for (let at = bar?.start ?? 0; bar && at < bar.end; at++)
    frame.text(box.x + box.width - 1, yOf(at), scrollbarOf(options, 'list'), theme.scrollbar);
}
