import type { Repo } from '../src/git/repo';
import { listWorktrees, repoOf, type Worktree } from '../src/git/worktrees';
import { browse } from './actions/browse';
import { entering, SHOW_COMMITS } from './actions/navigate';
import { listed } from './actions/steps';
import { changeDirectory, lock, remove, unlock } from './actions/worktrees';
import { definePicker, type GitSource, type RowKind, sourceOf } from './define';
import { previewLog, previewStatus } from './previews/log';
import { heading, note } from './previews/paint';
import { column, searched } from './rows/columns';
import { commitList } from './rows/commit';

const checkedOut = ({ branch, bare, head }: Worktree): string =>
  bare ? '(bare)' : branch || `(detached at ${head.slice(0, 7)})`;
const stateOf = ({ locked, prunable }: Worktree): string =>
  locked !== undefined ? 'locked' : prunable !== undefined ? 'prunable' : '';

function fromHome(path: string): string {
  const { HOME } = process.env;
  return HOME && path.startsWith(`${HOME}/`) ? `~${path.slice(HOME.length)}` : path;
}

const commitsOf = (worktrees: readonly Worktree[], repo: Repo): GitSource =>
  commitList(repo, listed(worktrees.map(checkedOut)), {
    revisions: worktrees.flatMap(({ head }) => head || []),
    paths: [],
  });

const worktreeRows: RowKind<Worktree> = {
  kind: () => 'worktree',
  key: ({ path }) => path,
  value: ({ path }) => path,
  isPath: true,
  search: (worktree) => ({ name: `${worktree.path} ${checkedOut(worktree)}`, rest: stateOf(worktree) }),
  record: ({ head, branch, locked, prunable, ...facts }) => ({
    ...facts,
    id: head || null,
    branch: branch || null,
    locked: locked !== undefined,
    prunable: prunable !== undefined,
  }),
  columns: (worktree) => [
    column(worktree.current ? '*' : '', 'head'),
    searched(fromHome(worktree.path)),
    searched(checkedOut(worktree), 'branch'),
    searched(stateOf(worktree), 'warning'),
  ],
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
    remove,
    lock,
    unlock,
    entering(SHOW_COMMITS, commitsOf),
    browse(({ branch, head }) => (branch ? { branch } : head ? { commit: head } : 'nothing is checked out')),
  ],
  inside: commitsOf,
};

export const worktrees = definePicker({
  name: 'worktrees',
  chord: 'w',
  summary: 'Worktrees',
  examples: [['cd "$(gitpick worktrees --no-multi)"', 'Go to a worktree']],
  actions: worktreeRows.actions,
  open: (repo) =>
    sourceOf(repo, worktreeRows, {
      title: 'worktrees',
      async *list(signal) {
        yield await listWorktrees(repo, signal);
      },
    }),
});
