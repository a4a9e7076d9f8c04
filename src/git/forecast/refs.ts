// What forecasts need to know of refs.
import type { Repo } from '../repo';

/** Refs such as `origin/HEAD` only name another ref, and keep no commit once that has gone. */
export async function symbolicRefs(repo: Repo, signal?: AbortSignal): Promise<string[]> {
  const format = '--format=%(if)%(symref)%(then)%(refname)%(end)';
  const listing = await repo.text(['for-each-ref', format, 'refs/heads', 'refs/remotes'], { signal });
  return listing.split('\n').filter(Boolean);
}

export const isAncestor = async (repo: Repo, older: string, newer: string): Promise<boolean> =>
  (await repo.text(['rev-list', '-1', older, `^${newer}`, '--'])) === '';

/** The commit of `upstream` that a branch was built on, if a forced push has since taken that commit from it. */
export async function rewrittenBase(
  repo: Repo,
  upstream: string,
  branch: string,
): Promise<string | undefined> {
  const base = await repo.text(['merge-base', '--fork-point', upstream, branch], { accept: [1] });
  return base && !(await isAncestor(repo, base, upstream)) ? base : undefined;
}

/** The full name of the ref that a name such as `@{upstream}` or `@{-1}` means, if it means one. */
export async function fullNameOf(repo: Repo, name: string): Promise<string | undefined> {
  const args = ['rev-parse', '--quiet', '--verify', '--symbolic-full-name', '--end-of-options', name];
  return (await repo.text(args, { accept: [1, 128] })) || undefined;
}

/** The remote-tracking branches that have this commit. */
export async function remoteBranchesWith(repo: Repo, id: string, signal?: AbortSignal): Promise<string[]> {
  const format = '--format=%(if)%(symref)%(then)%(else)%(refname:lstrip=2)%(end)';
  const listing = await repo.text(['for-each-ref', format, `--contains=${id}`, 'refs/remotes'], { signal });
  return listing.split('\n').filter(Boolean);
}

/** The commits that a cherry-pick or a revert of these words takes, in its order. */
export async function commitsToReplay(
  repo: Repo,
  words: readonly string[],
  isRevert: boolean,
): Promise<string[]> {
  const listing = await repo.text(['rev-list', '--no-walk=unsorted', '--end-of-options', ...words, '--']);
  const ids = listing.split('\n').filter(Boolean);
  const isRange = words.some((word) => /^\^|\.\.|\^[!-]\d*$/.test(word));
  return isRange && !isRevert ? ids.reverse() : ids;
}
