// Exact paths in HEAD, in the index and on the disk. `top` is a Repo started at the top of the work tree.
import type { Stats } from 'node:fs';
import { Failure } from '../system/failure';
import { NUL, textRecords } from '../system/records';
import { encode } from '../text/bytes';
import { isAbsent } from './commits';
import { entryPathspec, pathspec } from './location';
import type { Repo } from './repo';
import { statAt } from './spellings';

export interface Entry {
  mode: string;
  id: string;
  stage: number;
}

export const SUBMODULE_MODE = '160000';
/** More might not fit on a command line; git then lists everything. */
const MAX_PATHSPECS = 200;

/** The directories above a path, the outermost first. */
export const parentsOf = (path: string): string[] =>
  [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));

/**
 * Reads a listing whose lines are fields, a tab and a path. It keeps the paths asked for, those below them, and
 * those above them: an entry `a` has to give way to `a/b`.
 */
export async function* listedEntries(
  top: Repo,
  args: readonly string[],
  paths: readonly string[],
): AsyncGenerator<[path: string, fields: string[]][]> {
  if (paths.length === 0) return;
  const asked = new Set(paths);
  const above = new Set(args[0] === 'ls-tree' ? [] : paths.flatMap(parentsOf));
  const limit =
    asked.size + above.size > MAX_PATHSPECS ? [] : [...paths.map(pathspec), ...[...above].map(entryPathspec)];
  const isWanted = (path: string): boolean =>
    asked.has(path) || above.has(path) || parentsOf(path).some((parent) => asked.has(parent));
  for await (const records of textRecords(top.stream([...args, '--', ...limit]), NUL)) {
    yield records
      .map((record): [string, string[]] => {
        const tab = record.indexOf('\t');
        return [record.slice(tab + 1), record.slice(0, tab).split(' ')];
      })
      .filter(([path]) => isWanted(path));
  }
}

export async function indexEntries(top: Repo, paths: readonly string[]): Promise<Map<string, Entry[]>> {
  const entries = new Map<string, Entry[]>();
  for await (const listed of listedEntries(top, ['ls-files', '-z', '--stage'], paths))
    for (const [path, [mode, id, stage]] of listed)
      entries.set(path, [...(entries.get(path) ?? []), { mode, id, stage: Number(stage) }]);
  return entries;
}

/** There are none before the first commit. */
export async function headEntries(
  top: Repo,
  paths: readonly string[],
  head = 'HEAD',
): Promise<Map<string, Entry[]>> {
  const entries = new Map<string, Entry[]>();
  try {
    for await (const listed of listedEntries(top, ['ls-tree', '-z', '-r', head], paths))
      for (const [path, [mode, , id]] of listed) entries.set(path, [{ mode, id, stage: 0 }]);
  } catch (error) {
    if (!(await isAbsent(top, head, error))) throw error;
  }
  return entries;
}

export const describeEntries = (entries: readonly Entry[]): string =>
  entries.map(({ mode, id, stage }) => `${mode} ${id} ${stage}`).join();
export const sameEntries = (a: readonly Entry[], b: readonly Entry[]): boolean =>
  describeEntries(a) === describeEntries(b);

export interface IndexChange {
  path: string;
  from: readonly Entry[];
  to: readonly Entry[];
}

/** All in one write of the index, or of `indexFile`. Mode 0 removes every stage of a path. */
export async function changeIndex(
  top: Repo,
  changes: readonly IndexChange[],
  indexFile?: string,
): Promise<void> {
  const lines = [
    ...changes.flatMap(({ path, from }) => from.slice(0, 1).map(({ id }) => `0 ${id} 0\t${path}\0`)),
    ...changes.flatMap(({ path, to }) =>
      to.map(({ mode, id, stage }) => `${mode} ${id} ${stage}\t${path}\0`),
    ),
  ];
  if (lines.length === 0) return;
  const env = indexFile ? { GIT_INDEX_FILE: indexFile } : {};
  await top.change(['update-index', '-z', '--index-info'], { input: encode(lines.join('')), env });
}

/** For git's `-z --stdin`. */
export const pathList = (paths: readonly string[]): Buffer =>
  encode(paths.map((path) => `${path}\0`).join(''));

export const statOf = async (path: string): Promise<Stats | undefined> => statAt(path);

/** Throws where writing a file at one of the paths would destroy or follow something else. */
export function requireFiles(root: string, paths: readonly string[]): void {
  const checked = new Set<string>();
  for (const path of paths) {
    for (const above of parentsOf(path).filter((parent) => !checked.has(parent))) {
      if (statAt(`${root}/${above}`)?.isDirectory() === false)
        throw new Failure(`${above} stands in the way of ${path}; move it aside and try again`);
      checked.add(above);
    }
    const stats = statAt(`${root}/${path}`);
    if (stats && !stats.isFile() && !stats.isSymbolicLink()) throw new Failure(`${path} is not a file now`);
  }
}

/** The file or symbolic link at a path, which has to pass `requireFiles`. */
export async function onDisk(root: string, path: string): Promise<Stats | undefined> {
  requireFiles(root, [path]);
  return statAt(`${root}/${path}`);
}
