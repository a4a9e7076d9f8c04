// What git would make of files on the disk. They are added to an index of their own, which leaves no trace.
import { rm } from 'node:fs/promises';
import { temporaryPath } from '../../system/temporary';
import { pathList } from '../entries';
import { Trial } from '../forecast/trial';
import { pathspec } from '../location';
import type { Repo } from '../repo';
import { type LineCounts, parseCounts } from './files';

const QUIET = [
  'core.hooksPath=/dev/null',
  'core.splitIndex=false',
  'core.sparseCheckout=false',
  'core.safecrlf=false',
].flatMap((setting) => ['-c', setting]);

/** Runs `add` on the names in an empty index, and gives the fields that `read` then prints. */
async function throughIndex(
  repo: Repo,
  add: readonly string[],
  names: readonly string[],
  read: readonly string[],
  signal?: AbortSignal,
): Promise<string[]> {
  if (names.length === 0) return [];
  const env = { GIT_INDEX_FILE: temporaryPath('index') };
  const input = pathList(names);
  try {
    return await Trial.run(repo, signal, async (trial) => {
      await trial.text([...QUIET, ...add], { env, input });
      return (await trial.text([...QUIET, ...read], { env })).split('\0').slice(0, -1);
    });
  } finally {
    await rm(env.GIT_INDEX_FILE, { force: true });
  }
}

/** A nested repository is listed with a slash, and has neither lines nor an id. */
const withoutRepositories = (paths: readonly string[]): string[] =>
  paths.filter((path) => !path.endsWith('/'));

export async function countUntracked(
  repo: Repo,
  paths: readonly string[],
  signal?: AbortSignal,
): Promise<Map<string, LineCounts>> {
  const add = ['add', '--intent-to-add', '--force', '--pathspec-from-file=-', '--pathspec-file-nul'];
  const names = withoutRepositories(paths).map(pathspec);
  return parseCounts(await throughIndex(repo, add, names, ['diff', '--numstat', '-z'], signal));
}

/** The mode and the id that each file would be committed with, by path. */
export async function entriesOnDisk(
  repo: Repo,
  paths: readonly string[],
  signal?: AbortSignal,
): Promise<Map<string, string>> {
  const add = ['update-index', '--add', '--remove', '--info-only', '-z', '--stdin'];
  const lines = await throughIndex(
    repo,
    add,
    withoutRepositories(paths),
    ['ls-files', '--stage', '-z'],
    signal,
  );
  return new Map(lines.map((line) => [line.slice(line.indexOf('\t') + 1), line.split(' ', 2).join(' ')]));
}
