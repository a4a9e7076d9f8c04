// Actions that run a command of the user's.
import type { Command } from '../../system/command';
import { exitCodeOf, spawnCommand } from '../../system/process';
import type { Finder } from '../finder';
import type { Handover } from '../list/handover';
import { LineListing, outputOf } from '../list/lines';
import { canExpand, expand } from '../placeholders';
import { variablesOf } from '../variables';
import type { Action, Actions } from './action';

export const commandOf = (finder: Finder, template: string): Command =>
  finder.options.shell.command(expand(template, finder.list, finder.options), variablesOf(finder));

const withCommand = (help: string, use: (finder: Finder, command: Command) => unknown): Action => ({
  help,
  argument: 'command',
  needs: 'rows',
  run: (finder, template) => canExpand(template, finder.list) && use(finder, commandOf(finder, template)),
});

/** Waits for a command that has no terminal; CTRL-C stops the wait and the command. */
export async function interruptibly<T>(
  finder: Finder,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const stopper = new AbortController();
  let done = false;
  const result = work(stopper.signal).finally(() => {
    done = true;
    finder.readiness.check();
  });
  result.catch(() => {});
  if (await finder.readiness.until(() => done)) return result;
  stopper.abort();
  return undefined;
}

function silently(finder: Finder, command: Command): Promise<unknown> {
  return interruptibly(finder, (signal) => {
    // A job that the command starts with `&` may outlive it, so its group is ended only by CTRL-C.
    const child = spawnCommand(command, 'ignore', true);
    signal.addEventListener('abort', () => child.pid && process.kill(-child.pid, 'SIGINT'));
    return exitCodeOf(child, command);
  });
}

const reload = (help: string, handover: Handover): Action => ({
  help,
  argument: 'command',
  run(finder, template) {
    const { list, options, input } = finder;
    // At the start there is no row yet, and a placeholder stands for an empty text.
    if (!canExpand(template, list) && !(input.kind === 'event' && input.event === 'start')) return;
    const listing = new LineListing(outputOf(commandOf(finder, template)), options);
    const keepsPlace = handover === 'first-row' && list.isTracking && options.idNth !== undefined;
    list.load(listing, keepsPlace ? 'same-place' : handover);
  },
});

const execute = withCommand('Run a command on the terminal', ({ host }, command) =>
  host.runInTerminal(command),
);

export const COMMANDS: Actions = {
  execute: { ...execute, needs: 'pick' },
  'execute-multi': {
    ...execute,
    help: 'Run a command on the terminal, with {} standing for {+}',
    run: (finder, template) => execute.run(finder, template.replace(/(?<!\\)\{([sf]*[\d,.n-]*)\}/g, '{+$1}')),
  },
  'execute-silent': withCommand('Run a command without the terminal', silently),
  become: {
    ...withCommand('End the finder and run a command', (finder, command) =>
      finder.finish({ kind: 'become', command }),
    ),
    needs: 'pick',
  },
  reload: reload("Replace the rows with a command's output", 'first-row'),
  'reload-sync': reload('Replace the rows once the command has ended', 'whole'),
};
