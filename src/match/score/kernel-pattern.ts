// Writes a pattern into the kernel's memory, where assembly/pattern.ts reads it.
import { encode } from '../../text/bytes';
import { separatorFor } from '../../text/fields';
import { type Folding, isBlank } from '../query/characters';
import type { Pattern } from '../query/pattern';
import type { Term } from '../query/syntax';
import * as layout from './kernel-layout';
import { KIND_COUNT } from './weights';

export interface PatternSetters {
  setQuery(terms: number, symbols: number, queryBytes: number): void;
  setScoring(afterBlank: number, beforeLine: number, greedy: boolean, backward: boolean): void;
  setKey(order: number, tiered: boolean, width: number): void;
  setFields(ranges: number, delimiter: number): void;
}

/** A character of the query, with the way that text is folded to meet it. */
export interface QuerySymbol extends Folding {
  point: number;
}

export interface LoadedPattern {
  symbols: readonly QuerySymbol[];
  /** The kernel can only thin out the rows; the plain algorithm judges the rest. */
  sieveOnly: boolean;
}

const KINDS = {
  fuzzy: layout.FUZZY,
  exact: layout.EXACT,
  // Only for the sieve.
  word: layout.EXACT,
  prefix: layout.PREFIX,
  suffix: layout.SUFFIX,
  equal: layout.EQUAL,
};
const ORDERS = { score: layout.BY_SCORE, name: layout.BY_NAME, history: layout.BY_HISTORY };
const TIEBREAKS = { length: layout.LENGTH, begin: layout.BEGIN, end: layout.END };
/** No byte of an ASCII or a narrowed row. */
const NO_BYTE = 0xff;
const CASE_BIT = 0x20;

/** Gives the symbols, or undefined if there are too many. */
function writeTerms({ clauses }: Pattern, bytes: Uint8Array, words: Int32Array): QuerySymbol[] | undefined {
  const symbols: QuerySymbol[] = [];
  let termAddress = layout.TERMS;
  let characters = layout.CHARACTERS;
  for (const clause of clauses) {
    for (const [i, { kind, negated, idPrefix, points, foldsCase, foldsAccents }] of clause.entries()) {
      const blankEdges = Number(isBlank(points[0])) + 2 * Number(isBlank(points[points.length - 1]));
      const flags = [negated, i === 0, i === clause.length - 1, idPrefix !== undefined].map(Number);
      words.set([KINDS[kind], ...flags, blankEdges, points.length, characters], termAddress / 4);
      termAddress += layout.TERM_BYTES;
      for (const point of points) {
        const known = symbols.findIndex(
          (other) =>
            other.point === point && other.foldsCase === foldsCase && other.foldsAccents === foldsAccents,
        );
        bytes[characters++] = known >= 0 ? known : symbols.push({ point, foldsCase, foldsAccents }) - 1;
      }
      if (symbols.length > layout.MAX_SYMBOLS) return undefined;
    }
  }
  const pairs = symbols.flatMap(({ point, foldsCase }) => [
    point < 0x80 ? point : NO_BYTE,
    foldsCase && point >= 97 && point <= 122 ? CASE_BIT : 0,
  ]);
  bytes.set(pairs, layout.SYMBOLS);
  return symbols;
}

function delimiterByte(delimiter: string | undefined): number | undefined {
  if (delimiter === undefined) return layout.AT_BLANKS;
  const separator = separatorFor(delimiter);
  const isByte = typeof separator === 'string' && separator.length === 1 && separator < '\x80';
  return isByte ? separator.charCodeAt(0) : undefined;
}

/** Undefined where the pattern does not fit the kernel. */
export function writePattern(
  pattern: Pattern,
  memory: ArrayBuffer,
  setters: PatternSetters,
): LoadedPattern | undefined {
  if (pattern.query.length > layout.MAX_QUERY_LENGTH) return undefined;
  const bytes = new Uint8Array(memory);
  const words = new Int32Array(memory);
  const symbols = writeTerms(pattern, bytes, words);
  if (!symbols) return undefined;
  const { scoring, options, nth, tiebreak } = pattern;
  const query = encode(pattern.query.trim());
  bytes.set(query, layout.QUERY);
  setters.setQuery(pattern.clauses.flat().length, symbols.length, query.length);

  const { scheme } = scoring;
  bytes.set(scheme.asciiKinds, layout.KINDS);
  for (let kind = 0; kind < KIND_COUNT; kind++) bytes[layout.KINDS + 0x80 + kind] = kind;
  bytes.set(scheme.bonuses, layout.BONUSES);
  bytes.fill(0, layout.WIDE_CACHE, layout.BITMAPS);
  setters.setScoring(scheme.afterBlank, scheme.beforeLine, scoring.greedy, scoring.backward);
  setters.setKey(ORDERS[options.order], pattern.tiered, pattern.keyWidth);

  const delimiter = nth.length > 0 ? delimiterByte(options.delimiter) : layout.AT_BLANKS;
  const endsField = ({ kind }: Term): boolean =>
    delimiter !== layout.AT_BLANKS && (kind === 'suffix' || kind === 'equal');
  const isBeyond =
    scoring.traced || pattern.clauses.flat().some((term) => term.kind === 'word' || endsField(term));
  if (delimiter === undefined || nth.length > layout.MAX_SCOPES || isBeyond)
    return { symbols, sieveOnly: true };
  bytes.set(
    tiebreak.map((criterion) => TIEBREAKS[criterion as keyof typeof TIEBREAKS]),
    layout.TIEBREAKS,
  );
  // No row has more fields than a block has bytes, and a larger number might not fit in a word.
  const clamp = (field: number): number => Math.max(-layout.STARTS, Math.min(field, layout.STARTS));
  words.set(
    nth.flatMap(({ first, last }) => [clamp(first), clamp(last)]),
    layout.RANGES / 4,
  );
  setters.setFields(nth.length, delimiter);
  return { symbols, sieveOnly: false };
}
