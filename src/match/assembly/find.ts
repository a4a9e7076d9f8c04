// Finds one term between two positions. The results are those of find-term.ts and align.ts.
import { BONUSES, CELLS, CELLS_BYTES, CURSORS, EQUAL, KINDS, SUFFIX } from '../score/kernel-layout';
import { ADJACENT, BLANK, BOUNDARY, GAP_EXTENSION, GAP_START, KIND_COUNT, MATCH } from '../score/weights';
import { bitsFrom, nextMark, previousMark, WINDOW } from './bitmap';
import { afterBlank, backward, beforeLine, Term } from './pattern';

/** The latest match. */
export let hitScore = 0;
export let hitStart = 0;
export let hitEnd = 0;

function kindAt(at: i32): i32 {
  return load<u8>(load<u8>(at), KINDS);
}

function bonusAt(at: i32, start: i32): i32 {
  return load<u8>(select<i32>(beforeLine, kindAt(at - 1), at === start) * KIND_COUNT + kindAt(at), BONUSES);
}

export function skipBlanks(start: i32, end: i32): i32 {
  while (start < end && kindAt(start) === BLANK) start++;
  return start;
}

export function dropBlanks(start: i32, end: i32): i32 {
  while (end > start && kindAt(end - 1) === BLANK) end--;
  return end;
}

function setHit(score: i32, start: i32, end: i32): bool {
  hitScore = score;
  hitStart = start;
  hitEnd = end;
  return true;
}

/** Scores the term's characters, each taken at its first chance from `from` on. */
function scoreSpan(term: Term, start: i32, from: i32, to: i32): bool {
  let at = from;
  let carried = bonusAt(at, start);
  let score = MATCH * term.length + 2 * carried;
  for (let i = 1; i < term.length; i++) {
    const next = nextMark(term.bitmap(i), at + 1, to);
    const bonus = bonusAt(next, start);
    if (next > at + 1) {
      carried = bonus;
      score += bonus - GAP_START - (next - at - 2) * GAP_EXTENSION;
    } else {
      if (bonus >= BOUNDARY) carried = max(carried, bonus);
      score += max(max(bonus, carried), ADJACENT);
    }
    at = next;
  }
  return setHit(score, from, to);
}

/** Where the earliest match from `from` on ends; beyond `end` if there is none. */
function earliestEnd(term: Term, from: i32, end: i32): i32 {
  for (let i = 0; i < term.length && from <= end; i++) from = nextMark(term.bitmap(i), from, end) + 1;
  return from;
}

/** Where the latest match before `to` starts; below `start` if there is none. */
function latestStart(term: Term, start: i32, to: i32): i32 {
  for (let i = term.length - 1; i >= 0 && to >= start; i--) to = previousMark(term.bitmap(i), to - 1, start);
  return to;
}

export function findGreedily(term: Term, start: i32, end: i32): bool {
  const to = backward ? end : earliestEnd(term, start, end);
  if (to > end) return false;
  const from = latestStart(term, start, to);
  return from >= start && scoreSpan(term, start, from, earliestEnd(term, from, end));
}

function alignOne(bitmap: i32, start: i32, end: i32): bool {
  let best = -1;
  let bestAt = 0;
  for (let at = nextMark(bitmap, start, end); at < end; at = nextMark(bitmap, at + 1, end)) {
    const bonus = bonusAt(at, start);
    bestAt = select<i32>(at, bestAt, bonus + i32(backward) > best);
    best = max(best, bonus);
    if (bonus >= BOUNDARY && !backward) break;
  }
  return best >= 0 && setHit(MATCH + 2 * best, bestAt, bestAt + 1);
}

/** A cell is `score << 8`, plus the bonus that its run carries, or this where skipping beat matching. */
const IN_GAP = 0x80;

/** The score that a cell has decayed to, one or more columns to its right. */
function decayed(cell: i32, columns: i32): i32 {
  return (cell >> 8) - select<i32>(GAP_EXTENSION, GAP_START, cell & IN_GAP) - (columns - 1) * GAP_EXTENSION;
}

