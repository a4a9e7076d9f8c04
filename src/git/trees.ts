// Paths that are not the work tree's ordinary files: those of a tree, and ignored ones.
import { NUL, textRecords } from '../system/records';
import type { Repo } from './repo';

/** Every file of the tree with this id, from its top. */
export const listTree = (repo: Repo, id: string, signal?: AbortSignal): AsyncGenerator<string[]> =>
  textRecords(repo.stream(['ls-tree', '-r', '-z', '--full-tree', '--name-only', id], { signal }), NUL);

/** `name` is an id, `<tree id>:<path>`, or `:<stage>:<path>` for the index. */
export const readBlob = (repo: Repo, name: string, signal?: AbortSignal): AsyncGenerator<Buffer> =>
  repo.stream(['cat-file', 'blob', name], { signal });

/** The text that the path's textconv program makes of a blob. */
export const readConverted = (repo: Repo, name: string, signal?: AbortSignal): AsyncGenerator<Buffer> =>
  repo.stream(['cat-file', '--textconv', name], { signal, startsPrograms: true });

/** A directory that is ignored as a whole is one path, which ends in a slash. */
export function listIgnored(repo: Repo, signal?: AbortSignal): AsyncGenerator<string[]> {
  const options = ['--others', '--ignored', '--exclude-standard', '--directory'];
  return textRecords(repo.stream(['ls-files', '-z', '--full-name', ...options, '--', ':/'], { signal }), NUL);
}

/** Paths that were deleted, or renamed, in the history of these revisions or else of HEAD. */
export function listDeleted(
  repo: Repo,
  revisions: readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<string[]> {
  const args = [
    'log',
    '-z',
    '--format=',
    '--name-only',
    '--no-renames',
    '--diff-filter=D',
    '--end-of-options',
  ];
  // A word that is no revision, like a HEAD with no commit, has no history.
  return textRecords(repo.stream([...args, ...revisions, '--'], { signal, accept: [128] }), NUL);
}

/** The files of `git diff`, given revisions and perhaps `--cached` in front of them. */
export function listDiffering(
  repo: Repo,
  words: readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<string[]> {
  const cached = words[0] === '--cached' ? 1 : 0;
  const args = [
    'diff',
    '-z',
    '--name-only',
    '--no-renames',
    ...words.toSpliced(cached, 0, '--end-of-options'),
    '--',
  ];
  return textRecords(repo.stream(args, { signal, accept: [128] }), NUL);
}
