// The conflicts within files, to be resolved one by one.
import { type ConflictSide, sideOf } from '../src/git/conflict-markers';
import { type MarkedConflict, readConflicted } from '../src/git/conflicts';
import type { Repo } from '../src/git/repo';
import type { WorkFile } from '../src/git/status';
import { adapted } from './actions/action';
import { ONE_CONFLICT_ACTIONS } from './actions/conflicts';
import { edit } from './actions/edit';
import { listed } from './actions/steps';
import { type GitSource, type RowKind, sourceOf } from './define';
import { previewConflicts } from './previews/conflict';
import { column, lineColumn } from './rows/columns';
import { PATH_ROWS } from './rows/path';

const firstLine = (conflict: MarkedConflict, side: ConflictSide): string =>
  sideOf(conflict.lines, conflict, side)
    .map((line) => line.trim())
    .find(Boolean) ?? '(nothing)';

const conflictRows: RowKind<MarkedConflict> = {
  ...PATH_ROWS,
  kind: () => 'conflict',
  key: ({ path, start }) => `${start} ${path}`,
  search: (conflict) => ({ name: firstLine(conflict, 'ours'), rest: firstLine(conflict, 'theirs') }),
  record: ({ path, start }) => ({ path, line: start + 1 }),
  columns: (conflict, repo) => [
    column(`${repo.fromHere(conflict.path)}:${conflict.start + 1}`, 'faint'),
    lineColumn(firstLine(conflict, 'ours'), 'good'),
    lineColumn(firstLine(conflict, 'theirs'), 'date'),
  ],
  preview: (conflict, repo, pane) => previewConflicts(conflict.path, conflict.lines, [conflict], repo, pane),
  actions: [...ONE_CONFLICT_ACTIONS, adapted(edit, ({ path, start }) => ({ path, line: start + 1 }))],
};

export const conflictsOf = (files: readonly WorkFile[], repo: Repo): GitSource<MarkedConflict> =>
  sourceOf(repo, conflictRows, {
    title: `conflicts of ${listed(files.map(({ path }) => repo.fromHere(path)))}`,
    order: 'history',
    whenEmpty: 'no conflict markers; go back to take a side of the whole file',
    async *list() {
      for (const { path } of files) {
        const { lines = [], conflicts } = await readConflicted(repo, path);
        yield conflicts.map((conflict) => ({ ...conflict, path, lines }));
      }
    },
  });
