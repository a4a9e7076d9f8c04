// The lines between the prompt and the rows: the header, or what takes its place for a moment.
import type { Finder } from '../finder/finder';
import { messageOf } from '../system/failure';
import { parseAnsi, stripAnsi } from '../text/ansi';
import { drawable, onTopOf, spansWidth, wrapSpans } from '../text/spans';
import { PLAIN, type Span, type Style } from '../text/style';
import { toneStyle } from '../text/tones';
import type { Canvas } from './canvas';

type Hint = [key: string | undefined, meaning: string];

function hintsOf(finder: Finder): Hint[] {
  const { list, lists, options, bindings } = finder;
  const own = (name: string): string | undefined => bindings.keysOf(name, true)[0];
  const back: Hint = [lists.length > 1 ? own('go-back') : undefined, 'back'];
  if (finder.menus.has(list)) return [[own('accept'), 'run'], back];
  const fromRows = list.source.actions(list.current).filter((action) => action.hint);
  return [
    [own('menu'), 'actions'],
    back,
    ...fromRows.map((action): Hint => [bindings.keyOf(action), action.hint as string]),
    [list.source.inside && own('go-in'), 'inside'],
    [options.multi > 0 ? own('toggle-down') : undefined, 'mark'],
    [list.source.preview && own('cycle-preview'), 'preview'],
  ];
}

/** As many keys as fit. The menu's is first, since it leads to the rest. */
function keyHints({ finder, options, theme }: Canvas, width: number): Span[] {
  const line: Span[] = [];
  for (const [key, meaning] of hintsOf(finder)) {
    if (!key || options.bindings.has(key)) continue;
    const hint = { text: `${line.length > 0 ? ' · ' : ''}${key} ${meaning}`, style: theme.header };
    if (line.length === 0 || spansWidth([...line, hint]) <= width) line.push(hint);
  }
  return drawable(line);
}

/** At most `limit` rows of a message. Of a progress meter's line, only its last state shows. */
function message(text: string, style: Style, width: number, limit: number): Span[][] {
  const lines = stripAnsi(text)
    .trimEnd()
    .split(/\r*\n/, limit + 1);
  const shown = lines.map((line) => drawable([{ text: line.slice(line.lastIndexOf('\r') + 1), style }], 4));
  const rows = shown.flatMap((line) => wrapSpans(line, width, limit + 1));
  return rows.length > limit && limit > 1
    ? [...rows.slice(0, limit - 1), [{ text: '…', style }]]
    : rows.slice(0, limit);
}

/** From top to bottom. `room` is how many rows the header and the list have between them. */
export function headerLines(canvas: Canvas, width: number, room: number): Span[][] {
  const { finder, options, theme } = canvas;
  const { list, dialog, status } = finder;
  const isRecords = list.listing.isPicker;
  const half = Math.max(1, room >> 1);
  if (dialog?.details.length) {
    const shown = dialog.details.slice(0, dialog.details.length > room ? Math.max(0, room - 1) : room);
    const more = dialog.details.length - shown.length;
    const texts = more > 0 ? [...shown, `and ${more} more`] : shown;
    return texts.map((text) => drawable([{ text, style: toneStyle('warning') }]));
  }
  if (status) return message(status.text, toneStyle(status.tone), width, half);
  if (list.listing.fault && isRecords)
    return message(messageOf(list.listing.fault), toneStyle('bad'), width, half);
  if (options.header === undefined) return isRecords && room > 2 ? [keyHints(canvas, width)] : [];
  let style = PLAIN;
  return (options.header === '' ? [] : options.header.replace(/\n$/, '').split('\n')).map((text) => {
    const line = parseAnsi(text, style);
    style = line.style;
    return onTopOf(drawable(line.spans, options.tabstop), theme.header);
  });
}
