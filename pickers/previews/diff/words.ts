// Which words differ between a removed line and the added line that took its place.
import { diffArrays } from 'diff/lib/diff/array.js';

export type Range = readonly [start: number, end: number];

/** Past these, comparing word by word could hold up a key. */
const MAX_WORDS = 400;
const MAX_EDITS = 80;
/** How far from its own place in the run a line looks for its partner. */
const REACH = 6;
/** Lines that share less than this are not one line changed. */
export const LEAST_LIKENESS = 0.4;

/** Characters that have no width, or look like a space and are not one. */
export const INVISIBLE = /[\u00a0\u00ad\u200b-\u200f\u2060\ufeff]/g;

const wordsOf = (text: string): string[] => text.match(/[\w\u0080-\u009f\u00c0-\u1fff]+|[ \t]+|./gsu) ?? [];

/** All between the start and the end that the two share. */
function middles(a: string, b: string): [Range[], Range[]] {
  let [start, end] = [0, 0];
  while (start < a.length && a[start] === b[start]) start++;
  while (end < Math.min(a.length, b.length) - start && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [[[start, a.length - end]], [[start, b.length - end]]];
}

/** What lies between two of the user's words is a piece of its own. */
function splitBy(word: RegExp, text: string): string[] {
  const cuts = [...text.matchAll(word)].flatMap(({ 0: found, index }) => [index, index + found.length]);
  return [0, ...cuts].map((start, i) => text.slice(start, cuts[i])).filter(Boolean);
}

/** The ranges in order, with those that overlap made one. */
export function joined(ranges: readonly Range[]): Range[] {
  const all: [number, number][] = [];
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = all.at(-1);
    if (last && start < last[1]) last[1] = Math.max(last[1], end);
    else all.push([start, end]);
  }
  return all;
}

export function changedWords(removed: string, added: string, word?: RegExp): [Range[], Range[]] {
  if (removed.length + added.length > MAX_WORDS * 10) return middles(removed, added);
  const split = (text: string): string[] => (word ? splitBy(word, text) : wordsOf(text));
  const parts = diffArrays(split(removed), split(added), { maxEditLength: MAX_EDITS });
  if (!parts) return middles(removed, added);
  const ranges: [Range[], Range[]] = [[], []];
  const at = [0, 0];
  for (const part of parts) {
    const { length } = part.value.join('');
    for (const side of [0, 1].filter((side) => !(side === 0 ? part.added : part.removed))) {
      if (part.added || part.removed) ranges[side].push([at[side], at[side] + length]);
      at[side] += length;
    }
  }
  return ranges;
}

/** From 0 to 1, and a little more for lines that differ only in white space. */
export function likeness(a: string, b: string): number {
  const [first, second] = [a, b].map((text) =>
    wordsOf(text.slice(0, MAX_WORDS).replace(INVISIBLE, '').replace(/\s+/g, ' ')).filter(
      (word) => word !== ' ',
    ),
  );
  if (first.join('') === second.join('')) return 1.1;
  const [inFirst, inSecond] = [new Set(first), new Set(second)];
  const shared = [
    ...first.filter((word) => inSecond.has(word)),
    ...second.filter((word) => inFirst.has(word)),
  ];
  return shared.join('').length / (first.join('') + second.join('')).length;
}

/** The line of `others` that is most like `own[index]`, near the same place from the run's start or its end. */
function likeliest(index: number, own: readonly string[], others: readonly string[]): number | undefined {
  const distances = Array.from({ length: 2 * REACH + 1 }, (_, i) => (i % 2 ? (i + 1) / 2 : -i / 2));
  let best: [place: number | undefined, score: number] = [undefined, LEAST_LIKENESS];
  for (const centre of new Set([index, index + others.length - own.length]))
    for (const place of distances.map((distance) => centre + distance)) {
      const score = others[place] === undefined ? 0 : likeness(own[index], others[place]);
      if (score > best[1]) best = [place, score];
    }
  return best[0];
}

/** Two lines are partners if each is the other's likeliest. */
export function partnerOf(
  index: number,
  own: readonly string[],
  others: readonly string[],
): number | undefined {
  const place = likeliest(index, own, others);
  if (place === undefined) return undefined;
  const back = likeliest(place, others, own);
  return back === index || (back !== undefined && own[back] === own[index]) ? place : undefined;
}
