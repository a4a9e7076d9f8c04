import { oldestFirst } from '../src/git/commits';
import { listReflog, type ReflogEntry } from '../src/git/reflog';
import type { Repo } from '../src/git/repo';
import { COMMIT_ACTIONS } from './actions/commits';
import { entering, SHOW_COMMITS } from './actions/navigate';
import { listed } from './actions/steps';
import { commitFiles } from './commit-files';
import { definePicker, type GitSource, type RowKind, sourceOf } from './define';
import { previewObject } from './previews/commit';
import { fileActions } from './review/commits';
import { ageColumn, hashColumn, isoDate, searched, trailing } from './rows/columns';
import { commitList } from './rows/commit';

const titleOf = (entries: readonly ReflogEntry[]): string => listed(entries.map(({ name }) => name));
const idsOf = (entries: readonly ReflogEntry[]): string[] => [...new Set(entries.map(({ id }) => id))];

const commitsOf = (entries: readonly ReflogEntry[], repo: Repo): GitSource =>
  commitList(repo, titleOf(entries), { revisions: idsOf(entries), paths: [] });

const filesOf = (entries: readonly ReflogEntry[], repo: Repo): GitSource =>
  commitFiles(
    repo,
    titleOf(entries),
    async () => (await oldestFirst(repo, idsOf(entries))).reverse(),
    commitList,
  );

/** `commit: Fix it` says the subject again, and is cut down to `commit`. */
const actionOf = ({ message, subject }: ReflogEntry): string =>
  message.endsWith(`: ${subject}`) ? message.slice(0, -subject.length - 2) : message;

const reflogRows: RowKind<ReflogEntry> = {
  kind: () => 'reflog',
  key: ({ id, time, message }) => `${id} ${time} ${message}`,
  value: ({ name }) => name,
  search: (entry) => ({ name: `${actionOf(entry)} ${entry.subject}`, rest: entry.name, id: entry.id }),
  record: (entry) => ({
    name: entry.name,
    id: entry.id,
    hash: entry.hash,
    date: isoDate(entry.time),
    action: actionOf(entry),
    subject: entry.subject,
  }),
  columns: (entry) => [
    searched(entry.name, 'faint'),
    hashColumn(entry.hash),
    ageColumn(entry.time),
    trailing(actionOf(entry), 'branch'),
    trailing(entry.subject),
  ],
  preview: ({ id }, repo, pane) => previewObject(id, repo, pane),
  actions: [
    entering(SHOW_COMMITS, commitsOf),
    ...fileActions((entry: ReflogEntry) => entry, filesOf, commitList),
    ...COMMIT_ACTIONS,
  ],
  insideName: () => 'commits',
  inside: commitsOf,
};

export const reflog = definePicker({
  name: 'reflog',
  chord: 'l',
  summary: 'Where HEAD has been',
  examples: [['git reset --keep "$(gitpick reflog --no-multi)"', 'Go back to before a rebase']],
  actions: reflogRows.actions,
  open: (repo) =>
    sourceOf(repo, reflogRows, {
      title: 'reflog',
      order: 'history',
      whenEmpty: 'HEAD has no reflog',
      list: (signal) => listReflog(repo, signal),
    }),
});
