// A rebase passes through old commits, which may have a file that is no longer tracked, such as an `.env`. If that
// file is ignored, git overwrites it and then deletes it. So such files wait elsewhere until the rebase is over.

import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { causeOf, Failure } from '../../system/failure';
import { moveTree } from '../../system/trees';
import { encode } from '../../text/bytes';
import { indexEntries, parentsOf, statOf } from '../entries';
import { touchedBy } from '../forecast/local-changes';
import { pathspec } from '../location';
import type { Repo } from '../repo';
import { statAt } from '../spellings';
import { readNote } from './notes';

/** The files that are not tracked, and that stand at, above or below one of the paths. */
async function untrackedAt(repo: Repo, paths: readonly string[]): Promise<string[]> {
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

/** Files that were added with `--intent-to-add` count too, since a rewrite takes them out of the index. */
export async function filesInTheWay(
  repo: Repo,
  paths: readonly string[],
  intended: readonly string[],
): Promise<string[]> {
  const root = await repo.root();
  const touched = touchedBy(new Map(paths.map((path) => [path, 'A'])), intended);
  return [
    ...(await untrackedAt(repo, paths)),
    ...touched.filter((path) => statAt(`${root}/${path}`)?.isDirectory() === false),
  ];
}

export interface Aside {
  paths: readonly string[];
  /** This directory holds the files meanwhile, and outlasts a kill. */
  shelter: string;
}

async function move(from: string, to: string): Promise<void> {
  await mkdir(encode(dirname(to)), { recursive: true });
  await moveTree(from, to);
}

/** Files that are not in the shelter are passed over. */
export async function putBack(repo: Repo, { paths, shelter }: Aside): Promise<void> {
  const root = await repo.root();
  const faults: string[] = [];
  for (const path of paths)
    if (await statOf(`${shelter}/${path}`))
      await move(`${shelter}/${path}`, `${root}/${path}`).catch((error) =>
        faults.push(`${path} (${causeOf(error)})`),
      );
  if (faults.length > 0)
    throw new Failure(`${faults.join(', ')} could not be put back, and is in ${shelter}`);
}

export async function withFilesAside(repo: Repo, aside: Aside, work: () => Promise<void>): Promise<void> {
  const root = await repo.root();
  try {
    for (const path of aside.paths) await move(`${root}/${path}`, `${aside.shelter}/${path}`);
    await work();
  } finally {
    await putBack(repo, aside);
  }
}

const NOTE = 'gitpick-aside';

/** If gitpick is killed, the one that ends the rebase finds the files by this note. */
export const noteOfAside = ({ paths, shelter }: Aside): Record<string, string> => ({
  [NOTE]: [shelter, ...paths].join('\0'),
});

export async function asideBefore(repo: Repo): Promise<Aside> {
  const [shelter, ...paths] = (await readNote(repo, NOTE)).split('\0');
  return { shelter, paths };
}
