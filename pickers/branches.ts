import { listBranches, listRemoteBranches } from '../src/git/branches';
import { findTrunk, trunkHasWorkOf } from '../src/git/merged';
import type { Ref } from '../src/git/refs';
import type { Repo } from '../src/git/repo';
import { Failure } from '../src/system/failure';
import { collect, started } from '../src/system/streams';
import { TOGGLE_ALL, toggleAll } from './actions/navigate';
import { newWorktreeFromQuery } from './actions/new-worktree';
import { createFromQuery } from './actions/refs';
import { definePicker, type GitSource, sourceOf } from './define';
import { branchRows } from './rows/ref';
import { withFilterWords } from './rows/ref-filters';

function branchList(repo: Repo, all: boolean): GitSource<Ref> {
  return sourceOf<Ref>(repo, branchRows, {
    title: all ? 'all branches' : 'branches',
    whenEmpty: 'no branches yet',
    ...withFilterWords(repo, async function* (signal) {
      const local = started(listBranches(repo, signal));
      const remote = all ? started(listRemoteBranches(repo, signal)) : [];
      yield* local;
      yield* remote;
    }),
    actions: [toggleAll(() => branchList(repo, !all)), createFromQuery, newWorktreeFromQuery],
  });
}

const mergedList = (repo: Repo): GitSource<Ref> =>
  sourceOf(repo, branchRows, {
    title: 'merged branches',
    whenEmpty: 'no branch is merged and free to delete',
    ...withFilterWords(repo, async function* (signal) {
      const [trunk, local] = await Promise.all([findTrunk(repo), collect(listBranches(repo, signal))]);
      if (!trunk) throw new Failure('--merged needs a trunk: origin/HEAD, or a branch main or master');
      for (const branch of local)
        if (!branch.checkedOut && (await trunkHasWorkOf(repo, trunk, branch, signal))) yield [branch];
    }),
  });

export const branches = definePicker({
  name: 'branches',
  chord: 'b',
  summary: 'Branches, the last checked out first',
  flags: [
    { name: '--all', help: 'List remote branches too' },
    {
      name: '--merged',
      help: 'List only local branches whose work is in the trunk, and that are safe to delete',
    },
  ],
  examples: [
    ['gitpick branches | xargs git checkout', 'Check out a branch'],
    ["gitpick branches --all --filter '' --json", 'Print every branch as a record'],
    [
      "gitpick branches --query 'is:merged older:3mo '",
      'Tidy up; is:gone, is:mine and is:unpushed narrow too',
    ],
  ],
  actions: [...branchRows.actions, TOGGLE_ALL, createFromQuery],
  open: (repo, { flags }) =>
    flags.has('--merged') ? mergedList(repo) : branchList(repo, flags.has('--all')),
});
