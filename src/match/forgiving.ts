// This search is for a person at the screen. It leaves out the rows that match by chance, and it forgives a slip.
import { nextTurn } from '../system/streams';
import type { Corpus } from './corpus';
import type { MatchOptions } from './query/options';
import { asTyped, withSlips } from './query/rewrite';
import type { Found, Ranking } from './ranking';
import { TIER_OTHER } from './score/weights';
import { type Findings, findAll, rankingOf, type SearchRequest } from './search';

/** Keys get their turn after this many matches have been looked through, which takes about a millisecond. */
const ROWS_IN_TURN = 40_000;

export interface ForgivingRequest extends SearchRequest {
  /** Whether near matches may be given. While rows are still coming, a true match may be among them. */
  allowsNear: boolean;
}

export interface Forgiven {
  ranking: Ranking;
  /** If the rows are near matches, they match this query and not the one that was asked. */
  nearQuery?: string;
}

const hasAny = ({ found }: Findings): boolean =>
  found.some(({ rows, scanned }) => (rows?.length ?? scanned) > 0);

/** A row's key starts with its tier only where rows are sorted by name. */
const hasTiers = ({ pattern }: Findings): boolean =>
  Boolean(pattern?.tiered) && pattern?.options.order === 'name';

function hasTier({ found, pattern }: Findings, fits: (tier: number) => boolean): boolean {
  const width = pattern?.keyWidth ?? 1;
  return found.some(({ keys = [] }) => {
    for (let at = 0; at < keys.length; at += width) if (fits(keys[at])) return true;
    return false;
  });
}

const matchesAName = (findings: Findings): boolean => hasTier(findings, (tier) => tier < TIER_OTHER);

/** This keeps a block's rows that match by their names, and those that are among the `spelled` ones. */
function solidIn(part: Found, spelled: ArrayLike<number>, width: number): Found {
  const { rows, keys } = part;
  if (!rows || !keys) return part;
  const kept = { rows: new Uint16Array(rows.length), keys: new Uint16Array(keys.length) };
  let count = 0;
  for (let place = 0, next = 0; place < rows.length; place++) {
    while (next < spelled.length && spelled[next] < rows[place]) next++;
    if (keys[place * width] === TIER_OTHER && spelled[next] !== rows[place]) continue;
    for (let digit = 0; digit < width; digit++)
      kept.keys[count * width + digit] = keys[place * width + digit];
    kept.rows[count++] = rows[place];
  }
  return { ...part, rows: kept.rows.subarray(0, count), keys: kept.keys.subarray(0, count * width) };
}

/**
 * In a list of names, a row that matches only by letters scattered over its subject is shown only if no name matches,
 * not even with a slip. In any list, near matches are shown if there are no others.
 */
export async function searchForgivingly(
  corpus: Corpus,
  query: string,
  options: MatchOptions,
  request: ForgivingRequest,
): Promise<Forgiven> {
  const find = (text: string): Promise<Findings> => findAll(corpus, text, options, request);
  const ranked = (findings: Findings): Ranking => rankingOf(findings, options, request.from);

  async function withoutScattered(findings: Findings, text: string): Promise<Findings> {
    if (!hasTier(findings, (tier) => tier === TIER_OTHER)) return findings;
    const spelled = (await find(asTyped(text))).found;
    const width = findings.pattern?.keyWidth ?? 1;
    const found: Found[] = [];
    let rowsInTurn = 0;
    for (const [i, part] of findings.found.entries()) {
      found.push(solidIn(part, spelled[i]?.rows ?? [], width));
      rowsInTurn += part.rows?.length ?? 0;
      if (rowsInTurn < ROWS_IN_TURN) continue;
      rowsInTurn = 0;
      await nextTurn();
      request.signal?.throwIfAborted();
    }
    return { ...findings, found };
  }

  const own = await find(query);
  if (options.exact || !options.extended || (hasAny(own) && !hasTiers(own))) return { ranking: ranked(own) };
  const solid = await withoutScattered(own, query);
  if (matchesAName(own)) return { ranking: ranked(solid) };
  const nearQuery = withSlips(query);
  if (hasAny(solid) || !request.allowsNear || nearQuery === query) return { ranking: ranked(own) };
  const near = await find(nearQuery);
  if (hasTiers(near) && matchesAName(near))
    return { ranking: ranked(await withoutScattered(near, nearQuery)), nearQuery };
  return hasAny(own) || !hasAny(near) ? { ranking: ranked(own) } : { ranking: ranked(near), nearQuery };
}
