// Fetching a pull request: to review it, or to switch to it.
import type { ActionUi } from '../../src/finder/source';
import { currentBranch } from '../../src/git/branches';
import { footprintOfMovement, pathsBetween } from '../../src/git/footprint';
import { newRef, requireUnmoved } from '../../src/git/operations';
import { fetchArgs, lastFetched, type Pull } from '../../src/git/pulls';
import type { Repo } from '../../src/git/repo';
import { comparisonOf, isAncestor } from '../../src/git/review/base';
import { Failure, messageOf } from '../../src/system/failure';
import type { Action } from '../actions/action';
import { REVIEW } from '../actions/navigate';
import { perform } from '../actions/perform';
import { goToWorktreeOf, switchTo } from '../actions/refs';
import { onlyOne } from '../actions/steps';
import { switchHead } from '../actions/switching';
import { gitInTerminal } from '../actions/terminal';
import { reviewList } from '../review/list';
import { commitList } from '../rows/commit';

const isMergeRequest = ({ ref }: Pull): boolean => ref.startsWith('refs/merge-requests/');

export const nameOf = (pull: Pull): string => `${isMergeRequest(pull) ? '!' : '#'}${pull.number}`;

/** The row takes the commit that the fetch brought. Gives the commits of the `others`. */
async function fetchPull(pull: Pull, others: readonly string[], ui: ActionUi, repo: Repo): Promise<string[]> {
  await gitInTerminal(repo, ui, fetchArgs(pull.remote, [pull.ref, ...others])).catch((error) => {
    throw new Failure(`The fetch of ${nameOf(pull)} failed: ${messageOf(error)}`, { cause: error });
  });
  const [id, ...rest] = await lastFetched(repo, pull.ref);
  pull.id = id;
  return rest;
}

/** Its target is fetched too. Against an old copy of that, other people's commits would count as its own. */
export const reviewPull: Action<Pull> = {
  ...REVIEW,
  label: 'Fetch it and review it',
  unavailable: onlyOne,
  async run([pull], ui, repo) {
    const [target] = await fetchPull(pull, pull.target ? [pull.target] : [], ui, repo);
    const operand = target ? `${target}...${pull.id}` : pull.id;
    ui.enter(
      reviewList(
        repo,
        { name: nameOf(pull), compare: (repo, signal) => comparisonOf(repo, operand, signal) },
        commitList,
      ),
    );
    return undefined;
  },
};

/** With these two settings `git pull` follows the pull request, and its branch is known again. */
const settingsFor = ({ remote, ref }: Pull, branch: string): string[][] => [
  [`branch.${branch}.remote`, remote],
  [`branch.${branch}.merge`, ref],
];

async function branchesOf(pull: Pull, repo: Repo): Promise<string[]> {
  const config = await repo.currentConfig();
  return [...config.keys()]
    .flatMap((key) => /^branch\.(.+)\.merge$/s.exec(key)?.[1] ?? [])
    .filter((branch) => settingsFor(pull, branch).every(([key, value]) => config.get(key)?.at(-1) === value));
}

async function create(pull: Pull, ui: ActionUi, repo: Repo): Promise<string | undefined> {
  const usual = `${isMergeRequest(pull) ? 'mr' : 'pr'}-${pull.number}`;
  const isTaken = await repo.resolve(`refs/heads/${usual}`);
  const question = `${usual} is taken. New branch`;
  const branch = isTaken ? (await ui.ask(question, `${usual}-${pull.id.slice(0, 7)}`))?.trim() : usual;
  if (!branch) return undefined;
  await newRef(repo, 'branch', branch);
  return switchHead(repo, ui, {
    ...{ name: nameOf(pull), id: pull.id, branch, isNew: true },
    args: [`--create=${branch}`, '--no-track', pull.id],
    async afterwards(git) {
      for (const setting of settingsFor(pull, branch)) await git.repo.change(['config', '--', ...setting]);
    },
  });
}

/** Goes to a branch that an earlier fetch made, and brings it up to `id`. */
async function resume(
  pull: Pull,
  branch: string,
  old: string,
  id: string,
  ui: ActionUi,
  repo: Repo,
): Promise<string | undefined> {
  if (await goToWorktreeOf(branch, ui, repo)) return undefined;
  const check = (): Promise<void> =>
    requireUnmoved(repo, { ref: `refs/heads/${branch}`, name: branch, id: old });
  if ((await currentBranch(repo)) !== branch) {
    const args = id === old ? ['--no-guess', '--', branch] : [`--force-create=${branch}`, '--no-track', id];
    return switchHead(repo, ui, { name: nameOf(pull), args, id, branch, check });
  }
  return perform(repo, ui, {
    summary: `the update of ${branch}`,
    async footprint() {
      await check();
      return footprintOfMovement(repo, { paths: (head) => pathsBetween(repo, head, id), verbs: ['merge'] });
    },
    run: (git) => git.inTerminal(['merge', '--ff-only', id]),
    idle: `${branch} has all of ${nameOf(pull)} already`,
    done: ({ step }) => step && `Brought ${branch} up to date with ${nameOf(pull)}`,
  });
}

/** A branch is never reset: after a force push, or beside commits of your own, another one is made. */
export const switchToPull: Action<Pull> = {
  ...switchTo,
  label: 'Fetch it into a branch, and switch to that',
  labelNow: undefined,
  unavailable: onlyOne,
  async run([pull], ui, repo) {
    await repo.root();
    await fetchPull(pull, [], ui, repo);
    for (const branch of await branchesOf(pull, repo)) {
      const old = await repo.resolve(`refs/heads/${branch}`);
      if (old && (await isAncestor(repo, old, pull.id))) return resume(pull, branch, old, pull.id, ui, repo);
      if (old && (await isAncestor(repo, pull.id, old))) return resume(pull, branch, old, old, ui, repo);
    }
    return create(pull, ui, repo);
  },
};
