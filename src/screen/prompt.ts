// The prompt line, and the counts that stand beside it or on a line of their own.
import type { Dialog, Finder } from '../finder/finder';
import { messageOf } from '../system/failure';
import { parseAnsi } from '../text/ansi';
import { printable } from '../text/printable';
import {
  drawable,
  headOf,
  onTopOf,
  repeated,
  sliceSpans,
  spansText,
  spansWidth,
  tailOf,
} from '../text/spans';
import { DIM, over, PLAIN, type Span, sgr } from '../text/style';
import { toneStyle } from '../text/tones';
import { textWidth } from '../text/width';
import type { Canvas } from './canvas';
import { fit } from './fit';
import type { Box } from './frame';
import { signOf } from './signs';

export const SPINNER_MS = 100;
/** The breadcrumb gives up its start before it takes more of the prompt line than this. */
const MAX_TRAIL_SHARE = 0.7;

/** A short wait is not shown, so that nothing flickers. */
const isWaiting = ({ waitingSince = Infinity }: Finder): boolean =>
  Date.now() - waitingSince > 2 * SPINNER_MS;

export const isBusy = ({ list, status, dialog, waitingSince }: Finder): boolean =>
  list.loading || waitingSince !== undefined || (status?.tone === 'faint' && !dialog);

function spinner({ options }: Canvas): string {
  const frames = options.unicode && options.charset === 'unicode' ? '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏' : '-\\|/';
  return frames[Math.floor(Date.now() / SPINNER_MS) % frames.length];
}

/** Whether a question fits on the prompt's line. One that does not is cut short, and stands whole above its details. */
export const fitsPrompt = ({ question, keys = '', editor }: Dialog, width: number): boolean =>
  textWidth(printable(question + keys)) <= (editor ? width * MAX_TRAIL_SHARE : width - 2);

function promptOf({ finder, options, theme }: Canvas, width: number, dialog: Dialog | undefined): Span[] {
  const { lists } = finder;
  if (dialog) {
    const style = over(toneStyle('warning'), theme.prompt);
    const [question, keys] = [dialog.question, dialog.keys ?? ''].map((text) => drawable([{ text, style }]));
    if (fitsPrompt(dialog, width)) return [...question, ...keys];
    // The answer that is typed needs room on the line too.
    const room = dialog.editor ? width >> 1 : width - 2 - spansWidth(keys);
    return [...headOf(question, Math.max(0, room - 1)), { text: dialog.editor ? '… ' : '…', style }, ...keys];
  }
  if (options.prompt !== undefined && lists.length === 1) {
    // As in fzf, a reset within the prompt ends its bold too, but not its colour.
    return drawable(parseAnsi(options.prompt).spans, options.tabstop).map(({ text, style }) => {
      const isReset = style !== PLAIN && sgr(style) === sgr(PLAIN);
      return { text, style: isReset ? { ...theme.prompt, attributes: 0 } : over(style, theme.prompt) };
    });
  }
  const titles = `${lists.map((list) => list.source.title).join(' › ')}> `;
  const command = options.coveredCommand && `${options.coveredCommand} ▸ `;
  const trail = drawable([
    { text: command && lists.length === 1 ? command : command + titles, style: theme.prompt },
  ]);
  const most = Math.max(2, Math.floor(width * MAX_TRAIL_SHARE));
  return spansWidth(trail) > most ? [{ text: '…', style: theme.prompt }, ...tailOf(trail, most - 1)] : trail;
}

function counts({ finder, options }: Canvas): string {
  const { list } = finder;
  const { fault } = list.listing;
  const isAsFzf = list.behaviour.look === 'fzf';
  let text = `${list.matchCount}/${list.total}`;
  if (list.answer?.near) text += list.matchCount === 1 ? ' near match' : ' near matches';
  if (!isAsFzf && !list.usualOrder) text += ' by score';
  if (options.multi > 0 && (isAsFzf || list.marks.size > 0)) {
    text += ` (${list.marks.size}${options.multi === Infinity ? '' : `/${options.multi}`})`;
  }
  if (isAsFzf && [...options.bindings.values()].flat().some(({ name }) => name === 'toggle-sort')) {
    text += options.sort === list.usualOrder ? ' +S' : ' -S';
  }
  if (list.isTracking)
    text += ` +${options.track ? 'T' : 't'}${list.incoming?.handover === 'same-place' ? '*' : ''}`;
  if (isWaiting(finder)) text += ' (..)';
  if (list.behaviour.failsWithProducer || !fault) return text;
  return printable(list.total === 0 ? `[${messageOf(fault)}]` : `${text} [${messageOf(fault)}]`);
}

