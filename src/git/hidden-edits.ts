// `git status` does not show every edit that git can destroy. It passes over files that are assumed unchanged, and it
// compares the others only after their filters, their line endings and perhaps their modes have been set aside.
import { existsSync } from 'node:fs';
import { NUL, textRecords } from '../system/records';
import { isAbsent } from './commits';
import type { Repo } from './repo';
import { fileName, statAt } from './spellings';

const split = (text: string): string[] => text.split('\0').filter(Boolean);

export interface Flagged {
  assumedUnchanged: string[];
  /** Only those that are on the disk all the same. */
  skipped: string[];
}

/** The paths whose index entries tell git not to look at their files. */
export async function flaggedPaths(repo: Repo): Promise<Flagged> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const flagged: Flagged = { assumedUnchanged: [], skipped: [] };
  // A sparse checkout lacks whole directories, each of which is looked for once.
  const folders = new Map<string, boolean>();
  const isOnDisk = (path: string): boolean => {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    if (!folders.has(folder)) folders.set(folder, existsSync(fileName(`${root}/${folder}`)));
    return Boolean(folders.get(folder) && statAt(`${root}/${path}`));
  };
  for await (const entries of textRecords(top.stream(['ls-files', '-z', '-v']), NUL))
    for (const entry of entries) {
      if (entry[0] === 'h') flagged.assumedUnchanged.push(entry.slice(2));
      else if (/^s/i.test(entry) && isOnDisk(entry.slice(2))) flagged.skipped.push(entry.slice(2));
    }
  return flagged;
}

/** The files that are not as the index remembers them, by their times and sizes. A hard reset writes them all again. */
export const touchedPaths = async (repo: Repo): Promise<string[]> =>
  split(await (await repo.atTop()).text(['diff-files', '-z', '--name-only', '--ignore-submodules=dirty']));

async function stagedPaths(top: Repo): Promise<string[]> {
  const options = ['--cached', '-z', '--name-only', '--no-renames', '--ignore-submodules=none'];
  return split(
    await top.text(['diff-index', ...options, 'HEAD', '--']).catch(async (error) => {
      if (!(await isAbsent(top, 'HEAD', error))) throw error;
      return top.text(['ls-files', '-z']);
    }),
  );
}

/** Every tracked path that git may find to differ from HEAD, whether or not `git status` shows it. No file is read. */
export async function pathsAtStake(repo: Repo): Promise<string[]> {
  const [touched, staged, { assumedUnchanged, skipped }] = await Promise.all([
    touchedPaths(repo),
    stagedPaths(await repo.atTop()),
    flaggedPaths(repo),
  ]);
  return [...new Set([...touched, ...staged, ...assumedUnchanged, ...skipped])];
}
