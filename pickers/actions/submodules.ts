import type { ActionUi } from '../../src/finder/source';
import { currentBranch } from '../../src/git/branches';
import { describeCommit } from '../../src/git/commits';
import { type Footprint, footprintOfMovement, pathsBetween } from '../../src/git/footprint';
import { filesAddedBy, ignoredInTheWay } from '../../src/git/ignored';
import { pathspec } from '../../src/git/location';
import type { Repo } from '../../src/git/repo';
import { repoOfSubmodule, type Submodule } from '../../src/git/submodules';
import { overwrites } from '../previews/forecast-lines';
import type { Action } from './action';
import { perform } from './perform';
import { gitInTerminal } from './terminal';

/** Git would make the same two attempts itself, but the files that are at stake must be known before it runs. */
async function fetchIfMissing(inner: Repo, ui: ActionUi, id: string): Promise<void> {
  if (await inner.resolve(`${id}^{commit}`)) return;
  await gitInTerminal(inner, ui, ['fetch']);
  if (await inner.resolve(`${id}^{commit}`)) return;
  const branch = await currentBranch(inner);
  const remote = (branch && (await inner.setting(`branch.${branch}.remote`))) || 'origin';
  await gitInTerminal(inner, ui, ['fetch', '--', remote, id]);
}

function footprintWithin(inner: Repo, id: string): Promise<Footprint> {
  const paths = (head?: string): Promise<string[]> => pathsBetween(inner, head, id);
  return footprintOfMovement(inner, { paths, rewrites: true, verbs: ['checkout', 'merge', 'rebase'] });
}

async function updateOne(submodule: Submodule, ui: ActionUi, repo: Repo): Promise<string | undefined> {
  const { path, id, checkedOut } = submodule;
  const inner = repoOfSubmodule(submodule);
  if (checkedOut) await fetchIfMissing(inner, ui, id);
  const ignored = checkedOut ? await ignoredInTheWay(inner, await filesAddedBy(inner, id)) : [];
  const details = overwrites(ignored, 'may').map(({ text }) => text);
  if (ignored.length > 0 && !(await ui.confirm(`Update ${path}?`, details))) return undefined;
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
    for (const submodule of submodules) messages.push((await updateOne(submodule, ui, repo)) ?? '');
    return messages.filter(Boolean).join('\n') || undefined;
  },
};
