// Questions about the files that git ignores. Paths are from the top.

import { parentsOf, pathList } from './entries';
import { pathspec } from './location';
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

/** The files that checking out a commit would add. A submodule is not among them, as git leaves what is in its folder. */
export async function filesAddedBy(repo: Repo, id: string): Promise<string[]> {
  const head = await headCommit(repo);
  const added = ['--no-renames', '--diff-filter=A', '--ignore-submodules=all'];
  const args = head
    ? ['diff-tree', '-r', '-z', '--name-only', ...added, head, id, '--']
    : ['ls-tree', '-r', '-z', '--name-only', id];
  return (await (await repo.atTop()).text(args)).split('\0').filter(Boolean);
}
