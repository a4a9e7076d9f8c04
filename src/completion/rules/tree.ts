// The JSON and YAML readers turn a rule file into values that know their line.

export interface Tree {
  line: number;
  /** Numbers and booleans are kept as written, since every field of a rule is text. */
  value: string | null | Tree[] | Map<string, Tree>;
}

/** A fault says why a rule cannot be used. One that a reader throws is about the whole file. */
export class Fault extends Error {
  constructor(
    readonly line: number,
    cause: string,
  ) {
    super(cause);
  }
}

/** A reader gives one entry for each rule of the file, in order. */
export type Entry = Tree | Fault;

/** A rule is four levels deep; the rest is room for fields that gitpick does not read. */
export const MAX_DEPTH = 64;

/** This makes a function that gives the line, from 1, of an offset in the text. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => {
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}
