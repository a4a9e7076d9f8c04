import type { Commit } from '../src/git/commits';
import type { Repo } from '../src/git/repo';
import { TOGGLE_ALL, toggleAll } from './actions/navigate';
import { restoreFrom } from './actions/restore';
import { SPLIT_COMMIT } from './actions/split-commit';
import { definePicker, type GitSource, splitAtDashes } from './define';
import { commitList, commitRows } from './rows/commit';

function history(repo: Repo, operands: readonly string[], all: boolean): GitSource<Commit> {
  const [revisions, paths] = splitAtDashes(operands);
  const query = {
    revisions,
    paths: revisions.length > 0 ? paths : (paths ?? []),
    options: all ? ['--all'] : [],
  };
  return commitList(repo, all ? 'all hashes' : 'hashes', query, [
    toggleAll(() => history(repo, operands, !all)),
  ]);
}

export const hashes = definePicker({
  name: 'hashes',
  chord: 'h',
  summary: 'Commits, with their graph',
  operands: '[REVISION…] [-- PATH…]',
  flags: [{ name: '--all', help: 'List the commits of every ref' }],
  examples: [
    ['git rebase -i "$(gitpick hashes --no-multi)"', 'Rebase from a commit'],
    ['gitpick hashes main.. -- src', 'Commits since main that touch src'],
    ["gitpick hashes --query 'author:ada since:2w '", "Ada's last two weeks; path: and diff: narrow too"],
  ],
  actions: [...commitRows.actions, TOGGLE_ALL],
  innerActions: [restoreFrom, SPLIT_COMMIT],
  open: (repo, { flags, operands }) => history(repo, operands, flags.has('--all')),
});
