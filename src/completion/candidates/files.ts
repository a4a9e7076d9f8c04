// These lists hold the files of the work tree that are in the state that a command needs.

import { type GitSource, type RowKind, sourceOf } from '../../../pickers/define';
import { previewDirectory } from '../../../pickers/previews/content';
import { previewFile } from '../../../pickers/previews/file';
import { previewLog } from '../../../pickers/previews/log';
import { note } from '../../../pickers/previews/paint';
import { trailing } from '../../../pickers/rows/columns';
import { fileRows } from '../../../pickers/rows/file';
import type { Batch } from '../../finder/source';
import { parentsOf, statOf } from '../../git/entries';
import { pathspec } from '../../git/location';
import type { Repo } from '../../git/repo';
import {
  isConflicted,
  isStaged,
  isUnstaged,
  listChanges,
  listEveryUntracked,
  listTracked,
  type WorkFile,
} from '../../git/status';
import { listDeleted, listDiffering, listIgnored } from '../../git/trees';
import { inBatches, started } from '../../system/streams';
import { encode } from '../../text/bytes';
import type { Wanted } from './wanted';

type FileList = (repo: Repo, signal: AbortSignal, revisions: readonly string[]) => AsyncIterable<WorkFile[]>;

/** A rename is two rows, since git takes each name by itself. */
function bothEnds(file: WorkFile): WorkFile[] {
  const { from, status = '' } = file;
  if (from === undefined || !status.includes('R')) return [file];
  return [file, { path: from, status: status[0] === 'R' ? 'D ' : `${status[0]}D` }];
}

const changes = (fits: (file: WorkFile) => boolean): FileList =>
  async function* (repo, signal) {
    yield* inBatches((await listChanges(repo, signal)).flatMap(bothEnds).filter(fits));
  };

const inState = (states: RegExp): FileList => changes(({ status = '' }) => states.test(status));

async function* asFiles(batches: AsyncIterable<string[]>): AsyncGenerator<WorkFile[]> {
  for await (const paths of batches) yield paths.map((path) => ({ path }));
}

const directoriesOf = (paths: readonly string[]): string[] =>
  [...new Set(paths.flatMap(parentsOf))].map((path) => `${path}/`);

async function* mapped<Item>(
  batches: AsyncIterable<Item[]>,
  change: (batch: Item[]) => Item[],
): AsyncGenerator<Item[]> {
  for await (const batch of batches) yield change(batch);
}

/** This lists the tracked files that are on the disk and have no conflict. */
async function* listPresent(repo: Repo, signal: AbortSignal): AsyncGenerator<WorkFile[]> {
  const tracked = started(listTracked(repo, signal));
  const unfit = (await listChanges(repo, signal))
    .flatMap(bothEnds)
    .filter((file) => file.status?.[1] === 'D' || isConflicted(file));
  const paths = new Set(unfit.map(({ path }) => path));
  yield* asFiles(mapped(tracked, (batch) => batch.filter((path) => !paths.has(path))));
}

const differsInIndex = (file: WorkFile): boolean =>
  isStaged(file) || isConflicted(file) || /^ [AR]/.test(file.status ?? '');

