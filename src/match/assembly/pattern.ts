// The pattern, as kernel-pattern.ts writes it.
import { BITMAP_BYTES, BITMAPS, TERM_BYTES, TERMS } from '../score/kernel-layout';

@unmanaged
export class Term {
  kind: i32;
  negated: i32;
  opensClause: i32;
  closesClause: i32;
  couldBeId: i32;
  /** Bit 0: the term starts with a blank. Bit 1: it ends with one. */
  blankEdges: i32;
  length: i32;
  characters: i32;

  symbol(index: i32): i32 {
    return load<u8>(this.characters + index);
  }

  bitmap(index: i32): i32 {
    return bitmapOf(this.symbol(index));
  }
}

export function bitmapOf(symbol: i32): i32 {
  return BITMAPS + symbol * BITMAP_BYTES;
}

export function termAt(index: i32): Term {
  return changetype<Term>(TERMS + index * TERM_BYTES);
}

export let termCount = 0;
export let symbolCount = 0;
export let queryBytes = 0;
export let afterBlank = 0;
export let beforeLine = 0;
export let greedy = false;
export let backward = false;
export let order = 0;
export let tiered = false;
export let keyWidth = 0;
export let rangeCount = 0;
export let delimiter = 0;

export function setQuery(terms: i32, symbols: i32, bytes: i32): void {
  termCount = terms;
  symbolCount = symbols;
  queryBytes = bytes;
}

export function setScoring(blankBonus: i32, firstKind: i32, isGreedy: bool, isBackward: bool): void {
  afterBlank = blankBonus;
  beforeLine = firstKind;
  greedy = isGreedy;
  backward = isBackward;
}

export function setKey(itsOrder: i32, isTiered: bool, width: i32): void {
  order = itsOrder;
  tiered = isTiered;
  keyWidth = width;
}

export function setFields(ranges: i32, byte: i32): void {
  rangeCount = ranges;
  delimiter = byte;
}
