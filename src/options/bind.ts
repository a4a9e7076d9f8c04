// The value of --bind: KEY[,KEY…]:ACTION[+ACTION…], between commas.
import { ACTIONS } from '../finder/actions/table';
import { type Keymap, triggerName } from '../finder/keymap';
import { readSteps } from '../finder/steps';
import { fail } from './values';

/** A key may itself be a comma, a colon or a plus. */
const KEY = /^((?:alt-)?[,:]|[^,:]+)([,:])/i;

function readKeys(text: string, start: number): [keys: string[], end: number] {
  const keys: string[] = [];
  for (let at = start; ; ) {
    const [whole, written, after] =
      KEY.exec(text.slice(at)) ?? fail(`'${text.slice(start)}' is not KEY:ACTION`);
    keys.push(triggerName(written));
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
  const bindings = new Map(earlier);
  for (let at = 0; at < text.length; at++) {
    try {
      const [keys, start] = readKeys(text, at);
      at = start;
      const [steps, end] = readSteps(text, start, { actions: ACTIONS, isRowAction }, keys);
      if (steps.length === 0) fail(`${keys[0]} is given no action`);
      for (const key of keys)
        bindings.set(key, text[start] === '+' ? [...(bindings.get(key) ?? []), ...steps] : steps);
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
