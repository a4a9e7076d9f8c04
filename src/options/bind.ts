// The value of --bind: KEY:ACTION[+ACTION…], between commas.
import { ACTIONS } from '../finder/actions/table';
import { EVENTS, type Keymap, keyName, type Step, typedBy } from '../finder/keymap';
import { DEFAULT_PREVIEW_WINDOW, parsePreviewWindow } from '../finder/preview-window';
import { fail, keyList } from './values';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const OPENERS = '([{<~!@#$%^&*;/|';
const SYNONYMS = new Map(Object.entries({ top: 'first', 'previous-history': 'prev-history' }));

const trigger = (written: string): string =>
  EVENTS.includes(written.toLowerCase()) ? written.toLowerCase() : keyName(written);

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

function checked(name: string, argument: string | undefined, key: string): Step {
  const kind = ACTIONS[name].argument;
  if (argument === undefined) {
    if (kind === 'optional' && !typedBy(key)) fail(`${name} needs its text, since ${key} types none`);
    return kind === 'optional' ? { name } : fail(`${name} needs an argument`);
  }
  if (name === 'change-preview-window') {
    for (const settings of argument.split('|')) parsePreviewWindow(settings, DEFAULT_PREVIEW_WINDOW);
  }
  return {
    name,
    argument:
      kind === 'keys'
        ? keyList(argument, trigger)
            .map(([each]) => each)
            .join('\0')
        : argument,
  };
}

function readSteps(
  text: string,
  start: number,
  key: string,
  isRowAction: (name: string) => boolean,
): [Step[], number] {
  const steps: Step[] = [];
  for (let at = start; ; at++) {
    const written = /^[a-z-]*(?:\/eof)?/i.exec(text.slice(at))?.[0] ?? '';
    const name = SYNONYMS.get(written.toLowerCase()) ?? written.toLowerCase();
    const isOwn = Object.hasOwn(ACTIONS, name);
    let argument: string | undefined;
    at += written.length;
    if (isOwn && ACTIONS[name].argument) [argument, at] = readArgument(text, at);
    if ((!isOwn && !isRowAction(name)) || (at < text.length && !'+,'.includes(text[at]))) {
      fail(`'${written}${text.slice(at).split(/[+,]/)[0]}' is not an action`);
    }
    steps.push(isOwn && ACTIONS[name].argument ? checked(name, argument, key) : { name });
    if (text[at] !== '+') return [steps, at];
  }
}

/** With `skip`, a binding that cannot be read is passed over. */
export function parseBindings(
  text: string,
  earlier: Keymap,
  isRowAction: (name: string) => boolean,
  skip = false,
): Keymap {
  const bindings = new Map(earlier);
  for (let at = 0; at < text.length; at++) {
    try {
      // The key may itself be a comma, a colon or a plus.
      const written = /^((?:alt-)?[,:]|[^,:]+):/i.exec(text.slice(at))?.[1];
      if (written === undefined) fail(`'${text.slice(at)}' is not KEY:ACTION`);
      const key = trigger(written);
      at += written.length + 1;
      const appends = text[at] === '+';
      const [steps, end] = readSteps(text, at + Number(appends), key, isRowAction);
      bindings.set(key, appends ? [...(bindings.get(key) ?? []), ...steps] : steps);
      at = end;
    } catch (error) {
      // After an argument nobody can tell where the next binding starts.
      const rest = /^[\w:+/-]*,/.exec(text.slice(at))?.[0];
      if (!skip) throw error;
      at = rest ? at + rest.length - 1 : text.length;
    }
  }
  return bindings;
}
