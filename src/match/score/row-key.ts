// Decides whether one row matches, and gives its sort key. The vector code makes the same decisions.

import type { Pattern } from '../query/pattern';
import type { Term } from '../query/syntax';
import type { Hit } from './hit';
import { Subject } from './subject';
import { tiebreakDigit, toDigit } from './tiebreak';
import {
  DECISIVE_ID_LENGTH,
  MAX_DIGIT,
  TIER_EXACT_NAME,
  TIER_ID,
  TIER_OTHER,
  TIER_PREFERRED,
} from './weights';

export interface RowText {
  text: string;
  /** The start of `text`; all of it in a plain line. */
  name: string;
  id: string;
}

/** The hits that satisfy the clauses, or undefined. `find` gives true for a match that earns nothing. */
function satisfy(pattern: Pattern, find: (term: Term) => Hit | boolean | undefined): Hit[] | undefined {
  const hits: Hit[] = [];
  for (const clause of pattern.clauses) {
    let satisfied = false;
    for (const term of clause) {
      const hit = find(term);
      if (term.negated) satisfied ||= !hit;
      else if (hit) {
        if (hit !== true) hits.push(hit);
        satisfied = true;
        break;
      }
    }
    if (!satisfied) return undefined;
  }
  return hits;
}

function keyOf(pattern: Pattern, tier: number, { line }: Subject, hits: readonly Hit[]): number[] {
  const score = hits.reduce((sum, hit) => sum + hit.score, 0);
  const key = pattern.tiered ? [tier] : [];
  key.push(MAX_DIGIT - toDigit(score));
  for (const criterion of pattern.tiebreak) key.push(tiebreakDigit(criterion, line, hits));
  return key;
}

/** The row's sort key, or undefined if it does not match. */
export function rowKey(pattern: Pattern, row: RowText): number[] | undefined {
  const { scoring, options } = pattern;
  const whole = new Subject(row.text, pattern);
  const name = row.name.length === row.text.length ? whole : new Subject(row.name, pattern);
  const hasId = ({ idPrefix }: Term): boolean => idPrefix !== undefined && row.id.startsWith(idPrefix);
  // `main$` means the end of the name as well as the end of the row.
  const endsName = ({ kind }: Term): boolean => name !== whole && (kind === 'suffix' || kind === 'equal');
  const anywhere = (term: Term): Hit | boolean | undefined =>
    whole.find(term, scoring) ?? (endsName(term) ? name.find(term, scoring) : hasId(term));

  const hits = satisfy(pattern, anywhere);
  if (!hits || pattern.keyWidth === 0) return hits && [];
  if (!pattern.tiered) return keyOf(pattern, TIER_OTHER, whole, hits);

  const inListOrder = (tier: number): number[] => [tier, ...new Array(pattern.keyWidth - 1).fill(0)];
  if (options.order === 'name' && row.name === pattern.query.trim()) return inListOrder(TIER_EXACT_NAME);
  const meansId = (term: Term): boolean => term.points.length >= DECISIVE_ID_LENGTH && hasId(term);
  if (pattern.clauses.some((clause) => clause.some(meansId))) return inListOrder(TIER_ID);
  if (options.order === 'name') {
    const inName = satisfy(pattern, (term) => (term.negated ? anywhere(term) : name.find(term, scoring)));
    if (inName) return keyOf(pattern, TIER_PREFERRED, name, inName);
  } else if (options.order === 'history') {
    const asTyped = (term: Term): Term =>
      term.kind === 'fuzzy' && !term.negated ? { ...term, kind: 'exact' } : term;
    if (satisfy(pattern, (term) => anywhere(asTyped(term)))) return inListOrder(TIER_PREFERRED);
  }
  return keyOf(pattern, TIER_OTHER, whole, hits);
}
