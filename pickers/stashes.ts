import { showStash } from '../src/git/patches';
import { listStashes, type Stash } from '../src/git/reflog';
import type { Repo } from '../src/git/repo';
import { browse } from './actions/browse';
import { entering, SHOW_FILES } from './actions/navigate';
import { apply, drop, pop } from './actions/stashes';
import { listed } from './actions/steps';
import { commitFiles } from './commit-files';
import { definePicker, type GitSource, type RowKind, sourceOf } from './define';
import { previewPatch } from './previews/patch';
import { ageColumn, isoDate, searched, trailing } from './rows/columns';
import { commitList } from './rows/commit';

/** A stash keeps its untracked files in a third parent. */
const filesOf = (stashes: readonly Stash[], repo: Repo): GitSource =>
  commitFiles(
    repo,
    listed(stashes.map(({ name }) => name)),
    async () => {
      const ids = await Promise.all(stashes.flatMap(({ id }) => [id, repo.resolve(`${id}^3`)]));
      return ids.filter((id) => id !== undefined);
    },
    commitList,
  );

const stashRows: RowKind<Stash> = {
  kind: () => 'stash',
  key: ({ id, message }) => `${id} ${message}`,
  value: ({ name }) => name,
  search: ({ name, branch, description, id }) => ({ name: description, rest: `${branch} ${name}`, id }),
  record: ({ name, id, time, branch, description }) => ({
    name,
    id,
    date: isoDate(time),
    branch,
    message: description,
  }),
  columns: (stash) => [
    searched(stash.name, 'hash'),
    ageColumn(stash.time),
    searched(stash.branch, 'branch'),
    trailing(stash.description),
  ],
  preview: ({ id }, repo, pane) =>
    previewPatch('show', (request) => showStash(repo, id, { ...request, statWidth: pane.width }), repo, pane),
  actions: [
    apply,
    pop,
    drop,
    entering(SHOW_FILES, filesOf),
    { ...browse(() => 'a stash has no page'), hint: undefined },
  ],
  insideName: () => 'files',
  inside: filesOf,
};

export const stashes = definePicker({
  name: 'stashes',
  chord: 's',
  summary: 'Stashes',
  examples: [['git stash branch rescued "$(gitpick stashes --no-multi)"', 'Turn a stash into a branch']],
  actions: stashRows.actions,
  open: (repo) =>
    sourceOf(repo, stashRows, {
      title: 'stashes',
      order: 'history',
      whenEmpty: 'no stashes; gitpick lost finds dropped ones',
      list: (signal) => listStashes(repo, signal),
    }),
});
