// Files of the work tree, by the state that the command on the line needs them in.

import { type GitSource, type RowKind, sourceOf } from '../../../pickers/define';
import { previewDirectory } from '../../../pickers/previews/content';
import { previewFile } from '../../../pickers/previews/file';
import { trailing } from '../../../pickers/rows/columns';
import { fileRows } from '../../../pickers/rows/file';
import type { Batch } from '../../finder/source';
import { inBatches, started } from '../../git/records';
import type { Repo } from '../../git/repo';
import {
  isConflicted,
  isStaged,
  isUnstaged,
  listChanges,
  listTracked,
  listUntracked,
  type WorkFile,
} from '../../git/status';
import { listIgnored } from '../../git/trees';
import { encode } from '../../text/bytes';
import type { Wanted } from './wanted';

type FileList = (repo: Repo, signal: AbortSignal) => AsyncIterable<WorkFile[]>;

const changes = (fits: (file: WorkFile) => boolean): FileList =>
  async function* (repo, signal) {
    yield* inBatches((await listChanges(repo, signal)).filter(fits));
  };

async function* asFiles(batches: AsyncIterable<string[]>): AsyncGenerator<WorkFile[]> {
  for await (const paths of batches) yield paths.map((path) => ({ path }));
}

async function* listDirectories(repo: Repo, signal: AbortSignal): AsyncGenerator<string[]> {
  const above = (path: string): string[] =>
    [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
  for await (const paths of listTracked(repo, signal)) yield [...new Set(paths.flatMap(above))];
}

export const FILE_LISTS = {
  changed: changes(() => true),
  staged: changes(isStaged),
  unstaged: changes((file) => isUnstaged(file) || isConflicted(file)),
  conflicted: changes(isConflicted),
  untracked: listUntracked,
  ignored: (repo, signal) => asFiles(listIgnored(repo, signal)),
  tracked: (repo, signal) => asFiles(listTracked(repo, signal)),
  directories: (repo, signal) => asFiles(listDirectories(repo, signal)),
} satisfies Record<string, FileList>;

export type FileOffer = keyof typeof FILE_LISTS;

/** Outside the work tree, as with `--work-tree`, git reads a path from the top. */
export async function pathForGit(repo: Repo): Promise<(path: string) => string> {
  const { prefix } = await repo.locate();
  return (path) => (prefix === undefined ? path : repo.fromHere(path));
}

/** `optional` is for a line that takes revisions too, and so makes sense with no work tree. */
export function fileCandidates(
  repo: Repo,
  { offers, taken }: Wanted<FileOffer>,
  optional: boolean,
): GitSource {
  let shown = (path: string): string => path;
  const rows: RowKind<WorkFile> = {
    ...fileRows,
    value: ({ path }) => shown(path),
    search: ({ path }) => ({ name: shown(path) }),
    columns: (file, _repo, view) => fileRows.columns(file, repo, view).with(1, trailing(shown(file.path))),
    async *preview(file, _repo, pane) {
      if (file.status || !file.path.endsWith('/')) yield* previewFile(file, repo, pane);
      else yield* previewDirectory(encode(`${await repo.root()}/${file.path}`), 'Directory', pane);
    },
  };
  return sourceOf(repo, rows, {
    title: offers.length === 1 && offers[0] !== 'directories' ? `${offers[0]} files` : 'files',
    whenEmpty: `no ${offers.filter((offer) => offer !== 'directories').join(' or ')} files`,
    async *list(signal): AsyncGenerator<Batch<WorkFile>> {
      const lists = offers.map((offer) => started(FILE_LISTS[offer](repo, signal)));
      const { root, prefix = '' } = await repo.locate();
      if (optional && root === undefined) return;
      await repo.root();
      shown = await pathForGit(repo);
      const listed = new Set<string>();
      for (const [index, list] of lists.entries()) {
        for await (const batch of list) {
          const files = batch.filter(({ path }) => !listed.has(path) && !taken.has(shown(path)));
          if (index < lists.length - 1 || offers[index] === 'directories')
            for (const { path } of files) listed.add(path);
          // Of the many unchanged files, those under the current directory go first.
          const isNear = ({ path, status }: WorkFile): boolean => Boolean(status) || path.startsWith(prefix);
          yield { rows: files.filter(isNear), group: 2 * index };
          if (prefix) yield { rows: files.filter((file) => !isNear(file)), group: 2 * index + 1 };
        }
      }
    },
  });
}
