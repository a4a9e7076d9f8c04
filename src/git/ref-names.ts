// These questions ask only for the names of refs. They are quick, because git reads no object to answer them.
import type { Repo } from './repo';

/** This lists every ref without the first two parts of its name, as in `main`, `v1` and `origin/main`. */
export async function listPlainNames(repo: Repo, signal?: AbortSignal): Promise<string[]> {
  return (await repo.text(['for-each-ref', '--format=%(refname:lstrip=2)'], { signal })).split('\n');
}

/** This lists the remote branches without their remotes' names, which is how `git checkout` guesses them. */
export async function listGuessableNames(repo: Repo): Promise<string[]> {
  return (await repo.text(['for-each-ref', '--format=%(refname:lstrip=3)', 'refs/remotes'])).split('\n');
}

export interface RemoteHead {
  /** The name is such as `origin/HEAD`. */
  name: string;
  id: string;
  /** It stands for this remote branch, such as `origin/main`. */
  target: string;
}

export async function listRemoteHeads(repo: Repo): Promise<RemoteHead[]> {
  const format = '--format=%(refname:lstrip=2) %(objectname) %(symref:lstrip=2)';
  const lines = (await repo.text(['for-each-ref', format, 'refs/remotes/**/HEAD'])).split('\n');
  return lines.filter(Boolean).map((line) => {
    const [name, id, target] = line.split(' ');
    return { name, id, target };
  });
}
