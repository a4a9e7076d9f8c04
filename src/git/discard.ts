// Makes paths as HEAD has them. `git restore` refuses conflicts and a HEAD with no commit, so this is plumbing.
import { rmSync } from 'node:fs';
import { Failure } from '../system/failure';
import { removeIfEmpty } from '../system/trees';
import {
  changeIndex,
  headEntries,
  indexEntries,
  parentsOf,
  pathList,
  requireFiles,
  sameEntries,
} from './entries';
import type { Repo } from './repo';
import { fileName, Spellings, statAt } from './spellings';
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
  const spellings = new Spellings(root);
  const all = new Set([...index, ...own]);
  const onDiskAs = (path: string): string | undefined => statAt(`${root}/${path}`) && spellings.of(path);
  const ownOnDisk = new Set([...own].map(onDiskAs));
  // Where case is ignored, the old name of `git mv readme README` finds the renamed file itself.
  const isTaken = (path: string): boolean => {
    const name = onDiskAs(path);
    return name !== undefined && (name === path || !ownOnDisk.has(name));
  };
  const files = [...all].filter((path) => own.has(path) || !isTaken(path));
  requireFiles(root, files);
  const twins = new Map(
    files.flatMap((path) => (all.has(onDiskAs(path) ?? path) ? [] : [[onDiskAs(path) as string, path]])),
  );
  for (const twin of (await indexEntries(await repo.atTop(), [...twins.keys()])).keys())
    if (twins.has(twin))
      throw new Failure(`${twin} stands in the way of ${twins.get(twin)}; mark both, or move it aside`);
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
  for (const path of gone) rmSync(fileName(`${root}/${path}`), { force: true });
  await removeEmptyParents(root, gone);
  if (kept.length > 0)
    await top.change(['checkout-index', '--force', '--index', '-z', '--stdin'], { input: pathList(kept) });
}
