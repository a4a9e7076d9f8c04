import { listCommits } from '../src/git/commits';
import type { Repo } from '../src/git/repo';
import { branches } from './branches';
import { definePicker, type GitSource, type PickerDefinition, sourceOf } from './define';
import { FILE_GROUPS, files } from './files';
import { mixSources } from './mixed';
import { commitRows } from './rows/commit';
import { branchRows } from './rows/ref';
import { stashes } from './stashes';
import { tags } from './tags';
import { worktrees } from './worktrees';

const BETWEEN = [branches, tags, stashes, worktrees];

const plain = (picker: PickerDefinition, repo: Repo): GitSource =>
  picker.open(repo, { flags: new Map(), operands: [] });

/** Beside tags, a branch's plain name may not mean the branch. */
const asRevisions = (source: GitSource): GitSource => ({
  ...source,
  value: (row) => source.refNames?.(row)?.revision ?? source.value(row),
});

function filesIfAny(repo: Repo): GitSource {
  const source = plain(files, repo);
  return {
    ...source,
    async *list(listing, signal) {
      if ((await repo.locate()).root !== undefined) yield* source.list(listing, signal);
    },
  };
}

export const all = definePicker({
  name: 'all',
  chord: 'g',
  summary: 'Changes, refs, files and commits in one list',
  examples: [['git show "$(gitpick all --no-multi)"', 'Find something without saying what it is']],
  actions: [files, branchRows, tags, stashes, worktrees, commitRows].flatMap(
    ({ actions }): PickerDefinition['actions'] => actions,
  ),
  open(repo) {
    const commits = sourceOf(repo, commitRows, {
      title: 'commits',
      list: (signal) => listCommits(repo, { paths: [] }, signal),
    });
    return mixSources('all', [
      { source: filesIfAny(repo), group: (own) => (own < FILE_GROUPS.below ? own : own + BETWEEN.length) },
      ...BETWEEN.map((picker, index) => ({
        source: asRevisions(plain(picker, repo)),
        group: () => FILE_GROUPS.below + index,
      })),
      { source: commits, group: () => FILE_GROUPS.elsewhere + BETWEEN.length + 1 },
    ]);
  },
});
