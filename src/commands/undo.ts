import { undoRecords } from '../../pickers/undo-records';
import { List } from '../finder/list';
import type { Repo } from '../git/repo';
import { undo } from '../git/undo/journal';
import { listStored, type Stored } from '../git/undo/store';
import { pickerSetup } from '../options/resolve';
import { chooseFrom } from '../session/choose';
import { EXIT, reportMatches } from '../session/report';
import { Failure } from '../system/failure';
import { print, warn } from '../system/output';
import { printable } from '../text/printable';

async function restore(repo: Repo, name?: string): Promise<number> {
  const done = await undo(repo, name);
  if (done) print(`${printable(done)}\n`);
  else warn('gitpick: nothing to undo');
  return done ? EXIT.picked : EXIT.noMatch;
}

async function restorePicked(args: string[], repo: Repo): Promise<number> {
  const { options } = pickerSetup(undefined, { args });
  if (options.filter !== undefined)
    return reportMatches(List.of(undoRecords(repo), options, options.filter), options);
  if ((await listStored(repo).next()).done) return restore(repo);
  const choice = await chooseFrom(undoRecords(repo), { repo, args });
  if (choice.kind !== 'picked') return choice.kind === 'none' ? EXIT.noMatch : EXIT.cancelled;
  // The latest first, as repeated undos would take them.
  const names = choice.picks
    .map(({ row }) => (row as Stored).name)
    .sort()
    .reverse();
  let code = EXIT.picked;
  for (const name of names) code = (await restore(repo, name)) || code;
  return code;
}

export async function runUndo(args: string[], repo: Repo): Promise<number> {
  if (args.includes('--pick')) return restorePicked(args.toSpliced(args.indexOf('--pick'), 1), repo);
  if (args.length > 0)
    throw new Failure(`unknown ${args[0].startsWith('-') ? 'option' : 'argument'} for undo: ${args[0]}`);
  return restore(repo);
}
