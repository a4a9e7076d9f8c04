// Bringing another ref's commits into the current branch.
import { requireUnmoved } from '../../src/git/operations';
import { pathsToMerge, pathsToRebase, reachOfMovement, stackedBranches } from '../../src/git/reach';
import { type Ref, revisionOf } from '../../src/git/refs';
import type { Action } from './action';
import { perform } from './perform';
import { notCurrent } from './refs';

export const merge: Action<Ref> = {
  name: 'merge',
  label: 'Merge it into the current branch',
  group: 'commit',
  key: 'alt-m',
  reloads: true,
  unavailable: notCurrent,
  run: ([ref], ui, repo) =>
    perform(repo, ui, {
      summary: `the merge of ${ref.name}`,
      async reach() {
        await requireUnmoved(repo, ref);
        return reachOfMovement(repo, { paths: (head) => pathsToMerge(repo, head, ref.id), verbs: ['merge'] });
      },
      run: (git) => git.inTerminal(['merge', '--no-edit', revisionOf(ref)]),
      idle: `the current branch is already up to date with ${ref.name}`,
      done(difference) {
        if (difference.step) return `Merged ${ref.name}`;
        // As `--squash` in branch.<name>.mergeOptions asks.
        return difference.of('index').length > 0
          ? `Staged the changes of ${ref.name}, and made no commit`
          : undefined;
      },
    }),
};

export const rebase: Action<Ref> = {
  name: 'rebase',
  label: 'Rebase the current branch onto it',
  group: 'rewrite',
  key: 'alt-o',
  reloads: true,
  unavailable: notCurrent,
  run: ([ref], ui, repo) =>
    perform(repo, ui, {
      summary: `the rebase onto ${ref.name}`,
      async reach() {
        await requireUnmoved(repo, ref);
        const paths = (head?: string): Promise<string[]> => pathsToRebase(repo, head, ref.id);
        const refs = await stackedBranches(repo, ref.id);
        return reachOfMovement(repo, { paths, refs, rewrites: true, verbs: ['rebase', 'rewritten'] });
      },
      run: (git) => git.inTerminal(['rebase', revisionOf(ref)]),
      idle: `the current branch is already on top of ${ref.name}`,
      done: (difference) => difference.step && `Rebased onto ${ref.name}`,
    }),
};
