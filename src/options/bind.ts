// The value of --bind: KEY[,KEY…]:ACTION[+ACTION…], between commas.
import { ACTIONS } from '../finder/actions/table';
import { type Keymap, type Step, triggerName } from '../finder/keys/keymap';
import { readSteps } from '../finder/keys/steps';
import { fail } from './values';

/** As in fzf, the steps that change the preview's window go first, so that the others find it changed. */
function windowFirst(steps: readonly Step[]): Step[] {
  const changesWindow = ({ name }: Step): boolean =>
    /^(change-preview-window|(toggle|show|hide)-preview)$/.test(name);
  return [...steps.filter(changesWindow), ...steps.filter((step) => !changesWindow(step))];
}

/** A key may itself be a comma, a colon or a plus. */
const KEY = /^((?:alt-)?[,:]|[^,:]+)([,:])/i;

/** Gives the keys as they are written, and the offset after their colon. */
function readKeys(text: string, start: number): [written: string[], end: number] | undefined {
  const keys: string[] = [];
  for (let at = start; ; ) {
    const [whole, written, after] = KEY.exec(text.slice(at)) ?? [];
    if (!whole) return undefined;
    keys.push(written);
    at += whole.length;
    if (after === ':') return [keys, at];
  }
}

/** With `skip`, a binding that cannot be read is passed over. */
export function parseBindings(
  text: string,
  earlier: Keymap,
  isRowAction: (name: string) => boolean,
  skip = false,
): Keymap {
  const bindings = new Map(Array.from(earlier, ([key, steps]) => [key, [...steps]]));
  for (let at = 0; at < text.length; at++) {
    const [written, start] = readKeys(text, at) ?? [];
    if (!written || !start) return skip ? bindings : fail(`'${text.slice(at)}' is not KEY:ACTION`);
    try {
      at = start;
      const keys = written.map(triggerName);
      const [steps, end] = readSteps(text, start, { actions: ACTIONS, isRowAction }, keys);
      if (steps.length === 0) fail(`${keys[0]} is given no action`);
      for (const key of new Set(keys)) {
        const bound = (text[start] === '+' && bindings.get(key)) || [];
        for (const step of steps) bound.push(step);
        bindings.set(key, bound);
      }
      at = end;
    } catch (error) {
      // After an argument nobody can tell where the next binding starts.
      const rest = /^[\w:+/-]*,/.exec(text.slice(at))?.[0];
      if (!skip) throw error;
      at = rest ? at + rest.length - 1 : text.length;
    }
  }
  return new Map(Array.from(bindings, ([key, steps]) => [key, windowFirst(steps)]));
}
