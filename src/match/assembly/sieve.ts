// Drops the rows that lack a required term's characters in order. It goes through the query a character
// at a time, so that the loop over rows has no branch to mispredict, and marks only what is still needed.
import { CURSORS, FUZZY, ROWS, RUN, STARTS, TEXT } from '../score/kernel-layout';
import { bitsFrom, mark, markRun, nextMark, WINDOW } from './bitmap';
import { bitmapOf, symbolCount, Term, termAt, termCount } from './pattern';
import { forgetNotes, markNoted, noteWide } from './wide';

/** Marking a row by itself costs about as much as marking this many in one sweep. */
const ROWS_PER_SWEEP = 3;

let blockRows = 0;
/** The symbols that are marked in all the remaining rows. */
let marked: u64 = 0;

export function rowStart(row: i32): i32 {
  return TEXT + load<i32>(STARTS + 4 * row);
}

function sweeps(count: i32): bool {
  return count * ROWS_PER_SWEEP >= blockRows;
}

/** The text to go through for `count` rows comes in this many stretches: the whole block, or each row. */
function stretches(count: i32): i32 {
  return sweeps(count) ? 1 : count;
}

function stretchStart(index: i32, count: i32): i32 {
  return rowStart(sweeps(count) ? 0 : i32(load<u16>(ROWS + 2 * index)));
}

function stretchEnd(index: i32, count: i32): i32 {
  return rowStart(sweeps(count) ? blockRows : i32(load<u16>(ROWS + 2 * index)) + 1);
}

function markRows(symbol: i32, count: i32): void {
  if (marked & (u64(1) << symbol)) return;
  marked |= u64(1) << symbol;
  for (let i = 0; i < stretches(count); i++) mark(symbol, stretchStart(i, count), stretchEnd(i, count));
  markNoted(symbol);
}

function keepRowsWithRun(term: Term, count: i32): i32 {
  for (let i = 0; i < stretches(count); i++) markRun(term, stretchStart(i, count), stretchEnd(i, count));
  markNoted(RUN);
  return keepRowsWith(bitmapOf(RUN), count, true);
}

function keepRowsWith(bitmap: i32, count: i32, isFirst: bool): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = i32(load<u16>(ROWS + 2 * i));
    const from = isFirst ? rowStart(row) : load<i32>(CURSORS + 4 * i);
    const end = rowStart(row + 1);
    const near = bitsFrom(bitmap, from);
    const far = bitsFrom(bitmap, from + WINDOW);
    let at = from + select<i32>(i32(ctz(near)), WINDOW + i32(ctz(far)), near !== 0);
    if (i32(end - from > 2 * WINDOW) & i32((near | far) === 0)) at = nextMark(bitmap, from + 2 * WINDOW, end);
    store<u16>(ROWS + 2 * kept, row);
    store<i32>(CURSORS + 4 * kept, at + 1);
    kept += i32(at < end);
  }
  return kept;
}

function isRequired(term: Term, hasIds: bool): bool {
  return term.opensClause !== 0 && term.closesClause !== 0 && !term.negated && !(hasIds && term.couldBeId);
}

/** Thins out the first `count` of ROWS, and leaves every symbol marked in those that remain. */
export function sieve(count: i32, rows: i32, hasIds: bool): i32 {
  blockRows = rows;
  marked = 0;
  forgetNotes();
  for (let i = 0; i < stretches(count); i++) noteWide(stretchStart(i, count), stretchEnd(i, count));
  for (let t = 0; t < termCount; t++) {
    const term = termAt(t);
    if (!isRequired(term, hasIds)) continue;
    if (term.kind !== FUZZY) count = keepRowsWithRun(term, count);
    for (let i = 0; i < term.length && count > 0; i++) {
      markRows(term.symbol(i), count);
      count = keepRowsWith(bitmapOf(term.symbol(i)), count, i === 0);
    }
  }
  for (let symbol = 0; symbol < symbolCount; symbol++) markRows(symbol, count);
  return count;
}
