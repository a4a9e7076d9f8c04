import type { PreviewWindow } from '../finder/preview/window';
import { parseAnsi } from '../text/ansi';
import { drawable, onTopOf, sliceSpans, spansWidth, wrapSpans } from '../text/spans';
import { DIM, over, PLAIN, REVERSE, type Span } from '../text/style';
import { drawBorder, drawLabel, labelOf, sidesOf, thumb } from './borders';
import type { Canvas } from './canvas';
import { fit } from './fit';
import type { Box } from './frame';
import type { ViewOptions } from './options';
import { scrollbarOf, signOf } from './signs';

interface PreviewLayout {
  window: PreviewWindow;
  outer: Box;
  text: Box;
}

/** Combining marks let a row hold more characters than columns, but not many times more. */
const CHARACTERS_PER_COLUMN = 8;

/** Gives the rows that a line of the preview takes in a window of this size, at most `limit`. */
export function previewRows(
  options: ViewOptions,
  window: PreviewWindow,
  spans: readonly Span[],
  width: number,
  limit: number,
): Span[][] {
  const most = window.wrap ? limit : 1;
  const shown = drawable(sliceSpans(spans, 0, most * width * CHARACTERS_PER_COLUMN), options.tabstop || 8);
  if (!window.wrap) return [shown];
  const sign = drawable(parseAnsi(options.previewWrapSign ?? signOf(options, 'wrapSign')).spans);
  const rows = wrapSpans(shown, width, most, { atWords: window.wrapsWords, sign });
  // The sign is dim. Within a word it also has the style of the text that follows it.
  const styled = (row: Span[]): Span[] => [
    ...onTopOf(sign, over({ attributes: DIM }, (!window.wrapsWords && row[sign.length]?.style) || PLAIN)),
    ...row.slice(sign.length),
  ];
  if (spansWidth(sign) >= width) return rows.map((row, i) => (i > 0 ? styled([...sign, ...row]) : row));
  return rows.map((row, i) => (i > 0 && row[0] === sign[0] ? styled(row) : row));
}

/** Draws the first `fixed` lines, and then those from `offset` on. */
function drawText(
  { frame, finder, options, theme }: Canvas,
  { text: box, window }: PreviewLayout,
  fixed: number,
  offset: number,
): void {
  const { text } = finder.preview;
  const lineAt = (n: number): number => (n < fixed ? n : n - fixed + Math.max(offset, fixed));
  // fzf gives no sign that a command's line is cut.
  const isOwn = (finder.preview.oneOff ?? options.preview) === undefined;
  const ellipsis = signOf(options, 'ellipsis');
  for (let [y, n] = [0, 0]; text && y < box.height && lineAt(n) < text.length; n++) {
    const { spans, fill } = text.line(lineAt(n));
    for (const row of previewRows(options, window, spans, box.width, box.height - y)) {
      if (fill) frame.fill({ ...box, y: box.y + y, height: 1 }, fill);
      frame.put(
        box.x,
        box.y + y++,
        isOwn ? fit(row, box.width, { ellipsis }) : row,
        box.width,
        theme['preview-fg'],
      );
    }
  }
}

export function drawPreviewPane(canvas: Canvas, layout: PreviewLayout): void {
  const { frame, finder, options, theme } = canvas;
  const { outer, text: box, window } = layout;
  const { text, offset, oneOff } = finder.preview;
  frame.fill(outer, theme['preview-bg']);
  const length = text?.length ?? 0;
  // Where the header would leave no room or no lines to scroll, the text is shown from its start.
  const isAllHeader = window.headerLines > 0 && window.headerLines >= Math.min(box.height, length);
  const fixed = isAllHeader ? 0 : window.headerLines;
  drawText(canvas, layout, fixed, isAllHeader ? 0 : offset);
  const barTop = window.headerLines;
  const bar = thumb(length - fixed, box.height - barTop, Math.max(0, offset - barTop));
  for (let row = bar?.start ?? 0; bar && row < bar.end; row++) {
    frame.text(
      box.x + box.width,
      box.y + barTop + row,
      scrollbarOf(options, 'preview'),
      theme['preview-scrollbar'],
    );
  }
  // An open line on the left stops a column short of the list.
  const isShort = window.side === 'left' && !sidesOf(window.border)[1] && options.listBorder === 'none';
  drawBorder(
    frame,
    { ...outer, width: outer.width - Number(isShort) },
    window.border,
    theme['preview-border'],
    options.unicode,
  );
  drawLabel(frame, outer, window.border, labelOf(canvas, 'preview'));

  const isPartial = text !== undefined && !text.complete;
  const isLoading = isPartial && length === 0;
  const note = isLoading
    ? 'Loading ..'
    : finder.preview.canScroll && window.info
      ? `${offset + 1}/${length}${isPartial ? '+' : ''}`
      : '';
  const x = box.x + Math.max(0, box.width - note.length);
  // A command's preview has fzf's counter. Over git's own it would hide the end of the first line.
  if (note && (isLoading || (oneOff ?? options.preview) !== undefined)) {
    frame.text(x, box.y, note, over({ attributes: REVERSE }, theme.info), box.width);
  } else if (note && offset > 0 && sidesOf(window.border)[0]) {
    frame.text(x - 2, outer.y, ` ${note} `, theme.info);
  }
}
