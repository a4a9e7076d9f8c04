// Judges by their sizes alone, before any is read, which files a record has room for.
import { indexEntries } from '../entries';
import type { Footprint } from '../footprint';
import { touchedPaths } from '../hidden-edits';
import { namesAt, statAt } from '../spellings';
import type { Scope } from './record';
import type { Workplace } from './workplace';

/** The bytes in a file or a directory. Counting stops once there are more than `enough`. */
function bytesAt(path: string, enough: number): number {
  const stats = statAt(path);
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  let sum = 0;
  for (const name of namesAt(path)) {
    sum += bytesAt(`${path}/${name}`, enough - sum);
    if (sum > enough) break;
  }
  return sum;
}

/** The largest of the paths, without which the others fit the limit. A tracked file with no edits takes no room. */
export async function tooLargeAmong(
  { top, root }: Workplace,
  { files: paths = [], entersRepositories }: Scope,
  limit: number,
): Promise<string[]> {
  if (root === undefined || paths.length === 0) return [];
  const named = new Set(paths);
  const sizeOf = (path: string): number => {
    const stats = statAt(`${root}/${path}`);
    if (!stats?.isDirectory()) return stats?.size ?? 0;
    const isPassedOver = !entersRepositories && !named.has(`${path}/.git`) && statAt(`${root}/${path}/.git`);
    return isPassedOver ? 0 : bytesAt(`${root}/${path}`, limit);
  };
  let sizes = paths.map((path) => ({ path, size: sizeOf(path) }));
  const total = (): number => sizes.reduce((sum, { size }) => sum + size, 0);
  if (total() <= limit) return [];
  const [tracked, touched] = await Promise.all([
    indexEntries(top, paths),
    touchedPaths(top).then((all) => new Set(all)),
  ]);
  sizes = sizes.filter(({ path }) => !tracked.has(path) || touched.has(path)).sort((a, b) => b.size - a.size);
  const largest: string[] = [];
  let excess = total() - limit;
  for (const { path, size } of sizes) {
    if (excess <= 0) break;
    largest.push(path);
    excess -= size;
  }
  return largest;
}

export async function withinLimit(
  place: Workplace,
  footprint: Footprint,
  limit: number,
): Promise<{ fitting: Footprint; unkept: string[] }> {
  const files = new Set(await tooLargeAmong(place, footprint, limit));
  const worktrees =
    (footprint.removesWorktrees && footprint.worktrees?.filter((path) => bytesAt(path, limit) > limit)) || [];
  const fitting = {
    ...footprint,
    // The index's paths are the foreseen ones, so what is left out is not later taken for a file that git made.
    index: files.size > 0 ? [...new Set([...(footprint.index ?? []), ...files])] : footprint.index,
    files: footprint.files?.filter((path) => !files.has(path)),
    worktrees: footprint.worktrees?.filter((path) => !worktrees.includes(path)),
  };
  return { fitting, unkept: [...files, ...worktrees] };
}
