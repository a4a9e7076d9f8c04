// Measuring and cutting a line of styled text.
import { printable } from './printable';
import { over, type Span, type Style } from './style';
import { characterWidth, isNarrow, textWidth } from './width';

export const spansWidth = (spans: readonly Span[]): number =>
  spans.reduce((sum, span) => sum + textWidth(span.text), 0);

export const spansText = (spans: readonly Span[]): string => spans.map((span) => span.text).join('');

export const onTopOf = (spans: readonly Span[], base: Style): Span[] =>
  spans.map(({ text, style }) => ({ text, style: over(style, base) }));

/** Makes the text safe to draw. Tabs become spaces; with a tab stop of 0 they show as a symbol. */
export function drawable(spans: readonly Span[], tabstop = 0, start = 0): Span[] {
  const hasTabs = tabstop > 0 && spans.some((span) => span.text.includes('\t'));
  if (!hasTabs) return spans.map(({ text, style }) => ({ text: printable(text), style }));
  let column = start;
  const expand = (part: string): string => {
    const text = part === '\t' ? ' '.repeat(tabstop - (column % tabstop)) : printable(part);
    column += textWidth(text);
    return text;
  };
  return spans.map(({ text, style }) => ({ text: text.split(/(\t)/).map(expand).join(''), style }));
}

/** The part between two UTF-16 offsets. */
export function sliceSpans(spans: readonly Span[], start: number, end = Infinity): Span[] {
  const part: Span[] = [];
  let at = 0;
  for (const { text, style } of spans) {
    if (at >= end) break;
    if (at + text.length > start) part.push({ text: text.slice(Math.max(0, start - at), end - at), style });
    at += text.length;
  }
  return part;
}

/** How many UTF-16 units from the start of the text fit in this many columns. */
export function lengthThatFits(text: string, width: number): number {
  if (isNarrow(text.slice(0, width + 1))) return Math.max(0, Math.min(text.length, width));
  let length = 0;
  let used = 0;
  for (const character of text) {
    used += characterWidth(character);
    if (used > width) break;
    length += character.length;
  }
  return length;
}

export const headOf = (spans: readonly Span[], width: number): Span[] =>
  sliceSpans(spans, 0, lengthThatFits(spansText(spans), width));

export function tailOf(spans: readonly Span[], width: number): Span[] {
  const text = spansText(spans);
  const excess = textWidth(text) - width;
  if (excess <= 0) return [...spans];
  const start = lengthThatFits(text, excess);
  // A wide character across the cut goes whole.
  const isShort = textWidth(text.slice(0, start)) < excess;
  return sliceSpans(spans, isShort ? lengthThatFits(text, excess + 1) : start);
}

export interface Wrapping {
  /** Breaks at a blank where there is one. */
  atWords?: boolean;
  /** That blank stays at the end of its row, and so must fit there. */
  keepsBlank?: boolean;
  /** Stands in front of each row but the first. */
  sign?: readonly Span[];
}

/** Breaks a line into at most `limit` rows. */
export function wrapSpans(
  spans: readonly Span[],
  width: number,
  limit: number,
  { atWords, keepsBlank = false, sign = [] }: Wrapping = {},
): Span[][] {
  const text = spansText(spans);
  const rows: Span[][] = [];
  let start = 0;
  do {
    const lead = rows.length > 0 && spansWidth(sign) < width ? sign : [];
    const end = start + Math.max(1, lengthThatFits(text.slice(start), width - spansWidth(lead)));
    const blank = atWords && end < text.length ? text.lastIndexOf(' ', end - Number(keepsBlank)) : -1;
    const isAtBlank = blank + Number(keepsBlank) > start;
    rows.push([...lead, ...sliceSpans(spans, start, isAtBlank ? blank + Number(keepsBlank) : end)]);
    start = isAtBlank ? blank + 1 : end;
  } while (start < text.length && rows.length < limit);
  return rows;
}

/** The spans again and again, over this many columns. */
export function repeated(unit: readonly Span[], width: number): Span[] {
  const times = spansWidth(unit) > 0 && width > 0 ? Math.ceil(width / spansWidth(unit)) : 0;
  return headOf(
    unit.length === 1 ? [{ ...unit[0], text: unit[0].text.repeat(times) }] : Array(times).fill(unit).flat(),
    width,
  );
}

/** Restyles the characters at these sorted UTF-16 offsets. */
export function restyle(
  spans: readonly Span[],
  offsets: readonly number[],
  change: (style: Style) => Style,
): Span[] {
  const result: Span[] = [];
  let next = 0;
  let base = 0;
  for (const { text, style } of spans) {
    let done = 0;
    for (; offsets[next] < base + text.length; next++) {
      const at = offsets[next] - base;
      if (at < done) continue;
      if (at > done) result.push({ text: text.slice(done, at), style });
      done = at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
      result.push({ text: text.slice(at, done), style: change(style) });
    }
    if (done < text.length) result.push({ text: text.slice(done), style });
    base += text.length;
  }
  return result;
}

/** Breaks a line of prose into at most `limit` rows. */
export function brokenAtBlanks(line: string, width: number, limit = Infinity): string[] {
  const rows: string[] = [];
  let rest = line;
  do {
    const fits = Math.max(1, lengthThatFits(rest, width));
    const end = fits < rest.length ? rest.lastIndexOf(' ', fits) + 1 || fits : fits;
    rows.push(rest.slice(0, end).trimEnd());
    rest = rest.slice(end);
  } while (rest && rows.length < limit);
  return rows;
}
