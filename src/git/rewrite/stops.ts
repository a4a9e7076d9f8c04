// Why the rebase of a rewrite has stopped.
import { Failure } from '../../system/failure';
import { GitFailure } from '../failure';
import { pathsBetween } from '../footprint';
import { localChanges } from '../forecast/local-changes';
import type { Repo } from '../repo';
import { isRebasing, readNote } from './notes';
import { FAILED_NOTE, stepLine } from './steps';

export class FailedProof extends Failure {}

/** The user has left the message of a reword as it was. */
export class SameMessage extends Failure {}

const lastCommand = async (repo: Repo): Promise<string> =>
  (await readNote(repo, 'done')).trimEnd().split('\n').at(-1) ?? '';

/** Git's words for a check that has failed are about a command, so others are given in their place. */
export async function failedCheck(repo: Repo): Promise<Failure | undefined> {
  const [last, failed] = await Promise.all([lastCommand(repo), readNote(repo, FAILED_NOTE)]);
  if (failed && last.startsWith(stepLine('differs'))) return new SameMessage('the message is as it was');
  if (!failed || !last.startsWith(stepLine('prove'))) return undefined;
  const paths = await pathsBetween(repo, last.slice(last.lastIndexOf(' ') + 1), 'HEAD');
  const more = paths.length > 1 ? ` and ${paths.length - 1} more` : '';
  return new FailedProof(`the last commit would end up with other content in ${paths[0]}${more}`);
}

/** Git stops after a step of gitpick's that went well, if a file was edited while the message was being written. */
export const hasStoppedForEdits = async (repo: Repo): Promise<boolean> =>
  (await lastCommand(repo)).startsWith(stepLine()) &&
  !(await readNote(repo, FAILED_NOTE)) &&
  (await stateAtStop(repo)).hasNewEdits;

/** The work tree was clean when the rebase began, so an unstaged change is one that the user has made since. */
export async function stateAtStop(repo: Repo): Promise<{ conflicts: string[]; hasNewEdits: boolean }> {
  const { conflicted, edited, deleted } = await localChanges(repo);
  return { conflicts: conflicted, hasNewEdits: edited.length + deleted.length > 0 };
}

/** Puts such changes in a stash while the rebase ends. If they cannot be put back, the stash keeps them. */
export async function keepingNewEdits(repo: Repo, end: () => Promise<unknown>): Promise<void> {
  const { hasNewEdits } = await stateAtStop(repo);
  if (hasNewEdits) await repo.change(['stash', 'push', '--quiet', '--message=edits made during a rewrite']);
  const stash = hasNewEdits && (await repo.resolve('refs/stash'));
  await end();
  if (!stash || stash !== (await repo.resolve('refs/stash')) || (await isRebasing(repo))) return;
  await repo.change(['stash', 'pop', '--quiet']).catch((error) => {
    if (!(error instanceof GitFailure)) throw error;
  });
}
