// Finds one term in a line of code points. This is the plain algorithm that the fast paths are held to.

import { type Characters, fold, isBlank, lowerCase } from '../query/characters';
import type { Term } from '../query/syntax';
import { align } from './align';
import type { Hit, Scoring } from './hit';
import type { Scheme } from './scheme';
import { ADJACENT, BOUNDARY, GAP_EXTENSION, GAP_START, MATCH, MAX_CELLS } from './weights';

export function leadingBlanks(line: Characters): number {
  let count = 0;
  while (count < line.length && isBlank(line[count])) count++;
  return count;
}

export function endWithoutBlanks(line: Characters): number {
  let end = line.length;
  while (end > 0 && isBlank(line[end - 1])) end--;
  return end;
}

/** Scores the term's characters, each taken at its first chance from `start` on. */
function scoreSpan(line: Characters, term: Term, scheme: Scheme, start: number, end: number): Hit {
  const positions: number[] = [];
  let score = 0;
  let carried = 0;
  for (let at = start; at < end; at++) {
    if (fold(line[at], term) !== term.points[positions.length]) continue;
    const bonus = scheme.bonusAt(line, at);
    const gap = positions.length === 0 ? 0 : at - positions[positions.length - 1] - 1;
    if (positions.length === 0 || gap > 0) {
      carried = bonus;
      score += gap > 0 ? bonus - GAP_START - (gap - 1) * GAP_EXTENSION : 2 * bonus;
    } else {
      if (bonus >= BOUNDARY) carried = Math.max(carried, bonus);
      score += Math.max(bonus, carried, ADJACENT);
    }
    score += MATCH;
    positions.push(at);
  }
  return { score, start, end, positions };
}

/** Takes the first match to be completed, and then its latest start. */
function findGreedily(line: Characters, term: Term, { scheme, backward }: Scoring): Hit | undefined {
  const wanted = backward ? term.points.toReversed() : term.points;
  const step = backward ? -1 : 1;
  let near = -1;
  let far = backward ? line.length : -1;
  for (const point of wanted) {
    do far += step;
    while (far >= 0 && far < line.length && fold(line[far], term) !== point);
    if (far < 0 || far >= line.length) return undefined;
    if (near < 0) near = far;
  }
  // fzf folds no accents on the way back.
  for (let at = far, left = wanted.length; at !== near; at -= step) {
    const point = term.foldsCase ? lowerCase(line[at]) : line[at];
    if (point === wanted[left - 1] && --left === 0) {
      near = at;
      break;
    }
  }
  return scoreSpan(line, term, scheme, Math.min(near, far), Math.max(near, far) + 1);
}

function standsAt(line: Characters, term: Term, start: number): boolean {
  const { points } = term;
  if (start < 0 || start + points.length > line.length) return false;
  for (let i = 0; i < points.length; i++) if (fold(line[start + i], term) !== points[i]) return false;
  return true;
}

/** Takes the first occurrence at a word's start, else the one whose first character earns most. */
function findExactly(line: Characters, term: Term, { scheme, backward }: Scoring): Hit | undefined {
  const last = line.length - term.points.length;
  let best = -1;
  let bestBonus = -1;
  for (let i = 0; i <= last && bestBonus < BOUNDARY; i++) {
    const start = backward ? last - i : i;
    if (!standsAt(line, term, start)) continue;
    const bonus = start === 0 ? scheme.afterBlank : scheme.bonusAt(line, start);
    if (bonus > bestBonus) {
      best = start;
      bestBonus = bonus;
    }
  }
  return best < 0 ? undefined : scoreSpan(line, term, scheme, best, best + term.points.length);
}

const UNDERSCORE = 0x5f;

/** Takes the best occurrence with no letter or digit on either side. An underscore parts words less than others do. */
function findWord(line: Characters, term: Term, { scheme }: Scoring): Hit | undefined {
  const isEdge = (at: number): boolean => at < 0 || at >= line.length || !scheme.isInWord(line[at]);
  // More than the best start of a word earns over the worst.
  const step = (scheme.afterBlank - BOUNDARY + 1) * (term.points.length + 1);
  let best: Hit | undefined;
  for (let start = 0, end = term.points.length; end <= line.length; start++, end++) {
    if (!isEdge(start - 1) || !isEdge(end) || !standsAt(line, term, start)) continue;
    const hit = scoreSpan(line, term, scheme, start, end);
    hit.score -= step * (2 * Number(line[start - 1] === UNDERSCORE) + Number(line[end] === UNDERSCORE));
    if (!best || hit.score > best.score) best = hit;
  }
  return best;
}

/** Blanks at the line's edge are passed over, unless the term has one there. */
function findAnchored(line: Characters, term: Term, { scheme }: Scoring): Hit | undefined {
  const { kind, points } = term;
  const first = isBlank(points[0]) ? 0 : leadingBlanks(line);
  const last = isBlank(points[points.length - 1]) ? line.length : endWithoutBlanks(line);
  const start = kind === 'suffix' ? last - points.length : first;
  const end = start + points.length;
  if (!standsAt(line, term, start)) return undefined;
  if (kind !== 'equal') return scoreSpan(line, term, scheme, start, end);
  const score = (MATCH + scheme.afterBlank) * points.length + scheme.afterBlank;
  return end === last ? { score, start, end } : undefined;
}

export function findTerm(line: Characters, term: Term, scoring: Scoring): Hit | undefined {
  if (term.kind === 'exact') return findExactly(line, term, scoring);
  if (term.kind === 'word') return findWord(line, term, scoring);
  if (term.kind !== 'fuzzy') return findAnchored(line, term, scoring);
  const greedy = scoring.greedy || line.length * term.points.length > MAX_CELLS;
  return greedy ? findGreedily(line, term, scoring) : align(line, term, scoring);
}
