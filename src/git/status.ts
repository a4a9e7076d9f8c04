import { NUL, textRecords } from '../system/records';
import { withRenames } from './renames';
import type { Repo } from './repo';

export interface WorkFile {
  /** From the top of the repository. A nested repository ends in a slash. */
  path: string;
  /** The two letters of `git status --short`; none for a file without changes. */
  status?: string;
  /** The path before a rename or copy. */
  from?: string;
  submodule?: boolean;
}

const UNTRACKED = '??';
export const isUntracked = (file: WorkFile): boolean => file.status === UNTRACKED;
export const isConflicted = ({ status = '' }: WorkFile): boolean => /U|AA|DD/.test(status);
export const isStaged = (file: WorkFile): boolean => /^[^ ?]/.test(file.status ?? '') && !isConflicted(file);
export const isUnstaged = (file: WorkFile): boolean =>
  /^.[^ ?]/.test(file.status ?? '') && !isConflicted(file);

/** Both ends of a rename, which are staged, shown and discarded together. */
export const pathsOf = ({ path, from, status }: WorkFile): string[] =>
  from === undefined || status?.includes('C') ? [path] : [from, path];

/** How many fields stand before the path in each type of entry: changed, renamed, unmerged. */
const FIELDS_BEFORE_PATH: Record<string, number> = { 1: 8, 2: 9, u: 10 };

/** Tracked files with changes. Untracked ones take a slow scan, and are listed apart. */
export function listChanges(repo: Repo, signal?: AbortSignal): Promise<WorkFile[]> {
  return withRenames(async (renames) => {
    // A rename is one row whatever status.renames says, as its two halves are staged and discarded together.
    const args = ['status', '--porcelain=v2', '-z', '--untracked-files=no', renames[0] ?? '--find-renames'];
    const files: WorkFile[] = [];
    let renamed: WorkFile | undefined;
    for await (const records of textRecords(repo.stream(args, { signal }), NUL)) {
      for (const record of records) {
        if (renamed) {
          renamed.from = record;
          renamed = undefined;
        } else if (record[0] in FIELDS_BEFORE_PATH) {
          const path = record.split(' ').slice(FIELDS_BEFORE_PATH[record[0]]).join(' ');
          const file = {
            path,
            status: record.slice(2, 4).replaceAll('.', ' '),
            submodule: record[5] === 'S',
          };
          files.push(file);
          if (record[0] === '2') renamed = file;
        }
      }
    }
    return files;
  });
}

async function* listPaths(repo: Repo, options: string[], signal?: AbortSignal): AsyncGenerator<string[]> {
  yield* textRecords(repo.stream(['ls-files', '-z', '--full-name', ...options, '--', ':/'], { signal }), NUL);
}

/** Every path in the index, in the whole repository. */
export const listTracked = (repo: Repo, signal?: AbortSignal): AsyncGenerator<string[]> =>
  listPaths(repo, ['--deduplicate'], signal);

export async function* listEveryUntracked(repo: Repo, signal?: AbortSignal): AsyncGenerator<WorkFile[]> {
  for await (const paths of listPaths(repo, ['--others', '--exclude-standard'], signal)) {
    yield paths.map((path) => ({ path, status: UNTRACKED }));
  }
}

/** None where the user has told `git status` not to show them. */
export async function* listUntracked(repo: Repo, signal?: AbortSignal): AsyncGenerator<WorkFile[]> {
  if (!/^(no|false|off|0)$/i.test((await repo.setting('status.showuntrackedfiles')) ?? ''))
    yield* listEveryUntracked(repo, signal);
}
