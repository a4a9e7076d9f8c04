// Git's autostash brings every change back as unstaged, fails on a file that was added with `git add -N`, and destroys
// the edits to a file that is assumed unchanged. This notes all three before a rewrite, and restores them after it.
import { Failure } from '../../system/failure';
import { indexEntries, pathList, statOf } from '../entries';
import { GitFailure } from '../failure';
import { pathsBetween } from '../footprint';
import { flaggedPaths } from '../hidden-edits';
import { changePaths, unstage } from '../operations';
import type { Repo } from '../repo';
import { readNote } from './notes';

export interface Uncommitted {
  /** What was staged is the difference between these two trees. */
  head: string;
  index: string;
  /** These paths were added with `--intent-to-add`. */
  intended: string[];
  assumedUnchanged: string[];
}

const names = (list: string): string[] => list.split('\0').filter(Boolean);

export const indexTree = (repo: Repo): Promise<string> => repo.text(['write-tree']);

export async function uncommittedNow(repo: Repo): Promise<Uncommitted> {
  const top = await repo.atTop();
  const [head, index] = await Promise.all([top.text(['rev-parse', 'HEAD^{tree}']), indexTree(top)]);
  // The tree has every entry of the index but those.
  const args = ['diff-index', '--cached', '--ita-visible-in-index', '-z', '--name-only', index, '--'];
  return {
    head,
    index,
    intended: names(await top.text(args)),
    assumedUnchanged: (await flaggedPaths(repo)).assumedUnchanged,
  };
}

async function updateIndex(repo: Repo, option: string, paths: readonly string[]): Promise<void> {
  if (paths.length > 0)
    await (await repo.atTop()).change(['update-index', option, '-z', '--stdin'], { input: pathList(paths) });
}

/** Files that were only intended become untracked, and hidden edits become plain ones. */
export async function readyForAutostash(
  repo: Repo,
  { intended, assumedUnchanged }: Uncommitted,
): Promise<void> {
  await updateIndex(repo, '--no-assume-unchanged', assumedUnchanged);
  await updateIndex(repo, '--force-remove', intended);
}

export const notesOfUncommitted = ({
  head,
  index,
  intended,
  assumedUnchanged,
}: Uncommitted): Record<string, string> => ({
  'gitpick-staged': `${head} ${index}`,
  'gitpick-intended': intended.join('\0'),
  'gitpick-assumed': assumedUnchanged.join('\0'),
});

/** What was uncommitted before the rebase that is under way, if gitpick began that. */
export async function uncommittedBefore(repo: Repo): Promise<Uncommitted | undefined> {
  const [, head, index] = /^(\w+) (\w+)$/.exec(await readNote(repo, 'gitpick-staged')) ?? [];
  const [intended, assumedUnchanged] = await Promise.all(
    ['gitpick-intended', 'gitpick-assumed'].map(async (note) => names(await readNote(repo, note))),
  );
  return head ? { head, index, intended, assumedUnchanged } : undefined;
}

async function stageAgain(repo: Repo, { head, index }: Uncommitted): Promise<void> {
  const top = await repo.atTop();
  const paths = await pathsBetween(top, head, index);
  if (paths.length === 0) return;
  const input = await top.bytes([
    'diff-tree',
    '-r',
    '--binary',
    '--full-index',
    '--no-renames',
    '--ignore-submodules=none',
    head,
    index,
    '--',
  ]);
  await unstage(top, paths);
  await top.change(['apply', '--cached', '--3way', '--whitespace=nowarn'], { input }).catch(async (error) => {
    if (!(error instanceof GitFailure)) throw error;
    await unstage(top, paths);
    throw new Failure('what was staged no longer applies by itself, so all your changes are unstaged');
  });
}

async function flagAgain(repo: Repo, { intended, assumedUnchanged }: Uncommitted): Promise<void> {
  const root = await repo.root();
  const present = await Promise.all(intended.map((path) => statOf(`${root}/${path}`)));
  await changePaths(
    repo,
    ['add', '--intent-to-add', '--force'],
    intended.filter((_, i) => present[i]),
  );
  const tracked = await indexEntries(await repo.atTop(), assumedUnchanged);
  await updateIndex(
    repo,
    '--assume-unchanged',
    assumedUnchanged.filter((path) => tracked.has(path)),
  );
}

export const bringBack = (repo: Repo, uncommitted: Uncommitted): Promise<void> =>
  stageAgain(repo, uncommitted).finally(() => flagAgain(repo, uncommitted));
