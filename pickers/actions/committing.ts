// Turning what is staged into commits. These go by the index, and not by the row.

import type { ActionUi } from '../../src/finder/source';
import { describeCommit } from '../../src/git/commits';
import { type Footprint, footprintOfMovement } from '../../src/git/footprint';
import { requireStaged } from '../../src/git/operations';
import type { Repo } from '../../src/git/repo';
import type { Absorbed } from '../../src/git/rewrite/absorb';
import { requireTrueParents } from '../../src/git/rewrite/graph';
import { withFixups } from '../../src/git/rewrite/todo';
import { indexTree } from '../../src/git/rewrite/uncommitted';
import { requireNoOperation } from '../../src/git/under-way';
import { Failure } from '../../src/system/failure';
import type { Action } from './action';
import { perform } from './perform';
import { rewrite } from './perform-rewrite';
import { counted } from './steps';
import { withEditors } from './terminal';
import { pushedWarning } from './warnings';

const COMMITS = { group: 'commit', needsNoRow: true, reloads: true } as const;

/** Files that are edited while the message is being written are not the commit's doing, so undo leaves them. */
async function footprintOfCommit(repo: Repo, rewrites: boolean): Promise<Footprint> {
  const footprint = await footprintOfMovement(repo, { paths: async () => [], rewrites, verbs: ['commit'] });
  return (await repo.resolve('MERGE_HEAD'))
    ? footprint
    : { ...footprint, files: undefined, movesFrom: undefined };
}

const committing = (repo: Repo, ui: ActionUi, amends: boolean): Promise<string> =>
  perform(repo, ui, {
    summary: amends ? 'the amending of the last commit' : 'the commit',
    footprint: () => footprintOfCommit(repo, amends),
    run: async (git) => git.inTerminal(['commit', ...(amends ? ['--amend'] : [])], await withEditors(repo)),
    idle: 'the commit came out as it was',
    done: async ({ step }) =>
      step?.to && `${amends ? 'Amended, as' : 'Committed'} ${await describeCommit(repo, step.to)}`,
  });

const commit: Action<unknown> = {
  ...COMMITS,
  name: 'commit',
  label: 'Commit what is staged',
  key: 'alt-c',
  hint: 'commit',
  async run(_rows, ui, repo) {
    if (!(await repo.resolve('MERGE_HEAD'))) await requireStaged(repo);
    return committing(repo, ui, false);
  },
};

const amend: Action<unknown> = {
  ...COMMITS,
  name: 'amend',
  label: 'Amend the last commit with what is staged',
  async run(_rows, ui, repo) {
    const head = await repo.resolve('HEAD');
    if (!head) throw new Failure('there is no commit to amend yet');
    await requireTrueParents(repo, [head]);
    const pushed = await pushedWarning(repo, [head]);
    if (pushed.length > 0 && !(await ui.confirm(`Amend ${await describeCommit(repo, head)}?`, pushed)))
      return undefined;
    return committing(repo, ui, true);
  },
};

const absorb: Action<unknown> = {
  ...COMMITS,
  name: 'absorb',
  label: 'Absorb the staged hunks into their commits',
  async run(_rows, ui, repo) {
    const { commitFixups, planAbsorb } = await import('../../src/git/rewrite/absorb');
    await requireNoOperation(repo);
    await requireStaged(repo);
    const head = await repo.resolve('HEAD');
    if (!head) throw new Failure('there is no commit to absorb into yet');
    const [index, plan] = await Promise.all([indexTree(repo), planAbsorb(repo)]);
    const { changes, targets } = plan;
    const place = ({ file, span }: Absorbed): string =>
      repo.fromHere(file.path) + (span ? `:${span.to[0] + 1}` : '');
    const left = changes
      .filter(({ target }) => !target)
      .map((change) => `${place(change)} stays staged: ${change.reason}`);
    if (targets.length === 0) throw new Failure(`nothing was absorbed. ${left.join('\n')}`);
    const details: string[] = [];
    for (const id of targets)
      details.push(
        `Into ${await describeCommit(repo, id)}`,
        ...changes.filter(({ target }) => target === id).map((change) => `  ${place(change)}`),
      );
    const what = `${counted(changes.length - left.length, 'hunk')} into ${counted(targets.length, 'commit')}`;
    return rewrite(repo, ui, {
      summary: `the absorbing of ${what}`,
      ids: targets,
      question: { text: `Absorb ${what}?`, details: [...details, ...left] },
      keepsTree: true,
      async edit(git) {
        if (index !== (await indexTree(repo)))
          throw new Failure('other changes have been staged since the plan; run absorb again');
        return withFixups(targets, await commitFixups(git.repo, head, plan));
      },
      done: () =>
        `Absorbed ${what}${left.length > 0 ? `, and left ${counted(left.length, 'hunk')} staged` : ''}`,
    });
  },
};

export const COMMITTING_ACTIONS = [commit, amend, absorb];
