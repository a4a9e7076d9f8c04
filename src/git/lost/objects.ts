// Searches the objects for what no ref, reflog or index names. This finds what `git fsck --unreachable` does, several
// times faster, as it checks nothing. Nothing is written.

import { NEWLINE, textRecords } from '../../system/records';
import { collect } from '../../system/streams';
import { decode } from '../../text/bytes';
import { asLines, readBlobs } from '../objects';
import type { Repo } from '../repo';
import { namesAt, statAt } from '../spellings';

/** Content that was staged and never committed. */
export interface LostBlob {
  type: 'blob';
  id: string;
  size: number;
  /** This is when it was staged, or 0 once git has packed it. */
  time: number;
  /** The file's name without its folder is known only if git has written a tree with it. */
  name?: string;
  /** This is its first line that is not blank, unless it is large or binary. */
  line: string;
}

export type Unreachable = Record<'commit' | 'tree' | 'blob', string[]>;

const MAX_SUMMARISED_BYTES = 256 * 1024;
const BYTES_AT_ONCE = 8 << 20;
const LINE_BYTES = 200;

/** Git maps only a part of each pack at a time, so that its memory does not grow with the packs. */
export const SMALL_WINDOWS = ['-c', 'core.packedGitWindowSize=32m', '-c', 'core.packedGitLimit=192m'];
const WALK = ['rev-list', '--objects', '--missing=allow-any', '--ignore-missing'];

function linesOf(
  repo: Repo,
  args: string[],
  signal: AbortSignal,
  ids?: readonly string[],
): AsyncGenerator<string[]> {
  const input = ids && asLines(ids);
  return textRecords(
    repo.stream([...SMALL_WINDOWS, ...args], { signal, input, env: { GIT_FLUSH: '0' } }),
    NEWLINE,
  );
}

/** A number holds 52 bits exactly. That tells one id among millions, in a tenth of the memory that a string takes. */
const asNumber = (id: string): number => Number.parseInt(id.slice(0, 13), 16);

/** Gives a maker of filters that keep the ids which are not listed. Each filter must see its ids in their order. */
async function allBut(listing: AsyncIterable<string[]>): Promise<() => (id: string) => boolean> {
  const numbers: number[] = [];
  for await (const ids of listing) for (const id of ids) numbers.push(asNumber(id));
  const sorted = Float64Array.from(numbers).sort();
  numbers.length = 0;
  return () => {
    let at = 0;
    return (id) => {
      const number = asNumber(id);
      while (sorted[at] < number) at++;
      return sorted[at] !== number;
    };
  };
}

async function byType(repo: Repo, ids: readonly string[], signal: AbortSignal): Promise<Unreachable> {
  const found: Unreachable = { commit: [], tree: [], blob: [] };
  let at = 0;
  const args = ['cat-file', '--buffer', '--batch-check=%(objecttype)'];
  if (ids.length > 0)
    for await (const types of linesOf(repo, args, signal, ids))
      for (const type of types) {
        found[type as keyof Unreachable]?.push(ids[at]);
        at++;
      }
  return found;
}

const objectsFolder = (repo: Repo): Promise<string> =>
  repo.text(['rev-parse', '--path-format=absolute', '--git-path', 'objects']);

/** What was lost since the last `git gc` is in files of its own, which are much quicker to list than all objects. */
export async function looseCommits(repo: Repo, signal: AbortSignal): Promise<string[]> {
  const folder = await objectsFolder(repo);
  const ids = namesAt(folder)
    .filter((name) => name.length === 2)
    .flatMap((start) => namesAt(`${folder}/${start}`).map((rest) => start + rest))
    .filter((id) => /^[0-9a-f]{40,64}$/.test(id));
  return (await byType(repo, ids, signal)).commit;
}

/** Each list is in the order of its ids. */
export async function unreachableObjects(repo: Repo, signal: AbortSignal): Promise<Unreachable> {
  const roots = ['--no-object-names', '--all', '--reflog', '--indexed-objects'];
  const isUnreachable = (await allBut(linesOf(repo, [...WALK, ...roots], signal)))();
  const listing = ['cat-file', '--batch-all-objects', '--buffer', '--batch-check=%(objectname)'];
  const ids: string[] = [];
  for await (const all of linesOf(repo, listing, signal)) ids.push(...all.filter(isUnreachable));
  return byType(repo, ids, signal);
}

/** Reads blobs a few megabytes at a time. */
export async function* contentsOf(
  repo: Repo,
  blobs: readonly LostBlob[],
  signal: AbortSignal,
): AsyncGenerator<[LostBlob, Buffer]> {
  for (let start = 0, end = 0; start < blobs.length; start = end) {
    signal.throwIfAborted();
    for (let size = 0; end < blobs.length && size < BYTES_AT_ONCE; end++) size += blobs[end].size;
    const ids = blobs.slice(start, end).map(({ id }) => id);
    let at = start;
    for await (const bytes of readBlobs(repo, ids)) yield [blobs[at++], bytes];
  }
}

function firstLine(bytes: Buffer): string {
  if (bytes.includes(0)) return '';
  return /\S.*/.exec(decode(bytes.subarray(0, LINE_BYTES)))?.[0] ?? '';
}

/** The blobs that are in no commit, not even a lost one. */
export async function lostBlobs(
  repo: Repo,
  { commit, tree, blob }: Unreachable,
  signal: AbortSignal,
): Promise<LostBlob[]> {
  if (blob.length === 0) return [];
  const below = (ids: readonly string[], ...options: string[]): AsyncGenerator<string[]> =>
    linesOf(repo, [...WALK, ...options, '--stdin', '--not', '--all'], signal, ids);
  const uncommitted = await allBut(below(commit, '--no-object-names'));
  const ids = blob.filter(uncommitted());
  if (ids.length === 0) return [];
  const [folder, entries, sizes] = await Promise.all([
    objectsFolder(repo),
    collect(below(tree.filter(uncommitted()))),
    collect(linesOf(repo, ['cat-file', '--buffer', '--batch-check=%(objectsize)'], signal, ids)),
  ]);
  const names = new Map(
    entries.map((entry) => [entry.split(' ')[0], /[^ ]* (?:.*\/)?(.*)/.exec(entry)?.[1]]),
  );
  const blobs = ids
    .map((id, i): LostBlob => {
      const time = Math.floor((statAt(`${folder}/${id.slice(0, 2)}/${id.slice(2)}`)?.mtimeMs ?? 0) / 1000);
      return { type: 'blob', id, size: Number(sizes[i]), time, name: names.get(id), line: '' };
    })
    .filter(({ size }) => size > 0);
  const small = blobs.filter(({ size }) => size <= MAX_SUMMARISED_BYTES);
  for await (const [one, bytes] of contentsOf(repo, small, signal)) one.line = firstLine(bytes);
  return blobs;
}
