// What a branch leads to: its own commits and its review. Two refs lead to the range between them.
import type { Commit } from '../../src/git/commits';
import { findTrunk, isTrunk } from '../../src/git/merged';
import type { Ref } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { comparisonOf, type NamedCommit, startFirst } from '../../src/git/review/base';
import type { Action } from '../actions/action';
import { entering, REVIEW, toggleAll } from '../actions/navigate';
import { listed } from '../actions/steps';
import type { GitSource } from '../define';
import { commitList } from '../rows/commit';
import { reviewList } from './list';

const namesOf = (tips: readonly NamedCommit[]): string => listed(tips.map(({ name }) => name));
const revisionsOf = (tips: readonly NamedCommit[]): string[] => tips.map(({ ref, id }) => ref ?? id);

/** ALT-A switches between a part of the history, which `open` lists, and all of it. */
function withWholeHistory(
  repo: Repo,
  tips: readonly NamedCommit[],
  open: (actions: Action<Commit>[]) => GitSource,
): GitSource {
  const query = { revisions: revisionsOf(tips), paths: [] };
  const part = (): GitSource => open([toggleAll(whole)]);
  const whole = (): GitSource => commitList(repo, `all of ${namesOf(tips)}`, query, [toggleAll(part)]);
  return part();
}

/** The trunk owns its whole history. So that no list is a dead end, a branch that owns nothing shows that too. */
function ownCommits(repo: Repo, tips: readonly NamedCommit[], actions: Action<Commit>[]): GitSource<Commit> {
  let ownsNothing = false;
  async function findRevisions(): Promise<string[]> {
    const trunk = ownsNothing ? undefined : await findTrunk(repo);
    const hidden = trunk && !tips.some(({ ref }) => ref && isTrunk(trunk, ref)) ? trunk.refs : [];
    return [...revisionsOf(tips), ...hidden.map((ref) => `^${ref}`)];
  }
  const source = commitList(repo, namesOf(tips), { paths: [], findRevisions }, actions);
  return {
    ...source,
    notice: async () =>
      (await source.notice?.()) ?? (ownsNothing ? 'The trunk has all of these commits' : undefined),
    async *list(filters, signal) {
      if (filters) return yield* source.list(filters, signal);
      ownsNothing = false;
      let isEmpty = true;
      for await (const batch of source.list('', signal)) {
        isEmpty = false;
        yield batch;
      }
      ownsNothing = isEmpty;
      if (isEmpty) yield* source.list('', signal);
    },
  };
}

export const ownCommitsOf = (tips: readonly NamedCommit[], repo: Repo): GitSource =>
  withWholeHistory(repo, tips, (actions) => ownCommits(repo, tips, actions));

function commitsBetween(pair: readonly Ref[], repo: Repo): GitSource {
  async function findRevisions(): Promise<string[]> {
    const [start, end] = await startFirst(repo, pair);
    return [end.ref, `^${start.ref}`];
  }
  const title = `between ${pair[0].name} and ${pair[1].name}`;
  return withWholeHistory(repo, pair, (actions) =>
    commitList(repo, title, { paths: [], findRevisions }, actions),
  );
}

export function commitsOfRefs(refs: readonly Ref[], repo: Repo): GitSource {
  if (refs.length === 2) return commitsBetween(refs, repo);
  if (refs.every(({ type }) => type.endsWith('branch'))) return ownCommitsOf(refs, repo);
  return commitList(repo, namesOf(refs), { revisions: revisionsOf(refs), paths: [] });
}

function whyNoReview(refs: readonly Ref[]): string | undefined {
  if (refs.length > 2) return 'takes one row or two, and more are marked';
  return refs.length === 1 && refs[0].type === 'tag' ? 'mark two tags' : undefined;
}

export const reviewRefs: Action<Ref> = entering(
  { ...REVIEW, unavailable: whyNoReview },
  async (refs, repo) => {
    const ends = refs.length === 2 ? await startFirst(repo, refs) : refs;
    const operand = ends.map(({ ref }) => ref).join('...');
    const name = ends.map(({ name }) => name).join('...');
    return reviewList(
      repo,
      { name, compare: (repo, signal) => comparisonOf(repo, operand, signal) },
      commitList,
    );
  },
);
