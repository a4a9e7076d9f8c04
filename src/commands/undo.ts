// `gitpick undo` and `gitpick redo`.
import { type Selection, selectionOf, undoRecords } from '../../pickers/undo-records';
import { List } from '../finder/list/list';
import type { Repo } from '../git/repo';
import { type Manner, OnlyElsewhere, takeFrom } from '../git/undo/journal';
import { listStored, type Stack, type Stored } from '../git/undo/store';
import { pickerSetup } from '../options/resolve';
import { chooseFrom } from '../session/choose';
import { EXIT, reportMatches } from '../session/report';
import { Failure } from '../system/failure';
import { print, warn } from '../system/output';
import { printable } from '../text/printable';

async function restore(stack: Stack, repo: Repo, name?: string, manner?: Manner): Promise<number> {
  try {
    const done = await takeFrom(stack, repo, name, manner);
    if (done) print(`${printable(done)}\n`);
    else warn(`gitpick: nothing to ${stack}`);
    return done ? EXIT.picked : EXIT.noMatch;
  } catch (error) {
    if (!(error instanceof OnlyElsewhere)) throw error;
    warn(`gitpick: ${printable(error.message)}`);
    return EXIT.noMatch;
  }
}

async function restorePicked(stack: Stack, args: string[], repo: Repo): Promise<number> {
  const { options } = pickerSetup(undefined, { args });
  if (options.filter !== undefined)
    return reportMatches(List.of(undoRecords(repo, stack), options, options.filter), options);
  if ((await listStored(repo, stack).next()).done) return restore(stack, repo);
  let agreed: Selection | undefined;
  const source = undoRecords(repo, stack, (selection) => {
    agreed = selection;
  });
  const choice = await chooseFrom(source, { repo, args });
  if (choice.kind !== 'picked') return choice.kind === 'none' ? EXIT.noMatch : EXIT.cancelled;
  const picked = choice.picks.map(({ row }) => row as Stored);
  const { records, isWholeOperation, warnings } = agreed ?? (await selectionOf(picked, stack, repo));
  // A row can also be picked with no question, as by --select-1.
  if (!agreed && warnings.length > 0)
    throw new Failure(`${warnings[0]}; choose the record with Enter to agree to that`);
  let code = EXIT.picked;
  for (const { name } of records) code = (await restore(stack, repo, name, { isWholeOperation })) || code;
  return code;
}

export async function runUndo(stack: Stack, args: string[], repo: Repo): Promise<number> {
  if (args.includes('--pick')) return restorePicked(stack, args.toSpliced(args.indexOf('--pick'), 1), repo);
  if (args.length > 0)
    throw new Failure(`unknown ${args[0].startsWith('-') ? 'option' : 'argument'} for ${stack}: ${args[0]}`);
  return restore(stack, repo);
}
