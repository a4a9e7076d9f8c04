// The files of a net change, and how many lines each gains and loses.

import { NUL, textRecords } from '../../system/records';
import { collect } from '../../system/streams';
import type { Difference } from '../differences';
import { pathspec } from '../location';
import { withRenames } from '../renames';
import type { Repo } from '../repo';
import type { Comparison } from './base';

export interface ChangedFile extends Difference {
  /** The file's mode and object on each side, as in `100644 <id>`. Both are all zeros where it does not exist. */
  before: string;
  /** Git has no id for a file that was edited on the disk. */
  after?: string;
}

/** Git counts no lines in a binary file. */
export interface LineCounts {
  added: number | null;
  removed: number | null;
}

/** More paths might not fit on a command line, and all files are then counted. */
const MAX_PATHSPECS = 200;

export const endsOf = ({ base, tip }: Comparison): string[] => (tip ? [base, tip] : [base]);

/** Git finds a rename or a copy only if it is shown both files. */
export const namesOf = ({ from, path }: Difference): string[] => (from === undefined ? [path] : [from, path]);

function diffFields(
  repo: Repo,
  format: string,
  comparison: Comparison,
  paths: readonly string[],
  signal?: AbortSignal,
): Promise<string[]> {
  const limit = paths.length > MAX_PATHSPECS ? [] : paths.map(pathspec);
  return withRenames((renames) => {
    const args = ['diff', format, '-z', '--no-abbrev', ...renames, ...endsOf(comparison), '--', ...limit];
    return collect(textRecords(repo.stream(args, { signal, startsPrograms: !comparison.tip }), NUL));
  });
}

/** Reads the fields of `git diff --numstat -z`, where the two names of a rename follow an empty one. */
export function parseCounts(fields: readonly string[]): Map<string, LineCounts> {
  const counts = new Map<string, LineCounts>();
  const number = (text: string): number | null => (text === '-' ? null : Number(text));
  for (let at = 0; at < fields.length; at++) {
    const [, added, removed, path] = /^(\S+)\t(\S+)\t(.*)$/s.exec(fields[at]) ?? [];
    if (!path) at += 2;
    counts.set(path || fields[at], { added: number(added), removed: number(removed) });
  }
  return counts;
}

/** The counts by path: of these files, or of all. */
export async function countLines(
  repo: Repo,
  comparison: Comparison,
  files: readonly Difference[],
  signal?: AbortSignal,
): Promise<Map<string, LineCounts>> {
  return parseCounts(await diffFields(repo, '--numstat', comparison, files.flatMap(namesOf), signal));
}

export async function changedFiles(
  repo: Repo,
  comparison: Comparison,
  signal?: AbortSignal,
): Promise<ChangedFile[]> {
  const fields = await diffFields(repo, '--raw', comparison, [], signal);
  const files: ChangedFile[] = [];
  for (let at = 0; at < fields.length; ) {
    const [oldMode, newMode, oldId, newId, [status]] = fields[at++].slice(1).split(' ');
    const from = status === 'R' || status === 'C' ? fields[at++] : undefined;
    const isKnown = status === 'D' || /[^0]/.test(newId);
    const after = isKnown ? `${newMode} ${newId}` : undefined;
    files.push({ path: fields[at++], status, from, before: `${oldMode} ${oldId}`, after });
  }
  // With the index left unrefreshed, git also names files that were only touched, or were changed back.
  const isDoubtful = ({ status, after }: ChangedFile): boolean => status === 'M' && !after;
  if (!files.some(isDoubtful)) return files;
  const real = await countLines(repo, comparison, files.filter(isDoubtful), signal);
  return files.filter((file) => !isDoubtful(file) || real.has(file.path));
}
