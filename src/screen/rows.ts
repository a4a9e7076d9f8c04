// Turns the visible rows' columns into styled lines.
import type { Highlighter } from '../finder/list/highlighter';
import type { Column } from '../finder/source';
import { parseAnsi } from '../text/ansi';
import { fieldBounds, splitFields } from '../text/fields';
import { drawable, onTopOf, restyle, sliceSpans, spansText, spansWidth, wrapSpans } from '../text/spans';
import { DIM, OWN_COLOR, over, PLAIN, type Span, type Style } from '../text/style';
import { toneStyle } from '../text/tones';
import { textWidth } from '../text/width';
import { type Fitting, fit } from './fit';
import type { ViewOptions } from './options';
import { signOf } from './signs';

/** Of a longer line, only this much on each side of its last match is styled. */
const STYLED_LENGTH = 4096;
/** An aligned column takes at most this share of the width. */
const MAX_COLUMN_SHARE = 0.5;

export interface VisibleRow {
  columns: readonly Column[];
  isPath?: boolean;
  /** Matched characters have this style. A row that does not match has none. */
  match?: Style;
  /** Whether a line that is too long and has no matched character shows its end. */
  keepsRight?: boolean;
  /** Whether the colours that the row came with are left out. */
  isStripped?: boolean;
  /** A line's text has these attributes where it is not matched. */
  attributes?: number;
  /** The fields that are searched add these attributes. With `regular`, they have no others. */
  nth?: { attributes: number; regular: boolean };
}

/** A cell has a column's spans, and the offsets at which its matches begin and end. */
interface Cell {
  spans: readonly Span[];
  first?: number;
  last?: number;
}

const blank = (width: number): Span => ({ text: ' '.repeat(Math.max(0, width)), style: PLAIN });

const spansOf = ({ pieces }: Column): Span[] =>
  pieces.map(({ text, tone, style }) => ({ text, style: style ?? toneStyle(tone) }));

/** A match does not have the `dropped` attributes of the text around it. */
function highlighted(
  spans: readonly Span[],
  offsets: readonly number[],
  match: Style | undefined,
  dropped = 0,
): Cell {
  if (!match || offsets.length === 0) return { spans };
  const lit = (style: Style): Style => ({
    // A match without a colour keeps those of the input, as in fzf.
    ...(match.fg === OWN_COLOR
      ? over(style, { fg: OWN_COLOR, bg: OWN_COLOR })
      : { fg: match.fg ?? style.fg, bg: match.bg ?? style.bg }),
    attributes: ((style.attributes ?? 0) & ~(DIM | dropped)) | (match.attributes ?? 0),
  });
  return { spans: restyle(spans, offsets, lit), first: offsets[0], last: offsets[offsets.length - 1] + 1 };
}

/** Gives the fields that --nth searches these attributes, and the rest of the line the others. */
function withFields(
  spans: readonly Span[],
  text: string,
  { nth, delimiter }: ViewOptions,
  attributes: number,
  others: number,
): Span[] {
  const fields = splitFields(text, delimiter);
  const bounds = nth.map((range) => fieldBounds(range, fields.length));
  let at = text.length - fields.join('').length;
  const parts = fields.flatMap((field, i) => {
    const isSearched = bounds.length === 0 || bounds.some(([start, end]) => i >= start && i < end);
    at += field.length;
    return onTopOf(sliceSpans(spans, at - field.length, at), {
      attributes: isSearched ? attributes : others,
    });
  });
  return [...sliceSpans(spans, 0, text.length - fields.join('').length), ...parts];
}

/** Programs put control characters into their lines as marks that nobody is to see. */
const UNSEEN = /[\0-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f]/g;

const withoutUnseen = (spans: readonly Span[]): Span[] =>
  spans.map(({ text, style }) => ({ text: text.replace(UNSEEN, ''), style }));

const withDimBreaks = (spans: readonly Span[]): Span[] =>
  restyle(
    spans,
    [...spansText(spans).matchAll(/[\r\n]/g)].map(({ index }) => index),
    (style) => over({ attributes: DIM }, style),
  );

