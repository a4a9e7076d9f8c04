import { userPickers } from '../../pickers/index';
import { Repo } from '../git/repo';
import { Failure } from '../system/failure';
import { print } from '../system/output';
import type { CommandSpec } from './command';
import { COMMANDS, pickerCommand } from './table';

export async function findCommand(name: string, repo = new Repo()): Promise<CommandSpec> {
  const builtIn = COMMANDS.find((command) => command.name === name);
  if (builtIn && !builtIn.yieldsToUserPicker) return builtIn;
  if (name.startsWith('-')) throw new Failure(`unknown option: ${name} (options follow the picker's name)`);
  const declared = userPickers(await repo.config()).find((picker) => picker.name === name);
  if (!declared && builtIn) return builtIn;
  if (!declared) throw new Failure(`unknown picker or command: ${name} (see 'gitpick --help')`);
  return pickerCommand(declared);
}

const isHelpOption = (word: string): boolean => ['-h', '--help', '--version'].includes(word);

/** Such a word can also be a value, as in `--prompt -h`, which only the parser of options can tell. */
async function helpOptions(name: string, args: readonly string[]): Promise<string[]> {
  if (!args.some(isHelpOption)) return [];
  const flags = COMMANDS.find((command) => command.name === name)?.flags ?? [];
  return (await import('../options/parse')).optionNames(args, flags).filter(isHelpOption);
}

export async function dispatch([name = 'help', ...args]: string[]): Promise<number> {
  if (name === '--recorder') return (await import('./recorder')).runRecorder(args);
  const repo = new Repo();
  // The rest are git's arguments, such as --help, and a user's own picker of this name takes none.
  const ofGit = COMMANDS.find((command) => command.name === name && command.usage.startsWith('git '));
  if (ofGit && args[0] === 'git') return ofGit.run(args, { repo, command: ofGit, commands: COMMANDS });
  const named = await helpOptions(name, args);
  if (name === '--version' || name === '-v' || named.includes('--version')) {
    print(`gitpick ${VERSION}\n`);
    return 0;
  }
  const command = await findCommand(name === '--help' || name === '-h' ? 'help' : name, repo);
  if (!command.internal && named.length > 0) {
    print((await import('./help/text')).commandHelp(command));
    return 0;
  }
  return command.run(args, { repo, command, commands: COMMANDS });
}
