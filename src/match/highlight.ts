// Which characters of a visible row to mark as matched.
import { DEFAULT_MATCH_OPTIONS, type MatchOptions } from './query/options';
import { compilePattern, type Pattern } from './query/pattern';
import { parseQuery } from './query/syntax';
import { Subject } from './score/subject';

/** An action may give the same options other fields to search. */
let latest: (Pattern & { given: MatchOptions['nth'] }) | undefined;

/** Sorted UTF-16 offsets of the matched characters, for each clause that matches. */
export function highlights(text: string, query: string, options: MatchOptions): number[] {
  if (latest?.query !== query || latest.options !== options || latest.given !== options.nth)
    latest = { ...compilePattern(query, options, false), given: options.nth };
  if (latest.clauses.length === 0) return [];
  const subject = new Subject(text, latest);
  const scoring = { ...latest.scoring, traced: true };
  const marked = new Set<number>();
  for (const clause of latest.clauses) {
    for (const term of clause.filter(({ negated }) => !negated)) {
      // History order ranks a row by the term as typed, so that is the match to show.
      const prefersExact = options.order === 'history' && term.kind === 'fuzzy';
      const hit =
        (prefersExact && subject.find({ ...term, kind: 'exact' }, scoring)) || subject.find(term, scoring);
      if (!hit) continue;
      const positions = hit.positions ?? Array.from({ length: hit.end - hit.start }, (_, i) => hit.start + i);
      for (const position of positions) marked.add(position);
      break;
    }
  }
  let position = 0;
  let offset = 0;
  return [...marked]
    .sort((a, b) => a - b)
    .map((wanted) => {
      for (; position < wanted; position++) offset += subject.line[position] > 0xffff ? 2 : 1;
      return offset;
    });
}

/** How many characters at the start of an object id the query names. */
export function idPrefixLength(id: string, query: string): number {
  const prefixes = parseQuery(query, DEFAULT_MATCH_OPTIONS).flatMap((clause) =>
    clause.map((term) => term.idPrefix ?? ''),
  );
  // A longer prefix than the id as it is shown covers all of it.
  const lengths = prefixes.map((prefix) => prefix.slice(0, id.length)).filter((p) => id.startsWith(p));
  return Math.max(0, ...lengths.map((prefix) => prefix.length));
}
