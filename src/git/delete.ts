// Deleting refs, stashes and worktrees, and what to know before it.
import { existsSync } from 'node:fs';
import { Failure } from '../system/failure';
import { encode } from '../text/bytes';
import { requireStash, requireUnmoved } from './operations';
import { inFull, type Stash } from './reflog';
import type { Ref } from './refs';
import type { Repo } from './repo';
import { gitDirsOfWorktrees, listWorktrees, repoOf, shortStatus, type Worktree } from './worktrees';

export async function deleteRefs(repo: Repo, refs: readonly Ref[]): Promise<void> {
  for (const ref of refs) {
    if (ref.type === 'branch') {
      // Only `git branch` knows of rebases and worktrees, but it takes no old value to compare.
      await requireUnmoved(repo, ref);
      await repo.change(['branch', '-D', '--', ref.name]);
    } else await repo.change(['update-ref', '--no-deref', '-d', ref.ref, ref.id]);
  }
}

/** Every drop renumbers the rest, so each is looked up again. */
export async function dropStashes(repo: Repo, stashes: readonly Stash[]): Promise<void> {
  for (const stash of stashes) await repo.change(['stash', 'drop', inFull(await requireStash(repo, stash))]);
}

const OPERATIONS = {
  'rebase-merge': 'a rebase',
  'rebase-apply': 'a rebase',
  MERGE_HEAD: 'a merge',
  sequencer: 'a cherry-pick or revert',
  BISECT_LOG: 'a bisect',
};

export interface Removal {
  ignored: string[];
  /** Such as `a rebase`. */
  underWay: string | undefined;
}

/** Throws where `git worktree remove` would, and if the worktree is not as listed. Gives what would go with it. */
export async function requireRemovable(repo: Repo, listed: Worktree): Promise<Removal> {
  const now = (await listWorktrees(repo)).find(({ path }) => path === listed.path);
  if (now?.head !== listed.head)
    throw new Failure(`${listed.path} has changed since it was listed; nothing was done`);
  if (now.locked !== undefined) throw new Failure(`${listed.path} is locked; unlock it first`);
  const gitDir = gitDirsOfWorktrees((await repo.locate()).commonDir).get(now.path);
  const has = (name: string): boolean => existsSync(encode(`${gitDir}/${name}`));
  const underWay = Object.entries(OPERATIONS).find(([name]) => has(name))?.[1];
  if (!existsSync(encode(now.path))) return { ignored: [], underWay };
  if (now.prunable !== undefined)
    throw new Failure(`${listed.path} is no longer a worktree: ${now.prunable}`);
  if (has('modules')) throw new Failure(`${listed.path} has submodules, so git does not remove it`);
  // Git's own check would overlook untracked files under status.showUntrackedFiles=no.
  const status = await shortStatus(repoOf(repo, now), [
    '--untracked-files=normal',
    '--ignored',
    '--ignore-submodules=none',
  ]);
  if (status.some((line) => !line.startsWith('!!')))
    throw new Failure(
      `${listed.path} is dirty: it has uncommitted changes; commit, stash or discard them first`,
    );
  return { ignored: status.map((line) => line.slice(3)), underWay };
}
