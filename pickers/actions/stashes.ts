import { dropStashes } from '../../src/git/delete';
import { footprintOfMovement, pathsOfCommits, pathsToApply } from '../../src/git/footprint';
import { ignoredAmong } from '../../src/git/ignored';
import { requireIndexUnlocked, requireStash } from '../../src/git/operations';
import { inFull, type Stash } from '../../src/git/reflog';
import { overwrites } from '../previews/forecast-lines';
import type { Action } from './action';
import type { Difference } from './difference';
import { perform } from './perform';
import { listed, saying } from './steps';

const namesOf = (stashes: readonly Stash[]): string[] => stashes.map(({ name }) => name);
const idsOf = (stashes: readonly Stash[]): string[] => stashes.map(({ id }) => id);
const described = (stashes: readonly Stash[]): string =>
  listed(stashes.map(({ description }) => `stash "${description}"`));
const gone = (stashes: readonly Stash[], { goneStashes }: Difference): string[] =>
  namesOf(stashes.filter(({ id, message }) => goneStashes.includes(`${id} ${message}`)));

const taking = (verb: 'apply' | 'pop', label: string, key: string): Action<Stash> => ({
  name: verb,
  label,
  group: 'change',
  key,
  hint: verb,
  reloads: true,
  async run(stashes, ui, repo) {
    for (const stash of stashes) await requireStash(repo, stash);
    // Git stops at any file in the way of a stash's untracked files, but not of its tracked ones.
    const ignored = await ignoredAmong(repo, await pathsOfCommits(repo, idsOf(stashes), '--diff-filter=d'));
    const question = `${verb === 'pop' ? 'Pop' : 'Apply'} ${listed(namesOf(stashes))}?`;
    const details = overwrites(ignored, 'may').map(({ text }) => text);
    if (ignored.length > 0 && !(await ui.confirm(question, details))) return undefined;
    const applied: Stash[] = [];
    return perform(repo, ui, {
      summary: `the ${verb === 'pop' ? 'popping' : 'applying'} of ${described(stashes)}`,
      async footprint() {
        for (const stash of stashes) await requireStash(repo, stash);
        // A stash has what was staged in its second parent, and the untracked files in its third.
        const parts = await Promise.all(
          stashes.flatMap(({ id }) => [id, repo.resolve(`${id}^2`), repo.resolve(`${id}^3`)]),
        );
        const paths = (head?: string): Promise<string[]> =>
          pathsToApply(
            repo,
            head,
            parts.filter((id) => id !== undefined),
          );
        return footprintOfMovement(repo, { paths, atRisk: verb === 'pop' ? idsOf(stashes) : [] });
      },
      async run(git) {
        await requireIndexUnlocked(git.repo);
        for (const stash of stashes) {
          await git.repo.change(['stash', verb, inFull(await requireStash(repo, stash))]);
          applied.push(stash);
        }
      },
      idle: `the files have the changes of ${listed(namesOf(stashes))} already`,
      done: (difference) =>
        verb === 'pop' ? saying('Popped', gone(stashes, difference)) : saying('Applied', namesOf(applied)),
    });
  },
});

export const apply = taking('apply', 'Apply', 'alt-s');
export const pop = taking('pop', 'Pop: apply, then drop', 'alt-p');

export const drop: Action<Stash> = {
  name: 'drop',
  label: 'Drop',
  group: 'change',
  key: 'ctrl-x',
  hint: 'drop',
  reloads: true,
  async run(stashes, ui, repo) {
    const details = stashes.map(({ name, message }) => `${name}  ${message}`);
    if (!(await ui.confirm(`Drop ${listed(namesOf(stashes))}?`, details))) return undefined;
    return perform(repo, ui, {
      summary: described(stashes),
      removes: true,
      async footprint() {
        for (const stash of stashes) await requireStash(repo, stash);
        return { stashes: true, atRisk: idsOf(stashes) };
      },
      run: (git) => dropStashes(git.repo, stashes),
      done: (difference) => saying('Dropped', gone(stashes, difference)),
    });
  },
};
