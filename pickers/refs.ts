import { listBranches, listRemoteBranches } from '../src/git/branches';
import { listOtherRefs, listTags, type Ref } from '../src/git/refs';
import type { Repo } from '../src/git/repo';
import { started } from '../src/system/streams';
import { TOGGLE_ALL, toggleAll } from './actions/navigate';
import { newWorktreeFromQuery } from './actions/new-worktree';
import { createFromQuery } from './actions/refs';
import { definePicker, type GitSource, sourceOf } from './define';
import { refRows } from './rows/ref';
import { withFilterWords } from './rows/ref-filters';

function refList(repo: Repo, all: boolean): GitSource<Ref> {
  return sourceOf<Ref>(repo, refRows, {
    title: all ? 'all refs' : 'refs',
    whenEmpty: 'no refs yet',
    ...withFilterWords(repo, async function* (signal) {
      const local = started(listBranches(repo, signal));
      const remote = all ? started(listRemoteBranches(repo, signal)) : [];
      const rest = [started(listTags(repo, signal)), started(listOtherRefs(repo, signal))];
      for (const part of [local, remote, ...rest]) yield* part;
    }),
    actions: [toggleAll(() => refList(repo, !all)), createFromQuery, newWorktreeFromQuery],
  });
}

export const refs = definePicker({
  name: 'refs',
  chord: 'e',
  summary: 'Branches, tags and other refs',
  flags: [{ name: '--all', help: 'List remote branches too' }],
  examples: [['git log $(gitpick refs --all)', 'Show the history of any refs']],
  actions: [...refRows.actions, TOGGLE_ALL, createFromQuery],
  open: (repo, { flags }) => refList(repo, flags.has('--all')),
});
