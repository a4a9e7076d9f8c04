// The files of commits and stashes, each previewed with what those commits did to it.
import { type Difference, filesOfCommit } from '../src/git/differences';
import { showChange } from '../src/git/patches';
import { inBatches } from '../src/git/records';
import type { Repo } from '../src/git/repo';
import { pathsOf } from '../src/git/status';
import { browse } from './actions/browse';
import { edit } from './actions/edit';
import { fileHistory, type OpenCommits } from './actions/history';
import { restoreFrom } from './actions/restore';
import { type GitSource, type RowKind, sourceOf } from './define';
import { previewPatch } from './previews/patch';
import { column } from './rows/columns';
import { letterTone, PATH_ROWS, pathColumns } from './rows/path';

/** As the newest of the commits left it. */
interface CommitFile extends Difference {
  commit: string;
  changes: { commit: string; paths: string[] }[];
}

const commitFileRows = (openCommits: OpenCommits): RowKind<CommitFile> => ({
  ...PATH_ROWS,
  record: ({ path, status, from, changes }) => ({
    path,
    status,
    from: from ?? null,
    commits: changes.map(({ commit }) => commit),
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
    edit,
    fileHistory(openCommits),
    browse(({ path, commit, status }) => (status === 'D' ? { commit } : { path, commit })),
  ],
});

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
      const files = new Map<string, CommitFile>();
      const [ids] = await Promise.all([commits(), repo.locate()]);
      for (const commit of ids) {
        for (const difference of await filesOfCommit(repo, commit, signal)) {
          const file = files.get(difference.path) ?? { ...difference, commit, changes: [] };
          file.changes.push({ commit, paths: pathsOf(difference) });
          files.set(file.path, file);
        }
      }
      yield* inBatches([...files.values()]);
    },
  });
}
