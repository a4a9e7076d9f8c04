import { ownGitFile } from '../../src/git/reach';
import { destinationsOf, type Remote } from '../../src/git/remotes';
import type { Action } from './action';
import { perform } from './perform';
import { counted, listed } from './steps';

export const fetch: Action<Remote> = {
  name: 'fetch',
  label: 'Fetch',
  group: 'remote',
  key: 'ctrl-r',
  hint: 'fetch',
  reloads: true,
  async run(remotes, ui, repo) {
    const config = await repo.config();
    const names = listed(remotes.map(({ name }) => name));
    return perform(repo, ui, {
      summary: `the fetch from ${names}`,
      reach: async () => ({
        refs: ['refs/tags/', ...remotes.flatMap(({ name }) => destinationsOf(config, name))],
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