const rule = ({ options, theme }: Canvas, width: number): Span[] =>
  onTopOf(repeated(drawable(parseAnsi(signOf(options, 'separator')).spans), width), theme.separator);

/** Gives the counts, or what --info-command makes of them. */
function infoSpans(canvas: Canvas): Span[] {
  const { finder, options, theme } = canvas;
  if (!options.infoCommand) return [{ text: counts(canvas), style: theme.info }];
  return onTopOf(drawable(parseAnsi(finder.infoCommand.textFor(counts(canvas))).spans), theme.info);
}

/** Fits the counts and the rule beside them into this many columns. */
function info(canvas: Canvas, width: number, hasRule: boolean): Span[] {
  const { theme, options } = canvas;
  let numbers = infoSpans(canvas);
  if (spansWidth(numbers) > width) {
    const dots = (options.infoCommand ? signOf(options, 'ellipsis') : '..').slice(0, Math.max(0, width));
    numbers = [...headOf(numbers, width - dots.length), { text: dots, style: theme.info }];
  }
  const spare = width - spansWidth(numbers);
  const line = hasRule ? rule(canvas, spare - 1) : [];
  const gap = {
    text: ' '.repeat(Math.max(0, spare - spansWidth(line))),
    style: line.length > 0 ? theme.separator : theme['input-bg'],
  };
  return options.info.endsWith('right') ? [...line, gap, ...numbers] : [...numbers, gap, ...line];
}

export function drawInfoLine(canvas: Canvas, { x, y, width }: Box, hasSeparator: boolean): void {
  const { frame, finder, options, theme } = canvas;
  const isBare = options.info !== 'default' && options.info !== 'right';
  const lead = options.info === 'default' || isBusy(finder) ? 2 : 0;
  if (isBare) return void frame.put(x, y, rule(canvas, width - 1));
  if (isBusy(finder)) frame.text(x, y, spinner(canvas), theme.spinner);
  frame.put(x + lead, y, info(canvas, width - lead - 1, hasSeparator), width - lead);
}

/** Draws the query or a question. Gives the caret's column, and that of the text's first character. */
export function drawPrompt(
  canvas: Canvas,
  { x, y, width }: Box,
  dialog: Dialog | undefined,
  hasSeparator: boolean,
): { caret: number; start: number } {
  const { frame, finder, options, theme } = canvas;
  const whole = promptOf(canvas, width, dialog);
  const fitted = fit(whole, Math.max(0, width - 2), { ellipsis: signOf(options, 'ellipsis') });
  // The blanks at the end of a prompt are neither underlined nor reversed.
  const end = spansText(fitted).trimEnd().length;
  const blanks = sliceSpans(fitted, end).map(({ text, style }) => ({
    text,
    style: { ...style, attributes: 0 },
  }));
  const prompt = [...sliceSpans(fitted, 0, end), ...blanks];
  const start = spansWidth(prompt);
  const room = Math.max(1, width - start - 1);
  const style = over(
    { attributes: isWaiting(finder) ? DIM : 0 },
    options.disabled ? theme.disabled : theme.query,
  );
  const { text, beforeCaret } = dialog
    ? (dialog.editor ?? { text: '', beforeCaret: '' })
    : finder.list.editor;
  const before = tailOf(drawable([{ text: beforeCaret, style }]), room);
  const after = headOf(
    drawable([{ text: text.slice(beforeCaret.length), style }]),
    room - spansWidth(before),
  );
  const ghost =
    text === '' && !dialog && options.ghost
      ? headOf(drawable([{ text: options.ghost, style: theme.ghost }]), room)
      : [];
  const line = [...prompt, ...before, ...after, ...ghost];
  frame.put(x, y, line, width);
  const caret = x + Math.max(0, Math.min(width - 1, spansWidth(whole) + spansWidth(before)));
  if (options.info.startsWith('inline')) {
    const busy = isBusy(finder);
    const prefix =
      options.infoPrefix || (options.info === 'inline' ? '' : `${busy ? spinner(canvas) : ' '} `);
    const mark = drawable([{ text: prefix, style: busy ? theme.spinner : theme.prompt }]);
    const at = spansWidth(line) + Number(ghost.length === 0);
    const spans = info(canvas, width - at - spansWidth(mark) - 1, hasSeparator && options.info === 'inline');
    // On the right, the prefix stays with the counts.
    frame.put(x + at, y, spans.toSpliced(options.info === 'inline' ? 0 : 1, 0, ...mark), width - at - 1);
  }
  return { caret, start: caret - textWidth(printable(beforeCaret)) };
}
