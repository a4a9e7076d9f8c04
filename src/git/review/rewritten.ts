// What a branch was before its last rewrite, as its reflog tells.
import { Failure } from '../../system/failure';
import { findTrunk, isTrunk } from '../merged';
import { asLines } from '../objects';
import { type CommitPair, rangeDiff } from '../range-diff';
import type { Ref } from '../refs';
import type { Repo } from '../repo';
import { forkPoint } from './base';

/** Finds the latest commit that the branch has been at and no longer has. */
async function tipBeforeRewrite(
  repo: Repo,
  { ref, id }: Ref,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const reflog = await repo.text(['rev-list', '--walk-reflogs', ref, '--'], { signal });
  const places = reflog.split('\n').filter(Boolean);
  if (places.length === 0) return undefined;
  // A clone writes no entry, so the first fetch's entry alone knows where a remote branch was before it.
  const first = await repo.text(['rev-parse', '--quiet', '--verify', `${ref}@{${places.length}}`], {
    accept: [1, 128],
  });
  const tips = [...places, ...(first ? [first] : [])];
  const input = asLines([...tips, `^${id}`]);
  const left = new Set(
    (await repo.text(['rev-list', '--ignore-missing', '--stdin'], { input, signal })).split('\n'),
  );
  return tips.find((tip) => left.has(tip));
}

/** Pairs the branch's commits with those that it had before. The newest pair is first. */
export async function sinceRewrite(repo: Repo, branch: Ref, signal?: AbortSignal): Promise<CommitPair[]> {
  const [old, trunk] = await Promise.all([tipBeforeRewrite(repo, branch, signal), findTrunk(repo)]);
  if (!old) throw new Failure(`${branch.name} has not been rewritten, as far back as its reflog goes`);
  // A rewritten trunk has no base, so each of its two versions is measured against the other.
  const base = trunk && !isTrunk(trunk, branch.ref) ? { name: trunk.name, revisions: trunk.refs } : undefined;
  const rangeOf = async (id: string, other: string): Promise<string> =>
    `${await forkPoint(repo, { name: branch.name, id }, base ?? { name: 'its earlier version', revisions: [other] }, signal)}..${id}`;
  const [before, after] = await Promise.all([rangeOf(old, branch.id), rangeOf(branch.id, old)]);
  return (await rangeDiff(repo, before, after, { signal })).reverse();
}
