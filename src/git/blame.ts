// Which commit wrote each line of a file, in the order in which git finds that out.
import { lstat, readFile, readlink } from 'node:fs/promises';
import { Failure } from '../system/failure';
import { decode, encode } from '../text/bytes';
import { unquoted } from './patch-parser';
import { NEWLINE, textRecords } from './records';
import type { Repo } from './repo';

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
  const top = (await repo.locate()).root === undefined ? repo : await repo.atTop();
  const args = ['blame', '--incremental', '--root', '--no-textconv', ...options, ...revisions, '--', path];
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

/** The text that `blame` speaks of. */
export async function linesToBlame(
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
  if (text.includes('\0')) throw new Failure(`${path} is a binary file`);
  return text ? text.replace(/\n$/, '').split('\n') : [];
}
