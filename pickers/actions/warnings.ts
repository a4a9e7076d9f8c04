// What a question says about commits that are going to be replaced.
import { describeCommit } from '../../src/git/commits';
import { flaggedPaths } from '../../src/git/hidden-edits';
import { classifyRef } from '../../src/git/refs';
import { remoteBranchesWith } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import type { Node } from '../../src/git/rewrite/graph';
import { mergesWithOwnChanges } from '../../src/git/rewrite/merges';
import type { StackedBranch } from '../../src/git/rewrite/stack';
import { listed } from './steps';

/** Warns if a remote branch has any of the commits. */
export async function pushedWarning(repo: Repo, ids: readonly string[]): Promise<string[]> {
  const names = (await remoteBranchesWith(repo, ids)).map((ref) => classifyRef(ref).name);
  return names.length > 0
    ? [`This is already pushed, to ${listed(names)}. Pushing it again will need force.`]
    : [];
}

const STAYING: Record<NonNullable<StackedBranch['stays']>, string> = {
  trunk: 'as the trunk',
  elsewhere: 'as checked out in another worktree',
  setting: 'as rebase.updateRefs is false',
  above: 'with further commits',
};

/** Every branch that moves is named, however many there are. */
export function stackWarning(stack: readonly StackedBranch[]): string[] {
  const namesOf = (reason?: string): string[] =>
    stack.flatMap(({ name, stays }) => (stays === reason ? name : []));
  return [
    ...(namesOf().length > 0 ? [`It takes along ${namesOf().join(', ')}.`] : []),
    ...Object.entries(STAYING).flatMap(([reason, words]) =>
      namesOf(reason).length > 0 ? `Left on the old commits, ${words}: ${listed(namesOf(reason))}.` : [],
    ),
  ];
}

/** A filter may hide an edit from git, such as the output in a notebook, and writing the file anew then destroys it. */
export async function hiddenEditWarning(repo: Repo, written: readonly string[]): Promise<string[]> {
  const [{ hiddenEdits }, { assumedUnchanged, skipped }] = await Promise.all([
    import('../../src/git/unseen-losses'),
    flaggedPaths(repo),
  ]);
  const kept = new Set([...assumedUnchanged, ...skipped]);
  const lost = await hiddenEdits(
    repo,
    written.filter((path) => !kept.has(path)),
  );
  return lost.length > 0
    ? [`Git may overwrite edits that git status does not show, in ${listed(lost)}.`]
    : [];
}

/** Git's rebase leaves a merge out, or merges anew. Either way, what was changed in the merge itself is gone. */
export async function mergeWarning(repo: Repo, nodes: readonly Node[]): Promise<string[]> {
  const merges = await mergesWithOwnChanges(repo, nodes);
  const hashes = await Promise.all(merges.slice(0, 3).map(({ id }) => describeCommit(repo, id, '%h')));
  const names = listed(merges.map(({ id }, i) => hashes[i] ?? id));
  return merges.length > 0
    ? [
        `Any conflict resolution or other change that was made in the merge ${names} itself is not carried over.`,
      ]
    : [];
}
