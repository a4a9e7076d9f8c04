import { setMaxListeners } from 'node:events';
import type { Invocation } from '../standby/request';
import { restoreVariables } from '../standby/variables';
import { errorCode, Failure, messageOf } from '../system/failure';
import { warn } from '../system/output';
import { exitOnSignals } from '../system/signals';
import { printable } from '../text/printable';
import type { CommandSpec } from './command';

function fail(error: unknown): never {
  const message = messageOf(error)
    .trim()
    .split(/\s*\n\s*/)
    .join(' ');
  const line = `gitpick: ${error instanceof Failure ? '' : 'internal error: '}${printable(message)}`;
  // The last to run, so that it is written to a terminal that has been restored.
  process.on('exit', () =>
    warn(process.env.GITPICK_DEBUG && error instanceof Error ? `${error.stack}` : line),
  );
  return process.exit(2);
}

function enterDirectories(args: string[]): void {
  while (args[0]?.startsWith('-C')) {
    const directory = (args.shift() as string).slice(2) || args.shift();
    if (directory === undefined) throw new Failure('-C needs a directory');
    try {
      if (directory) process.chdir(directory);
    } catch (error) {
      const reason = { ENOENT: 'no such directory', ENOTDIR: 'not a directory' }[errorCode(error) ?? ''];
      throw new Failure(`cannot enter ${directory}: ${reason ?? errorCode(error)}`);
    }
  }
}

async function main({ name, args }: Invocation): Promise<number> {
  restoreVariables();
  const commands = async (): Promise<readonly CommandSpec[]> => (await import('./table')).COMMANDS;
  if (name === 'fzf-tmux') {
    const { placement, rest } = (await import('../options/fzf-tmux')).splitTmuxFlags(args);
    return (await import('./lines')).runLines(rest, { asFzf: true, tmux: placement, commands });
  }
  if (name === 'fzf') args.unshift('lines');
  enterDirectories(args);
  if (args[0] === 'lines')
    return (await import('./lines')).runLines(args.slice(1), { asFzf: name.startsWith('fzf'), commands });
  return (await import('./dispatch')).dispatch(args);
}

/** A standby is a gitpick that has not been told its arguments yet. */
async function invocation(): Promise<Invocation> {
  const args = process.argv.slice(2);
  if (args[0] !== '--standby') return { name: launch.name, args };
  return (await import('./standby')).standBy(args.slice(1));
}

// Many gits may listen to one abort signal, and Node would print a warning over the picker.
setMaxListeners(0);
exitOnSignals();
process.on('uncaughtException', fail);
invocation().then(main).then(process.exit, fail);
