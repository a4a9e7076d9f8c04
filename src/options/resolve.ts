import type { PickerArguments, PickerDefinition } from '../../pickers/define';
import { type Options, pickerDefaults } from './defaults';
import { applyFzfVariables, applyText, noArguments } from './layers';
import { parseArguments } from './parse';
import { isRowAction, type Settings } from './settings';

export interface PickerSetup {
  options: Options;
  own: PickerArguments;
}

interface Ask {
  picker?: PickerDefinition;
  args?: readonly string[];
  /** Chords and completion open where `gitpick.tmux` says; commands open inline. */
  fromKey?: boolean;
}

/** With these options a script acts on what matches, or on the fact that nothing does. */
const goesByMatches = ({ filter, selectOne, exitZero, printQuery, bindings }: Options): boolean =>
  filter !== undefined ||
  selectOne ||
  exitZero ||
  printQuery ||
  bindings.has('zero') ||
  [...bindings.values()].flat().some(({ name }) => name === 'accept-or-print-query');

/** A git picker's options. Without settings, only the command line is read. */
export function pickerSetup(
  settings: Settings | undefined,
  { picker, args = [], fromKey }: Ask,
): PickerSetup {
  const options = pickerDefaults();
  const own = noArguments();
  const grammar = { isRowAction, flags: picker?.flags, takesOperands: picker?.operands !== undefined };
  if (settings) {
    const { config, pickers, keys, tmux } = settings;
    const setting = (name: string): string | undefined => config.get(name)?.join(' ');
    // Options for all pickers may hold a flag that only some of them have.
    const forAll = { isRowAction, flags: pickers.flatMap(({ flags }) => flags) };
    options.actionKeys = keys;
    applyFzfVariables(options, { isRowAction, looksOnly: true });
    if (fromKey && (!options.tmux || config.has('gitpick.tmux'))) options.tmux = tmux;
    applyText('gitpick.options', setting('gitpick.options'), options, forAll, own);
    const named = `gitpick.${picker?.name}.options`;
    if (picker) applyText(named, setting(named), options, grammar, own);
    applyText('GITPICK_OPTS', process.env.GITPICK_OPTS, options, forAll, own);
    for (const name of own.flags.keys())
      if (!picker?.flags.some((flag) => flag.name === name)) own.flags.delete(name);
  }
  parseArguments(args, options, grammar, own);
  options.forgiving = own.isForPerson = !goesByMatches(options);
  return { options, own };
}
