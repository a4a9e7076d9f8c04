// What forecasts need to know of refs.
import type { Repo } from '../repo';

/** Refs such as `origin/HEAD` only name another ref, and keep no commit once that has gone. */
export async function symbolicRefs(repo: Repo, signal?: AbortSignal): Promise<string[]> {
  const format = '--format=%(if)%(symref)%(then)%(refname)%(end)';
  const listing = await repo.text(['for-each-ref', format, 'refs/heads', 'refs/remotes'], { signal });
  return listing.split('\n').filter(Boolean);
}
