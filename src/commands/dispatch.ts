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

/** Whether a word is asked for in its own right, rather than as a value or a path. */
function asksFor(words: readonly string[], args: readonly string[]): boolean {
  const at = args.findIndex((word) => word === '--' || words.includes(word));
  return at >= 0 && args[at] !== '--' && !/^(-[qf]|--(query|filter|left|right))$/.test(args[at - 1] ?? '');
}

export async function dispatch([name = 'help', ...args]: string[]): Promise<number> {
  if (name === '--recorder') return (await import('./recorder')).runRecorder(args);
  const repo = new Repo();
  // The rest are git's arguments, such as --help, and a user's own picker of this name takes none.
  const ofGit = COMMANDS.find((command) => command.name === name && command.usage.startsWith('git '));
  if (ofGit && args[0] === 'git') return ofGit.run(args, { repo, command: ofGit, commands: COMMANDS });
  if (name === '--version' || name === '-v' || asksFor(['--version'], args)) {
    print(`gitpick ${VERSION}\n`);
    return 0;
  }
  const command = await findCommand(name === '--help' || name === '-h' ? 'help' : name, repo);
  if (!command.internal && asksFor(['--help', '-h'], args)) {
    print((await import('./help/text')).commandHelp(command));
    return 0;
  }
  return command.run(args, { repo, command, commands: COMMANDS });
}
