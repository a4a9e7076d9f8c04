// Worktrees as cells: `<HEAD's commit> <hash of its status> <branch>`. One that goes is moved into the record whole,
// with git's own directory for it, so nothing in it needs to be understood.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { cp, mkdir, rename, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { Failure } from '../../../system/failure';
import { linkTree, moveTree, removeIfEmpty, removeTree } from '../../../system/trees';
import { decode, encode } from '../../../text/bytes';
import { Repo } from '../../repo';
import { gitDirsOfWorktrees, listWorktrees, repoOf, shortStatus } from '../../worktrees';
import { type Move, newerWork } from '../move';
import type { Workplace } from '../workplace';
import { blobId } from './disk';

const EVERYTHING = ['--untracked-files=normal', '--ignored', '--ignore-submodules=none'];

const exists = (path: string): boolean => existsSync(encode(path));
const namesIn = (path: string): string[] =>
  exists(path) ? readdirSync(encode(path), 'buffer').map(decode) : [];
export const realPath = (path: string): string =>
  exists(path) ? decode(realpathSync.native(encode(path), 'buffer')) : path;

/** Where a record keeps a worktree: `tree`, `git/<id>`, and `nested/<id>` for each worktree inside it. */
const shelfOf = (directory: string, path: string): string =>
  `${directory}/worktrees/${blobId(encode(path)).slice(0, 12)}`;

export const isShelved = (directory: string, path: string): boolean =>
  exists(`${shelfOf(directory, path)}/tree`);

export async function readWorktrees(
  { top }: Workplace,
  paths: readonly string[],
): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  const listed = paths.length > 0 ? await listWorktrees(top) : [];
  for (const path of paths) {
    const worktree = listed.find((one) => one.path === path || one.path === realPath(path));
    if (!worktree) continue;
    const status = exists(`${path}/.git`) && (await shortStatus(repoOf(top, worktree), EVERYTHING));
    values.set(
      path,
      `${worktree.head} ${status ? blobId(encode(status.join('\n'))) : ''} ${worktree.branch}`,
    );
  }
  return values;
}

/** Git's directories for the worktree at a path, and for those inside it. */
export function gitDirsAt({ commonDir }: Workplace, path: string): { own?: string; nested: string[] } {
  const all = [...gitDirsOfWorktrees(commonDir)];
  const real = realPath(path);
  return {
    own: all.find(([at]) => at === path || at === real)?.[1],
    nested: all.filter(([at]) => at.startsWith(`${real}/`)).map(([, gitDir]) => gitDir),
  };
}

export async function shelveWorktree(place: Workplace, path: string, directory: string): Promise<void> {
  const shelf = shelfOf(directory, path);
  const { own, nested } = gitDirsAt(place, path);
  await mkdir(encode(`${shelf}/git`), { recursive: true });
  // Git keeps these, and `git worktree prune` then deletes them.
  for (const gitDir of nested) await cp(gitDir, `${shelf}/nested/${basename(gitDir)}`, { recursive: true });
  if (exists(path)) await moveTree(realPath(path), `${shelf}/tree`);
  if (own) await moveTree(own, `${shelf}/git/${basename(own)}`);
  await removeIfEmpty(`${place.commonDir}/worktrees`);
}

/** Shelves a likeness of a worktree that git itself is about to remove. */
export async function copyWorktree(place: Workplace, path: string, directory: string): Promise<void> {
  const shelf = shelfOf(directory, path);
  const { own } = gitDirsAt(place, path);
  if (!own) return;
  await mkdir(encode(`${shelf}/git`), { recursive: true });
  await cp(own, `${shelf}/git/${basename(own)}`, { recursive: true, verbatimSymlinks: true });
  if (exists(path)) linkTree(realPath(path), `${shelf}/tree`);
}

/** Removes the shelves of all other worktrees. */
export async function keepShelvesOf(directory: string, paths: readonly string[]): Promise<void> {
  const kept = paths.map((path) => basename(shelfOf(directory, path)));
  for (const name of namesIn(`${directory}/worktrees`))
    if (!kept.includes(name)) await removeTree(`${directory}/worktrees/${name}`);
}

export function checkWorktrees(place: Workplace, moves: readonly Move[], directory: string): void {
  for (const { name, from, now, to } of moves) {
    const shelf = shelfOf(directory, name);
    if (to === undefined) {
      if (realPath(name) === place.root)
        throw new Failure(`${name} is the current worktree; go to another one first`);
      if (now !== from && exists(name)) throw newerWork(`the worktree ${name}`);
    } else if (exists(`${shelf}/tree`) ? namesIn(name).length > 0 : namesIn(`${shelf}/git`).length > 0 && now)
      throw new Failure(`${name} exists again`);
  }
}

/** Gives a remark if the worktree could not have its branch back. */
export async function unshelveWorktree(
  place: Workplace,
  { name: path, to = '' }: Move,
  directory: string,
): Promise<string> {
  const shelf = shelfOf(directory, path);
  const home = `${place.commonDir}/worktrees`;
  const [head, , branch] = to.split(' ');
  const isTaken = (await listWorktrees(place.top)).some(
    (other) => other.branch === branch && other.path !== realPath(path),
  );
  await mkdir(encode(home), { recursive: true });
  for (const id of namesIn(`${shelf}/git`)) {
    let free = id;
    for (let n = 1; exists(`${home}/${free}`); n++) free = `${id}${n}`;
    if (exists(`${shelf}/tree`) && (free !== id || !exists(`${shelf}/tree/.git`)))
      await writeFile(encode(`${shelf}/tree/.git`), encode(`gitdir: ${home}/${free}\n`));
    await rename(encode(`${shelf}/git/${id}`), encode(`${home}/${free}`));
  }
  for (const id of namesIn(`${shelf}/nested`))
    if (!exists(`${home}/${id}`)) await rename(encode(`${shelf}/nested/${id}`), encode(`${home}/${id}`));
  if (exists(`${shelf}/tree`)) {
    await mkdir(encode(dirname(path)), { recursive: true });
    await removeIfEmpty(path);
    await moveTree(`${shelf}/tree`, path);
  }
  if (!branch || !head || (!isTaken && (await place.top.resolve(`refs/heads/${branch}`)) === head)) return '';
  await new Repo([`--git-dir=${gitDirsAt(place, path).own}`]).change([
    'update-ref',
    '--no-deref',
    'HEAD',
    head,
  ]);
  return `; its HEAD is detached, because ${branch} ${isTaken ? 'is checked out elsewhere' : 'has moved or gone'}`;
}
