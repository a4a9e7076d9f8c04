// What a branch has changed: its commits, and the work not yet committed.
import { filesSince, mergeBase } from '../src/git/differences';
import { showDiff } from '../src/git/patches';
import type { Repo } from '../src/git/repo';
import { listChanges, listUntracked, pathsOf, type WorkFile } from '../src/git/status';
import { inBatches } from '../src/system/streams';
import { type GitSource, type RowKind, sourceOf } from './define';
import { previewFile } from './previews/file';
import { previewPatch } from './previews/patch';
import { column } from './rows/columns';
import { fileRows } from './rows/file';
import { letterTone, pathColumns } from './rows/path';

/** The status is the work tree's, as actions need it. An untracked file has no `since`. */
interface BranchFile extends WorkFile {
  since?: { base: string; status: string; path: string; from?: string };
}

const branchFileRows: RowKind<BranchFile> = {
  ...(fileRows as RowKind<BranchFile>),
  record: (file, repo) => ({ ...fileRows.record(file, repo), change: file.since?.status ?? '?' }),
  columns: (file, repo) => [
    column(file.since?.status ?? '?', letterTone(file.since?.status ?? '?')),
    ...pathColumns(file.since ?? file, repo),
  ],
  preview(file, repo, pane) {
    const { since } = file;
    if (!since) return previewFile(file, repo, pane);
    return previewPatch(
      'diff',
      (request) => showDiff(repo, [since.base], { ...request, paths: pathsOf(since) }),
      repo,
      pane,
    );
  },
};

export const filesSinceList = (repo: Repo, revision: string): GitSource<BranchFile> =>
  sourceOf(repo, branchFileRows, {
    title: `files since ${revision}`,
    whenEmpty: `nothing has changed since ${revision}`,
    async *list(signal) {
      await repo.root();
      const [base, changes] = await Promise.all([
        mergeBase(repo, revision, signal),
        listChanges(repo, signal),
      ]);
      const uncommitted = new Map(changes.map((file) => [file.path, file]));
      const differences = await filesSince(repo, base, changes, signal);
      yield* inBatches(
        differences.map((since) => ({
          path: since.path,
          ...uncommitted.get(since.path),
          since: { ...since, base },
        })),
      );
      const listed = new Set(differences.map(({ path }) => path));
      for await (const files of listUntracked(repo, signal))
        yield files.filter(({ path }) => !listed.has(path));
    },
  });
