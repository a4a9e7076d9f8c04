// The matcher's kernel, in AssemblyScript. scripts/build-matcher.mjs compiles it to WebAssembly.
import { KEYS, PARTS, ROWS, STARTS, TEXT } from '../score/kernel-layout';
import { judgePlainly } from './host';
import { ACCEPTED, judge, UNDECIDED } from './judge';
import { keyWidth } from './pattern';
import { rowStart, sieve } from './sieve';
import { nextWide } from './wide';

export { setFields, setKey, setQuery, setScoring } from './pattern';
export { offer } from './top';

/**
 * Matches the first `listed` of ROWS, and the block's rows `from` up to `rows`. Leaves those that match
 * in ROWS and their keys in KEYS, and gives their number. With `sieveOnly`, JavaScript judges every row.
 */
export function scan(listed: i32, from: i32, rows: i32, records: bool, sieveOnly: bool): i32 {
  for (let row = from; row < rows; row++) store<u16>(ROWS + 2 * listed++, row);
  const count = sieve(listed, rows, records);
  const dense = 2 * count > rows;
  let matched = 0;
  let wide = 0;
  for (let i = 0; i < count; i++) {
    const row = i32(load<u16>(ROWS + 2 * i));
    const start = rowStart(row);
    const next = rowStart(row + 1);
    const end = records ? TEXT + load<i32>(PARTS + 8 * row, 4) : next - 1;
    const nameEnd = records ? TEXT + load<i32>(PARTS + 8 * row) : end;
    if (wide <= start) wide = nextWide(start, dense ? rowStart(rows) : end);
    const key = KEYS + 2 * keyWidth * matched;
    const verdict = sieveOnly ? UNDECIDED : judge(start, nameEnd, end, next - 1, wide < end, key);
    store<u16>(ROWS + 2 * matched, row);
    matched += i32(verdict === UNDECIDED ? judgePlainly(row, key) : verdict === ACCEPTED);
  }
  return matched;
}

/** Writes to STARTS, plus `base`, the offset after each of TEXT's first `most` separators. */
export function split(bytes: i32, separator: i32, most: i32, base: i32): i32 {
  const wanted = i8x16.splat(i8(separator));
  let count = 0;
  for (let at = 0; at < bytes; at += 32) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(TEXT + at), wanted));
    const high = i8x16.bitmask(i8x16.eq(v128.load(TEXT + at, 16), wanted));
    for (let bits = low | (high << 16); bits !== 0; bits &= bits - 1) {
      const after = at + ctz(bits) + 1;
      if (after > bytes || count === most) return count;
      store<i32>(STARTS + 4 * count++, base + after);
    }
  }
  return count;
}
