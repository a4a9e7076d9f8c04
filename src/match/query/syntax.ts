// fzf's search syntax.
import { withoutAccent } from './accents';
import { codePoints, type Folding, lowerCase } from './characters';
import type { MatchOptions } from './options';

export type TermKind = 'fuzzy' | 'exact' | 'word' | 'prefix' | 'suffix' | 'equal';

export interface Term extends Folding {
  kind: TermKind;
  negated: boolean;
  /** Code points, folded. */
  points: readonly number[];
  /** The term in lower case, if it could be the start of an object id. */
  idPrefix: string | undefined;
}

/** A row must satisfy every clause; a clause is satisfied by any of its terms. */
export type Clause = readonly Term[];

type Syntax = Pick<MatchOptions, 'extended' | 'exact' | 'letterCase' | 'foldAccents'>;

function newTerm(text: string, kind: TermKind, negated: boolean, syntax: Syntax): Term {
  const typed = [...codePoints(text)];
  const lower = typed.map(lowerCase);
  const hasCapital = lower.some((point, i) => point !== typed[i]);
  const foldsCase = syntax.letterCase === 'smart' ? !hasCapital : syntax.letterCase === 'ignore';
  const foldsAccents = syntax.foldAccents && lower.every((point) => withoutAccent(point) === point);
  const cased = foldsCase ? lower : typed;
  const namesId = !negated && kind !== 'suffix' && kind !== 'equal' && /^[\da-f]+$/i.test(text);
  return {
    kind,
    negated,
    foldsCase,
    foldsAccents,
    points: foldsAccents && syntax.extended ? cased.map(withoutAccent) : cased,
    idPrefix: namesId ? text.toLowerCase() : undefined,
  };
}

function parseWord(word: string, syntax: Syntax): Term | undefined {
  const negated = word.startsWith('!');
  const body = negated ? word.slice(1) : word;
  const atEnd = body.length > 1 && body.endsWith('$');
  const mark = /^['^]?/.exec(body)?.[0] ?? '';
  const text = body.slice(mark.length, atEnd ? -1 : undefined);
  if (mark === "'" && text.length > 1 && text.endsWith("'"))
    return newTerm(text.slice(0, -1), 'word', negated, syntax);
  const exact = syntax.exact || negated;
  let kind: TermKind;
  if (mark === "'") kind = exact ? 'fuzzy' : 'exact';
  else if (mark === '^') kind = atEnd ? 'equal' : 'prefix';
  else if (atEnd) kind = 'suffix';
  else kind = exact ? 'exact' : 'fuzzy';
  return text === '' ? undefined : newTerm(text, kind, negated, syntax);
}

/** Spaces part the words. To search for a space, a word has `\ ` or a tab in its place. */
const wordsOf = (query: string): string[] =>
  (query.match(/(?:\\ |[^ ])+/g) ?? []).map((word) => word.replace(/\\ |\t/g, ' '));

export function parseQuery(query: string, syntax: Syntax): Clause[] {
  if (query === '') return [];
  if (!syntax.extended) return [[newTerm(query, syntax.exact ? 'exact' : 'fuzzy', false, syntax)]];
  const clauses: Term[][] = [];
  // What stood since the last term, which says whether the next one is an alternative to it.
  let between: ('bar' | 'nothing')[] = [];
  for (const word of wordsOf(query)) {
    const isBar = word === '|' && clauses.length > 0 && between.at(-1) !== 'bar';
    const term = isBar ? undefined : parseWord(word, syntax);
    if (!term) between.push(isBar ? 'bar' : 'nothing');
    else {
      const clause = between.includes('bar') ? clauses.pop() : undefined;
      clauses.push([...(clause ?? []), term]);
      between = [];
    }
  }
  return clauses;
}

/** Whether every row that has `narrow` must have `wide` too, as when a term has been typed further. */
function termImplies(narrow: Term, wide: Term): boolean {
  const alike =
    narrow.kind === wide.kind &&
    narrow.negated === wide.negated &&
    narrow.foldsCase === wide.foldsCase &&
    narrow.foldsAccents === wide.foldsAccents &&
    (narrow.idPrefix === undefined || wide.idPrefix !== undefined);
  const mayGrow = !wide.negated && !['suffix', 'equal', 'word'].includes(wide.kind);
  const fits = mayGrow || narrow.points.length === wide.points.length;
  return alike && fits && wide.points.every((point, i) => point === narrow.points[i]);
}

/** Whether the matches of `narrow` are sure to be among those of `wide`. */
export function narrows(narrow: readonly Clause[], wide: readonly Clause[]): boolean {
  return wide.every((wanted) =>
    narrow.some((clause) => clause.every((term) => wanted.some((other) => termImplies(term, other)))),
  );
}
