// The bonus that a matched character earns from its place in the line.
import { asciiKind, type Characters, wideKind } from '../query/characters';
import type { MatchOptions } from '../query/options';
import { BLANK, BOUNDARY, DIGIT, HUMP, KIND_COUNT, LOWER, PUNCTUATION, SEPARATOR, UPPER } from './weights';

const SETTINGS = {
  default: { afterBlank: 10, afterSeparator: 9, separators: '/,:;|', beforeLine: BLANK },
  path: { afterBlank: BOUNDARY, afterSeparator: 9, separators: '/', beforeLine: SEPARATOR },
  history: { afterBlank: BOUNDARY, afterSeparator: BOUNDARY, separators: '/,:;|', beforeLine: BLANK },
};

export class Scheme {
  readonly afterBlank: number;
  /** The kind of character that is imagined before a line's first. */
  readonly beforeLine: number;
  readonly asciiKinds: Uint8Array;
  /** Indexed by `previous kind * KIND_COUNT + kind`. */
  readonly bonuses: Uint8Array;

  constructor(name: MatchOptions['scheme']) {
    const { afterBlank, afterSeparator, separators, beforeLine } = SETTINGS[name];
    this.afterBlank = afterBlank;
    this.beforeLine = beforeLine;
    this.asciiKinds = new Uint8Array(0x80).map((_, point) => asciiKind(point, separators));
    this.bonuses = new Uint8Array(KIND_COUNT ** 2).map((_, pair) => {
      const previous = Math.floor(pair / KIND_COUNT);
      const kind = pair % KIND_COUNT;
      if (kind === BLANK) return afterBlank;
      if (kind === PUNCTUATION) return BOUNDARY;
      if (previous <= SEPARATOR) return [afterBlank, BOUNDARY, afterSeparator][previous];
      return (previous === LOWER && kind === UPPER) || (previous !== DIGIT && kind === DIGIT) ? HUMP : 0;
    });
  }

  bonusAt(line: Characters, at: number): number {
    const previous = at === 0 ? this.beforeLine : this.kindOf(line[at - 1]);
    return this.bonuses[previous * KIND_COUNT + this.kindOf(line[at])];
  }

  isInWord(point: number): boolean {
    return this.kindOf(point) > SEPARATOR;
  }

  private kindOf(point: number): number {
    return point < 0x80 ? this.asciiKinds[point] : wideKind(point);
  }
}

const schemes: Partial<Record<MatchOptions['scheme'], Scheme>> = {};

export function schemeNamed(name: MatchOptions['scheme']): Scheme {
  schemes[name] ??= new Scheme(name);
  return schemes[name];
}
