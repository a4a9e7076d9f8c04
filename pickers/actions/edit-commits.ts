// Actions that change the commits of the current branch.

import { describeCommit } from '../../src/git/commits';
import { requireStaged } from '../../src/git/operations';
import { parentsIn } from '../../src/git/ranges';
import type { Repo } from '../../src/git/repo';
import { isInHead, requireTrueParents } from '../../src/git/rewrite/graph';
import { type TodoEdit, type TodoLine, withFixups } from '../../src/git/rewrite/todo';
import { Failure } from '../../src/system/failure';
import type { Action, CommitName } from './action';
import { rewrite } from './perform-rewrite';
import { listed, onlyOne } from './steps';

const REWRITES = { group: 'rewrite', reloads: true, unavailable: onlyOne } as const;

const lines = (...entries: [string, TodoLine[]][]): TodoEdit => new Map(entries);

async function requirePlain(repo: Repo, id: string): Promise<void> {
  if (await repo.resolve(`${id}^2`))
    throw new Failure(`${await describeCommit(repo, id, '%h')} is a merge; use rebase-interactive for that`);
}

/** The commit that follows this one on the current branch. */
async function onlyChild(repo: Repo, id: string): Promise<string> {
  const children = [...(await parentsIn(repo, ['HEAD', `^${id}`]))].filter(([, parents]) =>
    parents.includes(id),
  );
  if (children.length === 1) return children[0][0];
  const reason =
    children.length > 1
      ? 'has several commits on top of it; use rebase-interactive for that'
      : (await isInHead(repo, id))
        ? 'is the last commit already'
        : 'is not on the current branch';
  throw new Failure(`${await describeCommit(repo, id, '%h')} ${reason}`);
}

/** A commit and its parent, with nothing else built on that parent. */
async function withParent(repo: Repo, { id, hash }: CommitName): Promise<[parent: string, child: string]> {
  const parent = await repo.resolve(`${id}^`);
  if (!parent) await requireTrueParents(repo, [id]);
  if (!parent) throw new Failure(`${hash} is the first commit`);
  if (await isInHead(repo, id)) await onlyChild(repo, parent);
  return [parent, id];
}

const reword: Action<CommitName> = {
  ...REWRITES,
  name: 'reword',
  label: 'Reword its message',
  key: 'alt-w',
  run: ([{ id, hash }], ui, repo) =>
    rewrite(repo, ui, {
      summary: `the rewording of ${hash}`,
      ids: [id],
      keepsTree: true,
      follows: [id],
      edit: () => lines([id, [['reword', id]]]),
      idle: 'the message is as it was',
      done: () => `Reworded ${hash}`,
    }),
};

const squash: Action<CommitName> = {
  ...REWRITES,
  name: 'squash',
  label: 'Squash it into its parent',
  async run([commit], ui, repo) {
    await requirePlain(repo, commit.id);
    const [parent, id] = await withParent(repo, commit);
    return rewrite(repo, ui, {
      summary: `the squashing of ${commit.hash}`,
      ids: [parent, id],
      follows: [parent, id],
      keepsTree: true,
      edit: () =>
        lines(
          [
            parent,
            [
              ['keep', parent],
              ['squash', id],
            ],
          ],
          [id, []],
        ),
      done: async () => `Squashed ${commit.hash} into ${await describeCommit(repo, parent, '%h')}`,
    });
  },
};

const drop: Action<CommitName> = {
  ...REWRITES,
  name: 'drop',
  label: 'Drop it from the branch',
  key: 'ctrl-x',
  unavailable: undefined,
  async run(commits, ui, repo) {
    const ids = commits.map(({ id }) => id);
    const names = listed(commits.map(({ hash }) => hash));
    for (const id of ids) await requirePlain(repo, id);
    const details: string[] = [];
    for (const id of ids) details.push(await describeCommit(repo, id));
    return rewrite(repo, ui, {
      summary: `the dropping of ${names}`,
      ids,
      question: { text: `Drop ${names}?`, details },
      edit: () => new Map(ids.map((id) => [id, [['drop', id]]])),
      async done() {
        const parent = await repo.resolve(`${ids[0]}^`);
        if (parent) ui.focus(parent);
        return `Dropped ${names}`;
      },
    });
  },
};

const moving = (way: 'earlier' | 'later', pair: typeof withParent): Action<CommitName> => ({
  ...REWRITES,
  name: `move-${way}`,
  label: `Move it one commit ${way}`,
  async run([commit], ui, repo) {
    const [older, newer] = await pair(repo, commit);
    for (const id of [older, newer]) await requirePlain(repo, id);
    const swapped: TodoLine[] = [
      ['keep', newer],
      ['keep', older],
    ];
    return rewrite(repo, ui, {
      summary: `the move of ${commit.hash}`,
      ids: [older, newer],
      keepsTree: true,
      follows: [commit.id],
      // Where a branch ends between the two, only the commit that is moved changes its branch.
      edit: () =>
        way === 'earlier' ? lines([older, swapped], [newer, []]) : lines([older, []], [newer, swapped]),
      done: async () => `Moved "${await describeCommit(repo, commit.id, '%s')}" one commit ${way}`,
    });
  },
});

const fixupNow: Action<CommitName> = {
  ...REWRITES,
  name: 'fixup-now',
  label: 'Fold the staged changes into it',
  async run([{ id, hash }], ui, repo) {
    await requireStaged(repo);
    return rewrite(repo, ui, {
      summary: `the fixup of ${hash}`,
      ids: [id],
      keepsTree: true,
      follows: [id],
      async edit(git) {
        // Undo tells the steps of an interrupted rewrite from later commits by this word in the reflog.
        await git.inTerminal(['commit', `--fixup=${id}`], { GIT_REFLOG_ACTION: 'rebase (fixups)' });
        return withFixups([id], [(await repo.resolve('HEAD')) as string]);
      },
      done: () => `Folded the staged changes into ${hash}`,
    });
  },
};

const rebaseInteractive: Action<CommitName> = {
  ...REWRITES,
  name: 'rebase-interactive',
  label: 'Rebase interactively, from this commit on',
  run: ([{ id, hash }], ui, repo) =>
    rewrite(repo, ui, {
      summary: `the rebase from ${hash}`,
      ids: [id],
      done: () => `Rebased the commits from ${hash} on`,
    }),
};

export const COMMIT_EDITING_ACTIONS = [
  reword,
  squash,
  drop,
  moving('earlier', withParent),
  moving('later', async (repo, { id }) => [id, await onlyChild(repo, id)]),
  fixupNow,
  rebaseInteractive,
];