/**
 * Only cells where the characters match are computed, and only those from which the rest of the term can
 * still be found. The cells between follow from the price of a gap.
 */
export function align(term: Term, start: i32, end: i32): bool {
  let bitmap = term.bitmap(0);
  if (term.length === 1) return alignOne(bitmap, start, end);
  let latest = end;
  for (let i = term.length - 1; i >= 0; i--) {
    latest = previousMark(term.bitmap(i), latest - 1, start);
    if (latest < start) return false;
    store<i32>(CURSORS + 4 * i, latest);
  }
  const first = nextMark(bitmap, start, end);
  let cells = CELLS - 4 * start;
  let cellsAbove = cells + CELLS_BYTES;
  for (let at = first; ; at = nextMark(bitmap, at + 1, end)) {
    const bonus = bonusAt(at, start);
    store<i32>(cells + 4 * at, ((MATCH + 2 * bonus) << 8) | bonus);
    if (at === latest) break;
  }
  const lean = i32(backward);
  let earliest = first;
  let best = 0;
  let bestAt = 0;
  for (let i = 1; i < term.length; i++) {
    const above = bitmap;
    const spare = cellsAbove;
    cellsAbove = cells;
    cells = spare;
    bitmap = term.bitmap(i);
    earliest = nextMark(bitmap, earliest + 1, end);
    latest = load<i32>(CURSORS + 4 * i);
    best = 0;
    let left = 0;
    let leftAt = start;
    for (let at = earliest; ; at = nextMark(bitmap, at + 1, end)) {
      const source = previousMark(above, at - 1, start);
      const cell = load<i32>(cellsAbove + 4 * source);
      const gap = at - 1 - source;
      const bonus = bonusAt(at, start);
      const carried = cell & (IN_GAP - 1);
      const continues = i32((gap | (cell & IN_GAP)) === 0) & i32(bonus <= max(carried, BOUNDARY - 1));
      const diagonal = select<i32>(max(decayed(cell, gap), 0), cell >> 8, gap);
      const matching = diagonal + MATCH + select<i32>(max(max(bonus, carried), ADJACENT), bonus, continues);
      const skipping = decayed(left, at - leftAt);
      const score = max(matching, skipping);
      left = (score << 8) | select<i32>(IN_GAP, select<i32>(carried, bonus, continues), matching < skipping);
      leftAt = at;
      store<i32>(cells + 4 * at, left);
      bestAt = select<i32>(at, bestAt, score + lean > best);
      best = max(best, score);
      if (at === latest) break;
    }
  }
  return setHit(best, first, bestAt + 1);
}

/** A bit for each of the next WINDOW positions at which the whole term starts. */
function occurrences(term: Term, at: i32): u64 {
  let bits = (u64(1) << WINDOW) - 1;
  for (let i = 0; i < term.length && bits !== 0; i++) bits &= bitsFrom(term.bitmap(i), at + i);
  return bits;
}

export function findExactly(term: Term, start: i32, end: i32): bool {
  const last = end - term.length;
  let best = -1;
  let bestAt = 0;
  for (let from = start; from <= last; from += WINDOW) {
    for (let bits = occurrences(term, from); bits !== 0; bits &= bits - 1) {
      const at = from + i32(ctz(bits));
      if (at > last) break;
      const bonus = min(at === start ? afterBlank : bonusAt(at, start), BOUNDARY);
      if (bonus + i32(backward) > best) bestAt = at;
      best = max(best, bonus);
    }
  }
  return best >= 0 && scoreSpan(term, start, bestAt, bestAt + term.length);
}

export function findAnchored(term: Term, start: i32, end: i32): bool {
  const first = term.blankEdges & 1 ? start : skipBlanks(start, end);
  const last = term.blankEdges & 2 ? end : dropBlanks(start, end);
  const from = term.kind === SUFFIX ? last - term.length : first;
  const to = from + term.length;
  if (from < start || to > end || (occurrences(term, from) & 1) === 0) return false;
  if (term.kind !== EQUAL) return scoreSpan(term, start, from, to);
  return to === last && setHit((MATCH + afterBlank) * term.length + afterBlank, from, to);
}
