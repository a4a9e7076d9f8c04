// Bringing another ref's commits into the current branch.

import type { ActionUi } from '../../src/finder/source';
import { currentBranch } from '../../src/git/branches';
import { footprintOfMovement, pathsToMerge, pathsToRebase, stackedBranches } from '../../src/git/footprint';
import { requireUnmoved } from '../../src/git/operations';
import { hasCommits } from '../../src/git/ranges';
import { type Ref, revisionOf } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { nodesIn, oldestOf } from '../../src/git/rewrite/graph';
import { headRef, type Origin } from '../../src/git/rewrite/notes';
import { gitUpdatesRefs, stackOn } from '../../src/git/rewrite/stack';
import { Failure } from '../../src/system/failure';
import { forecastOutcome } from '../previews/forecast';
import type { Action } from './action';
import { perform } from './perform';
import { receipt } from './receipt';
import { notCurrent } from './refs';
import { listed } from './steps';
import { mergeWarning, pushedWarning } from './warnings';

/** Asks with the forecast for the ref, and with whatever else has to be said. */
async function agrees(
  repo: Repo,
  ui: ActionUi,
  verb: 'merge' | 'rebase',
  ref: Ref,
  warnings: readonly string[],
): Promise<boolean> {
  const branch = (await currentBranch(repo)) ?? 'HEAD';
  const id = await repo.resolve(`${ref.id}^{commit}`);
  if (!id) throw new Failure(`${ref.name} is not a commit`);
  const forecast = (await forecastOutcome(repo, { verb, id })).map(({ text }) => text);
  const question =
    verb === 'merge' ? `Merge ${ref.name} into ${branch}?` : `Rebase ${branch} onto ${ref.name}?`;
  return ui.confirm(question, [...warnings, ...forecast]);
}

export const merge: Action<Ref> = {
  name: 'merge',
  label: 'Merge it into the current branch',
  group: 'commit',
  key: 'alt-m',
  reloads: true,
  unavailable: notCurrent,
  async run([ref], ui, repo) {
    if (!(await agrees(repo, ui, 'merge', ref, []))) return undefined;
    return perform(repo, ui, {
      summary: `the merge of ${ref.name}`,
      async footprint() {
        await requireUnmoved(repo, ref);
        return footprintOfMovement(repo, {
          paths: (head) => pathsToMerge(repo, head, ref.id),
          verbs: ['merge'],
        });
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
    });
  },
};

/** This is git's own rebase, which moves other branches only if `rebase.updateRefs` is set, and then the trunk too. */
async function rebaseWarnings(repo: Repo, origin: Origin): Promise<string[]> {
  const nodes = await nodesIn(repo, origin.id, `^${origin.onto}`);
  const isOnTop = !(await hasCommits(repo, [origin.onto as string, `^${origin.id}`]));
  if (isOnTop && nodes.every(({ parents }) => parents.length === 1)) return [];
  const [stack, updatesRefs] = await Promise.all([stackOn(repo, nodes, origin.ref), gitUpdatesRefs(repo)]);
  const sitting = stack.filter(({ id }) => nodes.some((node) => node.id === id));
  const moving = updatesRefs ? sitting.filter(({ stays }) => stays !== 'elsewhere') : [];
  const left = stack.filter((branch) => !moving.includes(branch)).map(({ name }) => name);
  return [
    ...(await pushedWarning(repo, oldestOf(nodes))),
    ...(moving.length > 0
      ? [`As rebase.updateRefs is set, it also moves ${moving.map(({ name }) => name).join(', ')}.`]
      : []),
    ...(left.length > 0 ? [`Left on the old commits: ${listed(left)}.`] : []),
    ...(await mergeWarning(repo, nodes)),
  ];
}

export const rebase: Action<Ref> = {
  name: 'rebase',
  label: 'Rebase the current branch onto it',
  group: 'rewrite',
  key: 'alt-o',
  reloads: true,
  unavailable: notCurrent,
  async run([ref], ui, repo) {
    const [head, onto] = await Promise.all([repo.resolve('HEAD'), repo.resolve(`${ref.id}^{commit}`)]);
    const origin = head && onto ? { ref: await headRef(repo), id: head, onto } : undefined;
    if (!(await agrees(repo, ui, 'rebase', ref, origin ? await rebaseWarnings(repo, origin) : [])))
      return undefined;
    return perform(repo, ui, {
      summary: `the rebase onto ${ref.name}`,
      async footprint() {
        await requireUnmoved(repo, ref);
        if (head) await requireUnmoved(repo, { ref: 'HEAD', name: 'HEAD', id: head });
        const paths = (): Promise<string[]> => pathsToRebase(repo, head, ref.id);
        const refs = await stackedBranches(repo, ref.id);
        return footprintOfMovement(repo, { paths, refs, rewrites: true, verbs: ['rebase', 'rewritten'] });
      },
      run: (git) => git.inTerminal(['rebase', revisionOf(ref)]),
      idle: `the current branch is already on top of ${ref.name}`,
      done: async (difference) =>
        difference.step && !difference.isUnderWay
          ? `Rebased onto ${ref.name}${origin ? await receipt(repo, ui, origin, difference) : ''}`
          : undefined,
    });
  },
};
