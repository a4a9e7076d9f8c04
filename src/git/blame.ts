// Which commit wrote each line of a file, in the order in which git finds that out.

import { lstat, readFile, readlink } from 'node:fs/promises';
import { NEWLINE, textRecords } from '../system/records';
import { collect } from '../system/streams';
import { decode, encode } from '../text/bytes';
import { fromTop } from './attributes';
import { truthIn, valueIn } from './config-values';
import { pathspec } from './location';
import { asLines } from './objects';
import { type DiffHunk, parsePatch, unquoted } from './patch-parser';
import type { Config, Repo } from './repo';

/** Lines that follow each other and come from one commit. */
export interface Blamed {
  /** All zeros for lines that are not committed. */
  id: string;
  /** From 1: where they start in the file, and where they did in that commit. */
  line: number;
  lineThen: number;
  count: number;
  /** The file's name in that commit. */
  pathThen: string;
  /** It is only where the search was told to stop. */
  isBoundary?: boolean;
  /** The commit before it, and the file's name there, if it had the file. */
  previous?: { id: string; path: string };
}

export interface BlameRequest {
  /** From the top. */
  path: string;
  /** With none, the file is taken from the work tree. None may look like an option. */
  revisions: readonly string[];
  options?: readonly string[];
}

export const isUncommitted = ({ id }: Pick<Blamed, 'id'>): boolean => /^0+$/.test(id);

export async function* blame(
  repo: Repo,
  { path, revisions, options = [] }: BlameRequest,
  signal?: AbortSignal,
): AsyncGenerator<Blamed[]> {
  const top = await fromTop(repo);
  const args = ['blame', '--incremental', '--root', ...options, ...revisions, '--', path];
  // Git describes a commit only the first time that it names it.
  const boundaries = new Set<string>();
  let open: Omit<Blamed, 'pathThen'> | undefined;
  for await (const lines of textRecords(top.stream(args, { signal, startsPrograms: true }), NEWLINE)) {
    const found: Blamed[] = [];
    for (const text of lines) {
      const [word, second, third, fourth] = text.split(' ');
      if (!open) open = { id: word, lineThen: Number(second), line: Number(third), count: Number(fourth) };
      else if (word === 'boundary') boundaries.add(open.id);
      else if (word === 'previous')
        open.previous = { id: second, path: unquoted(text.slice(`previous ${second} `.length)) };
      else if (word === 'filename') {
        found.push({
          ...open,
          isBoundary: boundaries.has(open.id),
          pathThen: unquoted(text.slice('filename '.length)),
        });
        open = undefined;
      }
    }
    yield found;
  }
}

/** The file as it is stored, or as it is on the disk. Unless an attribute converts it, `blame` speaks of these lines. */
export async function unconvertedLines(
  repo: Repo,
  path: string,
  revision: string | undefined,
): Promise<string[]> {
  const fromDisk = async (): Promise<Buffer> => {
    const file = encode(`${await repo.root()}/${path}`);
    return (await lstat(file)).isSymbolicLink() ? readlink(file, 'buffer') : readFile(file);
  };
  const text = decode(
    await (revision ? repo.bytes(['cat-file', 'blob', `${revision}:${path}`]) : fromDisk()),
  );
  return text ? text.replace(/\n$/, '').split('\n') : [];
}

/** The lines that `blame` speaks of, from a blame that is told to stop at once. */
export async function convertedLines(
  repo: Repo,
  path: string,
  revision: string | undefined,
  signal?: AbortSignal,
): Promise<string[]> {
  const args = [
    'blame',
    '--porcelain',
    ...(revision ? [revision] : []),
    `^${revision ?? 'HEAD'}`,
    '--',
    path,
  ];
  const output = (await fromTop(repo)).stream(args, { signal, startsPrograms: true });
  return (await collect(textRecords(output, NEWLINE))).flatMap((line) =>
    line[0] === '\t' ? line.slice(1) : [],
  );
}

/** What the commit that wrote some lines did to their file. `previous` is the file before it. */
export async function changeOf(
  repo: Repo,
  origin: Blamed,
  previous: NonNullable<Blamed['previous']>,
  signal?: AbortSignal,
): Promise<DiffHunk[]> {
  const { id, pathThen } = origin;
  const args = [
    ...['diff', '--text', '--no-color', '--no-ext-diff', '--unified=1', `${previous.id}:${previous.path}`],
    ...(isUncommitted(origin) ? ['--', pathspec(pathThen)] : [`${id}:${pathThen}`, '--']),
  ];
  const hunks: DiffHunk[][] = [];
  const output = repo.stream(args, { signal, startsPrograms: true });
  for await (const file of parsePatch(textRecords(output, NEWLINE)))
    if (typeof file !== 'string') hunks.push(file.hunks);
  return hunks.flat();
}

/** The commits whose parents a shallow clone lacks. Blame ends at them as it does at a first commit. */
export async function shallowEnds(repo: Repo): Promise<string[]> {
  const file = encode(`${(await repo.locate()).commonDir}/shallow`);
  return (await readFile(file, 'latin1').catch(() => '')).split('\n');
}

/** Where one of the user's settings replaces a commit's author or date in blame, this has the text for it. */
export interface BlameLabels {
  author?: string;
  date?: string;
}

/** Git writes them, as `blame.showEmail` and `blame.date` ask. Without either, no git runs. */
export async function blameLabels(
  repo: Repo,
  ids: readonly string[],
  signal: AbortSignal,
): Promise<Map<string, BlameLabels>> {
  const config = await repo.config();
  const [showsEmail, style] = [truthIn(config, 'blame.showemail'), valueIn(config, 'blame.date')];
  if (ids.length === 0 || !(showsEmail || style)) return new Map();
  const args = ['log', '-z', '--no-walk', '--stdin', '--format=%H%n%aE%n%ad', `--date=${style ?? 'iso'}`];
  const records = (await repo.text(args, { input: asLines(ids), signal })).split('\0');
  return new Map(
    records
      .map((record) => record.split('\n'))
      .map(([id, email, date]) => [
        id,
        { author: showsEmail ? `<${email}>` : undefined, date: style && date },
      ]),
  );
}

/** These are the settings in force that change git's own blame, and that rows have no way to follow. */
export const unappliedSettings = (config: Config): string[] =>
  ['blankBoundary', 'coloring', 'markIgnoredLines', 'markUnblamableLines']
    .map((name) => `blame.${name}`)
    .filter((key) => !/^(false|no|off|0|none|)$/i.test(valueIn(config, key.toLowerCase()) ?? ''));
