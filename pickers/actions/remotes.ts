import { ownGitFile } from '../../src/git/reach';
import type { Remote } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import type { Action } from '../define';
import { perform } from './perform';
import { counted, listed } from './steps';

/** Where a remote's refspecs put what they fetch. `refs/remotes/origin/*` becomes `refs/remotes/origin/`. */
async function destinationsOf({ name }: Remote, repo: Repo): Promise<string[]> {
  const refspecs = (await repo.config()).get(`remote.${name}.fetch`) ?? [];
  return refspecs.flatMap((refspec) => /:(refs\/.*)/.exec(refspec)?.[1].replace(/[^/]*\*.*/, '') ?? []);
}

export const fetch: Action<Remote> = {
  name: 'fetch',
  label: 'Fetch',
  key: 'ctrl-r',
  hint: 'fetch',
  reloads: true,
  run(remotes, ui, repo) {
    const names = listed(remotes.map(({ name }) => name));
    return perform(repo, ui, {
      summary: `the fetch from ${names}`,
      reach: async () => ({
        refs: [
          'refs/tags/',
          ...(await Promise.all(remotes.map((remote) => destinationsOf(remote, repo)))).flat(),
        ],
        gitFiles: [await ownGitFile(repo, 'FETCH_HEAD')],
        verbs: ['fetch'],
      }),
      async run(git) {
        for (const { name } of remotes) await git.inTerminal(['fetch', '--', name]);
      },
      idle: `${names} had nothing new to fetch`,
      done: (difference) => `Fetched ${names}: ${counted(difference.of('refs').length, 'ref')} changed`,
    });
  },
};
