import { readKeys } from '../../shell/key-notation';
import { call, type ShellProtocol } from './shell';

export const zsh: ShellProtocol = {
  lineFrom: (printed) => printed,
  charactersOf: (notation) => readKeys('zsh', notation),
  historyFrom: (fields) => fields,
  handBack: (keys) => [call('zsh', '_gitpick_type', keys)],
};
