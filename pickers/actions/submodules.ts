import type { ActionUi } from '../../src/finder/source';
import { describeCommit } from '../../src/git/commits';
import { type Footprint, footprintOfMovement, pathsBetween } from '../../src/git/footprint';
import { pathspec } from '../../src/git/location';
import type { Repo } from '../../src/git/repo';
import { repoOfSubmodule, type Submodule } from '../../src/git/submodules';
import type { Action } from './action';
import { perform } from './perform';
import { gitInTerminal } from './terminal';

/** Git fetches a commit that the submodule lacks, so its files may not be known before. */
function footprintWithin(inner: Repo, id: string): Promise<Footprint> {
  const paths = async (head?: string): Promise<string[]> =>
    (await inner.resolve(`${id}^{commit}`)) ? pathsBetween(inner, head, id) : [];
  return footprintOfMovement(inner, { paths, rewrites: true, verbs: ['checkout', 'merge', 'rebase'] });
}

function updateOne(submodule: Submodule, ui: ActionUi, repo: Repo): Promise<string> {
  const { path, id, checkedOut } = submodule;
  const inner = repoOfSubmodule(submodule);
  return perform(repo, ui, {
    summary: `the update of ${path}`,
    within: checkedOut ? inner : undefined,
    footprint: () =>
      checkedOut ? footprintWithin(inner, id) : { index: [], files: [path], entersRepositories: true },
    // The repository around it has no blobs for the files of a first checkout.
    writesOwnFiles: !checkedOut,
    run: (git) =>
      git.unlocked(() => gitInTerminal(repo, ui, ['submodule', 'update', '--init', '--', pathspec(path)])),
    idle: submodule.moved || !checkedOut ? `git left ${path} as it is` : `${path} is up to date`,
    async done(difference) {
      if (checkedOut && !difference.step) return undefined;
      const now = await describeCommit(inner, 'HEAD').catch(() => undefined);
      return now && `Updated ${path} to ${now}`;
    },
  });
}

export const update: Action<Submodule> = {
  name: 'update',
  label: 'Check out the commit that the repository names',
  group: 'change',
  key: 'alt-u',
  hint: 'update',
  reloads: true,
  async run(submodules, ui, repo) {
    const messages: string[] = [];
    for (const submodule of submodules) messages.push(await updateOne(submodule, ui, repo));
    return messages.join('\n');
  },
};
