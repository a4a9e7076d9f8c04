// Turns the visible rows' columns into styled lines.
import type { Highlighter } from '../finder/list/highlighter';
import type { Column } from '../finder/source';
import { parseAnsi } from '../text/ansi';
import { fieldBounds, splitFields } from '../text/fields';
import { drawable, onTopOf, restyle, sliceSpans, spansText, spansWidth, wrapSpans } from '../text/spans';
import { DIM, OWN_COLOR, over, PLAIN, type Span, type Style } from '../text/style';
import { toneStyle } from '../text/tones';
import { fit } from './fit';
import type { ViewOptions } from './options';
import { signOf } from './signs';

/** Of a longer line, only this much on each side of its last match is styled. */
const STYLED_LENGTH = 4096;
/** An aligned column takes at most this share of the width. */
const MAX_COLUMN_SHARE = 0.5;

export interface VisibleRow {
  columns: readonly Column[];
  isPath?: boolean;
  /** The style of matched characters; none for a row that is not searched. */
  match?: Style;
  /** Its own colours are left out. */
  isStripped?: boolean;
  /** The attributes of the fields that are searched, and of the others. */
  fields?: readonly number[];
}

/** A column's spans, with where its matches begin and end. */
interface Cell {
  spans: readonly Span[];
  first?: number;
  last?: number;
}

const blank = (width: number): Span => ({ text: ' '.repeat(Math.max(0, width)), style: PLAIN });

const spansOf = ({ pieces }: Column): Span[] =>
  pieces.map(({ text, tone, style }) => ({ text, style: style ?? toneStyle(tone) }));

function highlighted(spans: readonly Span[], offsets: readonly number[], match: Style | undefined): Cell {
  if (!match || offsets.length === 0) return { spans };
  const lit = (style: Style): Style => ({
    // A match without a colour keeps those of the input, as in fzf.
    ...(match.fg === OWN_COLOR
      ? over(style, { fg: OWN_COLOR, bg: OWN_COLOR })
      : { fg: match.fg ?? style.fg, bg: style.bg }),
    attributes: ((style.attributes ?? 0) & ~DIM) | (match.attributes ?? 0),
  });
  return { spans: restyle(spans, offsets, lit), first: offsets[0], last: offsets[offsets.length - 1] + 1 };
}

/** The fields that --nth searches get `attributes`, and the rest of the line gets `others`. */
function withFields(
  spans: Span[],
  text: string,
  { nth, delimiter }: ViewOptions,
  [attributes, others]: readonly number[],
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

const drawableLine = (spans: readonly Span[], tabstop: number): Span[] =>
  drawable(
    spans.map(({ text, style }) => ({ text: text.replace(UNSEEN, ''), style })),
    tabstop,
  );

/** One row, cut as fzf cuts it. `focus` is the end of its last match. */
function cut(spans: readonly Span[], focus: number, width: number, options: ViewOptions): readonly Span[] {
  const { hscrollOff: context, tabstop, freezeLeft, freezeRight, delimiter } = options;
  const ellipsis = signOf(options, 'ellipsis');
  const shown = drawableLine(spans, tabstop);
  const offsetOf = (place: number): number =>
    spansText(drawableLine(sliceSpans(spans, 0, place), tabstop)).length;
  if (freezeLeft + freezeRight === 0 || spansWidth(shown) <= width)
    return fit(shown, width, { ellipsis, context, focus: offsetOf(focus) });
  const text = spansText(spans);
  const fields = splitFields(text, delimiter);
  const before = (count: number): string => text.slice(0, text.length - fields.slice(count).join('').length);
  const start = freezeLeft ? offsetOf(before(freezeLeft).trimEnd().length) : 0;
  const end = freezeRight
    ? offsetOf(before(Math.max(freezeLeft, fields.length - freezeRight)).length)
    : Infinity;
  const left = fit(sliceSpans(shown, 0, start), width, { ellipsis });
  const right = fit(sliceSpans(shown, end), width - spansWidth(left), { ellipsis, focus: Infinity });
  const room = width - spansWidth(left) - spansWidth(right);
  const middle = sliceSpans(shown, start, end);
  const within = offsetOf(focus) > end ? 0 : Math.max(0, offsetOf(focus) - start);
  return [...left, ...(room > 0 ? fit(middle, room, { ellipsis, context, focus: within }) : []), ...right];
}

/** The rows that a line of text takes, at most `limit`. */
export function styleLine(
  row: VisibleRow,
  width: number,
  options: ViewOptions,
  find: Highlighter,
  limit = 1,
): (readonly Span[])[] {
  const plain = spansOf(row.columns[0]).map((span) => (row.isStripped ? { ...span, style: PLAIN } : span));
  const text = spansText(plain);
  const whole =
    row.fields && text.length <= STYLED_LENGTH ? withFields(plain, text, options, row.fields) : plain;
  const offsets = row.match ? find.text(text) : [];
  const wraps = options.wrap !== undefined && limit > 1;
  const lines = options.multiLine && limit > 1 ? text.split('\n', limit) : [text];
  let from = 0;
  return lines
    .flatMap((line) => {
      const own = offsets.filter((offset) => offset >= from && offset < from + line.length);
      const last = own.length > 0 ? own[own.length - 1] + 1 : options.keepRight ? from + line.length : from;
      const focus = options.hscroll && !wraps ? last : from;
      const start = options.freezeLeft ? from : Math.max(from, focus - STYLED_LENGTH);
      const end = Math.min(
        from + line.length,
        options.freezeRight ? Infinity : focus + (wraps ? limit * width : STYLED_LENGTH),
      );
      from += line.length + 1;
      const near = own.filter((offset) => offset >= start).map((offset) => offset - start);
      const { spans } = highlighted(sliceSpans(whole, start, end), near, row.match);
      return wraps
        ? wrapRow(drawableLine(spans, options.tabstop), width, options, limit)
        : [cut(spans, focus - start, width, options)];
    })
    .slice(0, limit);
}

export function wrapRow(
  spans: readonly Span[],
  width: number,
  options: ViewOptions,
  limit: number,
): Span[][] {
  const sign = onTopOf(drawable(parseAnsi(signOf(options, 'wrapSign')).spans), { attributes: DIM });
  return wrapSpans(spans, width, limit, { atWords: options.wrap === 'word', sign });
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

/** Records as a table: aligned columns keep their places, and what follows them takes the rest. */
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
  const { hscroll, hscrollOff: context } = options;
  const ellipsis = signOf(options, 'ellipsis');
  return rows.map(({ columns, isPath }, y) => {
    const line: Span[] = [];
    const fixed = columns.findLastIndex((column) => column.align) + 1;
    cells[y].slice(0, fixed).forEach(({ spans, last }, i) => {
      const { align } = columns[i];
      const columnWidth = align ? widths[i] : spansWidth(spans);
      if (columnWidth === 0) return;
      const shown = fit(spans, columnWidth, { ellipsis, context, focus: last ?? (isPath ? Infinity : 0) });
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
    return room > 0 ? [...line, ...fit(spans, room, { ellipsis, context, focus })] : line;
  });
}
