// Which diffs have been read. docs/internals.md describes the format, which later releases must go on reading.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { errorCode, Failure } from '../../system/failure';
import { encode } from '../../text/bytes';
import { GitFailure } from '../failure';
import type { Repo } from '../repo';
import type { ChangedFile } from './files';
import { entriesOnDisk } from './uncommitted';

const VERSION = 1;
/** The folder lies in the common git directory, so that all worktrees share the marks. */
const FOLDER = 'gitpick/read';
/** One path may be under review on several branches at once. */
const DIFFS_KEPT = 20;
const SIDE = /^[0-7]{6} [0-9a-f]{40,64}$/;

/** A diff that was read. A side where the file does not exist is null. */
interface ReadDiff {
  from: string | null;
  before: string | null;
  after: string | null;
}

const nameOf = (path: string): string => createHash('sha1').update(encode(path)).digest('hex');

/** The file that holds a path's marks, from the common git directory. */
export const marksFileOf = (path: string): string => `${FOLDER}/${nameOf(path)}`;

const isSound = ({ from, before, after }: ReadDiff): boolean =>
  (from === null || typeof from === 'string') &&
  [before, after].every((side) => side === null || SIDE.test(side));

/** A missing or damaged file holds no marks. Undefined means that a newer gitpick wrote it. */
function storedDiffs(commonDir: string, path: string): ReadDiff[] | undefined {
  try {
    const { version, diffs } = JSON.parse(readFileSync(encode(`${commonDir}/${marksFileOf(path)}`), 'utf8'));
    if (version > VERSION) return undefined;
    return version === VERSION ? diffs.filter(isSound) : [];
  } catch {
    return [];
  }
}

/** Gives each file's diff as it is now. One that git cannot name, such as a nested repository's, is left out. */
async function presentDiffs<File extends ChangedFile>(
  repo: Repo,
  files: readonly File[],
  signal?: AbortSignal,
): Promise<[File, ReadDiff][]> {
  const edited = files.flatMap(({ path, after }) => (after ? [] : path));
  const onDisk = await entriesOnDisk(repo, edited, signal);
  const side = (text: string): string | null => (/[^0 ]/.test(text) ? text : null);
  return files.flatMap((file): [File, ReadDiff][] => {
    const after = file.after ?? onDisk.get(file.path);
    return after ? [[file, { from: file.from ?? null, before: side(file.before), after: side(after) }]] : [];
  });
}

/** The changed lines with those around them, but not their numbers. There are none for a binary file. */
async function hunksOf(repo: Repo, { before, after }: ReadDiff, signal?: AbortSignal): Promise<string> {
  const options = [
    '--unified=3',
    '--inter-hunk-context=0',
    '--diff-algorithm=myers',
    '--no-ext-diff',
    '--no-color',
  ];
  const ids = [before, after].map((side) => side?.split(' ')[1] ?? '');
  // Git never had an uncommitted file's content, and may have pruned an old commit's.
  const patch = await repo
    .text(['diff', ...options, ...ids, '--'], { signal })
    .catch((error) => (error instanceof GitFailure ? '' : Promise.reject(error)));
  return patch
    .split(/\n@@ [^\n]*/)
    .slice(1)
    .join('\n@@');
}

/** A rebase gives a file other contents on both sides, and may still leave its diff as it was. */
async function isSameDiff(
  repo: Repo,
  one: ReadDiff,
  other: ReadDiff,
  signal?: AbortSignal,
): Promise<boolean> {
  if (one.from !== other.from) return false;
  const sides = ['before', 'after'] as const;
  const same = sides.filter((side) => one[side] === other[side]);
  if (same.length > 0) return same.length === sides.length;
  if (!sides.every((side) => one[side] && one[side].slice(0, 6) === other[side]?.slice(0, 6))) return false;
  const [first, second] = await Promise.all([one, other].map((diff) => hunksOf(repo, diff, signal)));
  return first !== '' && first === second;
}

async function othersThan(
  repo: Repo,
  diff: ReadDiff,
  stored: readonly ReadDiff[],
  signal?: AbortSignal,
): Promise<ReadDiff[]> {
  const others: ReadDiff[] = [];
  for (const one of stored) if (!(await isSameDiff(repo, one, diff, signal))) others.push(one);
  return others;
}

function namesIn(commonDir: string): Set<string> {
  try {
    return new Set(readdirSync(encode(`${commonDir}/${FOLDER}`)));
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return new Set();
    throw error;
  }
}

/** Those of the files whose diffs have been read. */
export async function readAmong<File extends ChangedFile>(
  repo: Repo,
  files: readonly File[],
  signal?: AbortSignal,
): Promise<File[]> {
  const { commonDir } = await repo.locate();
  const names = namesIn(commonDir);
  const known = names.size > 0 ? files.filter(({ path }) => names.has(nameOf(path))) : [];
  const read: File[] = [];
  for (const [file, diff] of await presentDiffs(repo, known, signal)) {
    const stored = storedDiffs(commonDir, file.path) ?? [];
    if ((await othersThan(repo, diff, stored, signal)).length < stored.length) read.push(file);
  }
  return read;
}

/** The caller holds the undo store's lock. Each file is replaced whole, or not at all. */
export async function setRead(repo: Repo, files: readonly ChangedFile[], isRead: boolean): Promise<void> {
  const { commonDir } = await repo.locate();
  for (const [{ path }, diff] of await presentDiffs(repo, files)) {
    const stored = storedDiffs(commonDir, path);
    if (!stored) throw new Failure(`the marks of ${path} were written by a newer gitpick`);
    const diffs = [...(isRead ? [diff] : []), ...(await othersThan(repo, diff, stored))].slice(0, DIFFS_KEPT);
    const [file, draft] = [marksFileOf(path), `${FOLDER}/draft`].map((name) =>
      encode(`${commonDir}/${name}`),
    );
    if (diffs.length === 0) rmSync(file, { force: true });
    else {
      mkdirSync(encode(`${commonDir}/${FOLDER}`), { recursive: true });
      writeFileSync(draft, `${JSON.stringify({ version: VERSION, path, diffs })}\n`);
      renameSync(draft, file);
    }
  }
}
