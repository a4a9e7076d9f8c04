// The stretches of a row that --nth selects, for a delimiter of one byte or the default one.
import { AT_BLANKS, CELLS, RANGES, SCOPES } from '../score/kernel-layout';
import { delimiter, rangeCount } from './pattern';

function isFieldBlank(at: i32): bool {
  return load<u8>(at) === 32 || load<u8>(at) === 9 || load<u8>(at) === 10;
}

/** Writes where each field starts, and then the row's end, to the aligner's idle cells. */
function splitFields(start: i32, end: i32): i32 {
  let count = 0;
  let opens = true;
  for (let at = start; at < end; at++) {
    const closes = delimiter === AT_BLANKS ? isFieldBlank(at) : i32(load<u8>(at)) === delimiter;
    store<i32>(CELLS + 4 * count, at);
    count += i32(opens) & i32(!closes || delimiter !== AT_BLANKS);
    opens = closes;
  }
  if (opens && delimiter !== AT_BLANKS) store<i32>(CELLS + 4 * count++, end);
  store<i32>(CELLS + 4 * count, end);
  return count;
}

/** Writes a start and an end to SCOPES for each range. */
export function selectScopes(start: i32, end: i32): void {
  const count = splitFields(start, end);
  for (let i = 0; i < rangeCount; i++) {
    const first = load<i32>(RANGES + 8 * i);
    const last = load<i32>(RANGES + 8 * i, 4);
    const from = min(max(first < 0 ? count + first : first - 1, 0), count);
    const to = min(max(last > 0 ? last : last < 0 ? count + last + 1 : count, from), count);
    store<i32>(SCOPES + 8 * i, load<i32>(CELLS + 4 * from));
    store<i32>(SCOPES + 8 * i, load<i32>(CELLS + 4 * to), 4);
  }
}
