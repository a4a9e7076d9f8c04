// The prompt line, and the counts that stand beside it or on a line of their own.
import type { Dialog, Finder } from '../finder/finder';
import { messageOf } from '../system/failure';
import { parseAnsi } from '../text/ansi';
import { printable } from '../text/printable';
import { drawable, headOf, onTopOf, spansText, spansWidth, tailOf } from '../text/spans';
import { over, type Span } from '../text/style';
import { toneStyle } from '../text/tones';
import { textWidth } from '../text/width';
import type { Canvas } from './canvas';
import type { Box } from './frame';

export const SPINNER_MS = 100;
/** The breadcrumb gives up its start before it takes more of the prompt line than this. */
const MAX_TRAIL_SHARE = 0.7;

export const isBusy = ({ list, status, dialog }: Finder): boolean =>
  list.loading || (status?.tone === 'faint' && !dialog);

function spinner({ options }: Canvas): string {
  const frames = options.unicode && options.charset === 'unicode' ? '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏' : '-\\|/';
  return frames[Math.floor(Date.now() / SPINNER_MS) % frames.length];
}

/** A question that does not is cut short there, and stands whole above its details. */
export const fitsPrompt = ({ question, keys = '', editor }: Dialog, width: number): boolean =>
  textWidth(printable(question + keys)) <= (editor ? width * MAX_TRAIL_SHARE : width - 2);

function promptOf({ finder, options, theme }: Canvas, width: number, dialog: Dialog | undefined): Span[] {
  const { lists } = finder;
  if (dialog) {
    const style = over(toneStyle('warning'), theme.prompt);
    const [question, keys] = [dialog.question, dialog.keys ?? ''].map((text) => drawable([{ text, style }]));
    if (fitsPrompt(dialog, width)) return [...question, ...keys];
    // A line that is typed needs room too.
    const room = dialog.editor ? width >> 1 : width - 2 - spansWidth(keys);
    return [...headOf(question, Math.max(0, room - 1)), { text: dialog.editor ? '… ' : '…', style }, ...keys];
  }
  if (options.prompt !== undefined && lists.length === 1) {
    return onTopOf(drawable(parseAnsi(options.prompt).spans, options.tabstop), theme.prompt);
  }
  const trail = drawable([
    { text: `${lists.map((list) => list.source.title).join(' › ')}> `, style: theme.prompt },
  ]);
  const most = Math.max(2, Math.floor(width * MAX_TRAIL_SHARE));
  return spansWidth(trail) > most ? [{ text: '…', style: theme.prompt }, ...tailOf(trail, most - 1)] : trail;
}

function counts({ finder, options }: Canvas): string {
  const { list } = finder;
  const { fault } = list.listing;
  const isLines = !list.listing.isPicker;
  let text = `${list.count}/${list.total}`;
  if (!isLines && !list.usualOrder) text += ' by score';
  if (isLines && [...options.bindings.values()].flat().some(({ name }) => name === 'toggle-sort')) {
    text += options.sort === list.usualOrder ? ' +S' : ' -S';
  }
  if (options.multi > 0 && (isLines || list.marks.size > 0)) {
    text += ` (${list.marks.size}${options.multi === Infinity ? '' : `/${options.multi}`})`;
  }
  if (!isLines || !fault) return text;
  return printable(list.total === 0 ? `[${messageOf(fault)}]` : `${text} [${messageOf(fault)}]`);
}

function rule({ options, theme }: Canvas, width: number): Span[] {
  const unit = drawable(parseAnsi(options.separator ?? (options.unicode ? '─' : '-')).spans);
  const unitWidth = spansWidth(unit);
  if (unitWidth === 0 || width <= 0) return [];
  const times = Math.ceil(width / unitWidth);
  const repeated =
    unit.length === 1 ? [{ ...unit[0], text: unit[0].text.repeat(times) }] : Array(times).fill(unit).flat();
  return onTopOf(headOf(repeated, width), theme.separator);
}

/** The counts and the rule after them, in this many columns. */
function info(canvas: Canvas, width: number): Span[] {
  const { theme, options } = canvas;
  let text = counts(canvas);
  if (textWidth(text) > width) {
    const dots = '.'.repeat(Math.max(0, Math.min(2, width)));
    text = spansText(headOf([{ text, style: theme.info }], width - dots.length)) + dots;
  }
  const spare = width - textWidth(text);
  const numbers = { text, style: theme.info };
  const line = options.info === 'inline-right' ? [] : rule(canvas, spare - 1);
  const gap = { text: ' '.repeat(Math.max(0, spare - spansWidth(line))), style: theme.fg };
  return options.info.endsWith('right') ? [...line, gap, numbers] : [numbers, gap, ...line];
}

export function drawInfoLine(canvas: Canvas, { x, y, width }: Box): void {
  const { frame, finder, theme } = canvas;
  if (isBusy(finder)) frame.text(x, y, spinner(canvas), theme.spinner);
  frame.put(x + 2, y, info(canvas, width - 3), width - 2);
}

/** Draws the query or a question. Gives the caret's column, and that of the text's first character. */
export function drawPrompt(
  canvas: Canvas,
  { x, y, width }: Box,
  dialog: Dialog | undefined,
): { caret: number; start: number } {
  const { frame, finder, options, theme } = canvas;
  const prompt = headOf(promptOf(canvas, width, dialog), Math.max(0, width - 2));
  const start = spansWidth(prompt);
  const room = Math.max(1, width - start - 1);
  const style = options.disabled ? theme.disabled : theme.query;
  const { text, beforeCaret } = dialog
    ? (dialog.editor ?? { text: '', beforeCaret: '' })
    : finder.list.editor;
  const before = tailOf(drawable([{ text: beforeCaret, style }]), room);
  const after = headOf(
    drawable([{ text: text.slice(beforeCaret.length), style }]),
    room - spansWidth(before),
  );
  const line = [...prompt, ...before, ...after];
  frame.put(x, y, line, width);
  const caret = Math.min(frame.width - 1, x + start + spansWidth(before));
  if (options.info.startsWith('inline')) {
    const busy = isBusy(finder);
    const prefix = options.info === 'inline' ? options.infoPrefix : busy ? `${spinner(canvas)} ` : '';
    const mark = drawable([{ text: prefix, style: busy ? theme.spinner : theme.prompt }]);
    const at = spansWidth(line) + 1;
    frame.put(x + at, y, [...mark, ...info(canvas, width - at - spansWidth(mark) - 1)], width - at - 1);
  }
  return { caret, start: caret - textWidth(printable(beforeCaret)) };
}
