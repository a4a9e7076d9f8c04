// Where a line of a diff's newer file was in the older one.
import type { DiffHunk, DiffLine } from '../../../src/git/patch-parser';
import { LEAST_LIKENESS, likeness } from './words';

/** A line that was removed elsewhere in the file must be this like ours to count as its earlier self. */
const MOVED_LIKENESS = 0.8;
/** Short lines, such as a closing brace, are alike all over a file. */
const LEAST_MOVED_LENGTH = 10;

const removedAmong = (lines: readonly DiffLine[]): DiffLine[] => lines.filter(({ sign }) => sign === '-');

/** Of lines that are equally like the text, the one nearest to the line number `near` wins. */
function likest(text: string, lines: readonly DiffLine[], least: number, near: number): number | undefined {
  return lines
    .map((line) => ({ old: line.old as number, score: likeness(text, line.text) }))
    .filter(({ score }) => score >= least)
    .sort((a, b) => b.score - a.score || Math.abs(a.old - near) - Math.abs(b.old - near))[0]?.old;
}

/** Both numbers count from 1. A line that is wholly new gets the line above the place where it was put. */
export function lineBefore(hunks: readonly DiffHunk[], number: number): number {
  const lines = hunks.flatMap((hunk) => hunk.lines);
  const at = lines.findLastIndex((line) => line.new !== undefined && line.new <= number);
  const line = lines[at];
  if (!line) return number;
  if (line.sign === ' ') return (line.old as number) + number - (line.new as number);
  const above = lines.findLastIndex(({ sign }, i) => i < at && sign === ' ');
  const below = lines.findIndex(({ sign }, i) => i > at && sign === ' ');
  const run = lines.slice(above + 1, below < 0 ? undefined : below);
  const [removed, added] = [removedAmong(run), run.filter(({ sign }) => sign === '+')];
  const opposite = removed[Math.floor((added.indexOf(line) * removed.length) / added.length)];
  const near = (opposite ?? lines[above])?.old ?? 1;
  const elsewhere = line.text.trim().length < LEAST_MOVED_LENGTH ? [] : removedAmong(lines);
  return (
    likest(line.text, removed, LEAST_LIKENESS, near) ??
    likest(line.text, elsewhere, MOVED_LIKENESS, near) ??
    near
  );
}
