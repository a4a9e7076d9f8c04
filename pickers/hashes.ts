import type { Commit } from '../src/git/commits';
import type { Repo } from '../src/git/repo';
import { WITHOUT_TOOL_REFS } from '../src/git/tool-refs';
import { TOGGLE_ALL, toggleAll } from './actions/navigate';
import { restoreFrom } from './actions/restore';
import { SPLIT_COMMIT } from './actions/split-commit';
import { definePicker, type GitSource, type PickerArguments, splitAtDashes } from './define';
import { commitList, commitRows } from './rows/commit';

function history(repo: Repo, args: PickerArguments, all: boolean): GitSource<Commit> {
  const [revisions, paths] = splitAtDashes(args.operands);
  const query = {
    revisions,
    paths: revisions.length > 0 ? paths : (paths ?? []),
    options: all ? [...(args.isForPerson ? WITHOUT_TOOL_REFS : []), '--all'] : [],
  };
  return commitList(repo, all ? 'all hashes' : 'hashes', query, [toggleAll(() => history(repo, args, !all))]);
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
  open: (repo, args) => history(repo, args, args.flags.has('--all')),
});
