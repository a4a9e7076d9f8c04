// The uncommitted work that a command would have to overwrite.

import { collect } from '../../system/streams';
import { parentsOf } from '../entries';
import type { Repo } from '../repo';
import { statAt } from '../spellings';
import { isConflicted, listEveryUntracked } from '../status';

export interface LocalChanges {
  staged: string[];
  /** Without files that are only deleted, which git writes again without a word. */
  edited: string[];
  deleted: string[];
  /** These submodules are at another commit than the index names. Git neither stops at them nor stashes them. */
  moved: string[];
  /** Added with `--intent-to-add`. They are among the edited too. */
  intended: string[];
  conflicted: string[];
  untracked: string[];
}

export async function localChanges(repo: Repo, signal?: AbortSignal): Promise<LocalChanges> {
  const args = [
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--untracked-files=no',
    '--ignore-submodules=dirty',
  ];
  const [status, untracked] = await Promise.all([
    repo.text(args, { signal }),
    collect(listEveryUntracked(repo, signal)),
  ]);
  const files = status
    .split('\0')
    .filter(Boolean)
    .map((entry) => ({ status: entry.slice(0, 2), path: entry.slice(3) }));
  const where = (states: RegExp): string[] =>
    files.filter((file) => !isConflicted(file) && states.test(file.status)).map(({ path }) => path);
  const root = await repo.root();
  const moved = new Set(where(/^.M/).filter((path) => statAt(`${root}/${path}`)?.isDirectory()));
  return {
    staged: where(/^[^ ]/),
    edited: where(/^.[^ D]/).filter((path) => !moved.has(path)),
    moved: [...moved],
    deleted: where(/^.D/),
    intended: where(/^.A/),
    conflicted: files.filter(isConflicted).map(({ path }) => path),
    untracked: untracked.map(({ path }) => path.replace(/\/$/, '')),
  };
}

/** Those of the paths that lie at, above or below one that git has to write. */
export function touchedBy(written: ReadonlyMap<string, string>, paths: readonly string[]): string[] {
  const made = new Set([...written].flatMap(([path, letter]) => (letter === 'D' ? [] : path)));
  const needed = new Set([...made].flatMap(parentsOf));
  return paths.filter(
    (path) => written.has(path) || needed.has(path) || parentsOf(path).some((parent) => made.has(parent)),
  );
}

/** A name that is a file in one place and a folder in another, where local work is near. Git's rules for these vary. */
export function fileOrFolder(local: LocalChanges, written: Iterable<string>): string | undefined {
  const own = [...local.staged, ...local.edited, ...local.deleted];
  const [names, folders] = [new Set([...own, ...written]), new Set(own.flatMap(parentsOf))];
  const all = [...names, ...local.untracked];
  const above = new Set(all.flatMap(parentsOf));
  return own.find((path) => above.has(path)) ?? all.find((path) => folders.has(path));
}
