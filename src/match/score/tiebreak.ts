import { type Characters, isBlank } from '../query/characters';
import type { Tiebreak } from '../query/options';
import { endWithoutBlanks, leadingBlanks } from './find-term';
import type { Hit } from './hit';
import { MAX_DIGIT } from './weights';

const SLASH = 0x2f;

export const toDigit = (value: number): number => Math.max(0, Math.min(value, MAX_DIGIT));

/** The key digit that one criterion gives a line with these hits. */
export function tiebreakDigit(criterion: Tiebreak, line: Characters, hits: readonly Hit[]): number {
  const indent = leadingBlanks(line);
  const length = toDigit(endWithoutBlanks(line) - indent);
  if (criterion === 'length') return length;
  if (hits.length === 0) return MAX_DIGIT;
  let start = Math.min(MAX_DIGIT, ...hits.map((hit) => hit.start));
  let end = Math.max(...hits.map((hit) => hit.end));
  if (criterion === 'pathname') {
    const slash = line.lastIndexOf(SLASH);
    return start > slash ? toDigit(start - slash) : MAX_DIGIT;
  }
  const margin = Math.min(indent, start);
  if (criterion === 'begin') return toDigit(Math.min(MAX_DIGIT, ...hits.map((hit) => hit.end)) - margin);
  if (criterion === 'end') return toDigit(MAX_DIGIT - Math.floor((MAX_DIGIT * (end - margin)) / length));
  while (start > 0 && !isBlank(line[start - 1])) start--;
  while (end < line.length && !isBlank(line[end])) end++;
  return toDigit(end - start);
}
