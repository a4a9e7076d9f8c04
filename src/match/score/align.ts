// The best fuzzy match: a Smith-Waterman alignment in which every character of the term must match.
import { type Characters, foldLetter } from '../query/characters';
import type { Term } from '../query/syntax';
import type { Hit, Scoring } from './hit';
import { ADJACENT, BOUNDARY, GAP_EXTENSION, GAP_START, MATCH, MAX_CELLS } from './weights';

/** A row for each character of the term and a column for each of the line. */
let table: { scores: Int16Array; runs: Int16Array } | undefined;

/** The first column at which each character of the term can match. */
function earliestColumns(line: Characters, term: Term): number[] | undefined {
  const columns: number[] = [];
  for (let at = 0; at < line.length; at++) {
    if (foldLetter(line[at], term) !== term.points[columns.length]) continue;
    if (columns.push(at) === term.points.length) return columns;
  }
  return undefined;
}

/** The line must be short enough for MAX_CELLS. */
export function align(line: Characters, term: Term, scoring: Scoring): Hit | undefined {
  const earliest = earliestColumns(line, term);
  if (!earliest) return undefined;
  table ??= { scores: new Int16Array(MAX_CELLS), runs: new Int16Array(MAX_CELLS) };
  const { scores, runs } = table;
  const { scheme, backward } = scoring;
  const width = line.length;
  const lastRow = term.points.length - 1;
  const hit: Hit = { score: 0, start: earliest[0], end: 0 };

  for (let row = 0; row <= lastRow; row++) {
    let score = 0;
    let inGap = false;
    for (let at = earliest[row], cell = row * width + at; at < width; at++, cell++) {
      const skipping: number = score - (inGap ? GAP_EXTENSION : GAP_START);
      if (foldLetter(line[at], term) !== term.points[row]) {
        inGap = true;
        scores[cell] = score = Math.max(skipping, 0);
        runs[cell] = 0;
        continue;
      }
      const bonus = scheme.bonusAt(line, at);
      let run = 1;
      if (row === 0) {
        inGap = false;
        score = MATCH + 2 * bonus;
      } else {
        const base = scores[cell - width - 1] + MATCH;
        let earned = bonus;
        const before = runs[cell - width - 1];
        if (before > 0) {
          const carried = scheme.bonusAt(line, at - before);
          if (bonus < BOUNDARY || bonus <= carried) {
            run += before;
            earned = Math.max(bonus, carried, ADJACENT);
          }
        }
        inGap = base + earned < skipping;
        score = inGap ? skipping : base + earned;
        if (inGap) run = 0;
      }
      scores[cell] = score;
      runs[cell] = run;
      if (row === lastRow && (backward ? score >= hit.score : score > hit.score)) {
        hit.score = score;
        hit.end = at + 1;
        if (lastRow === 0 && !backward && bonus >= BOUNDARY) break;
      }
    }
  }
  if (lastRow === 0) hit.start = hit.end - 1;
  else if (scoring.traced) {
    hit.positions = trace(table, width, earliest, hit.end - 1);
    hit.start = hit.positions[0];
  }
  return hit;
}

/**
 * The column of each of the term's characters. Only a match makes a row's score rise, so from the end backwards
 * each character stands where its row last rose. A match that merely holds the score counts if the next one follows.
 */
function trace(
  { scores, runs }: NonNullable<typeof table>,
  width: number,
  earliest: number[],
  end: number,
): number[] {
  const positions = new Array<number>(earliest.length);
  for (let row = earliest.length - 1, limit = end; row >= 0; row--) {
    const standsAt = (at: number): boolean => {
      const cell = row * width + at;
      const rise = scores[cell] - scores[cell - 1];
      return runs[cell] > 0 && (rise > 0 || (rise === 0 && (at === limit || at + 1 < earliest[row + 1])));
    };
    let at = limit;
    while (at > earliest[row] && !standsAt(at)) at--;
    positions[row] = at;
    limit = at - 1;
  }
  return positions;
}
