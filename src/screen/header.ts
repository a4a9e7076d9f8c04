// The lines between the prompt and the rows: the header, or what takes its place for a moment.
import type { Dialog, Finder, Status } from '../finder/finder';
import { messageOf } from '../system/failure';
import { parseAnsi, stripAnsi } from '../text/ansi';
import { printable } from '../text/printable';
import { brokenAtBlanks, drawable, onTopOf, spansText } from '../text/spans';
import { PLAIN, type Span, type Style } from '../text/style';
import { toneStyle } from '../text/tones';
import type { Canvas } from './canvas';
import { hintRows } from './hints';
import { fitsPrompt } from './prompt';
import { styleLine } from './rows';
import type { FixedLine } from './text-pane';

/** No terminal has more rows than this, so further header lines are never made. */
const MAX_HEADER_LINES = 500;

/** Of a progress meter's line, only its last state shows. */
function wrapped(lines: readonly string[], style: Style, width: number): Span[][] {
  return lines.flatMap((line) => {
    const text = stripAnsi(line).replace(/\r+$/, '');
    const shown = spansText(drawable([{ text: text.slice(text.lastIndexOf('\r') + 1), style }], 4));
    return brokenAtBlanks(shown, width).map((row) => [{ text: row, style }]);
  });
}

/** Breaks a message into at most `limit` rows. */
function message(text: string, style: Style, width: number, limit: number): Span[][] {
  const rows = wrapped(text.trimEnd().split('\n', limit + 1), style, width);
  return rows.length > limit && limit > 1
    ? [...rows.slice(0, limit - 1), [{ text: '…', style }]]
    : rows.slice(0, limit);
}

const wrappedDetails = new WeakMap<Dialog, { width: number; rows: Span[][] }>();

/** Gives the part of a question's details that is scrolled to, with a last row that says where that is. */
function details(dialog: Dialog, width: number, room: number, promptWidth: number): Span[][] {
  if (wrappedDetails.get(dialog)?.width !== width) {
    const lines = fitsPrompt(dialog, promptWidth) ? dialog.details : [dialog.question, ...dialog.details];
    const shown = dialog.isWide ? lines : lines.map(printable);
    wrappedDetails.set(dialog, {
      width,
      rows: wrapped(shown, dialog.isWide ? PLAIN : toneStyle('warning'), width),
    });
  }
  const rows = wrappedDetails.get(dialog)?.rows ?? [];
  const size = rows.length > room ? Math.max(1, room - 1) : room;
  const offset = Math.max(0, Math.min(dialog.offset, rows.length - size));
  Object.assign(dialog, { offset, pageSize: size });
  const page = rows.slice(offset, offset + size);
  if (rows.length <= room) return dialog.isWide ? [...page, ...Array(room - page.length).fill([])] : page;
  const text = `lines ${offset + 1}-${offset + page.length} of ${rows.length}; the arrows scroll`;
  return [...page, [{ text, style: toneStyle('faint') }]];
}

function statusLines(
  { bindings }: Finder,
  { text, tone, hasOutput, outputName }: Status,
  width: number,
  limit: number,
): Span[][] {
  const rows = message(text, toneStyle(tone), width, limit);
  const [key] = bindings.keysOf('show-output', true);
  if (!key || !(hasOutput || rows.at(-1)?.[0]?.text === '…')) return rows;
  return [
    ...rows,
    [
      {
        text: `${key} shows ${outputName ? `the ${outputName} and ` : ''}all of git's output`,
        style: toneStyle('faint'),
      },
    ],
  ];
}

/** Gives the header's lines from top to bottom. `room` is how many rows the header and the list have between them. */
export function headerLines(canvas: Canvas, width: number, room: number, promptWidth: number): Span[][] {
  const { finder, options, theme } = canvas;
  const { list, dialog, status } = finder;
  const { look, failsWithProducer } = list.behaviour;
  const half = Math.max(1, room >> 1);
  if (dialog?.details.length) return details(dialog, width, room, promptWidth);
  if (status) return statusLines(finder, status, width, half);
  if (list.listing.fault && failsWithProducer)
    return message(messageOf(list.listing.fault), toneStyle('bad'), width, half);
  if (options.header === undefined)
    return look === 'picker' && room > 2 && !options.headerHidden ? hintRows(canvas, width, room) : [];
  return options.headerHidden ? [] : ansiLines(options.header, theme.header);
}

/** Splits a text of the user's into lines. Its colours carry on from one line to the next. */
export function ansiLines(text: string, base: Style): Span[][] {
  let style = PLAIN;
  return (text === '' ? [] : text.replace(/\n$/, '').split('\n')).map((each) => {
    const line = parseAnsi(each, style);
    style = line.style;
    return onTopOf(line.spans, base);
  });
}

/** Gives the lines that --header-lines has taken from the input, in the order of the input. */
export function linesFromInput(
  { finder, options, theme, highlighter }: Canvas,
  width: number,
  showsLast: boolean,
): FixedLine[] {
  const { headers, source, behaviour } = finder.list.listing;
  if (options.headerHidden || behaviour.look === 'picker') return [];
  const view = { filtered: false, width, later() {} };
  const unwrapped = { ...options, wrap: undefined };
  // An item of several lines has one row here. As in fzf, that is its last line in a list that runs upwards.
  const limit = showsLast ? MAX_HEADER_LINES : 1;
  function rowOf(line: unknown): FixedLine {
    const row = { columns: source.columns(line, view), keepsRight: options.keepRight };
    const within = (room: number): readonly Span[] =>
      styleLine(row, room, unwrapped, highlighter, limit).at(-1) ?? [];
    return Object.assign(onTopOf(within(width), theme.header), { whole: () => within(Infinity) });
  }
  return Array.from({ length: Math.min(options.headerLines, MAX_HEADER_LINES) }, (_, i) =>
    i < headers.length ? rowOf(headers[i]) : [],
  );
}
