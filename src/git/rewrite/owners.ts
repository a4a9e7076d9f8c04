// For each staged change, the commit that last touched its lines.

import { collect } from '../../system/streams';
import { type Blamed, blame } from '../blame';
import { pathspec } from '../location';
import type { Repo } from '../repo';

/** Lines of HEAD's file, from 0, and the staged lines that take their place. */
export interface Span {
  from: [start: number, count: number];
  to: [start: number, count: number];
  /** Who wrote the lines that it changes. For new lines, who wrote those on both sides. */
  owners: Blamed[];
  /** Who wrote the lines next to it. */
  neighbours: Blamed[];
}

export interface StagedFile {
  path: string;
  mode: string;
  /** The blobs of HEAD and of the index. */
  ids: [string, string];
  /** None unless it is text that was there before and still is. */
  spans: Span[];
}

const DIFF = ['diff-index', '--cached', '--no-renames'];
const RANGE = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm;

/** Git names the line before a range that is empty. */
const rangeOf = (start: string, count = '1'): [number, number] => [
  Number(start) - Math.sign(Number(count)),
  Number(count),
];

async function spansOf(
  top: Repo,
  path: string,
  older: readonly string[],
  signal?: AbortSignal,
): Promise<Span[]> {
  const patch = await top.text(
    [...DIFF, '--unified=0', '--inter-hunk-context=0', 'HEAD', '--', pathspec(path)],
    { signal, env: { GIT_DIFF_OPTS: undefined } },
  );
  const ranges = [...patch.matchAll(RANGE)].map(([, a, b, c, d]) => ({
    from: rangeOf(a, b),
    to: rangeOf(c, d),
  }));
  if (ranges.length === 0) return [];
  const limits = ranges.map(({ from: [start, count] }) => `-L${Math.max(1, start)},${start + count + 1}`);
  const size = await top.text(['cat-file', '-s', `HEAD:${path}`], { signal });
  const request = {
    path,
    revisions: ['HEAD', ...older.map((ref) => `^${ref}`)],
    options: [...limits, '--no-ignore-revs-file'],
  };
  const blamed = size === '0' ? [] : await collect(blame(top, request, signal));
  const within = (start: number, end: number): Blamed[] =>
    blamed.filter(({ line, count }) => line - 1 < end && line - 1 + count > start);
  return ranges.map(({ from, to }) => {
    const [start, end] = [from[0], from[0] + from[1]];
    const neighbours = [...within(start - 1, start), ...within(end, end + 1)];
    return { from, to, neighbours, owners: start < end ? within(start, end) : neighbours };
  });
}

/** History that the refs in `older` have is not searched. Its lines belong to a boundary. */
export async function stagedOwners(
  repo: Repo,
  older: readonly string[],
  signal?: AbortSignal,
): Promise<StagedFile[]> {
  const top = await repo.atTop();
  const fields = (
    await top.text([...DIFF, '--ita-invisible-in-index', '-z', 'HEAD', '--'], { signal })
  ).split('\0');
  const files: StagedFile[] = [];
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const [mode, , before, after, letter] = fields[at].slice(1).split(' ');
    const path = fields[at + 1];
    const spans = letter === 'M' && mode.startsWith('100') ? await spansOf(top, path, older, signal) : [];
    files.push({ path, mode, ids: [before, after], spans });
  }
  return files;
}
