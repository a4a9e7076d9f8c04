// Reads ACTION[+ACTION…], as --bind, a transform and --listen give it.
import { Failure } from '../../system/failure';
import { DEFAULT_PREVIEW_WINDOW, parsePreviewWindow } from '../preview/window';
import { keyList, type Step, triggerName, typedBy } from './keymap';

/** An argument of the kind `key` is text, and may be left out if the bound key types a character. */
export type ArgumentKind = 'text' | 'command' | 'keys' | 'key' | 'optional';

export interface Vocabulary {
  actions: Record<string, { argument?: ArgumentKind }>;
  isRowAction(name: string): boolean;
}

function fail(message: string): never {
  throw new Failure(message);
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const OPENERS = '([{<~!@#$%^&*;/|';
const SYNONYMS = new Map(Object.entries({ top: 'first', 'previous-history': 'prev-history' }));

/** Reads an argument that starts at `at`, and gives it with the offset after it. */
function readArgument(text: string, at: number): [argument: string | undefined, end: number] {
  const opener = text[at];
  if (opener === ':') return [text.slice(at + 1), text.length];
  if (opener === undefined || !OPENERS.includes(opener)) return [undefined, at];
  // The argument may hold its own closing character; only one before `+`, `,` or the end closes it.
  const closer = CLOSERS[opener] ?? opener;
  for (let end = text.indexOf(closer, at + 1); end >= 0; end = text.indexOf(closer, end + 1)) {
    if (end + 1 === text.length || '+,'.includes(text[end + 1])) return [text.slice(at + 1, end), end + 1];
  }
  return fail(`the ${opener} in '${text.slice(at)}' is not closed`);
}

function checked(
  name: string,
  kind: ArgumentKind,
  argument: string | undefined,
  keys: readonly string[],
): Step {
  if (argument === undefined) {
    const silent = kind === 'key' && keys.find((key) => !typedBy(key));
    if (silent) fail(`${name} needs its text, since ${silent} types none`);
    return kind === 'key' || kind === 'optional' ? { name } : fail(`${name} needs an argument`);
  }
  if (name === 'change-preview-window')
    for (const settings of argument.split('|')) parsePreviewWindow(settings, DEFAULT_PREVIEW_WINDOW);
  const named = kind === 'keys' && keyList(argument, triggerName).map(([key]) => key);
  return { name, argument: named ? named.join('\0') : argument };
}

/** Gives the steps from `start` on, and the offset after them. `keys` are those that they are bound to. */
export function readSteps(
  text: string,
  start: number,
  { actions, isRowAction }: Vocabulary,
  keys: readonly string[] = [],
): [Step[], number] {
  const steps: Step[] = [];
  for (let at = start; ; at++) {
    const written = /^[a-z-]*(?:\/eof)?/i.exec(text.slice(at))?.[0] ?? '';
    const name = SYNONYMS.get(written.toLowerCase()) ?? written.toLowerCase();
    const own = Object.hasOwn(actions, name) ? actions[name] : undefined;
    let argument: string | undefined;
    at += written.length;
    if (own?.argument) [argument, at] = readArgument(text, at);
    // An empty step is passed over, as programs often start their list with a plus.
    if ((name && !own && !isRowAction(name)) || (at < text.length && !'+,'.includes(text[at])))
      fail(`'${written}${text.slice(at).split(/[+,]/, 1)[0]}' is not an action`);
    // As in fzf, these two move even where nothing can be marked. TAB's own binding does not.
    if (/^toggle-(up|down)$/.test(name))
      steps.push({ name: 'toggle' }, { name: name.slice('toggle-'.length) });
    else if (name) steps.push(own?.argument ? checked(name, own.argument, argument, keys) : { name });
    if (text[at] !== '+') return [steps, at];
  }
}

/** Reads a text that holds steps and nothing else. */
export function parseSteps(printed: string, vocabulary: Vocabulary): Step[] {
  const text = printed.replace(/^[\r\n]+|[\r\n]+$/g, '');
  const [steps, end] = readSteps(text, 0, vocabulary);
  return end === text.length ? steps : fail(`'${text.slice(end)}' is not an action`);
}
