import type { SplitLine } from '../../shell/command-line';
import { spellKeys } from '../../shell/key-notation';
import { typeInto } from '../../shell/typed-ahead';
import { type BoundKey, call, type ShellProtocol } from './shell';

function pressKey(bound: readonly BoundKey[], line: SplitLine, key: string, rest: string): string {
  const press = (keys: string): string => call('fish', '_gitpick_press', keys);
  const goOn = (name: string, keys: string): string => keys && call('fish', name, spellKeys(keys));
  const ours = bound.find(({ action, characters }) => characters === key && action !== 'trigger');
  if (ours) {
    const ask = call('fish', '_gitpick_ask', ours.action, spellKeys(rest));
    // The two keys may be a chord of the user's own.
    return rest
      ? `if ${press(key + rest[0])}; ${goOn('_gitpick_ask type', rest.slice(1))}; else; ${ask}; end`
      : ask;
  }
  const runs = /^[\r\n]$/.test(key) && (line.left + line.right).trim() !== '';
  return `${press(key)}; ${goOn(runs ? '_gitpick_after_enter' : '_gitpick_ask type', rest)}`;
}

function handBack(keys: string, ours: readonly BoundKey[], start: SplitLine): string[] {
  const { line, key, rest } = typeInto(start, keys.replaceAll('\0', ''));
  const calls = line === start ? [] : [call('fish', '_gitpick_set_line', line.left, line.right)];
  return key === undefined ? calls : [...calls, pressKey(ours, line, key, rest)];
}

export const fish: ShellProtocol = {
  // `commandline` ends what it prints with a newline.
  lineFrom: (printed) => printed.slice(0, -1),
  charactersOf: (notation) => notation,
  historyFrom: (fields) => fields,
  handBack,
};
