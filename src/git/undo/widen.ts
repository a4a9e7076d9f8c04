// A merge follows renames, and a hook may touch anything. Such paths had no changes before the action, since all
// that had were recorded, so the commit that HEAD was at tells what they were.
import { withCheckedOut } from '../checked-out';
import { parentsOf } from '../entries';
import { changedPaths, pathsBetween } from '../footprint';
import type { Backup } from './backup';
import { Disk, isDirectory } from './parts/disk';
import { readCommitted, readIndex, SPARSE } from './parts/index';
import type { Scope } from './record';
import { cellsOf, type Reader, type State, stateFrom } from './state';

interface Action {
  reader: Reader;
  backup: Backup;
  scope: Scope;
  /** The paths that are found are added to it. */
  before: State;
  movesFrom: string;
  startedAt: number;
}

/** The clock that dates files runs a little behind that of a process. */
const CLOCK_TICK_MS = 10;

/** Saves these files as git would have checked them out, and gives their values and those of their directories. */
function asCheckedOut(
  { reader, backup, before, movesFrom }: Action,
  paths: readonly string[],
): Promise<Map<string, string>> {
  return withCheckedOut(
    reader.place.top,
    movesFrom,
    paths,
    `${backup.directory}/checkout`,
    async (directory) => {
      const disk = new Disk(directory);
      const files = await disk.read(paths);
      const cells = cellsOf({}, { ...stateFrom([]), committed: before.committed, files });
      await backup.keepFiles(cells, 'before', { ...reader.disks, files: disk });
      return files;
    },
  );
}

/** Gives the scope with the paths that changed unforeseen. */
export async function widen(action: Action): Promise<Scope> {
  const { reader, scope, before, movesFrom, startedAt } = action;
  const { top } = reader.place;
  const foreseen = new Set([...(scope.index ?? []), ...(scope.files ?? [])]);
  const touched = (await Promise.all([changedPaths(top), pathsBetween(top, movesFrom, 'HEAD')])).flat();
  const paths = [...new Set(touched)].filter(
    (path) => !foreseen.has(path) && !parentsOf(path).some((parent) => foreseen.has(parent)),
  );
  if (paths.length === 0) return scope;

  const [committed, index, now, folders] = await Promise.all([
    readCommitted(top, paths, movesFrom),
    readIndex(top, paths),
    reader.disks.files.read(paths),
    top.text(['ls-tree', '-r', '-d', '-z', '--name-only', movesFrom]),
  ]);
  const seen = new Set([...foreseen].flatMap(parentsOf));
  const rewritten: string[] = [];
  for (const path of paths) {
    const entry = committed.get(path);
    const flag = index.get(path)?.endsWith(SPARSE) ? SPARSE : '';
    if (entry) before.committed.set(path, entry);
    if (entry) before.index.set(path, `${entry} 0${flag}`);
    if (seen.has(path)) continue;
    const isUntouched = (reader.disks.files.statOf(path)?.ctimeMs ?? Infinity) < startedAt - CLOCK_TICK_MS;
    if (isUntouched && now.has(path)) before.files.set(path, now.get(path) as string);
    else if (entry && !flag) rewritten.push(path);
  }
  const former = await asCheckedOut(action, rewritten);
  for (const path of rewritten) if (former.has(path)) before.files.set(path, former.get(path) as string);
  const committedFolders = new Set(folders.split('\0'));
  for (const parent of new Set(paths.flatMap(parentsOf))) {
    if (seen.has(parent) || before.files.has(parent) || !committedFolders.has(parent)) continue;
    const value = isDirectory(now.get(parent)) ? now.get(parent) : former.get(parent);
    if (value) before.files.set(parent, value);
  }
  return { ...scope, index: [...(scope.index ?? []), ...paths], files: [...(scope.files ?? []), ...paths] };
}
