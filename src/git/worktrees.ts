import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decode, encode } from '../text/bytes';
import { GitFailure } from './failure';
import { Repo } from './repo';

export interface Worktree {
  path: string;
  /** Empty where there is no commit yet, or the repository is bare. */
  head: string;
  /** Empty while HEAD is detached. */
  branch: string;
  /** The first worktree, which holds the repository. */
  main: boolean;
  current: boolean;
  bare: boolean;
  /** The reason, which may be empty; undefined where it is not so. */
  locked: string | undefined;
  prunable: string | undefined;
}

const USAGE_ERROR = 129;

async function readEntries(repo: Repo, signal?: AbortSignal): Promise<string[][]> {
  const args = ['worktree', 'list', '--porcelain'];
  try {
    const entries = (await repo.text([...args, '-z'], { signal })).split('\0\0').slice(0, -1);
    return entries.map((entry) => entry.split('\0'));
  } catch (error) {
    // -z came with git 2.36.
    if (!(error instanceof GitFailure) || error.exitCode !== USAGE_ERROR) throw error;
    const entries = (await repo.text(args, { signal })).split(/\n\n(?=worktree )/);
    return entries.map((entry) =>
      entry.trimEnd().split(/\n(?=(?:HEAD|branch|bare|detached|locked|prunable)\b)/),
    );
  }
}

export async function listWorktrees(repo: Repo, signal?: AbortSignal): Promise<Worktree[]> {
  const [entries, { root, gitDir, commonDir }] = await Promise.all([
    readEntries(repo, signal),
    repo.locate(),
  ]);
  return entries.map((lines, index) => {
    const field = (name: string): string | undefined =>
      lines.find((line) => line === name || line.startsWith(`${name} `))?.slice(name.length + 1);
    const main = index === 0;
    // For a submodule or a separate git directory, git names that directory instead of the work tree.
    const path = (main && gitDir === commonDir && root) || (field('worktree') ?? '');
    return {
      path,
      main,
      head: field('HEAD')?.replace(/^0+$/, '') ?? '',
      branch: field('branch')?.replace(/^refs\/heads\//, '') ?? '',
      current: path === root,
      bare: field('bare') !== undefined && path !== root,
      locked: field('locked'),
      prunable: field('prunable'),
    };
  });
}

/** Options outrank GIT_DIR and GIT_WORK_TREE, which would lead back to the current worktree. */
export function repoOf(repo: Repo, { path, current }: Pick<Worktree, 'path' | 'current'>): Repo {
  return current ? repo : new Repo(['-C', path, '--git-dir=.git', '--work-tree=.']);
}

/** Short status lines with paths from the top; those of ignored files start with `!!`. */
export async function shortStatus(
  repo: Repo,
  options: readonly string[],
  signal?: AbortSignal,
): Promise<string[]> {
  const text = await repo.text(['status', '--porcelain', ...options], { signal });
  return text ? text.split('\n') : [];
}

/** Git's own directory for each linked worktree, by the worktree's path. No command lists them. */
export function gitDirsOfWorktrees(commonDir: string): Map<string, string> {
  const found = new Map<string, string>();
  const home = `${commonDir}/worktrees`;
  for (const id of existsSync(encode(home)) ? readdirSync(encode(home), 'buffer').map(decode) : []) {
    const link = encode(`${home}/${id}/gitdir`);
    if (existsSync(link))
      found.set(dirname(resolve(home, id, decode(readFileSync(link)).replace(/\n$/, ''))), `${home}/${id}`);
  }
  return found;
}
