// An action that is unusual during the operation under way asks first, and says what is unusual about it.
import type { ActionUi } from '../../src/finder/source';
import { describeCommit } from '../../src/git/commits';
import type { Repo } from '../../src/git/repo';
import { type Operation, operationUnderWay } from '../../src/git/under-way';
import type { Action } from './action';

type Warning = (operation: Operation, repo: Repo) => string | undefined | Promise<string>;

const isReplaying = ({ kind }: Operation): boolean => kind === 'rebase' || kind === 'am';
const LOST_IN_BISECT = 'HEAD is detached for the bisect, so the result will be on no branch.';

const adding: Warning = (operation) => {
  if (operation.kind === 'bisect') return LOST_IN_BISECT;
  if (operation.isPaused) return undefined;
  return `The ${operation.kind} has stopped in the middle of a step, which continue finishes.`;
};

const committing: Warning = (operation, repo) =>
  isReplaying(operation) || operation.kind === 'bisect' ? adding(operation, repo) : undefined;

const amending: Warning = (operation, repo) =>
  operation.kind === 'bisect' || operation.isPaused
    ? adding(operation, repo)
    : describeCommit(repo, 'HEAD').then(
        (head) => `This changes the commit before yours, ${head}. To finish your own commit, use continue.`,
      );

const leaving: Warning = ({ kind }) => `This moves HEAD away from where the ${kind} has stopped.`;

const stashing: Warning = ({ kind, isPaused }) =>
  isPaused || kind === 'bisect'
    ? undefined
    : `The changes that the ${kind} has made so far are among your files.`;

const outdated: Warning = (operation) =>
  isReplaying(operation)
    ? `A branch that is being rebased has its old commits until the ${operation.kind} ends.`
    : undefined;

/** Rewrites are not among these, as they are refused during any operation. */
const WARNINGS: Record<string, Warning> = {
  commit: committing,
  amend: amending,
  fixup: adding,
  merge: adding,
  rebase: adding,
  pull: adding,
  'cherry-pick': adding,
  'cherry-pick-x': adding,
  revert: adding,
  reset: leaving,
  switch: leaving,
  checkout: leaving,
  'create-branch': leaving,
  stash: stashing,
  apply: stashing,
  pop: stashing,
  push: outdated,
};

/** These have a question of their own, which the warning joins. */
const ASKING = ['merge', 'rebase', 'cherry-pick', 'cherry-pick-x', 'revert', 'reset', 'push'];

export async function runAction<Row>(
  action: Action<Row>,
  rows: readonly Row[],
  ui: ActionUi,
  repo: Repo,
): Promise<string | undefined> {
  const operation = Object.hasOwn(WARNINGS, action.name) && action.reloads && (await operationUnderWay(repo));
  const warning = operation && (await WARNINGS[action.name](operation, repo));
  if (!warning) return action.run(rows, ui, repo);
  const first = [`${operation.title}.`, warning];
  if (ASKING.includes(action.name))
    return action.run(
      rows,
      { ...ui, confirm: (text, details) => ui.confirm(text, [...first, ...details]) },
      repo,
    );
  const question = `Run ${action.name} during the ${operation.kind}?`;
  return (await ui.confirm(question, first)) ? action.run(rows, ui, repo) : undefined;
}
