// Shortens a line to its column, keeping its matches in view.
import { drawable, lengthThatFits, sliceSpans, spansText, tailOf } from '../text/spans';
import { PLAIN, type Span } from '../text/style';
import { textWidth } from '../text/width';

export interface Fitting {
  ellipsis: string;
  /** This UTF-16 offset must stay in view. Infinity stands for the end of the line. */
  focus?: number;
  /** This many characters are shown after the focus. */
  context?: number;
  /** Without a tab stop, a tab is drawn as a symbol. */
  tabstop?: number;
  /** The line starts in this column, which decides where its tabs stop. */
  column?: number;
}

/** Gives the width of a text that starts in this column. */
function widthFrom(column: number, text: string, tabstop: number): number {
  if (tabstop === 0) return textWidth(text);
  const toStop = (at: number): number => at + tabstop - (at % tabstop);
  return (
    text.split('\t').reduce((at, part, i) => (i > 0 ? toStop(at) : at) + textWidth(part), column) - column
  );
}

/** Gives the line ready to be drawn. An ellipsis has the styles of the characters that it stands on. */
export function fit(
  spans: readonly Span[],
  width: number,
  { ellipsis, focus = 0, context = 0, tabstop = 0, column = 0 }: Fitting,
): readonly Span[] {
  const text = spansText(spans);
  if (widthFrom(0, text, tabstop) <= width) return drawable(spans, tabstop, column);
  const mark = ellipsis.slice(0, lengthThatFits(ellipsis, width));
  const markWidth = textWidth(mark);
  const room = width - markWidth;
  const markAt = (offset: number): Span[] =>
    [...mark].map((text, i) => ({
      text,
      style: sliceSpans(spans, Math.max(0, offset + i))[0]?.style ?? PLAIN,
    }));
  let end = Math.min(text.length, focus + Math.max(0, Math.min((width >> 1) - markWidth, context)));
  if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
  if (widthFrom(0, text.slice(0, end), tabstop) <= room) {
    let length = lengthThatFits(text, room);
    for (let less = 1; widthFrom(0, text.slice(0, length), tabstop) > room; less++)
      length = lengthThatFits(text, room - less);
    return drawable([...sliceSpans(spans, 0, length), ...markAt(length)], tabstop, column);
  }
  const isCut = widthFrom(0, text.slice(end), tabstop) > markWidth;
  const whole = isCut ? [...sliceSpans(spans, 0, end), ...markAt(end)] : spans;
  let tail = tailOf(whole, room);
  const overruns = (from: number): boolean => widthFrom(from, spansText(tail), tabstop) > room;
  for (let less = 1; overruns(0) || overruns(markWidth); less++) tail = tailOf(whole, room - less);
  const start = spansText(whole).length - spansText(tail).length;
  return drawable([...markAt(start - mark.length), ...tail], tabstop, column);
}
