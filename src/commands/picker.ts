// `gitpick branches` and its kin.
import type { PickerDefinition } from '../../pickers/define';
import { AS_RECORDS } from '../finder/list/behaviour';
import { List } from '../finder/list/list';
import type { Source } from '../finder/source';
import type { Repo } from '../git/repo';
import type { Options } from '../options/defaults';
import { pickerSetup } from '../options/resolve';
import { readSettings } from '../options/settings';
import { EXIT, printRows, reportMatches, reportPick } from '../session/report';

/** History has no late rows that go on top, so all of it can be printed as it comes. */
async function streamAll(source: Source, options: Options): Promise<number> {
  let code = EXIT.noMatch;
  for await (const { rows } of source.list('', new AbortController().signal)) {
    printRows(rows, { source, behaviour: AS_RECORDS }, options);
    if (rows.length > 0) code = EXIT.picked;
  }
  return code;
}

export async function runPicker(picker: PickerDefinition, args: string[], repo: Repo): Promise<number> {
  const { options, own } = pickerSetup(await readSettings(repo), { picker, args });
  const source = picker.open(repo, own);
  if (options.filter === undefined) return reportPick(List.of(source, options, options.query), options);
  const isWhole =
    options.filter === '' &&
    !options.json &&
    source.order === 'history' &&
    !source.hasValue &&
    !options.tac &&
    !options.printQuery;
  return isWhole
    ? streamAll(source, options)
    : reportMatches(List.of(source, { ...options, disabled: false }, options.filter), options);
}
