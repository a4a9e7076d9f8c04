// The files of commits and stashes, each previewed with what those commits did to it.
import { type Difference, filesOfCommit } from '../src/git/differences';
import { showChange } from '../src/git/patches';
import type { Repo } from '../src/git/repo';
import { pathsOf } from '../src/git/status';
import { inBatches } from '../src/system/streams';
import { browse } from './actions/browse';
import { edit } from './actions/edit';
import { fileHistory, type OpenCommits } from './actions/history';
import { restoreFrom } from './actions/restore';
import { splitCommit } from './actions/split-commit';
import { commitHunks } from './commit-hunks';
import { type GitSource, type RowKind, sourceOf } from './define';
import { previewPatch } from './previews/patch';
import { column } from './rows/columns';
import { letterTone, PATH_ROWS, pathColumns } from './rows/path';

/** The status is that of all the commits together, and `commit` is the newest of them that changed the file. */
interface CommitFile extends Difference {
  commit: string;
  /** The file was not there before the commits. */
  isNew: boolean;
  changes: { commit: string; paths: string[] }[];
}

const commitsOf = ({ changes }: CommitFile): string[] => changes.map(({ commit }) => commit);

const commitFileRows = (openCommits: OpenCommits): RowKind<CommitFile> => ({
  ...PATH_ROWS,
  record: (file) => ({
    path: file.path,
    status: file.status,
    from: file.from ?? null,
    commits: commitsOf(file),
  }),
  columns: (file, repo) => [column(file.status, letterTone(file.status)), ...pathColumns(file, repo)],
  async *preview({ changes }, repo, pane) {
    for (const [index, { commit, paths }] of changes.entries()) {
      if (index > 0) yield '\n';
      yield* previewPatch('show', (request) => showChange(repo, commit, { ...request, paths }), repo, pane);
    }
  },
  actions: [
    restoreFrom,
    splitCommit<CommitFile>({
      unit: 'file',
      commitsOf,
      chosen: (files) => ({
        paths: files.flatMap(({ path, status, from }) => (status === 'R' && from ? [from, path] : path)),
      }),
    }),
    edit,
    fileHistory(openCommits),
    browse(({ path, commit, status }) => (status === 'D' ? { commit } : { path, commit })),
  ],
  insideName: () => 'hunks',
  inside: (files, repo) =>
    new Set(files.flatMap(commitsOf)).size === 1 ? commitHunks(repo, files[0].commit, files) : undefined,
});

/** What two changes to one file amount to. A file that came and went again is still listed, as deleted. */
function together(older: CommitFile, newer: Difference): Pick<Difference, 'status' | 'from'> {
  if (newer.status === 'D') return { status: 'D', from: undefined };
  if (older.status === 'D') return { status: older.isNew ? 'A' : 'M', from: undefined };
  if (older.isNew) return { status: older.status, from: older.from };
  const from = older.from ?? newer.from;
  if (from && from !== newer.path) return { status: 'R', from };
  return { status: older.status === 'T' || newer.status === 'T' ? 'T' : 'M', from: undefined };
}

async function filesOfCommits(
  repo: Repo,
  ids: readonly string[],
  signal: AbortSignal,
): Promise<CommitFile[]> {
  const files = new Map<string, CommitFile>();
  for (const commit of ids.toReversed()) {
    const before = new Map(files);
    const differences = await filesOfCommit(repo, commit, signal);
    for (const { status, from } of differences) if (status === 'R') files.delete(from as string);
    for (const difference of differences) {
      const older = before.get(difference.status === 'R' ? (difference.from as string) : difference.path);
      files.set(difference.path, {
        ...difference,
        ...(older && together(older, difference)),
        commit,
        isNew: older ? older.isNew : difference.status === 'A' || difference.status === 'C',
        changes: [{ commit, paths: pathsOf(difference) }, ...(older?.changes ?? [])],
      });
    }
  }
  const all = [...files.values()];
  return ids.length > 1 ? all.sort((a, b) => (a.path < b.path ? -1 : 1)) : all;
}

/** `commits` gives their ids, newest first. */
export function commitFiles(
  repo: Repo,
  title: string,
  commits: () => Promise<readonly string[]>,
  openCommits: OpenCommits,
): GitSource<CommitFile> {
  return sourceOf(repo, commitFileRows(openCommits), {
    title,
    whenEmpty: 'no files changed',
    async *list(signal) {
      const [ids] = await Promise.all([commits(), repo.locate()]);
      yield* inBatches(await filesOfCommits(repo, ids, signal));
    },
  });
}