/** Cuts a line to one row as fzf does. `focus` is the end of its last match. */
function cut(spans: readonly Span[], focus: number, width: number, options: ViewOptions): readonly Span[] {
  const { tabstop, freezeLeft, freezeRight, delimiter } = options;
  const context = options.hscroll ? options.hscrollOff : 0;
  const ellipsis = signOf(options, 'ellipsis');
  const shown = withoutUnseen(spans);
  const offsetOf = (offset: number): number => spansText(withoutUnseen(sliceSpans(spans, 0, offset))).length;
  if (freezeLeft + freezeRight === 0 || !options.hscroll || spansWidth(drawable(shown, tabstop)) <= width)
    return fit(shown, width, { ellipsis, context, tabstop, focus: offsetOf(focus) });
  const text = spansText(spans);
  const fields = splitFields(text, delimiter);
  if (freezeRight === 0 && freezeLeft >= fields.length)
    return fit(shown, width, { ellipsis, context, tabstop, focus: offsetOf(focus) });
  const before = (count: number): string => text.slice(0, text.length - fields.slice(count).join('').length);
  const start = freezeLeft ? offsetOf(before(freezeLeft).trimEnd().length) : 0;
  const end = freezeRight
    ? offsetOf(before(Math.max(freezeLeft, fields.length - freezeRight)).length)
    : Infinity;
  const left = fit(sliceSpans(shown, 0, start), width, { ellipsis, tabstop });
  const right = fit(sliceSpans(shown, end), width - spansWidth(left), { ellipsis, tabstop, focus: Infinity });
  const room = width - spansWidth(left) - spansWidth(right);
  const isLeftWhole = spansText(left) === spansText(drawable(sliceSpans(shown, 0, start), tabstop));
  if (end === Infinity && isLeftWhole && room < textWidth(ellipsis))
    return fit(shown, width, { ellipsis, tabstop });
  const middle = sliceSpans(shown, start, end);
  const within = offsetOf(focus) > end ? Infinity : Math.max(0, offsetOf(focus) - start);
  return [
    ...left,
    ...(room > 0
      ? fit(middle, room, { ellipsis, context, tabstop, focus: within, column: spansWidth(left) })
      : []),
    ...right,
  ];
}

/** Gives the rows that a line of text takes, at most `limit`. */
export function styleLine(
  row: VisibleRow,
  width: number,
  options: ViewOptions,
  find: Highlighter,
  limit = 1,
): (readonly Span[])[] {
  const plain = spansOf(row.columns[0]).map((span) => (row.isStripped ? { ...span, style: PLAIN } : span));
  const text = spansText(plain);
  const { attributes = 0, nth } = row;
  const hasFields = nth && text.length <= STYLED_LENGTH;
  const whole = hasFields
    ? withFields(plain, text, options, nth.attributes | (nth.regular ? 0 : attributes), attributes)
    : onTopOf(plain, { attributes });
  const offsets = row.match ? find.text(text) : [];
  const wraps = options.wrap !== undefined;
  const lines = options.multiLine && options.read0 ? text.split('\n', limit + 1) : [text];
  let from = 0;
  return lines
    .slice(0, limit)
    .flatMap((line, i) => {
      // The last line that is shown keeps its newline, as a sign that there are more.
      const length = line.length + Number(i === limit - 1 && lines.length > limit);
      const own = offsets.filter((offset) => offset >= from && offset < from + line.length);
      const last = own.length > 0 ? own[own.length - 1] + 1 : row.keepsRight ? from + line.length : from;
      const focus = options.hscroll && !wraps ? last : from;
      const start = options.freezeLeft ? from : Math.max(from, focus - STYLED_LENGTH);
      const end = Math.min(
        from + length,
        options.freezeRight ? Infinity : focus + (wraps ? (limit + 1) * width : STYLED_LENGTH),
      );
      from += line.length + 1;
      const near = own.filter((offset) => offset >= start).map((offset) => offset - start);
      const { spans } = highlighted(
        withDimBreaks(sliceSpans(whole, start, end)),
        near,
        row.match,
        attributes,
      );
      return wraps
        ? wrapRow(drawable(withoutUnseen(spans), options.tabstop), width, options, limit, attributes)
        : [cut(spans, focus - start, width, options)];
    })
    .slice(0, limit);
}

