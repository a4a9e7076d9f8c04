// What the matcher knows about one code point.

import { BLANK, CASELESS, DIGIT, LOWER, PUNCTUATION, SEPARATOR, UPPER } from '../score/weights';
import { withoutAccent } from './accents';

export function isBlank(point: number): boolean {
  if (point < 0x80) return point === 32 || (point >= 9 && point <= 13);
  return wideKind(point) === BLANK;
}

export function asciiKind(point: number, separators: string): number {
  if (point >= 97 && point <= 122) return LOWER;
  if (point >= 65 && point <= 90) return UPPER;
  if (point >= 48 && point <= 57) return DIGIT;
  if (isBlank(point)) return BLANK;
  return separators.includes(String.fromCharCode(point)) ? SEPARATOR : PUNCTUATION;
}

const wideKinds = new Map<number, number>();
const lowerCases = new Map<number, number>();
let kindPatterns: (readonly [RegExp, number])[] | undefined;

/** The kind of a code point beyond ASCII. */
export function wideKind(point: number): number {
  let kind = wideKinds.get(point);
  if (kind === undefined) {
    // Built from strings, as a literal's Unicode tables would be loaded with the module.
    kindPatterns ??= Object.entries({ Ll: LOWER, Lu: UPPER, N: DIGIT, L: CASELESS, White_Space: BLANK }).map(
      ([property, itsKind]) => [new RegExp(`\\p{${property}}`, 'u'), itsKind],
    );
    const character = String.fromCodePoint(point);
    kind = kindPatterns.find(([pattern]) => pattern.test(character))?.[1] ?? PUNCTUATION;
    wideKinds.set(point, kind);
  }
  return kind;
}

/** Always one code point, unlike `toLowerCase`. */
export function lowerCase(point: number): number {
  if (point < 0x80) return point >= 65 && point <= 90 ? point + 32 : point;
  let lower = lowerCases.get(point);
  if (lower === undefined) {
    lower = String.fromCodePoint(point).toLowerCase().codePointAt(0) ?? point;
    lowerCases.set(point, lower);
  }
  return lower;
}

export interface Folding {
  foldsCase: boolean;
  foldsAccents: boolean;
}

export function fold(point: number, { foldsCase, foldsAccents }: Folding): number {
  const cased = foldsCase ? lowerCase(point) : point;
  return foldsAccents && cased >= 0x80 ? withoutAccent(cased) : cased;
}

/** As `fold`, but like fzf's aligner it keeps the case of what is no capital letter, such as Ⅷ. */
export function foldLetter(point: number, folding: Folding): number {
  if (point < 0x80 || wideKind(point) === UPPER) return fold(point, folding);
  return folding.foldsAccents ? withoutAccent(point) : point;
}

/** A text's code points. */
export type Characters = readonly number[] | Uint8Array | Uint32Array;

/** Up to this length an array is quickest to make; beyond it, a typed one takes far less memory. */
const MAX_ARRAY_LENGTH = 4096;

/** A byte that is not UTF-8 is matched as U+FFFD. */
export function codePoints(text: string): Characters {
  const isLong = text.length > MAX_ARRAY_LENGTH;
  if (isLong && Buffer.byteLength(text) === text.length) return Buffer.from(text, 'latin1');
  const points: number[] | Uint32Array = isLong ? new Uint32Array(text.length) : [];
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) as number;
    if (point > 0xffff) at++;
    points[count++] = point >= 0xd800 && point <= 0xdfff ? 0xfffd : point;
  }
  return points instanceof Uint32Array ? points.subarray(0, count) : points;
}
