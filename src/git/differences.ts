// Which files differ: within commits, or between a commit and the work tree.
import { Failure } from '../system/failure';
import { NUL, textRecords } from '../system/records';
import { collect } from '../system/streams';
import { withRenames } from './renames';
import type { Repo } from './repo';
import type { WorkFile } from './status';

export interface Difference {
  path: string;
  /** One of git's letters: A, C, D, M, R, T or U. */
  status: string;
  from?: string;
}

function readDifferences(
  repo: Repo,
  command: string[],
  revisions: string[],
  signal?: AbortSignal,
): Promise<Difference[]> {
  return withRenames(async (renames) => {
    const args = [...command, '-z', '--name-status', ...renames, ...revisions, '--'];
    const fields = await collect(textRecords(repo.stream(args, { signal }), NUL));
    const differences: Difference[] = [];
    for (let at = 0; at < fields.length; ) {
      const status = fields[at++][0];
      const from = status === 'R' || status === 'C' ? fields[at++] : undefined;
      differences.push({ status, from, path: fields[at++] });
    }
    return differences;
  });
}

/** A merge is compared with its first parent. */
export const filesOfCommit = (repo: Repo, id: string, signal?: AbortSignal): Promise<Difference[]> =>
  readDifferences(repo, ['show', '--format=', '--diff-merges=first-parent'], [id], signal);

export async function mergeBase(repo: Repo, revision: string, signal?: AbortSignal): Promise<string> {
  const base = await repo.text(['merge-base', '--end-of-options', revision, 'HEAD'], { signal, accept: [1] });
  if (!base) throw new Failure(`${revision} and HEAD have no commit in common`);
  return base;
}

/** Tracked files that differ between `base` and the work tree, whose own changes are `changed`. */
export async function filesSince(
  repo: Repo,
  base: string,
  changed: readonly WorkFile[],
  signal?: AbortSignal,
): Promise<Difference[]> {
  const [differing, committed] = await Promise.all([
    readDifferences(repo, ['diff'], [base], signal),
    readDifferences(repo, ['diff'], [base, 'HEAD'], signal),
  ]);
  // With the index left unrefreshed, git also names files that were only touched.
  const real = new Set([...committed, ...changed].flatMap(({ path, from }) => [path, from]));
  return differing.filter(({ path }) => real.has(path));
}
