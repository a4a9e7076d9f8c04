// Makes paths as HEAD has them. `git restore` refuses conflicts and a HEAD with no commit, so this is plumbing.
import { rm } from 'node:fs/promises';
import { removeIfEmpty } from '../system/trees';
import { encode } from '../text/bytes';
import {
  changeIndex,
  headEntries,
  indexEntries,
  onDisk,
  parentsOf,
  pathList,
  sameEntries,
  statOf,
} from './entries';
import type { Repo } from './repo';
import { pathsOf, type WorkFile } from './status';

/** Paths from the top, in the index and on the disk. */
export interface Paths {
  index: string[];
  files: string[];
}

/**
 * A file that has taken the old name of a renamed one is not part of the rename. It stays when the rename is
 * discarded, and only it goes when it is discarded itself.
 */
export async function pathsToReset(repo: Repo, rows: readonly WorkFile[]): Promise<Paths> {
  const root = await repo.root();
  const index = [...new Set(rows.filter(({ status }) => status !== '??').flatMap(pathsOf))];
  const own = new Set(rows.map(({ path }) => path));
  const files: string[] = [];
  for (const path of new Set([...index, ...own]))
    if (own.has(path) || !(await statOf(`${root}/${path}`))) files.push(path);
  await Promise.all(files.map((path) => onDisk(root, path)));
  return { index, files };
}

/** Removes the directories that these paths have left empty. */
export async function removeEmptyParents(root: string, paths: readonly string[]): Promise<void> {
  const parents = [...new Set(paths.flatMap(parentsOf))].sort((a, b) => b.length - a.length);
  for (const parent of parents) await removeIfEmpty(`${root}/${parent}`);
}

/** The index goes first: if it is locked, the disk is left alone. */
export async function resetPaths(repo: Repo, paths: Paths): Promise<void> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const [head, index] = await Promise.all([headEntries(top, paths.index), indexEntries(top, paths.index)]);
  const changes = paths.index.map((path) => ({
    path,
    from: index.get(path) ?? [],
    to: head.get(path) ?? [],
  }));
  await changeIndex(
    top,
    changes.filter(({ from, to }) => !sameEntries(from, to)),
  );
  const [kept, gone] = [true, false].map((inHead) => paths.files.filter((path) => head.has(path) === inHead));
  for (const path of gone) await rm(encode(`${root}/${path}`), { force: true });
  // `git restore` removes a directory that it empties, and `git clean` does not.
  await removeEmptyParents(
    root,
    gone.filter((path) => index.has(path)),
  );
  if (kept.length > 0)
    await top.change(['checkout-index', '--force', '--index', '-z', '--stdin'], { input: pathList(kept) });
}
