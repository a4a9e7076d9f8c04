// The conflicts that git has marked in a file, and taking one of their sides.
import { readFile, rm, writeFile } from 'node:fs/promises';
import { Failure } from '../system/failure';
import { decode, encode } from '../text/bytes';
import { removeEmptyParents } from './discard';
import { changeIndex, indexEntries, onDisk, pathList, SUBMODULE_MODE, statOf } from './entries';
import type { Repo } from './repo';

/** The places of its marker lines, from 0. Only some conflict styles show the base. */
export interface Conflict {
  start: number;
  base?: number;
  middle: number;
  end: number;
}

const MAX_BYTES = 16 << 20;

export function findConflicts(lines: readonly string[]): Conflict[] {
  const conflicts: Conflict[] = [];
  let open: Partial<Conflict> & { size?: number } = {};
  for (const [at, line] of lines.entries()) {
    const [, marker, sign] = /^(([<|=>])\2{6,})(?: |\r?$)/.exec(line) ?? [];
    if (sign === '<' && open.start === undefined) open = { start: at, size: marker.length };
    // The markers of a conflict between merge bases are longer, and are only text here.
    else if (!sign || marker.length !== open.size) continue;
    else if (sign === '|' && open.middle === undefined) open.base ??= at;
    else if (sign === '=') open.middle ??= at;
    else if (sign === '>' && open.middle !== undefined) {
      conflicts.push({ start: open.start as number, base: open.base, middle: open.middle, end: at });
      open = {};
    }
  }
  return conflicts;
}

/** The lines of a file in the work tree, none if it is no plain file of a sensible size. */
export async function linesOfFile(repo: Repo, path: string): Promise<string[]> {
  const file = `${await repo.root()}/${path}`;
  const stats = await statOf(file);
  return stats?.isFile() && stats.size <= MAX_BYTES ? decode(await readFile(encode(file))).split('\n') : [];
}

export type Side = 'ours' | 'theirs';

/** The lines that one side has in a conflict. */
export const sideOf = (
  lines: readonly string[],
  { start, base, middle, end }: Conflict,
  side: Side,
): string[] => (side === 'ours' ? lines.slice(start + 1, base ?? middle) : lines.slice(middle + 1, end));

/** A conflict with the text of its file, as that was listed. */
export interface MarkedConflict extends Conflict {
  path: string;
  lines: string[];
}

/** Replaces conflicts of one file by one of their sides, and gives the number that is left. */
export async function takeSideOfConflicts(
  repo: Repo,
  conflicts: readonly MarkedConflict[],
  side: Side,
): Promise<number> {
  const [{ path, lines: listed }] = conflicts;
  let lines = await linesOfFile(repo, path);
  if (lines.join('\n') !== listed.join('\n'))
    throw new Failure(`${path} has changed since its conflicts were listed; look at them and try again`);
  for (const conflict of conflicts.toSorted((a, b) => b.start - a.start))
    lines = [
      ...lines.slice(0, conflict.start),
      ...sideOf(listed, conflict, side),
      ...lines.slice(conflict.end + 1),
    ];
  await writeFile(encode(`${await repo.root()}/${path}`), encode(lines.join('\n')));
  return findConflicts(lines).length;
}

/** Resolves whole files as one side has them. Where that side has no such file, it is removed. */
export async function takeSideOfFiles(repo: Repo, paths: readonly string[], side: Side): Promise<void> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const index = await indexEntries(top, paths);
  const changes = paths.map((path) => {
    const from = index.get(path) ?? [];
    if (!from.some(({ stage }) => stage > 0))
      throw new Failure(`${path} has been resolved since it was listed`);
    const to = from.filter(({ stage }) => stage === (side === 'ours' ? 2 : 3));
    return { path, from, to: to.map((entry) => ({ ...entry, stage: 0 })) };
  });
  const files = changes.filter(({ from }) => !from.some(({ mode }) => mode === SUBMODULE_MODE));
  await Promise.all(files.map(({ path }) => onDisk(root, path)));
  await changeIndex(top, changes);
  const [gone, kept] = [0, 1].map((count) =>
    files.filter(({ to }) => to.length === count).map(({ path }) => path),
  );
  for (const path of gone) await rm(encode(`${root}/${path}`), { force: true });
  await removeEmptyParents(root, gone);
  if (kept.length > 0)
    await top.change(['checkout-index', '--force', '--index', '-z', '--stdin'], { input: pathList(kept) });
}
