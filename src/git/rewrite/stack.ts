// The local branches that sit on rewritten commits, and which of them are taken along.
import { existsSync, readFileSync } from 'node:fs';
import { decode, encode } from '../../text/bytes';
import { truthIn } from '../config-values';
import { findTrunk } from '../merged';
import { classifyRef } from '../refs';
import type { Repo } from '../repo';
import { gitDirsOfWorktrees } from '../worktrees';
import { type Node, oldestOf } from './graph';

export interface StackedBranch {
  ref: string;
  name: string;
  id: string;
  /** A branch that has no reason to stay is taken along. */
  stays?: 'trunk' | 'elsewhere' | 'setting' | 'above';
}

export const labelOf = ({ name }: Pick<StackedBranch, 'name'>): string => `taken-along/${name}`;

/** Whether git's own rebase moves other branches. A git before 2.38 does not know the setting. */
export async function gitUpdatesRefs(repo: Repo): Promise<boolean> {
  if (!truthIn(await repo.currentConfig(), 'rebase.updaterefs')) return false;
  return (await repo.text(['rebase', '--git-completion-helper'])).includes('--update-refs');
}

/** A worktree that is rebasing or bisecting has a detached HEAD, and will return to its branch. */
async function busyBranches(repo: Repo): Promise<Set<string>> {
  const { commonDir } = await repo.locate();
  const notes = [commonDir, ...gitDirsOfWorktrees(commonDir).values()].flatMap((gitDir) =>
    ['rebase-merge/head-name', 'rebase-apply/head-name', 'BISECT_START'].map((name) =>
      encode(`${gitDir}/${name}`),
    ),
  );
  const names = notes.filter((note) => existsSync(note)).map((note) => decode(readFileSync(note)).trim());
  return new Set(names.map((name) => name.replace(/^refs\/heads\//, '')));
}

/** Every branch that has any of these commits, other than the one that is being rewritten. */
export async function stackOn(
  repo: Repo,
  nodes: readonly Node[],
  rewritten: string | undefined,
): Promise<StackedBranch[]> {
  if (nodes.length === 0) return [];
  const places = new Map(nodes.map(({ id }, place) => [id, place]));
  const format = '%(refname)%00%(objectname)%00%(symref)%00%(HEAD)%00%(if)%(worktreepath)%(then)+%(end)';
  const [listing, trunk, config, busy] = await Promise.all([
    repo.text([
      'for-each-ref',
      `--format=${format}`,
      ...oldestOf(nodes).map((id) => `--contains=${id}`),
      'refs/heads',
    ]),
    findTrunk(repo),
    repo.currentConfig(),
    busyBranches(repo),
  ]);
  const branches = listing.split('\n').flatMap((line): StackedBranch | [] => {
    const [ref, id, symref, head, worktree] = line.split('\0');
    if (!ref || symref || ref === rewritten) return [];
    const { name } = classifyRef(ref);
    const branch = { ref, name, id };
    if (!places.has(id)) return { ...branch, stays: name === trunk?.name ? 'trunk' : 'above' };
    if ((worktree && head !== '*') || busy.has(name)) return { ...branch, stays: 'elsewhere' };
    if (name === trunk?.name) return { ...branch, stays: 'trunk' };
    return truthIn(config, 'rebase.updaterefs') === false ? { ...branch, stays: 'setting' } : branch;
  });
  return branches.sort((a, b) => (places.get(a.id) ?? nodes.length) - (places.get(b.id) ?? nodes.length));
}
