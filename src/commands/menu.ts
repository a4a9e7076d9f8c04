// `gitpick menu`.
import type { Repo } from '../git/repo';
import { pickerSetup } from '../options/resolve';
import { chooseByMenu } from '../session/chord';
import { EXIT, printLines } from '../session/report';
import { caller } from '../system/caller';
import { Failure } from '../system/failure';
import { printable } from '../text/printable';

export async function runMenu(args: string[], repo: Repo): Promise<number> {
  const { options } = pickerSetup(undefined, { args });
  if (options.json || options.filter !== undefined)
    throw new Failure('--json and --filter need a named picker, as in: gitpick branches --json');
  const choice = await chooseByMenu({ repo, args, query: options.query });
  if (choice.kind !== 'picked') return choice.kind === 'none' ? EXIT.noMatch : EXIT.cancelled;
  const tame = caller.isTerminal(1) ? printable : String;
  printLines(
    choice.picks.map(({ value }) => tame(value)),
    options,
  );
  return EXIT.picked;
}
