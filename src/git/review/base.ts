// What a branch is measured against, and the two ends of its change.
import { Failure } from '../../system/failure';
import { currentBranch } from '../branches';
import { findTrunk, isTrunk, type Trunk } from '../merged';
import { resolveAll } from '../objects';
import { classifyRef } from '../refs';
import type { Repo } from '../repo';

export interface Base {
  name: string;
  /** A commit belongs to the base if any of these has it. */
  revisions: string[];
}

export interface NamedCommit {
  name: string;
  id: string;
  /** The ref in full, where the commit was named by one. */
  ref?: string;
}

export interface Comparison {
  /** A commit, or the empty tree where there is no commit yet. */
  base: string;
  /** Without a tip, the work tree is compared. */
  tip?: string;
}

/** The base is the trunk. The local trunk's own base is the remote's, so its change is what has not been pushed. */
export function baseOf(trunk: Trunk | undefined, ref: string | undefined): Base | undefined {
  if (!trunk) return undefined;
  const [first] = trunk.refs;
  return ref === `refs/heads/${trunk.name}`
    ? { name: classifyRef(first).name, revisions: [first] }
    : { name: trunk.name, revisions: trunk.refs };
}

export async function forkPoint(
  repo: Repo,
  { name, id }: NamedCommit,
  base: Base,
  signal?: AbortSignal,
): Promise<string> {
  const found = await repo.text(['merge-base', id, ...base.revisions], { signal, accept: [1] });
  if (!found) throw new Failure(`${name} and ${base.name} have no commit in common`);
  return found;
}

/** How many commits each side has that the other lacks. */
export async function distanceFrom(
  repo: Repo,
  { revisions }: Base,
  id: string,
  signal?: AbortSignal,
): Promise<{ ahead: number; behind: number }> {
  const count = async (...range: string[]): Promise<number> =>
    Number(await repo.text(['rev-list', '--count', ...range, '--'], { signal }));
  const [ahead, behind] = await Promise.all([
    count(id, '--not', ...revisions),
    count(...revisions, `^${id}`),
  ]);
  return { ahead, behind };
}

/** `branches` prints a branch's plain name even where a tag has it too, so the branch comes first here. */
export async function commitNamed(repo: Repo, name: string): Promise<NamedCommit> {
  const ref = name.startsWith('refs/') ? name : `refs/heads/${name}`;
  const [ofRef, other] = name.includes('\n')
    ? []
    : await resolveAll(repo, [`${ref}^{commit}`, `${name}^{commit}`]);
  const id = ofRef ?? other;
  if (!id) throw new Failure(`there is no branch or commit '${name}'`);
  return ofRef ? { name: name === ref ? classifyRef(ref).name : name, id, ref } : { name, id };
}

async function sinceBase(
  repo: Repo,
  tip: NamedCommit,
  trunk: Trunk | undefined,
  signal?: AbortSignal,
): Promise<string> {
  const base = baseOf(trunk, tip.ref);
  if (!base)
    throw new Failure(
      `there is no trunk (origin/HEAD, main or master) to compare with; give a range, as in: gitpick review BASE...${tip.name}`,
    );
  return forkPoint(repo, tip, base, signal);
}

/** Reads a branch, `A..B` or `A...B`. A range means what it does to `git diff`. */
export async function comparisonOf(repo: Repo, operand: string, signal?: AbortSignal): Promise<Comparison> {
  const [, left, dots, right = operand] = /^(.*?)(\.{2,3})(.*)$/s.exec(operand) ?? [];
  const [tip, start, trunk] = await Promise.all([
    commitNamed(repo, right || 'HEAD'),
    dots ? commitNamed(repo, left || 'HEAD') : undefined,
    dots ? undefined : findTrunk(repo),
  ]);
  if (!start) return { base: await sinceBase(repo, tip, trunk, signal), tip: tip.id };
  if (dots === '..') return { base: start.id, tip: tip.id };
  return {
    base: await forkPoint(repo, tip, { name: start.name, revisions: [start.id] }, signal),
    tip: tip.id,
  };
}

/** The current branch with its uncommitted work. */
export async function comparisonOfWorkTree(repo: Repo, signal?: AbortSignal): Promise<Comparison> {
  const [id, branch, trunk] = await Promise.all([
    repo.resolve('HEAD'),
    currentBranch(repo),
    findTrunk(repo),
    repo.root(),
  ]);
  if (!id) return { base: await repo.text(['hash-object', '-t', 'tree', '/dev/null']) };
  const head = { name: branch ?? 'HEAD', id, ref: branch && `refs/heads/${branch}` };
  return { base: await sinceBase(repo, head, trunk, signal) };
}

export async function isAncestor(repo: Repo, older: string, newer: string): Promise<boolean> {
  return (await repo.text(['rev-list', '-1', older, `^${newer}`, '--'])) === '';
}

/** Of two refs, the start of their range is the ancestor, or else the trunk, or else the first. */
export async function startFirst<One extends { ref: string }>(
  repo: Repo,
  pair: readonly One[],
): Promise<One[]> {
  const [first, second] = pair;
  const [isInOrder, isReversed, trunk] = await Promise.all([
    isAncestor(repo, first.ref, second.ref),
    isAncestor(repo, second.ref, first.ref),
    findTrunk(repo),
  ]);
  const endsInTrunk = trunk && isTrunk(trunk, second.ref) && !isTrunk(trunk, first.ref);
  return !isInOrder && (isReversed || endsInTrunk) ? [second, first] : [first, second];
}
