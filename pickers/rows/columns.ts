import type { Column } from '../../src/finder/source';
import type { Tone } from '../../src/text/tones';

export const column = (text: string, tone?: Tone): Column => ({ pieces: [{ text, tone }], align: 'left' });

/** A padded column that shows the query's matches. */
export const searched = (text: string, tone?: Tone): Column => ({ ...column(text, tone), highlight: 'text' });

/** Searched text that takes only the room it needs, for the end of a row. */
export const trailing = (text: string, tone?: Tone): Column => ({
  pieces: [{ text, tone }],
  highlight: 'text',
});

/** The same, for a line of a file. */
export const lineColumn = (text: string, tone?: Tone): Column => ({
  ...trailing(text.trimEnd().replaceAll('\t', '  '), tone),
  isText: true,
});

export const hashColumn = (hash: string): Column => ({ ...column(hash, 'hash'), highlight: 'id' });

export const dimmed = (column: Column): Column => ({
  ...column,
  pieces: column.pieces.map(({ text }) => ({ text, tone: 'faint' })),
});

const DAY = 86_400;
const UNITS: readonly (readonly [seconds: number, unit: string])[] = [
  [365 * DAY, 'y'],
  [30 * DAY, 'mo'],
  [7 * DAY, 'w'],
  [DAY, 'd'],
  [3600, 'h'],
  [60, 'm'],
];

export function age(time: number, now = Date.now() / 1000): string {
  if (!time) return '';
  const [seconds, unit] = UNITS.find(([seconds]) => now - time >= seconds) ?? [];
  return seconds ? `${Math.floor((now - time) / seconds)}${unit}` : 'now';
}

/** Reads an age as rows show it, such as `3mo`. */
export function secondsIn(age: string): number | undefined {
  const [, count, wanted] = /^(\d+)([a-z]+)$/.exec(age) ?? [];
  const [seconds] = UNITS.find(([, unit]) => unit === wanted) ?? [];
  return seconds && seconds * Number(count);
}

export const ageColumn = (time: number): Column => ({ ...column(age(time), 'date'), align: 'right' });

/** ISO 8601 in UTC, or null where git has no usable date. */
export const isoDate = (time: number): string | null =>
  (time && new Date(time * 1000).toJSON()?.replace('.000', '')) || null;
