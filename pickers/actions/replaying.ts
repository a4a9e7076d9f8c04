// Cherry-picking and reverting commits.

import { currentBranch } from '../../src/git/branches';
import { describeCommit, oldestFirst } from '../../src/git/commits';
import { footprintOfMovement, pathsToApply } from '../../src/git/footprint';
import { resolveAll } from '../../src/git/objects';
import { commitsIn } from '../../src/git/ranges';
import { requireTrueParents } from '../../src/git/rewrite/graph';
import { forecastOutcome } from '../previews/forecast';
import type { Action, CommitName } from './action';
import { perform } from './perform';
import { listed, saying } from './steps';

const WORDS = {
  'cherry-pick': { ask: 'Cherry-pick', place: 'onto', done: 'Cherry-picked' },
  revert: { ask: 'Revert', place: 'on', done: 'Reverted' },
};

/** Picks apply oldest first and reverts newest first. A merge counts against its first parent. */
const replaying =
  (verb: keyof typeof WORDS, ...options: string[]): Action<CommitName>['run'] =>
  async (commits, ui, repo) => {
    const { ask, place, done } = WORDS[verb];
    const ids = await oldestFirst(
      repo,
      commits.map(({ id }) => id),
    );
    if (verb === 'revert') ids.reverse();
    await requireTrueParents(repo, ids);
    const hashes = ids.map((id) => commits.find((commit) => commit.id === id)?.hash ?? id);
    const mainline = (
      await resolveAll(
        repo,
        ids.map((id) => `${id}^2`),
      )
    ).some(Boolean)
      ? 1
      : undefined;
    const forecast = await forecastOutcome(repo, { verb, id: ids[0], later: ids.slice(1), mainline });
    const details = forecast.map(({ text }) => text);
    if (options.includes('-x')) details.push('Each message will name the commit that it was picked from.');
    for (const id of ids) details.push(await describeCommit(repo, id));
    const branch = (await currentBranch(repo)) ?? 'HEAD';
    if (!(await ui.confirm(`${ask} ${listed(hashes)} ${place} ${branch}?`, details))) return undefined;
    return perform(repo, ui, {
      summary: `the ${verb} of ${listed(hashes)}`,
      footprint: () =>
        footprintOfMovement(repo, { paths: (head) => pathsToApply(repo, head, ids), verbs: [verb] }),
      run: (git) => git.inTerminal([verb, ...options, ...(mainline ? ['--mainline=1'] : []), ...ids]),
      async done({ step }) {
        if (!step?.to) return undefined;
        const made = await commitsIn(repo, step.to, ...(step.from ? [`^${step.from}`] : []));
        return saying(done, hashes.slice(0, made.length));
      },
    });
  };

const COMMITS = { group: 'commit', reloads: true } as const;

export const REPLAYING_ACTIONS: readonly Action<CommitName>[] = [
  {
    ...COMMITS,
    name: 'cherry-pick',
    label: 'Cherry-pick onto the current branch',
    key: 'alt-p',
    run: replaying('cherry-pick'),
  },
  {
    ...COMMITS,
    name: 'cherry-pick-x',
    label: 'Cherry-pick, and record the origin (-x)',
    run: replaying('cherry-pick', '-x'),
  },
  { ...COMMITS, name: 'revert', label: 'Revert', key: 'alt-r', run: replaying('revert', '--no-edit') },
];
