// Characters beyond ASCII. JavaScript knows how they fold; the kernel asks once for each and remembers.
import {
  AMBIGUOUS,
  NARROWED,
  NOTES,
  RUN,
  WIDE_CACHE,
  WIDE_ENTRIES,
  WIDE_ENTRY_BYTES,
} from '../score/kernel-layout';
import { mark, markAt } from './bitmap';
import { describe } from './host';
import { symbolCount } from './pattern';

const NOTE_BYTES = 16;
let notesEnd = NOTES;

function isAscii64(at: i32): bool {
  const low = v128.or(v128.load(at), v128.load(at, 16));
  return i8x16.bitmask(v128.or(low, v128.or(v128.load(at, 32), v128.load(at, 48)))) === 0;
}

/** The first byte beyond ASCII from `at` on; `end` or more if there is none before `end`. */
export function nextWide(at: i32, end: i32): i32 {
  while (at + 64 <= end && isAscii64(at)) at += 64;
  for (; at < end; at += 16) {
    const bits = i8x16.bitmask(v128.load(at));
    if (bits) return at + ctz(bits);
  }
  return end;
}

/** The code point at `at` above the number of its bytes; U+FFFD and one byte where it is not UTF-8. */
function decodeAt(at: i32, end: i32): i32 {
  const invalid = (0xfffd << 3) | 1;
  const lead = i32(load<u8>(at));
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || at + length > end) return invalid;
  let point = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    const byte = i32(load<u8>(at + i));
    if ((byte & 0xc0) !== 0x80) return invalid;
    point = (point << 6) | (byte & 0x3f);
  }
  const least = length === 2 ? 0x80 : length === 3 ? 0x800 : 0x10000;
  if (point < least || point > 0x10ffff || (point & ~0x7ff) === 0xd800) return invalid;
  return (point << 3) | length;
}

export function forgetNotes(): void {
  notesEnd = NOTES;
}

/** Notes the symbols that the character matches, as standing at this position. Gives its kind. */
function note(point: i32, position: i32): i32 {
  const entry = WIDE_CACHE + (point & (WIDE_ENTRIES - 1)) * WIDE_ENTRY_BYTES;
  if (load<i32>(entry) !== point) describe(point, entry);
  const symbols = load<u64>(entry, 8);
  store<i32>(notesEnd, position);
  store<u64>(notesEnd, symbols, 8);
  notesEnd += select<i32>(NOTE_BYTES, 0, symbols !== 0);
  return load<i32>(entry, 4);
}

/** Notes each wide character at its first byte. */
export function noteWide(start: i32, end: i32): void {
  for (let at = nextWide(start, end); at < end; ) {
    const decoded = decodeAt(at, end);
    note(decoded >> 3, at);
    at = nextWide(at + (decoded & 7), end);
  }
}

/** Adds the noted characters to a bitmap. Any of them may be part of a RUN. */
export function markNoted(symbol: i32): void {
  const wanted = symbol === RUN ? ~u64(0) : u64(1) << symbol;
  for (let next = NOTES; next < notesEnd; next += NOTE_BYTES) {
    if (load<u64>(next, 8) & wanted) markAt(symbol, load<i32>(next));
  }
}

/** Where the `nameEnd` that `narrow` was given has moved to. */
export let narrowedNameEnd = 0;

/**
 * Copies a row to NARROWED with one byte a character, so that the same code can match it, and marks it.
 * Gives its end there, or 0 if only the plain algorithm will do.
 */
export function narrow(start: i32, nameEnd: i32, end: i32): i32 {
  forgetNotes();
  narrowedNameEnd = NARROWED + nameEnd - start;
  let out = NARROWED;
  for (let at = start; at < end; ) {
    const bytes = v128.load(at);
    v128.store(out, bytes);
    const plain = min(ctz(i8x16.bitmask(bytes) | 0x10000), end - at);
    at += plain;
    out += plain;
    if (plain === 16 || at === end) continue;
    const decoded = decodeAt(at, end);
    const kind = note(decoded >> 3, out);
    if (kind === AMBIGUOUS) return 0;
    store<u8>(out++, 0x80 + kind);
    if (at < nameEnd) narrowedNameEnd -= (decoded & 7) - 1;
    at += decoded & 7;
  }
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    mark(symbol, NARROWED, out);
    markNoted(symbol);
  }
  return out;
}
