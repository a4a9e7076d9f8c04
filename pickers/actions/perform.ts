// The one way to run an action that changes the repository. It is recorded for undo, and its message is made from
// the difference between the state before and the state after, never from git's exit code alone.
import type { ActionUi } from '../../src/finder/source';
import { GitFailure } from '../../src/git/failure';
import type { Repo } from '../../src/git/repo';
import type { Means, Work } from '../../src/git/undo/recording';
import { causeOf, Failure } from '../../src/system/failure';
import type { Difference } from './difference';

export interface Git extends Means {
  /** What its changes print is kept for the user. */
  repo: Repo;
  /** For commands that may run a hook, sign, or ask for a password. */
  inTerminal(args: readonly string[]): Promise<void>;
}

export interface Plan extends Omit<Work, 'run'> {
  run(git: Git): Promise<void>;
  /** Says what happened, given what changed. Undefined if what was asked for is not among it. */
  done(difference: Difference): string | undefined | Promise<string | undefined>;
  /** Why git may end well and change nothing. */
  idle?: string;
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Git reports conflicts and quotes subjects on stdout. On stderr they are kept, and made harmless. */
const ALL_ON_STDERR = ['-c', 'exec "$@" >&2', 'sh'];

export async function perform(repo: Repo, ui: ActionUi, { done, idle, run, ...work }: Plan): Promise<string> {
  const [{ recorded }, { Difference }] = await Promise.all([
    import('../../src/git/undo/recording'),
    import('./difference'),
  ]);
  const heard = repo.heardBy((text) => ui.print(text));
  async function inTerminal(args: readonly string[]): Promise<void> {
    const git = repo.command(args);
    const command = { ...git, file: '/bin/sh', args: [...ALL_ON_STDERR, git.file, ...git.args] };
    const exit = await ui.runInTerminal(command, { keepStderr: true });
    ui.print(exit.stderr);
    if (exit.code !== 0) throw new GitFailure(exit);
  }
  const { fault, ...result } = await recorded(repo, {
    ...work,
    run: (means) =>
      run({ ...means, repo: heard, inTerminal: (args) => means.unlocked(() => inTerminal(args)) }),
  });

  const difference = new Difference(result);
  const subject = work.removes ? `Removing ${work.summary}` : capitalised(work.summary);
  const reason = fault === undefined ? '' : causeOf(fault);
  if (difference.isEmpty && reason)
    throw new Failure(`${subject} failed, and nothing changed: ${reason}`, { cause: fault });
  if (difference.isEmpty) {
    ui.warn();
    return `Nothing changed: ${idle ?? 'git found nothing to do'}`;
  }
  const said = await done(difference);
  const trouble = difference.trouble(subject, said, reason);
  if (trouble) throw new Failure(`${trouble} (gitpick undo takes it back)`, { cause: fault });
  return `${said}${work.removes ? ' (gitpick undo brings it back)' : ''}`;
}
