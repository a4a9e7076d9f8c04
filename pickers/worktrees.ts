import type { Column, Piece } from '../src/finder/source';
import type { Repo } from '../src/git/repo';
import { comparisonOfWorkTree, type NamedCommit } from '../src/git/review/base';
import { factsOfWorktree, hasFiles, NO_FACTS, type WorktreeFacts } from '../src/git/worktree-facts';
import { listWorktrees, repoOf, type Worktree } from '../src/git/worktrees';
import { browse } from './actions/browse';
import { entering, REVIEW, SHOW_COMMITS } from './actions/navigate';
import { newWorktreeFromQuery } from './actions/new-worktree';
import { onlyOne } from './actions/steps';
import { changeDirectory, lock, remove, unlock } from './actions/worktrees';
import { definePicker, type GitSource, type RowKind, sourceOf } from './define';
import { previewLog, previewStatus } from './previews/log';
import { heading, note } from './previews/paint';
import { ownCommitsOf } from './review/branch';
import { reviewList } from './review/list';
import { age, column, isoDate, searched, trailing } from './rows/columns';
import { commitList } from './rows/commit';

const checkedOut = ({ branch, bare, head }: Worktree): string =>
  bare ? '(bare)' : branch || `(detached at ${head.slice(0, 7)})`;
const stateOf = ({ locked, prunable }: Worktree): string =>
  locked !== undefined ? 'locked' : prunable !== undefined ? 'prunable' : '';

function fromHome(path: string): string {
  const { HOME } = process.env;
  return HOME && path.startsWith(`${HOME}/`) ? `~${path.slice(HOME.length)}` : path;
}

const tipOf = (worktree: Worktree): NamedCommit => ({
  name: checkedOut(worktree),
  id: worktree.head,
  ref: worktree.branch ? `refs/heads/${worktree.branch}` : undefined,
});

const commitsOf = (worktrees: readonly Worktree[], repo: Repo): GitSource =>
  ownCommitsOf(worktrees.filter(({ head }) => head).map(tipOf), repo);

const reviewWorktree = entering<Worktree>(
  {
    ...REVIEW,
    label: 'Review its change, with its uncommitted work',
    unavailable: (worktrees) =>
      onlyOne(worktrees) ?? (hasFiles(worktrees[0]) ? undefined : 'it has no files'),
  },
  ([one], repo) => {
    const worktree = one.current ? undefined : { repo: repoOf(repo, one), head: one.head };
    return reviewList(repo, { name: checkedOut(one), compare: comparisonOfWorkTree, worktree }, commitList);
  },
);

const known = new WeakMap<Worktree, WorktreeFacts>();

async function learn(worktree: Worktree, repo: Repo, signal?: AbortSignal): Promise<void> {
  known.set(worktree, await factsOfWorktree(repo, worktree, signal));
}

function factColumns(facts: WorktreeFacts | undefined): Column[] {
  const { changes, ahead, behind, activity, conflicts, merged } = facts ?? {};
  const distance: Piece[] = [
    { text: ahead ? `↑${ahead}` : '', tone: 'good' },
    { text: behind ? `↓${behind}` : '', tone: 'warning' },
  ];
  return [
    column(age(activity ?? 0), 'date'),
    column(changes ? `${changes} changed` : '', 'warning'),
    { pieces: distance, align: 'left' },
    conflicts ? column('conflicts', 'bad') : column(merged ? 'merged' : '', 'faint'),
  ];
}

const worktreeRows: RowKind<Worktree> = {
  kind: () => 'worktree',
  key: ({ path }) => path,
  value: ({ path }) => path,
  isPath: true,
  search: (worktree) => ({ name: `${worktree.path} ${checkedOut(worktree)}`, rest: stateOf(worktree) }),
  record(worktree) {
    const { head, branch, locked, prunable, ...listed } = worktree;
    const { activity, ...facts } = known.get(worktree) ?? NO_FACTS;
    return {
      ...listed,
      id: head || null,
      branch: branch || null,
      locked: locked !== undefined,
      prunable: prunable !== undefined,
      ...facts,
      date: isoDate(activity ?? 0),
    };
  },
  async findFacts(worktrees, repo) {
    for (const worktree of worktrees) await learn(worktree, repo);
  },
  columns(worktree, repo, { later }) {
    later(worktree, (signal) => learn(worktree, repo, signal));
    return [
      column(worktree.current ? '*' : '', 'head'),
      searched(checkedOut(worktree), 'branch'),
      searched(stateOf(worktree), 'warning'),
      ...factColumns(known.get(worktree)),
      // The path is long and says the least, so it stands where it can be cut short.
      trailing(fromHome(worktree.path)),
    ];
  },
  async *preview(worktree, repo, pane) {
    const { locked, prunable, bare, head } = worktree;
    if (locked) yield note(`Locked: ${locked}`, pane);
    if (prunable !== undefined) yield note(`Prunable: ${prunable}`, pane);
    else if (bare) yield note('A bare repository', pane);
    else yield* previewStatus(`Status of ${checkedOut(worktree)}`, repoOf(repo, worktree), pane);
    if (!head) return;
    yield `\n${heading('Log', pane)}`;
    yield* previewLog({ revisions: [head] }, repo, pane);
  },
  actions: [
    changeDirectory,
    reviewWorktree,
    remove,
    lock,
    unlock,
    entering(SHOW_COMMITS, commitsOf),
    browse(({ branch, head }) => (branch ? { branch } : head ? { commit: head } : 'nothing is checked out')),
  ],
  insideName: () => 'commits',
  inside: commitsOf,
};

export const worktrees = definePicker({
  name: 'worktrees',
  chord: 'w',
  summary: 'Worktrees',
  examples: [['cd "$(gitpick worktrees --no-multi)"', 'Go to a worktree']],
  actions: [...worktreeRows.actions, newWorktreeFromQuery],
  open: (repo) =>
    sourceOf(repo, worktreeRows, {
      title: 'worktrees',
      actions: [newWorktreeFromQuery],
      async *list(signal) {
        yield await listWorktrees(repo, signal);
      },
    }),
});
