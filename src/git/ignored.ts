// Questions about the files that git ignores. Paths are from the top.

import { indexEntries, parentsOf, pathList } from './entries';
import { pathspec } from './location';
import type { Range } from './ranges';
import { headCommit } from './ref-files';
import type { Repo } from './repo';
import { statAt } from './spellings';

const PATHS_AT_ONCE = 500;

export async function notIgnored(repo: Repo, paths: readonly string[]): Promise<string[]> {
  const input = pathList(paths.map((path) => `./${path}`));
  const answer = await (await repo.atTop()).text(['check-ignore', '-z', '--stdin'], { input, accept: [1] });
  const ignored = new Set(answer.split('\0'));
  return paths.filter((path) => !ignored.has(`./${path}`));
}

/**
 * The ignored files that stand at, above or below a path that git is about to add. Git stops at an untracked file in its
 * way, but it overwrites an ignored one without a word.
 */
export async function ignoredInTheWay(repo: Repo, added: readonly string[]): Promise<string[]> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const folders = new Map<string, boolean>();
  function isFolder(path: string): boolean {
    if (!folders.has(path)) folders.set(path, Boolean(statAt(`${root}/${path}`)?.isDirectory()));
    return Boolean(folders.get(path));
  }
  const needed = new Set(added.map((path) => parentsOf(path).find((parent) => !isFolder(parent)) ?? path));
  const taken = [...needed].filter((path) => statAt(`${root}/${path}`)).map(pathspec);
  const args = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--'];
  let listing = '';
  for (let at = 0; at < taken.length; at += PATHS_AT_ONCE)
    listing += await top.text([...args, ...taken.slice(at, at + PATHS_AT_ONCE)]);
  return listing.split('\0').filter(Boolean);
}

/** The ignored files in the way of paths that git may write, of which most are usually tracked. */
export async function ignoredAmong(repo: Repo, written: readonly string[]): Promise<string[]> {
  const tracked = await indexEntries(await repo.atTop(), written);
  return ignoredInTheWay(
    repo,
    written.filter((path) => !tracked.has(path)),
  );
}

/**
 * The files that only the older commits of a range have, as far as an ignored file may now be in their way. An `.env`
 * that was once committed by mistake is such a file.
 */
export async function formerFilesIn(repo: Repo, range: Range): Promise<string[]> {
  const top = await repo.atTop();
  const ignored = await top.text([
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
    '--directory',
  ]);
  const names = [...new Set(ignored.split('\0').map((path) => path.split('/')[0]))].filter(Boolean);
  if (names.length === 0) return [];
  const deletions = ['--diff-merges=separate', '--full-history', '--no-renames', '--diff-filter=D'];
  // With these pathspecs git need not compare the other folders of each commit.
  const limits = names.length <= PATHS_AT_ONCE ? names.map(pathspec) : [];
  const listing = await top.text([
    'log',
    '-z',
    '--format=',
    '--name-only',
    ...deletions,
    ...range,
    '--',
    ...limits,
  ]);
  return [...new Set(listing.split('\0'))].filter(Boolean);
}

/** The files that checking out a commit would add. A submodule is not among them, as git leaves what is in its folder. */
export async function filesAddedBy(repo: Repo, id: string): Promise<string[]> {
  const head = await headCommit(repo);
  const added = ['--no-renames', '--diff-filter=A', '--ignore-submodules=all'];
  const args = head
    ? ['diff-tree', '-r', '-z', '--name-only', ...added, head, id, '--']
    : ['ls-tree', '-r', '-z', '--name-only', id];
  return (await (await repo.atTop()).text(args)).split('\0').filter(Boolean);
}
