// Where each symbol of the query stands in the text, a bit for a byte. With these, matching visits only
// the positions that hold a character of the query.
import { RUN, SYMBOLS } from '../score/kernel-layout';
import { bitmapOf, Term } from './pattern';

/** How many bits of an unaligned 64-bit load are sure to be good. */
export const WINDOW = 56;

/** Marks the symbol where it is an ASCII byte. */
export function mark(symbol: i32, start: i32, end: i32): void {
  const wanted = v128.load8_splat(SYMBOLS + 2 * symbol);
  const caseBit = v128.load8_splat(SYMBOLS + 2 * symbol, 1);
  let out = bitmapOf(symbol) + ((start >> 5) << 2);
  for (let at = start & ~31; at < end; at += 32, out += 4) {
    store<u16>(out, i8x16.bitmask(equals(v128.load(at), wanted, caseBit)));
    store<u16>(out, i8x16.bitmask(equals(v128.load(at, 16), wanted, caseBit)), 2);
  }
}

/** Marks, as the symbol RUN, where the term's first, middle and last characters stand as they do in it. */
export function markRun(term: Term, start: i32, end: i32): void {
  const middle = term.length >> 1;
  const last = term.length - 1;
  // Folding every byte's case marks a little too much, and spares two registers.
  const caseBit = i8x16.splat(0x20);
  const a = v128.or(v128.load8_splat(SYMBOLS + 2 * term.symbol(0)), caseBit);
  const b = v128.or(v128.load8_splat(SYMBOLS + 2 * term.symbol(middle)), caseBit);
  const c = v128.or(v128.load8_splat(SYMBOLS + 2 * term.symbol(last)), caseBit);
  let out = bitmapOf(RUN) + ((start >> 4) << 1);
  for (let at = start & ~15; at < end; at += 16, out += 2) {
    const ends = v128.and(equals(v128.load(at), a, caseBit), equals(v128.load(at + last), c, caseBit));
    store<u16>(out, i8x16.bitmask(v128.and(ends, equals(v128.load(at + middle), b, caseBit))));
  }
}

function equals(bytes: v128, wanted: v128, caseBit: v128): v128 {
  return i8x16.eq(v128.or(bytes, caseBit), wanted);
}

export function markAt(symbol: i32, at: i32): void {
  const address = bitmapOf(symbol) + (at >> 3);
  store<u8>(address, load<u8>(address) | (1 << u8(at & 7)));
}

export function bitsFrom(bitmap: i32, at: i32): u64 {
  return load<u64>(bitmap + (at >> 3)) >> (at & 7);
}

/** The first marked position from `at` on; `end` or more if there is none before `end`. */
export function nextMark(bitmap: i32, at: i32, end: i32): i32 {
  let bits = bitsFrom(bitmap, at);
  while (bits === 0) {
    at += WINDOW;
    if (at >= end) return end;
    bits = bitsFrom(bitmap, at);
  }
  return at + i32(ctz(bits));
}

function bitsUpTo(bitmap: i32, at: i32): u64 {
  return load<u64>(bitmap + (at >> 3) - 7) << (~at & 7);
}

/** The last marked position up to `at`; below `start` if there is none from `start` on. */
export function previousMark(bitmap: i32, at: i32, start: i32): i32 {
  let bits = bitsUpTo(bitmap, at);
  while (bits === 0) {
    at -= WINDOW;
    if (at < start) return at;
    bits = bitsUpTo(bitmap, at);
  }
  return at - i32(clz(bits));
}
