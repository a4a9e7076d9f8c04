// `gitpick complete`.

import { completionFor } from '../completion/find';
import type { Flag } from '../options/option';
import { EXIT } from '../session/report';
import { isShell } from '../shell/quote';
import { caller } from '../system/caller';
import { Failure } from '../system/failure';
import { print, warn } from '../system/output';
import { printable } from '../text/printable';
import type { Context } from './command';

function readFlags(args: readonly string[], known: readonly Flag[]): Map<string, string> {
  const flags = new Map<string, string>();
  for (const words = [...args]; words.length > 0; ) {
    const [name, ...joined] = (words.shift() as string).split('=');
    const flag = known.find((each) => each.name === name);
    if (!flag)
      throw new Failure(`${name.startsWith('-') ? 'unknown option' : 'unexpected argument'}: ${name}`);
    if (!flag.value && joined.length > 0) throw new Failure(`${name} takes no value`);
    const value = flag.value && joined.length === 0 ? words.shift() : joined.join('=');
    if (value === undefined) throw new Failure(`${name} needs a value (${flag.value})`);
    flags.set(name, value);
  }
  return flags;
}

export async function runComplete(args: readonly string[], { repo, command }: Context): Promise<number> {
  const flags = readFlags(args, command.flags);
  const [shell, left, right = ''] = ['--shell', '--left', '--right'].map((name) => flags.get(name));
  if (!isShell(shell)) throw new Failure('--shell must be bash, zsh, fish or nu');
  if (left === undefined) throw new Failure('--left is missing: give the line up to the cursor');
  if (flags.has('--list') && flags.has('--first')) throw new Failure('give --list or --first, not both');
  const completion = await completionFor({ shell, left, right, aliases: new Map(), repo, report: warn });
  if (!completion) return EXIT.noMatch;

  let results: string[];
  if (flags.has('--list')) results = await completion.list();
  else {
    const chosen = flags.has('--first')
      ? undefined
      : await completion.choose({ fromShell: false, typeahead: '' });
    if (chosen?.kind === 'cancelled') return EXIT.cancelled;
    const line = chosen ? chosen.line : await completion.first();
    results = line ? [line.left + line.right] : [];
  }
  const end = flags.has('--print0') ? '\0' : '\n';
  print((caller.isTerminal(1) ? results.map(printable) : results).map((result) => result + end).join(''));
  return results.length > 0 ? EXIT.picked : EXIT.noMatch;
}
