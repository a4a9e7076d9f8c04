// Unstages exactly the entries of some rows. A plain path would also take a folder that has, or had, the same name.
import { Failure } from '../system/failure';
import { headEntries, indexEntries, parentsOf, pathList } from './entries';
import { entryPathspec } from './location';
import type { Repo } from './repo';

/** The index cannot have both `a` and `a/b`, so git would unstage the one that is in the way as well. */
export async function requireRoomInIndex(repo: Repo, paths: readonly string[]): Promise<void> {
  const top = await repo.atTop();
  const [head, index] = await Promise.all([headEntries(top, paths), indexEntries(top, paths)]);
  const own = new Set(paths);
  const returning = new Set(paths.filter((path) => head.has(path)));
  for (const entry of index.keys()) {
    if (own.has(entry)) continue;
    const displaced =
      parentsOf(entry).find((parent) => returning.has(parent)) ??
      [...returning].find((path) => path.startsWith(`${entry}/`));
    if (displaced)
      throw new Failure(
        `${entry} stands in the way of ${displaced} in the index; mark both, or unstage it first`,
      );
  }
}

export async function unstageEntries(repo: Repo, paths: readonly string[]): Promise<void> {
  const input = pathList(paths.map(entryPathspec));
  if (paths.length > 0)
    await repo.change(['reset', '--quiet', '--pathspec-from-file=-', '--pathspec-file-nul'], { input });
}
