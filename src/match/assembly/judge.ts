// Decides whether one row matches and writes its sort key, as row-key.ts does.
import {
  BEGIN,
  BY_HISTORY,
  BY_NAME,
  EXACT,
  FUZZY,
  LENGTH,
  NARROWED,
  QUERY,
  SCOPES,
  SUFFIX,
  SYMBOLS,
  TIEBREAKS,
} from '../score/kernel-layout';
import { DECISIVE_ID_LENGTH, MAX_CELLS, MAX_DIGIT, TIER_OTHER, TIER_PREFERRED } from '../score/weights';
import {
  align,
  dropBlanks,
  findAnchored,
  findExactly,
  findGreedily,
  hitEnd,
  hitScore,
  hitStart,
  skipBlanks,
} from './find';
import { greedy, keyWidth, order, queryBytes, rangeCount, Term, termAt, termCount, tiered } from './pattern';
import { selectScopes } from './scopes';
import { narrow, narrowedNameEnd } from './wide';

const REJECTED = 0;
export const ACCEPTED = 1;
/** The row is one of the rare kinds that are left to the plain algorithm. */
export const UNDECIDED = 2;

let start = 0;
let nameEnd = 0;
let end = 0;
let id = 0;
let idEnd = 0;
let undecided = false;

/** The hits so far. */
let score = 0;
let firstStart = 0;
let firstEnd = 0;
let lastEnd = 0;

function findBetween(term: Term, kind: i32, from: i32, to: i32): bool {
  if (kind === EXACT) return findExactly(term, from, to);
  if (kind !== FUZZY) return findAnchored(term, from, to);
  if (!greedy && (to - from) * term.length <= MAX_CELLS) return align(term, from, to);
  // The greedy match treats accents in two ways, which one bitmap cannot show.
  if (start === NARROWED) undecided = true;
  return findGreedily(term, from, to);
}

function findUpTo(term: Term, kind: i32, to: i32): bool {
  if (rangeCount === 0) return findBetween(term, kind, start, to);
  for (let scope = SCOPES; scope < SCOPES + 8 * rangeCount; scope += 8) {
    if (findBetween(term, kind, load<i32>(scope), load<i32>(scope, 4))) return true;
  }
  return false;
}

function namesId(term: Term): bool {
  if (term.length > idEnd - id || !term.couldBeId) return false;
  for (let i = 0; i < term.length; i++) {
    if ((load<u8>(SYMBOLS + 2 * term.symbol(i)) | 0x20) !== load<u8>(id + i)) return false;
  }
  return true;
}

function satisfies(inName: bool, asTyped: bool): bool {
  score = lastEnd = 0;
  firstStart = firstEnd = start + MAX_DIGIT;
  let satisfied = false;
  let settled = false;
  for (let t = 0; t < termCount; t++) {
    const term = termAt(t);
    if (!settled) {
      const positive = !term.negated;
      const kind = asTyped && positive && term.kind === FUZZY ? EXACT : term.kind;
      const hit =
        findUpTo(term, kind, inName && positive ? nameEnd : end) ||
        (kind >= SUFFIX && nameEnd < end && findUpTo(term, kind, nameEnd));
      if (hit && positive) {
        score += hitScore;
        firstStart = min(firstStart, hitStart);
        firstEnd = min(firstEnd, hitEnd);
        lastEnd = max(lastEnd, hitEnd);
      }
      settled = positive && (hit || (!inName && namesId(term)));
      satisfied = satisfied || settled || !(positive || hit);
    }
    if (term.closesClause) {
      if (!satisfied) return false;
      satisfied = settled = false;
    }
  }
  return true;
}

function toDigit(value: i32): i32 {
  return max(min(value, MAX_DIGIT), 0);
}

function tiebreakDigit(criterion: i32, to: i32): i32 {
  const indent = skipBlanks(start, to);
  const length = toDigit(dropBlanks(indent, to) - indent);
  if (criterion === LENGTH) return length;
  if (lastEnd === 0) return MAX_DIGIT;
  const margin = min(indent, firstStart);
  if (criterion === BEGIN) return toDigit(firstEnd - margin);
  if (lastEnd - margin >= length) return 0;
  return MAX_DIGIT - i32((u32(MAX_DIGIT) * u32(lastEnd - margin)) / u32(length));
}

function writeKey(key: i32, tier: i32, to: i32): void {
  const keyEnd = key + 2 * keyWidth;
  if (tiered) {
    store<u16>(key, tier);
    key += 2;
  }
  const inListOrder = tier === TIER_PREFERRED && order === BY_HISTORY;
  store<u16>(key, inListOrder ? 0 : MAX_DIGIT - toDigit(score));
  for (let criterion = TIEBREAKS, digit = key + 2; digit < keyEnd; criterion++, digit += 2) {
    store<u16>(digit, inListOrder ? 0 : tiebreakDigit(load<u8>(criterion), to));
  }
}

/** An exact name or a telling id: a row or two in a list. */
function mayComeFirst(): bool {
  if (order === BY_NAME && nameEnd - start === queryBytes && memory.compare(start, QUERY, queryBytes) === 0)
    return true;
  for (let t = 0; t < termCount; t++) {
    if (termAt(t).length >= DECISIVE_ID_LENGTH && namesId(termAt(t))) return true;
  }
  return false;
}

export function judge(from: i32, nameTo: i32, to: i32, idTo: i32, isWide: bool, key: i32): i32 {
  start = from;
  nameEnd = nameTo;
  end = id = to;
  idEnd = idTo;
  undecided = false;
  if (tiered && mayComeFirst()) return UNDECIDED;
  if (isWide) {
    end = narrow(from, nameTo, to);
    if (end === 0) return UNDECIDED;
    start = NARROWED;
    nameEnd = narrowedNameEnd;
  }
  if (rangeCount > 0) {
    if (nameEnd < end) return UNDECIDED;
    selectScopes(start, end);
  }
  const byName = order === BY_NAME;
  const preferred = tiered && (byName || order === BY_HISTORY) && satisfies(byName, !byName);
  const matches = preferred || satisfies(false, false);
  if (undecided) return UNDECIDED;
  if (!matches) return REJECTED;
  if (keyWidth > 0)
    writeKey(key, preferred ? TIER_PREFERRED : TIER_OTHER, preferred && byName ? nameEnd : end);
  return ACCEPTED;
}
