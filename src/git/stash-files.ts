// Stashes some files alone. `git stash push -- <path>` puts all that is staged into the stash, and fails half-way
// on a path that has left the index. So the same commits are made here, in an index of their own.
import { Failure } from '../system/failure';
import { temporaryPath } from '../system/temporary';
import { currentBranch } from './branches';
import { type Paths, pathsToReset, resetPaths } from './discard';
import { changeIndex, headEntries, pathList } from './entries';
import type { Repo } from './repo';
import { Spellings, statAt } from './spellings';
import type { WorkFile } from './status';
import { entriesIn, readIndex } from './undo/parts/index';

/** Git stashes under this name for a user who has set none. */
const NOBODY = {
  GIT_AUTHOR_NAME: 'git stash',
  GIT_AUTHOR_EMAIL: 'git@stash',
  GIT_COMMITTER_NAME: 'git stash',
  GIT_COMMITTER_EMAIL: 'git@stash',
};

export interface Stashing extends Paths {
  /** Files that the index does not have. A removal by `git rm --cached` stays staged, or the file would be tracked again. */
  untracked: string[];
}

export async function planStash(repo: Repo, rows: readonly WorkFile[]): Promise<Stashing> {
  if (!(await repo.resolve('HEAD')))
    throw new Failure('git cannot stash before the first commit; commit something first');
  const [top, root] = [await repo.atTop(), await repo.root()];
  const { index, files } = await pathsToReset(repo, rows);
  const entries = await readIndex(top, index);
  const spellings = new Spellings(root);
  // Where case is ignored, a name that the index lacks may find a file that it has by another.
  const tracked = new Set([...entries.keys()].map((path) => spellings.of(path)));
  const untracked = files.filter((path) => statAt(`${root}/${path}`) && !tracked.has(spellings.of(path)));
  const loose = new Set(untracked);
  return { index: index.filter((path) => !loose.has(path)), files, untracked };
}

/** A new index, and the tree that it holds. */
function draftIndex(top: Repo): {
  file: string;
  change(args: string[], paths?: string[]): Promise<void>;
  tree(): Promise<string>;
} {
  const file = temporaryPath('index');
  const env = { GIT_INDEX_FILE: file };
  return {
    file,
    change: (args, paths) =>
      top.change(['-c', 'core.splitIndex=false', ...args], { env, input: paths && pathList(paths) }),
    tree: () => top.text(['write-tree'], { env }),
  };
}

const ADD = ['update-index', '--add', '--remove', '--replace', '-z', '--stdin'];

async function treesOf(top: Repo, { index, files, untracked }: Stashing): Promise<(string | undefined)[]> {
  const [head, entries] = await Promise.all([headEntries(top, index), readIndex(top, index)]);
  const tracked = draftIndex(top);
  await tracked.change(['read-tree', 'HEAD']);
  const changes = index.map((path) => ({
    path,
    from: head.get(path) ?? [],
    to: entriesIn(entries.get(path)),
  }));
  await changeIndex(top, changes, tracked.file);
  const staged = await tracked.tree();
  await tracked.change(
    ADD,
    files.filter((path) => entries.has(path)),
  );
  const others = draftIndex(top);
  if (untracked.length > 0) await others.change(ADD, untracked);
  return [staged, await tracked.tree(), untracked.length > 0 ? await others.tree() : undefined];
}

export async function stashFiles(repo: Repo, plan: Stashing): Promise<void> {
  const top = await repo.atTop();
  const [staged, onDisk, untracked] = await treesOf(top, plan);
  const base = await top.text(['log', '-1', '--format=%T %h %s', 'HEAD', '--']);
  const [baseTree, ...words] = base.split(' ');
  if (staged === baseTree && onDisk === baseTree && !untracked) return;

  const on = `on ${(await currentBranch(top)) ?? '(no branch)'}: ${words.join(' ')}`;
  const env = await top.text(['var', 'GIT_COMMITTER_IDENT']).then(
    () => ({}),
    () => NOBODY,
  );
  const commit = (tree: string, message: string, parents: string[]): Promise<string> =>
    top.text(['commit-tree', '--no-gpg-sign', ...parents.flatMap((id) => ['-p', id]), '-m', message, tree], {
      env,
    });
  const parents = ['HEAD', await commit(staged as string, `index ${on}`, ['HEAD'])];
  if (untracked) parents.push(await commit(untracked, `untracked files ${on}`, []));
  await top.change(
    ['stash', 'store', '--quiet', '-m', `WIP ${on}`, await commit(onDisk as string, `WIP ${on}`, parents)],
    { env },
  );
  await resetPaths(top, plan);
}
