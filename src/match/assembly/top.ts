// Keeps the best matches in order. Nearly every other is dismissed by one look at its key.
import { KEYS, TOP, TOP_ENTRY_BYTES, TOP_ROWS } from '../score/kernel-layout';

function keyOfRank(rank: i32): i32 {
  return TOP + rank * TOP_ENTRY_BYTES + 4;
}

function isBefore(key: i32, other: i32, width: i32): bool {
  for (let at = 0; at < 2 * width; at += 2) {
    const difference = i32(load<u16>(key + at)) - i32(load<u16>(other + at));
    if (difference !== 0) return difference < 0;
  }
  return false;
}

/** The first two digits as one number, so that a tie in the first costs no branch. */
function lead(key: i32, width: i32): u32 {
  return rotl<u32>(load<u32>(key), 16) & select<u32>(0xffffffff, 0xffff0000, width > 1);
}

/** Offers `count` KEYS, whose positions start at `position`, to the `held` in TOP. Gives how many it holds. */
export function offer(held: i32, count: i32, position: i32, width: i32, reversed: bool): i32 {
  const worst = keyOfRank(TOP_ROWS - 1);
  for (let step = 0; step < count; step++) {
    const index = select<i32>(count - 1 - step, step, reversed);
    const key = KEYS + 2 * width * index;
    if (held === TOP_ROWS && (lead(key, width) > lead(worst, width) || !isBefore(key, worst, width)))
      continue;
    let rank = held;
    for (; rank > 0 && isBefore(key, keyOfRank(rank - 1), width); rank--) {
      v128.store(TOP + rank * TOP_ENTRY_BYTES, v128.load(TOP + (rank - 1) * TOP_ENTRY_BYTES));
    }
    v128.store(TOP + rank * TOP_ENTRY_BYTES, i32x4.replace_lane(v128.load(key - 4), 0, position + index));
    held = min(held + 1, TOP_ROWS);
  }
  return held;
}
