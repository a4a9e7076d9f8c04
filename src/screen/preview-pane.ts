import type { PreviewWindow } from '../finder/preview/window';
import { parseAnsi } from '../text/ansi';
import { drawable, onTopOf, sliceSpans, wrapSpans } from '../text/spans';
import { DIM, over, REVERSE } from '../text/style';
import { drawBorder, drawLabel, sidesOf, thumb } from './borders';
import type { Canvas } from './canvas';
import { fit } from './fit';
import type { Box } from './frame';
import { scrollbarOf, signOf } from './signs';

interface PreviewLayout {
  window: PreviewWindow;
  outer: Box;
  text: Box;
}

/** Combining marks let a row hold more characters than columns, but not many times more. */
const CHARACTERS_PER_COLUMN = 8;

/** Draws the lines from the scroll offset on, and says whether any are left out. */
function drawText(
  { frame, finder, options, theme }: Canvas,
  { text: box, window }: PreviewLayout,
  fixed: number,
): boolean {
  const { text, offset } = finder.preview;
  if (!text) return false;
  const lineAt = (n: number): number => (n < fixed ? n : n - fixed + Math.max(offset, fixed));
  const sign = onTopOf(drawable(parseAnsi(options.previewWrapSign ?? signOf(options, 'wrapSign')).spans), {
    attributes: DIM,
  });
  // fzf gives no sign that a command's line is cut.
  const isOwn = (finder.preview.oneOff ?? options.preview) === undefined;
  const ellipsis = signOf(options, 'ellipsis');
  let y = 0;
  let n = 0;
  for (; y < box.height && lineAt(n) < text.length; n++) {
    const { spans, fill } = text.line(lineAt(n));
    const most = window.wrap ? box.height - y + 1 : 1;
    const shown = drawable(
      sliceSpans(spans, 0, most * box.width * CHARACTERS_PER_COLUMN),
      options.tabstop || 8,
    );
    for (const row of window.wrap
      ? wrapSpans(shown, box.width, most, { atWords: window.wrapsWords, sign })
      : [isOwn ? fit(shown, box.width, { ellipsis }) : shown]) {
      if (y === box.height) return true;
      if (fill) frame.fill({ ...box, y: box.y + y, height: 1 }, fill);
      frame.put(box.x, box.y + y++, row, box.width, theme['preview-fg']);
    }
  }
  return offset > 0 || lineAt(n) < text.length;
}

export function drawPreviewPane(canvas: Canvas, layout: PreviewLayout): void {
  const { frame, finder, options, theme } = canvas;
  const { outer, text: box, window } = layout;
  const { text, offset, oneOff } = finder.preview;
  frame.fill(outer, theme['preview-bg']);
  const length = text?.length ?? 0;
  const fixed = window.headerLines < Math.min(box.height, length) ? window.headerLines : 0;
  const scrolls = drawText(canvas, layout, fixed);
  const bar = thumb(length - fixed, box.height - fixed, Math.max(0, offset - fixed));
  for (let row = bar?.start ?? 0; bar && row < bar.end; row++) {
    frame.text(
      box.x + box.width,
      box.y + fixed + row,
      scrollbarOf(options, 'preview'),
      theme['preview-scrollbar'],
    );
  }
  drawBorder(frame, outer, window.border, theme['preview-border'], options.unicode);
  const label = {
    text: options.previewLabel,
    position: options.previewLabelPosition,
    style: theme['preview-label'],
  };
  drawLabel(frame, outer, window.border, label);

  const isPartial = text !== undefined && !text.complete;
  const isLoading = isPartial && length === 0;
  const note = isLoading
    ? 'Loading ..'
    : scrolls && window.info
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
