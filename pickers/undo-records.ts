// What `gitpick undo --pick` and `gitpick redo --pick` list.
import type { Repo } from '../src/git/repo';
import { listStored, type Stack, type Stored } from '../src/git/undo/store';
import { type GitSource, type RowKind, sourceOf } from './define';
import { previewRecord } from './previews/undo';
import { ageColumn, isoDate, trailing } from './rows/columns';

const summaryOf = ({ record }: Stored): string =>
  typeof record === 'string'
    ? `a record that ${record}`
    : (record.version !== 1 && record.command) || record.summary;

const storedRows = (stack: Stack): RowKind<Stored> => ({
  kind: () => stack,
  key: ({ name }) => name,
  value: summaryOf,
  search: (stored) => ({ name: summaryOf(stored) }),
  record: (stored) => ({ date: isoDate(stored.time), directory: stored.directory }),
  columns: (stored) => [ageColumn(stored.time), trailing(summaryOf(stored))],
  preview: (stored, repo, pane) => previewRecord(stored, stack, repo, pane),
  actions: [],
});

export const undoRecords = (repo: Repo, stack: Stack): GitSource<Stored> =>
  sourceOf(repo, storedRows(stack), {
    title: stack,
    order: 'history',
    whenEmpty: `nothing to ${stack}`,
    async *list() {
      for await (const stored of listStored(repo, stack)) yield [stored];
    },
  });
