// Moving HEAD to another branch or commit, for refs and commits alike.

import type { ActionUi } from '../../src/finder/source';
import { footprintOfMovement, pathsBetween } from '../../src/git/footprint';
import { filesAddedBy, ignoredInTheWay } from '../../src/git/ignored';
import { commitsOnNoRef } from '../../src/git/operations';
import type { Repo } from '../../src/git/repo';
import { overwrites } from '../previews/forecast-lines';
import { type Git, perform } from './perform';
import { counted, listed } from './steps';

export interface Destination {
  /** What the user picked, such as `origin/topic` or a hash. */
  name: string;
  /** The arguments of `git switch`. */
  args: readonly string[];
  /** The commit, where it is not HEAD's. */
  id?: string;
  /** The local branch; none for a detached HEAD. */
  branch?: string;
  isNew?: boolean;
  check?(): Promise<void>;
  /** A further step within the same record, such as the settings of a new branch. */
  afterwards?(git: Git): Promise<unknown>;
}

export async function switchHead(
  repo: Repo,
  ui: ActionUi,
  { name, args, id, branch, isNew, check, afterwards }: Destination,
): Promise<string | undefined> {
  // A row that is out of date is reported before its commit is read.
  await check?.();
  const ignored = id ? await ignoredInTheWay(repo, await filesAddedBy(repo, id)) : [];
  const details = overwrites(ignored).map(({ text }) => text);
  if (ignored.length > 0 && !(await ui.confirm(`Switch to ${branch ?? name}?`, details))) return undefined;
  const ref = branch === undefined ? undefined : `refs/heads/${branch}`;
  const arrived = branch
    ? `Switched to ${isNew ? 'the new branch ' : ''}${branch}`
    : `HEAD is now at ${name}, detached`;
  return perform(repo, ui, {
    summary: `the switch to ${branch ?? name}`,
    async footprint() {
      await check?.();
      const paths = async (head?: string): Promise<string[]> => (id ? pathsBetween(repo, head, id) : []);
      return footprintOfMovement(repo, {
        paths,
        target: id,
        keepsEdits: true,
        refs: ref ? [ref] : [],
        verbs: ['checkout', 'branch'],
      });
    },
    async run(git) {
      await git.inTerminal(['switch', ...args]);
      await afterwards?.(git);
    },
    idle: `HEAD is at ${name} already`,
    async done(difference) {
      const left = difference.cell('refs', 'HEAD')?.before;
      if (left === undefined) return undefined;
      const lost = left.startsWith('ref:') ? [] : await commitsOnNoRef(repo, left);
      if (lost.length === 0) return arrived;
      ui.warn();
      return `${arrived}. Warning: you are leaving ${counted(lost.length, 'commit')} behind, on no branch: ${listed(lost)}`;
    },
  });
}
