// Asks git which paths a typed command names, and which untracked files it may destroy. All paths are from the top.
import { isAbsolute, relative, resolve } from 'node:path';
import { decode } from '../../text/bytes';
import { GitFailure } from '../failure';
import type { Repo } from '../repo';
import { statAt } from '../spellings';
import type { GitCommand } from './command';

/** A command that is not understood keeps untracked files up to this size each, and this many, the smallest first. */
const SMALL_FILE_BYTES = 1 << 20;
const MAX_SMALL_FILES = 500;

const split = (text: string): string[] =>
  text.split('\0').flatMap((path) => (path ? path.replace(/\/$/, '') : []));

export function orNone(error: unknown): [] {
  if (error instanceof GitFailure) return [];
  throw error;
}

/** What `git ls-files` lists for these pathspecs. With none, or with one that it rejects, that is the whole tree. */
export async function listed(
  { repo, pathspecOptions }: GitCommand,
  options: readonly string[],
  pathspecs: readonly string[] = [],
): Promise<string[]> {
  const args = ['ls-files', '-z', '--full-name', ...options, '--'];
  const whole = (): Promise<string> => repo.text([...args, ':/']);
  if (pathspecs.length === 0) return split(await whole());
  const listing = repo.text([...pathspecOptions, ...args, ...pathspecs]);
  return split(await listing.catch((error) => orNone(error) && whole()));
}

/** A word that is a plain path, as an absolute one. */
export async function absolutePath(repo: Repo, word: string): Promise<string> {
  const { root, prefix, gitDir } = await repo.locate();
  return resolve(root === undefined ? gitDir : `${root}/${prefix ?? ''}`, word);
}

/** Those of the words that are plain paths in the work tree. */
export async function plainPaths(repo: Repo, words: readonly string[]): Promise<string[]> {
  const root = await repo.root();
  const paths = await Promise.all(words.map(async (word) => relative(root, await absolutePath(repo, word))));
  return paths.filter((path) => path && !isAbsolute(path) && !/^(\.\.|\.git)(\/|$)/.test(path));
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

/** Git quotes an odd name as C does. With core.quotePath, the result is ASCII. */
function unquoted(name: string): string {
  if (!name.startsWith('"')) return name;
  const bytes = name
    .slice(1, -1)
    .replace(/\\([0-7]{3}|.)/g, (_, code) =>
      code.length > 1 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return decode(Buffer.from(bytes, 'latin1'));
}

/** What `git clean` with these arguments would remove. */
export async function pathsToClean({ repo, args, pathspecOptions }: GitCommand): Promise<string[]> {
  const dashes = args.findIndex((word) => word === '--' || word === '--end-of-options');
  // An option that lacks its value takes the first of these, so the one that makes it a trial is the last.
  const trial = args.toSpliced(dashes < 0 ? args.length : dashes, 0, '--no-interactive', '--no-quiet', '-n');
  const output = await repo.text(['-c', 'core.quotePath=true', ...pathspecOptions, 'clean', '-n', ...trial], {
    env: { LC_ALL: 'C' },
    accept: [1, 128, 129],
  });
  const names = [...output.matchAll(/^Would remove (.*)$/gm)].map(([, name]) => unquoted(name));
  return plainPaths(repo, names);
}

/** What the patches in these files change. One that comes through a pipe cannot be read before git reads it. */
export async function pathsOfPatches(
  repo: Repo,
  words: readonly string[],
  options: readonly string[],
): Promise<string[]> {
  const files = await Promise.all(words.map((word) => absolutePath(repo, word)));
  const patches = files.filter((file) => !/^\/(dev(?!\/shm\/)|proc)\//.test(file) && statAt(file)?.isFile());
  if (patches.length === 0) return [];
  // A renamed file is listed by one of its names in each direction.
  const listings = [[], ['--reverse']].map((direction) =>
    repo.text(['apply', '--numstat', '-z', ...direction, ...options, '--', ...patches]).then(split, orNone),
  );
  return (await Promise.all(listings)).flat().map((line) => line.replace(/^\S+\t\S+\t/, ''));
}

/** Lists the untracked files, or the ignored ones. A folder that is ignored as a whole stands for all that it holds. */
export const listUntracked = (command: GitCommand, pathspecs?: readonly string[]): Promise<string[]> =>
  listed(command, ['--others', '--exclude-standard'], pathspecs);
export const listIgnored = (command: GitCommand): Promise<string[]> =>
  listed(command, ['--others', '--ignored', '--exclude-standard', '--directory']);

/** Parts these paths into the small files, which are cheap to keep just in case, and the rest. */
export function smallAndLarge(root: string, paths: readonly string[]): [small: string[], large: string[]] {
  const sized = paths.map((path): [string, number] => {
    const stats = statAt(`${root}/${path}`);
    return [path, stats?.isDirectory() ? Infinity : (stats?.size ?? 0)];
  });
  const small = new Set(
    sized
      .filter(([, size]) => size <= SMALL_FILE_BYTES)
      .sort((a, b) => a[1] - b[1])
      .slice(0, MAX_SMALL_FILES)
      .map(([path]) => path),
  );
  return [[...small], paths.filter((path) => !small.has(path))];
}
