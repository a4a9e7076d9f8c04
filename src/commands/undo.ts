// `gitpick undo` and `gitpick redo`.
import { undoRecords } from '../../pickers/undo-records';
import { List } from '../finder/list';
import type { Repo } from '../git/repo';
import { takeFrom } from '../git/undo/journal';
import { listStored, type Stack, type Stored } from '../git/undo/store';
import { pickerSetup } from '../options/resolve';
import { chooseFrom } from '../session/choose';
import { EXIT, reportMatches } from '../session/report';
import { Failure } from '../system/failure';
import { print, warn } from '../system/output';
import { printable } from '../text/printable';

async function restore(stack: Stack, repo: Repo, name?: string): Promise<number> {
  const done = await takeFrom(stack, repo, name);
  if (done) print(`${printable(done)}\n`);
  else warn(`gitpick: nothing to ${stack}`);
  return done ? EXIT.picked : EXIT.noMatch;
}

async function restorePicked(stack: Stack, args: string[], repo: Repo): Promise<number> {
  const { options } = pickerSetup(undefined, { args });
  if (options.filter !== undefined)
    return reportMatches(List.of(undoRecords(repo, stack), options, options.filter), options);
  if ((await listStored(repo, stack).next()).done) return restore(stack, repo);
  const choice = await chooseFrom(undoRecords(repo, stack), { repo, args });
  if (choice.kind !== 'picked') return choice.kind === 'none' ? EXIT.noMatch : EXIT.cancelled;
  // The latest first, as repeated undos would take them.
  const names = choice.picks
    .map(({ row }) => (row as Stored).name)
    .sort()
    .reverse();
  let code = EXIT.picked;
  for (const name of names) code = (await restore(stack, repo, name)) || code;
  return code;
}

export async function runUndo(stack: Stack, args: string[], repo: Repo): Promise<number> {
  if (args.includes('--pick')) return restorePicked(stack, args.toSpliced(args.indexOf('--pick'), 1), repo);
  if (args.length > 0)
    throw new Failure(`unknown ${args[0].startsWith('-') ? 'option' : 'argument'} for ${stack}: ${args[0]}`);
  return restore(stack, repo);
}
