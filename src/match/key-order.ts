// Orders matches by their keys. A match is named by its position in list order, which breaks ties.
import { MAX_DIGIT } from './score/weights';

/** The keys of consecutive matches, `width` digits each. */
export interface KeyRun {
  /** The position of its first match. */
  readonly position: number;
  readonly keys: Uint16Array;
}

function compare(a: Uint16Array, aAt: number, b: Uint16Array, bAt: number, width: number): number {
  for (let digit = 0; digit < width; digit++) {
    const difference = a[aAt + digit] - b[bAt + digit];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Every position (there must be one), by a stable counting sort for each digit from the last to the first. */
export function orderAll(
  runs: readonly KeyRun[],
  width: number,
  reversed: boolean,
  count: number,
): Uint32Array {
  let order = new Uint32Array(count);
  let spare = new Uint32Array(count);
  for (let rank = 0; rank < count; rank++) order[rank] = reversed ? count - 1 - rank : rank;
  const digits = new Uint16Array(count);
  for (let digit = width - 1; digit >= 0; digit--) {
    for (const run of runs) copyDigits(run, digit, width, digits);
    sortByDigit(order, digits, spare);
    [order, spare] = [spare, order];
  }
  return order;
}

function copyDigits({ position, keys }: KeyRun, digit: number, width: number, digits: Uint16Array): void {
  for (let at = digit, next = position; at < keys.length; at += width) digits[next++] = keys[at];
}

function sortByDigit(order: Uint32Array, digits: Uint16Array, sorted: Uint32Array): void {
  // Only the digits that occur get a counter, which keeps a short list quick.
  let least = MAX_DIGIT;
  let most = 0;
  for (let i = 0; i < digits.length; i++) {
    least = Math.min(least, digits[i]);
    most = Math.max(most, digits[i]);
  }
  const starts = new Uint32Array(most - least + 2);
  for (let i = 0; i < digits.length; i++) starts[digits[i] - least + 1]++;
  for (let value = 1; value < starts.length; value++) starts[value] += starts[value - 1];
  for (let rank = 0; rank < order.length; rank++) sorted[starts[digits[order[rank]] - least]++] = order[rank];
}

/** The rank of one match, found by counting those that sort before it. */
export function countBefore(
  runs: readonly KeyRun[],
  width: number,
  reversed: boolean,
  own: KeyRun,
  index: number,
): number {
  const ownPosition = own.position + index;
  let before = 0;
  for (const { position, keys } of runs) {
    for (let at = 0, next = position; at < keys.length; at += width, next++) {
      const difference = compare(keys, at, own.keys, index * width, width);
      if (difference < 0 || (difference === 0 && (reversed ? next > ownPosition : next < ownPosition)))
        before++;
    }
  }
  return before;
}
