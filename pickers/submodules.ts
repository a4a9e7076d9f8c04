import { showDiff } from '../src/git/patches';
import { listSubmodules, repoOfSubmodule, type Submodule } from '../src/git/submodules';
import { adapted } from './actions/action';
import { update } from './actions/submodules';
import { changeDirectory } from './actions/worktrees';
import { definePicker, type RowKind, sourceOf } from './define';
import { previewLog, previewStatus } from './previews/log';
import { heading, note } from './previews/paint';
import { previewPatch } from './previews/patch';
import { column, searched, trailing } from './rows/columns';
import { commitList } from './rows/commit';
import { PATH_ROWS } from './rows/path';

const stateOf = ({ checkedOut, conflicted, moved, modified, untracked }: Submodule): string =>
  [
    conflicted && 'conflict',
    !checkedOut && 'not checked out',
    moved && 'at another commit',
    modified && 'modified',
    untracked && 'untracked files',
  ]
    .filter(Boolean)
    .join(', ');

const submoduleRows: RowKind<Submodule> = {
  ...PATH_ROWS,
  kind: () => 'submodule',
  search: (submodule, repo) => ({ name: repo.fromHere(submodule.path), rest: stateOf(submodule) }),
  record: ({ directory: _, ...facts }) => facts,
  columns: (submodule, repo) => [
    searched(repo.fromHere(submodule.path)),
    column(submodule.id.slice(0, 7), 'hash'),
    stateOf(submodule)
      ? trailing(stateOf(submodule), 'warning')
      : { pieces: [{ text: 'up to date', tone: 'faint' }] },
  ],
  async *preview(submodule, repo, pane) {
    if (!submodule.checkedOut) return yield note('Not checked out. The update action does that.', pane);
    const inner = repoOfSubmodule(submodule);
    if (submodule.moved)
      yield* previewPatch(
        'diff',
        (request) => showDiff(repo, [], { ...request, paths: [submodule.path] }),
        repo,
        pane,
      );
    yield* previewStatus('Status', inner, pane);
    yield `\n${heading('Log', pane)}`;
    yield* previewLog({}, inner, pane);
  },
  actions: [update, adapted(changeDirectory, ({ directory }: Submodule) => ({ path: directory }))],
  insideName: ({ checkedOut }) => (checkedOut ? 'commits' : undefined),
  inside: ([submodule]) =>
    submodule.checkedOut ? commitList(repoOfSubmodule(submodule), submodule.path, { paths: [] }) : undefined,
};

export const submodules = definePicker({
  name: 'submodules',
  chord: 'm',
  summary: 'Submodules, with their state',
  examples: [['cd "$(gitpick submodules --no-multi)"', 'Go to a submodule']],
  actions: submoduleRows.actions,
  open: (repo) =>
    sourceOf(repo, submoduleRows, {
      title: 'submodules',
      whenEmpty: 'no submodules',
      async *list(signal) {
        yield await listSubmodules(repo, signal);
      },
    }),
});
