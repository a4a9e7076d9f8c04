import { wasForced } from '../../src/git/fetched';
import { ownGitFile } from '../../src/git/footprint';
import { classifyRef, type RefType } from '../../src/git/refs';
import { destinationsOf, type Remote } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import { idIn } from '../../src/git/undo/parts/refs';
import type { Action } from './action';
import type { Difference } from './difference';
import { perform } from './perform';
import { counted, listed } from './steps';

/** Gives the end of a message that names the branches which a fetch has forced or pruned. */
export async function fetchNews(repo: Repo, difference: Difference, except?: RefType): Promise<string> {
  const [forced, pruned]: string[][] = [[], []];
  for (const cell of difference.of('refs')) {
    const [before, after] = [idIn(cell.before), idIn(cell.after)];
    const { name, type } = classifyRef(cell.name);
    if (!before || !cell.name.startsWith('refs/') || type === except) continue;
    if (cell.after === undefined) pruned.push(name);
    else if (after && (type === 'tag' || (await wasForced(repo, before, after)))) forced.push(name);
  }
  return (
    (forced.length > 0 ? `; forced: ${forced.join(', ')}` : '') +
    (pruned.length > 0 ? `; pruned: ${listed(pruned)}` : '')
  );
}

export const fetch: Action<Remote> = {
  name: 'fetch',
  label: 'Fetch',
  group: 'remote',
  key: 'ctrl-r',
  hint: 'fetch',
  reloads: true,
  async run(remotes, ui, repo) {
    const config = await repo.currentConfig();
    const names = listed(remotes.map(({ name }) => name));
    return perform(repo, ui, {
      summary: `the fetch from ${names}`,
      footprint: async () => ({
        refs: ['refs/tags/', ...remotes.flatMap(({ name }) => destinationsOf(config, name))],
        gitFiles: [await ownGitFile(repo, 'FETCH_HEAD')],
        verbs: ['fetch'],
      }),
      async run(git) {
        for (const { name } of remotes) await git.inTerminal(['fetch', '--', name]);
      },
      idle: `${names} had nothing new to fetch`,
      done: async (difference) =>
        `Fetched ${names}: ${counted(difference.of('refs').length, 'ref')} changed${await fetchNews(repo, difference)}`,
    });
  },
};
