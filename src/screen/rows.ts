// Turns the visible rows' columns into styled lines.
import type { Highlighter } from '../finder/highlighter';
import type { Column } from '../finder/source';
import { drawable, restyle, sliceSpans, spansText, spansWidth } from '../text/spans';
import { DIM, OWN_COLOR, over, PLAIN, type Span, type Style } from '../text/style';
import { toneStyle } from '../text/tones';
import { fit } from './fit';
import type { ViewOptions } from './options';

/** Of a longer line, only this much on each side of its last match is styled. */
const STYLED_LENGTH = 4096;
/** An aligned column takes at most this share of the width. */
const MAX_COLUMN_SHARE = 0.5;

export interface VisibleRow {
  columns: readonly Column[];
  isPath?: boolean;
  /** The style of matched characters; none for a row that is not searched. */
  match?: Style;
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

/** A line of text, cut as fzf cuts it. */
export function styleLine(
  row: VisibleRow,
  width: number,
  options: ViewOptions,
  find: Highlighter,
): readonly Span[] {
  const whole = spansOf(row.columns[0]);
  const text = spansText(whole);
  const offsets = row.match ? find.text(text) : [];
  const last = offsets.length > 0 ? offsets[offsets.length - 1] + 1 : options.keepRight ? text.length : 0;
  const focus = options.hscroll ? last : 0;
  const start = Math.max(0, focus - STYLED_LENGTH);
  const near = offsets.filter((offset) => offset >= start).map((offset) => offset - start);
  const { spans } = highlighted(sliceSpans(whole, start, focus + STYLED_LENGTH), near, row.match);
  const { ellipsis, hscrollOff: context, tabstop } = options;
  const beforeFocus = drawable(sliceSpans(spans, 0, focus - start), tabstop);
  return fit(drawable(spans, tabstop), width, { ellipsis, context, focus: spansText(beforeFocus).length });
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
  const { ellipsis, hscroll, hscrollOff: context } = options;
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
    const room = width - spansWidth(line);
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