export function wrapRow(
  spans: readonly Span[],
  width: number,
  options: ViewOptions,
  limit: number,
  attributes = 0,
): Span[][] {
  const sign = onTopOf(drawable(parseAnsi(signOf(options, 'wrapSign')).spans), {
    attributes: DIM | attributes,
  });
  return wrapSpans(spans, width, limit, { atWords: options.wrap === 'word', keepsBlank: true, sign });
}

/** Matches are found in the searched columns together, since a term may span them. */
function cellsOf({ columns, match }: VisibleRow, find: Highlighter): Cell[] {
  const spans = columns.map((column) => sliceSpans(spansOf(column), 0, STYLED_LENGTH));
  const texts = spans.map((each, i) => (columns[i].highlight === 'text' ? spansText(each) : ''));
  const offsets = find.columns(texts);
  return spans.map((each, i) =>
    highlighted(drawable(each), columns[i].highlight === 'id' ? find.id(spansText(each)) : offsets[i], match),
  );
}

function join(cells: readonly Cell[]): Cell {
  const joined: Cell & { spans: Span[] } = { spans: [] };
  for (const { spans, first } of cells.filter((cell) => cell.spans.some((span) => span.text))) {
    if (joined.spans.length > 0) joined.spans.push(blank(1));
    if (first !== undefined) joined.first ??= spansText(joined.spans).length + first;
    joined.spans.push(...spans);
  }
  return joined;
}

/** Lays records out as a table. Aligned columns keep their places, and what follows them takes the rest. */
export function styleRecords(
  rows: readonly VisibleRow[],
  width: number,
  options: ViewOptions,
  find: Highlighter,
): Span[][] {
  const cells = rows.map((row) => cellsOf(row, find));
  const widest = Math.ceil(width * MAX_COLUMN_SHARE);
  const widths: number[] = [];
  rows.forEach(({ columns }, y) => {
    columns.forEach(({ align }, i) => {
      if (align) widths[i] = Math.max(widths[i] ?? 0, Math.min(widest, spansWidth(cells[y][i].spans)));
    });
  });
  const { hscroll, hscrollOff } = options;
  const ellipsis = signOf(options, 'ellipsis');
  const around = (focus: number): Fitting => ({ ellipsis, focus, context: focus > 0 ? hscrollOff : 0 });
  return rows.map(({ columns, isPath }, y) => {
    const line: Span[] = [];
    const fixed = columns.findLastIndex((column) => column.align) + 1;
    cells[y].slice(0, fixed).forEach(({ spans, last }, i) => {
      const { align } = columns[i];
      const columnWidth = align ? widths[i] : spansWidth(spans);
      if (columnWidth === 0) return;
      const shown = fit(spans, columnWidth, around(last ?? (isPath ? Infinity : 0)));
      const padding = blank(columnWidth - spansWidth(shown));
      line.push(...(align === 'right' ? [padding, ...shown] : [...shown, padding]), blank(1));
    });
    const room = options.wrap ? Infinity : width - spansWidth(line);
    const rest = cells[y].slice(fixed).map((cell, i, all): Cell => {
      const { leavesNext } = columns[fixed + i];
      if (!leavesNext || cell.first !== undefined) return cell;
      const spare = room - 1 - Math.min(leavesNext, spansWidth(all[i + 1].spans) + ellipsis.length);
      return { spans: spare > 2 ? fit(cell.spans, spare, { ellipsis }) : [] };
    });
    const { spans, first = 0 } = join(rest);
    // A path is told by its end. Other text gives up its start only if no match would be seen.
    const focus = !hscroll
      ? 0
      : isPath && !columns[fixed]?.isText
        ? spansText(rest[0]?.spans ?? []).length
        : first >= room - 1
          ? first + 1
          : 0;
    return room > 0 ? [...line, ...fit(spans, room, around(focus))] : line;
  });
}
