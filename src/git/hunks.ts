import { Failure } from '../system/failure';
import { decode } from '../text/bytes';
import { statOf } from './entries';
import { entryPathspec } from './location';
import { asLines } from './objects';
import type { Repo } from './repo';
import { pathsOf, type WorkFile } from './status';

export interface Hunk {
  file: WorkFile;
  staged: boolean;
  /** The lines of the patch above its first hunk. */
  header: string;
  /** The `@@` line. */
  range: string;
  /** Context, added and removed lines, each with its newline. */
  body: string;
  oldStart: number;
  newStart: number;
}

/** Every changed line becomes a record, which costs some twenty times its text. */
const MAX_DIFF_MIB = 8;
/** Git would compare a larger file for seconds before it printed a line, so it is told to take one for binary. */
const MAX_FILE_MIB = 32;

const overLimit = (what: string, limit: number): Failure =>
  new Failure(`${what} is over ${limit} MiB, the limit for hunks; go back, and take the whole file`);

/** The size of the largest version of a file: the blobs that its patch names, and the file on the disk. */
async function largestSize(repo: Repo, path: string, patch: string): Promise<number> {
  const ids = /^index (\w+)\.\.(\w+)/m.exec(patch)?.slice(1) ?? [];
  const [sizes, stats] = await Promise.all([
    repo.text(['cat-file', '--batch-check=%(objectsize)'], { input: asLines(ids) }),
    repo.locate().then(({ root }) => (root === undefined ? undefined : statOf(`${root}/${path}`))),
  ]);
  return Math.max(stats?.size ?? 0, ...sizes.split('\n').map((size) => Number(size) || 0));
}

const APPLICABLE = [
  ...['-c', 'diff.suppressBlankEmpty=false', 'diff', '--no-color', '--no-ext-diff', '--no-textconv'],
  ...['--unified=3', '--inter-hunk-context=0', '--src-prefix=a/', '--dst-prefix=b/', '--submodule=short'],
];

/** `between` are two trees to compare, in place of the index and HEAD or the work tree. */
export async function readHunks(
  repo: Repo,
  file: WorkFile,
  staged: boolean,
  signal?: AbortSignal,
  between?: readonly string[],
): Promise<Hunk[]> {
  const paths = (staged && file.status?.[0] === 'R' ? pathsOf(file) : [file.path]).map(entryPathspec);
  const args = [
    ...((await repo.setting('core.bigfilethreshold'))
      ? []
      : ['-c', `core.bigFileThreshold=${MAX_FILE_MIB}m`]),
    ...APPLICABLE,
    '--find-renames',
    ...(between ?? (staged ? ['--cached'] : [])),
    '--',
    ...paths,
  ];
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of repo.stream(args, { signal, env: { GIT_DIFF_OPTS: undefined } })) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_DIFF_MIB << 20) throw overLimit(`the diff of ${file.path}`, MAX_DIFF_MIB);
  }
  const text = decode(Buffer.concat(chunks));
  if (/^Binary files /m.test(text) && (await largestSize(repo, file.path, text)) > MAX_FILE_MIB << 20)
    throw overLimit(file.path, MAX_FILE_MIB);
  return text.split(/(?<=\n)(?=diff --git )/).flatMap((patch) => {
    const [header, ...hunks] = patch.split(/(?<=\n)(?=@@ )/);
    return hunks.map((hunk) => {
      const range = hunk.slice(0, hunk.indexOf('\n'));
      const [oldStart, newStart] = (/-(\d+).*? \+(\d+)/.exec(range) ?? []).slice(1).map(Number);
      return {
        file,
        staged,
        header,
        range,
        body: hunk.slice(range.length + 1),
        oldStart,
        newStart,
      };
    });
  });
}

/** Staged and unstaged hunks both touch the index, so its line numbers order them all. */
export const lineInIndex = (hunk: Hunk): number => (hunk.staged ? hunk.newStart : hunk.oldStart);

/** A file's staged and unstaged hunks, from top to bottom. */
export async function listHunks(repo: Repo, file: WorkFile, signal?: AbortSignal): Promise<Hunk[]> {
  const sides = await Promise.all([true, false].map((staged) => readHunks(repo, file, staged, signal)));
  return sides.flat().sort((a, b) => lineInIndex(a) - lineInIndex(b));
}
