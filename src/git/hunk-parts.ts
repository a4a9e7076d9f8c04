// Some of a hunk's changed lines, and the patch that stages, unstages or discards just those.
import { Failure } from '../system/failure';
import { encode } from '../text/bytes';
import { type Hunk, lineInIndex, readHunks } from './hunks';
import type { Repo } from './repo';

export interface HunkLine {
  sign: string;
  /** With its newline, unless it ends a file that has none. */
  text: string;
  /** Its number in the newer text. A removed line has that of the line that follows. */
  line: number;
}

export interface Part {
  hunk: Hunk;
  /** Places among the hunk's lines. */
  places: number[];
}

const NO_NEWLINE = '\n\\ No newline at end of file\n';
const parsed = new WeakMap<Hunk, HunkLine[]>();

export function linesOf(hunk: Hunk): HunkLine[] {
  let line = Math.max(1, hunk.newStart);
  const lines =
    parsed.get(hunk) ??
    [...hunk.body.matchAll(/([ +-])([^\n]*)\n(\\[^\n]*\n)?/g)].map(([, sign, text, note]) => ({
      sign,
      text: note ? text : `${text}\n`,
      line: sign === '-' ? line : line++,
    }));
  parsed.set(hunk, lines);
  return lines;
}

export const wholeHunk = (hunk: Hunk): Part => ({
  hunk,
  places: linesOf(hunk).flatMap(({ sign }, place) => (sign === ' ' ? [] : place)),
});

/** Where a part starts in the index. What the index lacks stands just above the line that follows it. */
export function partInIndex({ hunk, places: [place] }: Part): number {
  const lines = linesOf(hunk);
  const absent = hunk.staged ? '-' : '+';
  const above = lines.slice(0, place).filter(({ sign }) => sign !== absent).length;
  return lineInIndex(hunk) + above - (lines[place].sign === absent ? 0.5 : 0);
}

/** Cuts a part wherever an unchanged line stands between its changes. */
export function splitPart({ hunk, places }: Part): Part[] {
  const starts = places.flatMap((place, i) => (places[i - 1] === place - 1 ? [] : i));
  return starts.map((start, i) => ({ hunk, places: places.slice(start, starts[i + 1]) }));
}

/** The text that the hunk has on the side that is patched, and the text that it gets. */
function sidesOf(
  hunk: Hunk,
  chosen: ReadonlySet<number>,
  isReverse: boolean,
): [from: string[], to: string[]] {
  const lines = linesOf(hunk);
  const coming = isReverse ? '-' : '+';
  // Each old line is set beside the new one that replaces it, so that a pair can be chosen without the others.
  const order = lines.map((_, place) => place);
  for (const { places } of splitPart(wholeHunk(hunk))) {
    const [removed, added] = ['-', '+'].map((sign) => places.filter((place) => lines[place].sign === sign));
    const paired = places.flatMap((_, i) => [removed[i], added[i]]).filter((place) => place !== undefined);
    for (const [i, place] of paired.entries()) order[places[0] + i] = place;
  }
  const kept = order.filter((place) => (lines[place].sign === coming) === chosen.has(place));
  return [
    lines.filter(({ sign }) => sign !== coming).map(({ text }) => text),
    kept.map((place, i) =>
      i < kept.length - 1 ? lines[place].text.replace(/(?<!\n)$/, '\n') : lines[place].text,
    ),
  ];
}

const quoted = (name: string): string =>
  `"${name.replace(/[\0-\x1f"\\]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;

const signed = (sign: string, lines: readonly string[]): string =>
  lines.map((text) => sign + text + (text.endsWith('\n') ? '' : NO_NEWLINE)).join('');

/** For hunks of one file, in their order. It leaves out the file's rename or mode, and is placed exactly. */
export function patchOf(parts: readonly Part[], isReverse: boolean): string {
  const { header, file } = parts[0].hunk;
  let [body, shift, isEmptied] = ['', 0, false];
  for (const { hunk, places } of parts) {
    const [from, to] = sidesOf(hunk, new Set(places), isReverse);
    const start = isReverse ? hunk.newStart : hunk.oldStart;
    const newStart = to.length > 0 ? Math.max(1, start + shift) : 0;
    body += `@@ -${start},${from.length} +${newStart},${to.length} @@\n${signed('-', from)}${signed('+', to)}`;
    shift += to.length - from.length;
    isEmptied = to.length === 0;
  }
  const [, change, mode] = /\n(new|deleted) file mode (\d+)/.exec(header) ?? [];
  const isMade = change === (isReverse ? 'deleted' : 'new');
  const isRemoved = change !== undefined && !isMade && isEmptied;
  const [a, b] = ['a/', 'b/'].map((prefix) => quoted(prefix + file.path));
  const fate = isMade ? `new file mode ${mode}\n` : isRemoved ? `deleted file mode ${mode}\n` : '';
  return `diff --git ${a} ${b}\n${fate}--- ${isMade ? '/dev/null' : a}\n+++ ${isRemoved ? '/dev/null' : b}\n${body}`;
}

/** One part for each hunk, as git has that now. Parts that are applied together are on one side of one file. */
async function current(repo: Repo, listed: readonly Part[], changesIndex: boolean): Promise<Part[]> {
  const { file, staged } = listed[0].hunk;
  // This side does not move when the same is done to other hunks.
  const fixedLine = (hunk: Hunk): number => (staged || !changesIndex ? hunk.oldStart : hunk.newStart);
  const isIn = (hunk: Hunk, part: Part): boolean =>
    hunk.body === part.hunk.body && fixedLine(hunk) === fixedLine(part.hunk);
  const now = await readHunks(repo, file, staged);
  if (!listed.every((part) => now.some((hunk) => isIn(hunk, part))))
    throw new Failure(`${file.path} has changed since its hunks were listed; look at them and try again`);
  return now
    .map((hunk) => ({ hunk, places: listed.flatMap((part) => (isIn(hunk, part) ? part.places : [])) }))
    .filter(({ places }) => places.length > 0);
}

/** All files change, or none. */
export async function applyParts(
  repo: Repo,
  parts: readonly Part[],
  how: 'stage' | 'unstage' | 'discard',
): Promise<void> {
  let patch = '';
  for (const path of new Set(parts.map(({ hunk }) => hunk.file.path))) {
    const own = parts.filter(({ hunk }) => hunk.file.path === path);
    patch += patchOf(await current(repo, own, how !== 'discard'), how !== 'stage');
  }
  const args = [
    'apply',
    '--unidiff-zero',
    '--whitespace=nowarn',
    '--no-ignore-whitespace',
    ...(how === 'discard' ? [] : ['--cached']),
  ];
  await (await repo.atTop()).change(args, { input: encode(patch) });
}

/** The part with the unchanged lines around it, as a patch to read. */
export function shownPart({ hunk, places }: Part): string {
  const lines = linesOf(hunk);
  let [first, last] = [places[0], places[places.length - 1]];
  while (lines[first - 1]?.sign === ' ') first--;
  while (lines[last + 1]?.sign === ' ') last++;
  const count = (from: number, to: number, without: string): number =>
    lines.slice(from, to).filter(({ sign }) => sign !== without).length;
  const range = (start: number, without: string): string =>
    `${start + count(0, first, without)},${count(first, last + 1, without)}`;
  const body = lines.slice(first, last + 1).map(({ sign, text }) => signed(sign, [text]));
  const title = hunk.range.replace(/^@@.*? @@/, '');
  return `${hunk.header}@@ -${range(hunk.oldStart, '+')} +${range(hunk.newStart, '-')} @@${title}\n${body.join('')}`;
}