export const FILE_LISTS = {
  changed: changes(() => true),
  changedInIndex: inState(/^(?!D )/),
  staged: changes(isStaged),
  resettable: changes(differsInIndex),
  // Unlike `git reset`, `git restore` refuses a conflicted file that HEAD does not have.
  restorableInIndex: changes((file) => differsInIndex(file) && !/^(D[DU]|UA)/.test(file.status ?? '')),
  unstaged: changes((file) => isUnstaged(file) || isConflicted(file)),
  restorable: changes(isUnstaged),
  stashable: changes((file) => !isConflicted(file) && !/^(D | [AR])/.test(file.status ?? '')),
  conflicted: changes(isConflicted),
  withOurs: inState(/^(U[UD]|A[AU])/),
  withTheirs: inState(/^([UD]U|[AU]A)/),
  untracked: listEveryUntracked,
  cleanable: (repo, signal) =>
    mapped(listEveryUntracked(repo, signal), (files) => files.filter(({ path }) => !path.endsWith('/'))),
  ignored: (repo, signal) => asFiles(listIgnored(repo, signal)),
  tracked: (repo, signal) => asFiles(listTracked(repo, signal)),
  present: listPresent,
  directories: (repo, signal) => asFiles(mapped(listTracked(repo, signal), directoriesOf)),
  deleted: (repo, signal, revisions) =>
    asFiles(mapped(listDeleted(repo, revisions, signal), (paths) => [...paths, ...directoriesOf(paths)])),
  filesOfDiff: (repo, signal, revisions) => asFiles(listDiffering(repo, revisions, signal)),
} satisfies Record<string, FileList>;

/** A title uses these simpler words for the lists whose names say more than a user needs. */
const CALLED: Partial<Record<FileListName, string>> = {
  changedInIndex: 'changed',
  stashable: 'changed',
  resettable: 'staged',
  restorableInIndex: 'staged',
  restorable: 'unstaged',
  withOurs: 'conflicted',
  withTheirs: 'conflicted',
  cleanable: 'untracked',
  present: 'tracked',
  filesOfDiff: 'changed',
};

export type FileListName = keyof typeof FILE_LISTS;

/** Outside the work tree, as with `--work-tree`, git reads a path from the top. */
export async function pathForGit(repo: Repo): Promise<(path: string) => string> {
  const { prefix } = await repo.locate();
  return (path) => (prefix === undefined ? path : repo.fromHere(path));
}

/** With `optional`, a missing work tree is no fault, because the line takes revisions too. */
export function fileCandidates(
  repo: Repo,
  { offers, taken, revisions = [] }: Wanted<FileListName>,
  optional: boolean,
): GitSource {
  let shown = (path: string): string => path;
  const rows: RowKind<WorkFile> = {
    ...fileRows,
    value: ({ path }) => shown(path),
    search: ({ path }) => ({ name: shown(path) }),
    columns: (file, _repo, view) => fileRows.columns(file, repo, view).with(1, trailing(shown(file.path))),
    async *preview(file, _repo, pane) {
      const absolute = `${await repo.root()}/${file.path}`;
      if (!file.status && !(await statOf(absolute))) {
        yield note('Not in the work tree. Its history:', pane);
        yield* previewLog({ revisions: [], paths: [pathspec(file.path)] }, repo, pane);
      } else if (file.status || !file.path.endsWith('/')) yield* previewFile(file, repo, pane);
      else yield* previewDirectory(encode(absolute), 'Directory', pane);
    },
  };
  const called = offers.filter((offer) => offer !== 'directories').map((offer) => CALLED[offer] ?? offer);
  return sourceOf(repo, rows, {
    title: offers.length === 1 && called.length === 1 ? `${called[0]} files` : 'files',
    whenEmpty: `no ${called.join(' or ')} files`,
    async *list(signal): AsyncGenerator<Batch<WorkFile>> {
      const lists = offers.map((offer) => started((FILE_LISTS[offer] as FileList)(repo, signal, revisions)));
      const { root, prefix = '' } = await repo.locate();
      if (optional && root === undefined) return;
      await repo.root();
      shown = await pathForGit(repo);
      const listed = new Set<string>();
      for (const [index, list] of lists.entries()) {
        for await (const batch of list) {
          const files = batch.filter(
            ({ path }) => !listed.has(path) && listed.add(path) && !taken.has(shown(path)),
          );
          // Of the many unchanged files, those under the current directory go first.
          const isNear = ({ path, status }: WorkFile): boolean => Boolean(status) || path.startsWith(prefix);
          yield { rows: files.filter(isNear), group: 2 * index };
          if (prefix) yield { rows: files.filter((file) => !isNear(file)), group: 2 * index + 1 };
        }
      }
    },
  });
}
