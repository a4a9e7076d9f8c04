// The conflicts that git has marked in a file.
import { readFile } from 'node:fs/promises';
import { decode, encode } from '../text/bytes';
import { statOf } from './entries';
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
