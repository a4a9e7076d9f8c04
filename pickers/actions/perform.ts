// The one way to run an action that changes the repository. It is recorded for undo, and its message is made from
// the difference between the state before and the state after, never from git's exit code alone.
import type { ActionUi } from '../../src/finder/source';
import type { Repo } from '../../src/git/repo';
import type { OpenRecord, Work } from '../../src/git/undo/recorded';
import type { Command } from '../../src/system/command';
import { causeOf, Failure } from '../../src/system/failure';
import type { Difference } from './difference';
import { gitInTerminal } from './terminal';

export interface Git extends OpenRecord {
  /** What its changes print is kept for the user. */
  repo: Repo;
  /** For commands that may run a hook, sign, or ask for a password. */
  inTerminal(args: readonly string[], env?: Command['env']): Promise<unknown>;
}

export interface Plan extends Omit<Work, 'run'> {
  run(git: Git): Promise<unknown>;
  /** Says what happened, given what changed. Undefined if what was asked for is not among it. */
  done(difference: Difference): string | undefined | Promise<string | undefined>;
  /** Why git may end well and change nothing. */
  idle?: string;
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export async function perform(repo: Repo, ui: ActionUi, { done, idle, run, ...work }: Plan): Promise<string> {
  const [{ recorded }, { evictionNote }, { Difference }] = await Promise.all([
    import('../../src/git/undo/recorded'),
    import('../../src/git/undo/limits'),
    import('./difference'),
  ]);
  const heard = (work.within ?? repo).heardBy((text) => ui.print(text));
  const { fault, isTakenBack, ...result } = await recorded(repo, {
    ...work,
    run: (record) =>
      run({
        ...record,
        repo: heard,
        inTerminal: (args, env) => record.unlocked(() => gitInTerminal(heard, ui, args, env)),
      }),
  });

  const difference = new Difference(result);
  const subject = work.removes ? `Removing ${work.summary}` : capitalised(work.summary);
  const reason = fault === undefined ? '' : causeOf(fault);
  if (isTakenBack)
    throw new Failure(`${subject} was taken back, and nothing changed: ${reason}`, { cause: fault });
  if (difference.isEmpty && reason)
    throw new Failure(`${subject} failed, and nothing changed: ${reason}`, { cause: fault });
  if (difference.isEmpty) {
    ui.warn();
    return `Nothing changed: ${idle ?? 'git found nothing to do'}`;
  }
  const said = await done(difference);
  const trouble = difference.trouble(subject, said, reason);
  const eviction = evictionNote(result.evicted);
  const remark = eviction ? `; ${eviction}` : '';
  if (eviction) ui.warn();
  if (trouble) throw new Failure(`${trouble} (gitpick undo takes it back)${remark}`, { cause: fault });
  return `${said}${work.removes ? ' (gitpick undo brings it back)' : ''}${remark}`;
}
