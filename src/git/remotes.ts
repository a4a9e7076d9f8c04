import type { Config, Repo } from './repo';

export interface Remote {
  name: string;
  /** After `insteadOf`, with any credentials masked. */
  url: string;
}

/** A name alone may be a token, except over ssh, where it is an account such as `git`. */
export function maskCredentials(text: string): string {
  return text
    .replace(/([a-z][a-z\d+.-]*:\/\/)([^/\s]*)@/gi, (whole, scheme: string, user: string) =>
      /ssh/i.test(scheme) && !user.includes(':') ? whole : `${scheme}***@`,
    )
    .replace(/([?&][\w-]*(?:token|password|secret|key)=)[^&\s]*/gi, '$1***');
}

export async function listRemotes(repo: Repo, signal?: AbortSignal): Promise<Remote[]> {
  const remotes = new Map<string, Remote>();
  for (const line of (await repo.text(['remote', '--verbose'], { signal })).split('\n')) {
    const [, name, url] = /^([^\t]+)\t(.*?)(?: \((?:fetch|push)\)(?: \[.*\])?)?$/s.exec(line) ?? [];
    if (name && !remotes.get(name)?.url) remotes.set(name, { name, url: maskCredentials(url) });
  }
  return [...remotes.values()];
}

/** Every URL that a push to this remote goes to, after `pushurl` and both kinds of `insteadOf`. It may be a URL itself. */
export async function pushUrlsOf(repo: Repo, remote: string): Promise<string[]> {
  const isNamed = remoteNames(await repo.currentConfig()).includes(remote);
  // Git tells the push URLs only of a remote that has a name, so a URL is given one for this question.
  const [name, settings] = isNamed
    ? [remote, []]
    : ['gitpick url', ['-c', `remote.gitpick url.url=${remote}`]];
  const lines = (await repo.text([...settings, 'remote', '--verbose'])).split('\n');
  return lines
    .filter((line) => line.startsWith(`${name}\t`) && line.endsWith(' (push)'))
    .map((line) => maskCredentials(line.slice(name.length + 1, -' (push)'.length)));
}

export const remoteNames = (config: Config): string[] => [
  ...new Set(
    [...config.keys()].flatMap((key) => /^remote\.(.+)\.(?:url|pushurl|fetch)$/s.exec(key)?.[1] ?? []),
  ),
];

/** Parts `origin/feature/a`. A remote's own name may have slashes, so the longest that fits is taken. */
export function splitRemoteBranch(config: Config, name: string): { remote: string; branch: string } {
  const fitting = remoteNames(config).filter((remote) => name.startsWith(`${remote}/`));
  const remote = fitting.sort((a, b) => b.length - a.length)[0] ?? name.split('/')[0];
  return { remote, branch: name.slice(remote.length + 1) || name };
}

/** The URLs of a remote, or of a URL that stands for one: after `insteadOf`, then as written. */
export async function urlsOf(repo: Repo, remote: string): Promise<string[]> {
  const written = (await repo.config()).get(`remote.${remote}.url`)?.[0] ?? remote;
  return [await repo.text(['ls-remote', '--get-url', '--', remote]), written];
}

/** The remote-tracking branches that have any of these commits, in full. */
export async function remoteBranchesWith(repo: Repo, ids: readonly string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const args = ['for-each-ref', '--format=%(symref) %(refname)', ...ids.map((id) => `--contains=${id}`)];
  return (await repo.text([...args, 'refs/remotes'])).match(/(?<=^ ).+/gm) ?? [];
}

/** Where a remote's refspecs put what they fetch. `refs/remotes/origin/*` becomes `refs/remotes/origin/`. */
export const destinationsOf = (config: Config, remote: string): string[] =>
  (config.get(`remote.${remote}.fetch`) ?? []).flatMap(
    (refspec) => /:(refs\/.*)/.exec(refspec)?.[1].replace(/[^/]*\*.*/, '') ?? [],
  );

/** The ref that a branch tracks, in full. The text is empty if it tracks none. */
export const upstreamOf = (repo: Repo, ref: string): Promise<string> =>
  repo.text(['for-each-ref', '--count=1', '--format=%(upstream)', ref]);

/** The first remote branch of this name, such as `origin/topic`. The text is empty if there is none. */
export const remoteNamesake = (repo: Repo, name: string): Promise<string> =>
  repo.text(['for-each-ref', '--count=1', '--format=%(refname:lstrip=2)', `refs/remotes/*/${name}`]);
