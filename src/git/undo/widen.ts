// A merge follows renames, and a hook may touch anything. Such paths had no changes before the action, since all
// that had were recorded, so the commit that HEAD was at tells what they were.
import { rm, writeFile } from 'node:fs/promises';
import { encode } from '../../text/bytes';
import { headEntries, parentsOf, SUBMODULE_MODE } from '../entries';
import { changedPaths, pathsBetween } from '../reach';
import type { Keeper } from './keep';
import { blobId } from './parts/disk';
import { readCommitted } from './parts/index';
import type { Scope } from './record';
import type { Reader, State } from './state';

interface Action {
  reader: Reader;
  keeper: Keeper;
  scope: Scope;
  /** The paths that are found are added to it. */
  before: State;
  movesFrom: string;
  startedAt: number;
}

/** The clock that dates files runs a little behind that of a process. */
const CLOCK_TICK_MS = 10;

const modeFor = (mode: number): string => (mode & ~process.umask()).toString(8);

async function asCheckedOut(
  { reader, keeper, movesFrom }: Action,
  path: string,
  mode: string,
): Promise<string> {
  if (mode === SUBMODULE_MODE) return `directory ${modeFor(0o777)}`;
  const { top } = reader.place;
  if (mode === '120000') return `link ${await top.text(['cat-file', 'blob', `${movesFrom}:${path}`])}`;
  const bytes = await top.bytes(['cat-file', '--filters', `${movesFrom}:${path}`], { startsPrograms: true });
  const draft = encode(`${keeper.directory}/file.draft`);
  await writeFile(draft, bytes);
  await keeper.copy(draft, blobId(bytes));
  await rm(draft);
  return `file ${modeFor(mode === '100755' ? 0o777 : 0o666)} ${blobId(bytes)}`;
}

/** Gives the scope with the paths that changed unforeseen. */
export async function widen(action: Action): Promise<Scope> {
  const { reader, scope, before, movesFrom, startedAt } = action;
  const { top } = reader.place;
  const foreseen = new Set(scope.index);
  const touched = (await Promise.all([changedPaths(top), pathsBetween(top, movesFrom, 'HEAD')])).flat();
  const paths = [...new Set(touched)].filter(
    (path) => ![path, ...parentsOf(path)].some((one) => foreseen.has(one)),
  );
  if (paths.length === 0) return scope;

  const [committed, now] = await Promise.all([
    readCommitted(top, paths, movesFrom),
    reader.disks.files.read(paths, false),
  ]);
  const seen = new Set([...foreseen].flatMap(parentsOf));
  for (const path of paths) {
    const entry = committed.get(path);
    if (entry) before.committed.set(path, entry);
    if (entry) before.index.set(path, `${entry} 0`);
    if (seen.has(path)) continue;
    const isUntouched =
      Number(reader.disks.files.statOf(path)?.ctimeMs ?? Infinity) < startedAt - CLOCK_TICK_MS;
    const value = isUntouched
      ? now.get(path)
      : entry && (await asCheckedOut(action, path, entry.split(' ')[0]));
    if (value) before.files.set(path, value);
  }
  for (const parent of new Set(paths.flatMap(parentsOf))) {
    if (
      seen.has(parent) ||
      before.files.has(parent) ||
      (await headEntries(top, [parent], movesFrom)).size === 0
    )
      continue;
    before.files.set(parent, now.get(parent) ?? `directory ${modeFor(0o777)}`);
  }
  const all = [...foreseen, ...paths];
  return { ...scope, index: all, files: all };
}
