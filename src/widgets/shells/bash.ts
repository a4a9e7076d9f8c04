import { parseBashHistory } from '../../shell/history';
import { readKeys, spellKeys } from '../../shell/key-notation';
import { type BoundKey, call, type ShellProtocol } from './shell';

/** Keys in a readline macro never reach the terminal, so those after one of ours are kept for its widget. */
function handBack(keys: string, ours: readonly BoundKey[]): string[] {
  const [first] = ours
    .map(({ action, characters }, number) => ({ action, number, characters, at: keys.indexOf(characters) }))
    .filter(({ action, at }) => at >= 0 && action !== 'trigger')
    .sort((a, b) => a.at - b.at);
  // A NUL would end the macro.
  const macro = spellKeys(keys.slice(0, first?.at).replaceAll('\0', ''));
  const rest = first ? [String(first.number), spellKeys(keys.slice(first.at + first.characters.length))] : [];
  return [call('bash', '_gitpick_type', macro, ...rest)];
}

export const bash: ShellProtocol = {
  lineFrom: (printed) => printed,
  charactersOf: (notation) => readKeys('bash', notation),
  historyFrom: ([listing = '']) => parseBashHistory(listing),
  handBack,
};
