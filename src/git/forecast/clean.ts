// What `git clean` would remove, as its own dry run says.
import { posix } from 'node:path';
import { unquoted } from '../patch-parser';
import type { Repo } from '../repo';

const REMOVAL = 'Would remove ';

/** The paths are from the top, and a folder that goes whole ends in a slash. No option may undo the dry run. */
export async function pathsToClean(
  repo: Repo,
  options: readonly string[],
  pathspecs: readonly string[],
  signal?: AbortSignal,
): Promise<string[]> {
  const args = ['clean', ...options, '--dry-run', '--', ...pathspecs];
  const [said, { prefix = '' }] = await Promise.all([
    repo.text(args, { signal, env: { LC_ALL: 'C', LANGUAGE: 'C' } }),
    repo.locate(),
  ]);
  return said
    .split('\n')
    .filter((line) => line.startsWith(REMOVAL))
    .map((line) => posix.join(prefix, unquoted(line.slice(REMOVAL.length))));
}
