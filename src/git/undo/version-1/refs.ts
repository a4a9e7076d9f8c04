// Plans the return of what points at history. A plan that would displace newer work throws.
import { existsSync, readdirSync } from 'node:fs';
import { Failure } from '../../../system/failure';
import { encode } from '../../../text/bytes';
import { findStash } from '../../reflog';
import { classifyRef } from '../../refs';
import type { Repo } from '../../repo';
import { listWorktrees } from '../../worktrees';
import type { SavedRef, SavedStash, SavedWorktree, Step } from './record';

export async function planRefs(repo: Repo, refs: readonly SavedRef[]): Promise<Step[]> {
  const steps: Step[] = [];
  const present = await repo.currentConfig('--local');
  for (const { ref, id, config } of refs) {
    const now = await repo.resolve(ref);
    if (now && now !== id) throw new Failure(`${classifyRef(ref).name} exists again, and points elsewhere`);
    // The empty old value makes git refuse a ref that has appeared meanwhile.
    if (!now) steps.push(() => repo.change(['update-ref', '--no-deref', '-m', 'gitpick: undo', ref, id, '']));
    for (const [key, value] of config) {
      if (!present.has(key)) steps.push(() => repo.change(['config', '--local', '--add', '--', key, value]));
    }
  }
  return steps;
}

/** They were saved newest first, and come back on top of the stack in their old order. */
export async function planStashes(repo: Repo, stashes: readonly SavedStash[]): Promise<Step[]> {
  const steps: Step[] = [];
  for (const { id, message } of stashes.toReversed()) {
    if (await findStash(repo, { id, message })) continue;
    steps.push(() =>
      repo.change(['update-ref', '--create-reflog', '-m', message || 'gitpick: undo', 'refs/stash', id]),
    );
  }
  return steps;
}

export async function planWorktrees(repo: Repo, worktrees: readonly SavedWorktree[]): Promise<Step[]> {
  const present = await listWorktrees(repo);
  const steps: Step[] = [];
  for (const { path, id, branch } of worktrees) {
    if (present.some((worktree) => worktree.path === path)) continue;
    if (existsSync(encode(path)) && readdirSync(encode(path)).length > 0)
      throw new Failure(`${path} exists again`);
    const free = /^[^-]/.test(branch) && !present.some((worktree) => worktree.branch === branch);
    const target =
      free && (await repo.resolve(`refs/heads/${branch}`))
        ? ['--', path, branch]
        : ['--detach', '--', path, id];
    steps.push(() => repo.change(['worktree', 'add', '--quiet', ...target]));
  }
  return steps;
}
