// TAB completion of gitpick's own commands and flags, from the records that the help is made of.
import { userPickers } from '../../pickers/index';
import type { Flag } from '../options/option';
import { finderFlags } from '../options/table';
import { parseLine } from '../shell/command-line';
import { SHELLS, type Shell } from '../shell/quote';
import { print } from '../system/output';
import type { Context } from './command';

type OwnWord = Pick<Flag, 'name' | 'help'>;

const LEADING_FLAGS: OwnWord[] = [
  { name: '-C', help: 'Run in this directory' },
  { name: '--version', help: 'Print the version' },
];
const HELP: OwnWord = { name: '--help', help: 'Show the help' };

async function wordsAfter(args: string[], word: string, context: Context): Promise<readonly OwnWord[]> {
  if (args[0] === '-C') return args.length > 1 ? wordsAfter(args.slice(2), word, context) : [];
  if (args.includes('--')) return [];
  const own = userPickers(await context.repo.config());
  const commands = context.commands.filter(
    ({ name, internal, yieldsToUserPicker }) =>
      !internal && !(yieldsToUserPicker && own.some((picker) => picker.name === name)),
  );
  if (args.length === 0 || args.join() === 'help') {
    if (word.startsWith('-')) return [...LEADING_FLAGS, HELP];
    return [...commands, ...own].map(({ name, summary }) => ({ name, help: summary }));
  }
  const command = commands.find(({ name }) => name === args[0]);
  if (word.startsWith('-'))
    return [
      ...(command?.flags ?? []),
      ...(!command || command.opensFinder ? finderFlags(args[0] === 'lines') : []),
      HELP,
    ];
  const takesShell =
    args.at(-1) === '--shell' || (args[0] === 'init' && !SHELLS.some((shell) => args.includes(shell)));
  return takesShell ? SHELLS.map((name) => ({ name, help: 'Shell' })) : [];
}

/** Prints each word that fits, a tab and what it means. With none, the shell completes file names. */
export async function printOwnWords(shell: Shell, left: string, context: Context): Promise<number> {
  const { before, word } = parseLine(shell, left);
  const words = before.map(({ value }) => value);
  const args = words.slice(words[0] === 'git' ? words.indexOf('pick') + 1 : 1);
  const offers = (await wordsAfter(args, word.value, context)).filter(({ name }) =>
    name.startsWith(word.value),
  );
  print(offers.map(({ name, help }) => `${name}\t${help}\n`).join(''));
  return offers.length > 0 ? 0 : 1;
}
