// A rebase passes through old commits, which may have a file that is no longer tracked, such as an `.env`. If that
// file is ignored, git overwrites it and then deletes it. So such files wait elsewhere until the rebase is over.
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { causeOf, Failure } from '../../system/failure';
import { moveTree } from '../../system/trees';
import { encode } from '../../text/bytes';
import { indexEntries, parentsOf, statOf } from '../entries';
import { pathspec } from '../location';
import type { Repo } from '../repo';

/** The files that are not tracked, and that stand at, above or below one of the paths. */
export async function filesInTheWay(repo: Repo, paths: readonly string[]): Promise<string[]> {
  const [top, root] = await Promise.all([repo.atTop(), repo.root()]);
  const tracked = await indexEntries(top, paths);
  const found = new Set<string>();
  for (const path of new Set(paths.filter((path) => !tracked.has(path))))
    for (const name of [...parentsOf(path), path]) {
      const stats = tracked.has(name) ? undefined : await statOf(`${root}/${name}`);
      if (stats && (name === path || !stats.isDirectory())) found.add(name);
      if (!stats?.isDirectory()) break;
    }
  // Git itself names the files, since the disk may know a tracked one under another spelling.
  const candidates = [...found].map(pathspec);
  if (candidates.length === 0) return [];
  const listing = await top.text(['ls-files', '-z', '--others', '--', ...candidates]);
  return listing.split('\0').filter((path) => path && !path.endsWith('/'));
}

/** `shelter` is a directory that outlasts a kill. */
export async function withFilesAside<T>(
  repo: Repo,
  paths: readonly string[],
  shelter: string,
  work: () => Promise<T>,
): Promise<T> {
  const root = await repo.root();
  async function move(from: string, to: string, path: string): Promise<void> {
    await mkdir(encode(dirname(`${to}/${path}`)), { recursive: true });
    await moveTree(`${from}/${path}`, `${to}/${path}`);
  }
  const moved: string[] = [];
  async function putBack(): Promise<void> {
    const faults: string[] = [];
    for (const path of moved)
      await move(shelter, root, path).catch((error) => faults.push(`${path} (${causeOf(error)})`));
    if (faults.length > 0)
      throw new Failure(`${faults.join(', ')} could not be put back, and is in ${shelter}`);
  }
  try {
    for (const path of paths) {
      await move(root, shelter, path);
      moved.push(path);
    }
    return await work();
  } finally {
    await putBack();
  }
}
