// How far the work in a worktree has come. Each fact takes a git or two, so they are asked for after the rows.

import { collect } from '../system/streams';
import { statOf } from './entries';
import { GitFailure } from './failure';
import { TooOld, Trial } from './forecast/trial';
import { findTrunk, isMerged } from './merged';
import type { Repo } from './repo';
import { type Base, baseOf, distanceFrom } from './review/base';
import { listChanges, listUntracked } from './status';
import { repoOf, type Worktree } from './worktrees';

/** A fact is null where it does not apply, or git cannot tell. */
export interface WorktreeFacts {
  /** The number of files that are changed or untracked. */
  changes: number | null;
  ahead: number | null;
  behind: number | null;
  /** Whether its commits would conflict when they are merged into the trunk. */
  conflicts: boolean | null;
  merged: boolean | null;
  /** The time, in seconds since 1970, when HEAD last moved or a changed file was last written. */
  activity: number | null;
}

export const NO_FACTS: WorktreeFacts = {
  changes: null,
  ahead: null,
  behind: null,
  conflicts: null,
  merged: null,
  activity: null,
};

/** The newest of this many changed files stands for all of them. */
const FILES_DATED = 1000;

export const hasFiles = ({ bare, prunable }: Worktree): boolean => !bare && prunable === undefined;

/** A locked worktree may be on a disk that is not there, and an old git cannot try a merge. */
function unknown(error: unknown): undefined {
  if (!(error instanceof GitFailure || error instanceof TooOld)) throw error;
}

async function lastMove(inner: Repo, signal?: AbortSignal): Promise<number> {
  const entry = await inner.text(
    ['log', '-1', '--walk-reflogs', '--date=unix', '--format=%gd', 'HEAD', '--'],
    { signal },
  );
  return Number(
    /\d+/.exec(entry)?.[0] ?? (await inner.text(['log', '-1', '--format=%ct', 'HEAD', '--'], { signal })),
  );
}

async function workIn(
  inner: Repo,
  { path, head }: Worktree,
  signal?: AbortSignal,
): Promise<Partial<WorktreeFacts>> {
  const [tracked, untracked, moved] = await Promise.all([
    listChanges(inner, signal),
    collect(listUntracked(inner, signal)),
    head ? lastMove(inner, signal) : 0,
  ]);
  const files = [...new Set([...tracked, ...untracked].map((file) => file.path))];
  const stats = await Promise.all(
    files.slice(0, FILES_DATED).map((file) => statOf(`${path}/${file}`).catch(() => undefined)),
  );
  const written = stats.map((one) => Math.floor((one?.mtimeMs ?? 0) / 1000));
  return { changes: files.length, activity: Math.max(moved, ...written) || null };
}

/** The local trunk and the remote's may have parted, and a conflict with either counts. */
async function wouldConflict(inner: Repo, base: Base, head: string, signal?: AbortSignal): Promise<boolean> {
  const tips = await inner.text(['merge-base', '--independent', ...base.revisions], { signal });
  return Trial.run(inner, signal, async (trial) => {
    for (const tip of tips.split('\n')) if ((await trial.merge(tip, head)).conflicts) return true;
    return false;
  });
}

async function againstTrunk(
  repo: Repo,
  worktree: Worktree,
  signal?: AbortSignal,
): Promise<Partial<WorktreeFacts>> {
  const { head, branch } = worktree;
  const ref = branch ? `refs/heads/${branch}` : undefined;
  const trunk = head ? await findTrunk(repo) : undefined;
  const base = baseOf(trunk, ref);
  if (!base) return {};
  const [{ ahead, behind }, merged] = await Promise.all([
    distanceFrom(repo, base, head, signal),
    ref !== undefined && isMerged(repo, trunk, { ref, id: head }, signal),
  ]);
  if (merged || ahead === 0 || behind === 0) return { ahead, behind, merged, conflicts: false };
  const conflicts = hasFiles(worktree)
    ? await wouldConflict(repoOf(repo, worktree), base, head, signal).catch(unknown)
    : undefined;
  return { ahead, behind, merged, conflicts: conflicts ?? null };
}

export async function factsOfWorktree(
  repo: Repo,
  worktree: Worktree,
  signal?: AbortSignal,
): Promise<WorktreeFacts> {
  const [work, standing] = await Promise.all([
    hasFiles(worktree) ? workIn(repoOf(repo, worktree), worktree, signal).catch(unknown) : {},
    againstTrunk(repo, worktree, signal).catch(unknown),
  ]);
  return { ...NO_FACTS, ...work, ...standing };
}
