import { typeInto } from '../../shell/typed-ahead';
import { call, type ShellProtocol } from './shell';

export const nu: ShellProtocol = {
  lineFrom: (printed) => printed,
  charactersOf: (notation) => notation,
  historyFrom: (fields) => fields,
  // Nushell cannot be made to press a key, so the keys end at the first that is not plain editing.
  handBack(keys, _ours, start) {
    const { line } = typeInto(start, keys.replaceAll('\0', ''));
    return line === start ? [] : [call('nu', '_gitpick_set_line', line.left, line.right)];
  },
};
