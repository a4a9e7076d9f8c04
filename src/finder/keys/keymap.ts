import { Failure } from '../../system/failure';

/** One action of a binding, such as `reload(ps -ef)`. */
export interface Step {
  name: string;
  argument?: string;
  /** A step can name a key or an event in place of an action. Its binding is then run. */
  trigger?: string;
}

/** What each key or event does. */
export type Keymap = Map<string, readonly Step[]>;

export const EVENTS = [
  ...['start', 'load', 'resize', 'result', 'result-final', 'change', 'focus', 'multi', 'one', 'zero'],
  ...['backward-eof', 'jump', 'jump-cancel', 'click-header', 'click-footer'],
];

/** How many seconds there are between two of the events `every(N)`. */
export const periodOf = (name: string): number | undefined =>
  Number(/^every\((\d*\.?\d+)\)$/.exec(name)?.[1]) || undefined;

export const isEvent = (name: string): boolean => EVENTS.includes(name) || periodOf(name) !== undefined;

/** `SHORTER` replaces the last word of a key's name, and `SYNONYMS` then replaces whole names. */
const SHORTER = new Map(
  Object.entries({
    return: 'enter',
    bs: 'bspace',
    backspace: 'bspace',
    delete: 'del',
    'page-up': 'pgup',
    'page-down': 'pgdn',
  }),
);
const SYNONYMS = new Map([
  ['ctrl-m', 'enter'],
  ['ctrl-i', 'tab'],
  ['shift-tab', 'btab'],
  ['ctrl-6', 'ctrl-^'],
  ['ctrl-_', 'ctrl-/'],
  ['ctrl-alt-m', 'alt-enter'],
  ['ctrl-bspace', 'ctrl-h'],
  ['ctrl-alt-bspace', 'ctrl-alt-h'],
  ['alt- ', 'alt-space'],
  [' ', 'space'],
]);

const NAMED_KEY = new RegExp(
  [
    String.raw`^(?:ctrl-(?:[a-z\\\]^/]|space)|ctrl-alt-[a-z]|f(?:[1-9]|1[0-2])|alt-(?:enter|space|bspace)`,
    '(?:ctrl-)?(?:alt-)?(?:shift-)?(?:up|down|left|right|home|end|del|pgup|pgdn)',
    'enter|space|bspace|tab|btab|esc|insert|(?:shift-)?(?:left|right)-click|double-click|(?:shift-|preview-)?scroll-(?:up|down))$',
  ].join('|'),
);

/** The one name that a key goes by, given any of fzf's names for it. */
export function keyName(written: string): string {
  const isCharacter = (text: string): boolean => [...text].length === 1 && text !== ' ';
  if (isCharacter(written)) return written;
  if (/^alt-/i.test(written) && isCharacter(written.slice(4))) return `alt-${written.slice(4)}`;
  const lower = written
    .toLowerCase()
    .replace('shift-alt-', 'alt-shift-')
    .replace(/(?<![a-z])(?:page-)?[a-z]+$/, (word) => SHORTER.get(word) ?? word);
  const name = SYNONYMS.get(lower) ?? lower;
  if (!NAMED_KEY.test(name)) throw new Failure(`'${written}' is not a key`);
  return name;
}

/** The character that a key types, if it types one. */
export const typedBy = (key: string): string | undefined =>
  key === 'space' ? ' ' : [...key].length === 1 ? key : undefined;

export const triggerName = (written: string): string =>
  isEvent(written.toLowerCase()) ? written.toLowerCase() : keyName(written);

/** Reads keys between commas, and gives each with the name that it was written as. A comma can be one of them. */
export function keyList(
  text: string,
  read: (written: string) => string = keyName,
): [key: string, written: string][] {
  const written: string[] = text.match(/alt-,|[^,]+/gi) ?? [];
  if (/^,|,,|,$/.test(text.replace(/alt-,/gi, 'x'))) written.push(',');
  if (written.length === 0) throw new Failure('a key is needed');
  return written.map((name) => [read(name), name]);
}
