// A query together with its options: all that decides whether a row matches and where it sorts.

import type { FieldRange } from '../../text/fields';
import type { Scoring } from '../score/hit';
import { schemeNamed } from '../score/scheme';
import type { MatchOptions, Tiebreak } from './options';
import { type Clause, parseQuery } from './syntax';

export interface Pattern {
  readonly query: string;
  readonly options: MatchOptions;
  readonly clauses: readonly Clause[];
  readonly scoring: Scoring;
  /** The fields to search; none means the whole row. */
  readonly nth: readonly FieldRange[];
  /** Whether keys begin with a tier. */
  readonly tiered: boolean;
  readonly tiebreak: readonly Tiebreak[];
  /** Digits in a row's sort key: tier, score and tiebreaks. None where rows stay in list order. */
  readonly keyWidth: number;
}

const isWholeLine = ({ first, last }: FieldRange): boolean =>
  (first === 0 || first === 1) && (last === 0 || last === -1);

/** `forRecords` is for rows that may have a name or an id. */
export function compilePattern(query: string, options: MatchOptions, forRecords: boolean): Pattern {
  const { nth, tiebreak, extended } = options;
  const clauses = parseQuery(query, options);
  const sorted = options.sort && clauses.some((clause) => clause.some((term) => !term.negated));
  const tiered = sorted && (forRecords || options.order !== 'score');
  const ignoresFields = (nth.length === 1 || !extended) && nth.some(isWholeLine);
  return {
    query,
    options,
    clauses,
    scoring: {
      // When fzf drops a --nth that covers the whole line, --scheme goes with it.
      scheme: schemeNamed(ignoresFields ? 'default' : options.scheme),
      greedy: options.algorithm === 'v1',
      backward: /end|pathname/.test(tiebreak.find((criterion) => !/length|chunk/.test(criterion)) ?? ''),
      traced: tiebreak.includes('chunk') || tiebreak.includes('pathname'),
    },
    nth: ignoresFields ? [] : nth,
    tiered,
    tiebreak,
    keyWidth: sorted ? Number(tiered) + 1 + tiebreak.length : 0,
  };
}
