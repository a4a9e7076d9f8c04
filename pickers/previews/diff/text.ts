// The text of one line in a pane: restyled in places, with what is invisible shown, and cut around what matters.
import { drawable, sliceSpans, spansText, spansWidth } from '../../../src/text/spans';
import { DIM, over, type Span, type Style } from '../../../src/text/style';
import { INVISIBLE, type Range } from './words';

export const FAINT: Style = { attributes: DIM };
const TAB_STOP = 4;
/** More of a line than this is never seen, even wrapped. */
const MAX_LENGTH = 4096;

/** The ranges are in order. */
export function within(
  spans: readonly Span[],
  ranges: readonly Range[],
  change: (span: Span) => Span,
): Span[] {
  let at = 0;
  const changed = ranges.flatMap(([start, end]) => {
    const before = sliceSpans(spans, at, start);
    at = end;
    return [...before, ...sliceSpans(spans, start, end).map(change)];
  });
  return [...changed, ...sliceSpans(spans, at)];
}

/** A span that holds only white space, or characters of no width, would look like no change at all. */
export function visible(text: string): string {
  const shown = text.replace(INVISIBLE, (one) => `<${one.charCodeAt(0).toString(16).toUpperCase()}>`);
  return /^[ \t\r]+$/.test(shown) ? shown.replaceAll(' ', '·').replaceAll('\t', '→   ') : shown;
}

export function occurrences(text: string, sought: readonly string[] = []): Range[] {
  const found: Range[] = [];
  for (const word of sought.filter(Boolean))
    for (let at = text.indexOf(word); at >= 0 && found.length < 50; at = text.indexOf(word, at + word.length))
      found.push([at, at + word.length]);
  return found.sort((a, b) => a[0] - b[0]).filter(([start], i, all) => i === 0 || start >= all[i - 1][1]);
}

export interface Marking {
  /** Under the line's own colours. */
  base: Style;
  changed?: readonly Range[];
  word?: Style;
  found?: readonly Range[];
  foundStyle?: Style;
  /** The columns that the line has. What changed or was found is brought into them. */
  room: number;
}

export function marked(
  whole: readonly Span[],
  { base, changed = [], word = {}, found = [], foundStyle = {}, room }: Marking,
): Span[] {
  const focus = found[0]?.[0] ?? changed[0]?.[0] ?? 0;
  const isFar = focus > room || spansWidth(drawable(sliceSpans(whole, 0, focus), TAB_STOP)) > room - 4;
  const start = focus > 0 && isFar ? Math.max(0, focus - (room >> 2)) : 0;
  const near = (ranges: readonly Range[]): Range[] =>
    ranges.filter(([, end]) => end > start).map(([from, to]) => [Math.max(0, from - start), to - start]);
  let spans = sliceSpans(whole, start, start + MAX_LENGTH).map(({ text, style }) => ({
    text,
    style: over(style, base),
  }));
  // The end of a line in a Windows file is shown only where it is what changed.
  const isEndChanged = changed.some(([, end]) => end - start >= spansText(spans).length);
  if (!isEndChanged && spansText(spans).endsWith('\r'))
    spans = sliceSpans(spans, 0, spansText(spans).length - 1);
  spans = within(spans, near(found), ({ text }) => ({ text, style: foundStyle }));
  spans = within(spans, near(changed), ({ text, style }) => ({
    text: visible(text),
    style:
      style === foundStyle ? style : over(word, { ...style, attributes: (style.attributes ?? 0) & ~DIM }),
  }));
  return drawable(start > 0 ? [{ text: '…', style: over(FAINT, base) }, ...spans] : spans, TAB_STOP);
}
