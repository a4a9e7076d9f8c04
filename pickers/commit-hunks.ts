// The hunks that a commit made in some of its files, cut at every unchanged line.
import type { Difference } from '../src/git/differences';
import { type Part, splitPart, wholeHunk } from '../src/git/hunk-parts';
import { readHunks } from '../src/git/hunks';
import type { Repo } from '../src/git/repo';
import { treeBefore } from '../src/git/rewrite/split';
import { splitCommit } from './actions/split-commit';
import { listed } from './actions/steps';
import { type GitSource, type RowKind, sourceOf } from './define';
import { hunkRows, withKeys } from './hunks';

export function commitHunks(repo: Repo, commit: string, files: readonly Difference[]): GitSource<Part> {
  const rows: RowKind<Part> = {
    ...hunkRows,
    record: (part) => ({ ...hunkRows.record(part, repo), staged: undefined, commit }),
    columns: (part, repo, view) => hunkRows.columns(part, repo, view).slice(1),
    actions: [splitCommit({ unit: 'hunk', commitsOf: () => [commit], chosen: (parts) => ({ parts }) })],
    inside: undefined,
  };
  return sourceOf(repo, rows, {
    title: listed(files.map(({ path }) => repo.fromHere(path))),
    order: 'history',
    whenEmpty: 'no changed lines of text',
    async *list(signal) {
      const between = [await treeBefore(repo, commit), commit];
      // Git shows a new type as a deletion and an addition, and neither makes sense alone.
      for (const file of files.filter(({ status }) => status !== 'T')) {
        const hunks = await readHunks(repo, file, true, signal, between);
        yield withKeys(hunks.map(wholeHunk).flatMap(splitPart));
      }
    },
  });
}
