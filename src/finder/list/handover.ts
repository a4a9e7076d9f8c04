// A reloaded listing takes the place of the one on show.
import type { Listing } from './listing';
import type { Marks } from './marks';
import type { Answer } from './results';

/**
 * The new listing can take over with its first row, when it is whole, or as soon as the cursor and
 * the marks can be put back on their rows.
 */
export type Handover = 'first-row' | 'whole' | 'same-place';

export interface Incoming {
  listing: Listing;
  handover: Handover;
}

/** What a handover needs to know of the list on show. */
interface Shown {
  readonly listing: Listing;
  readonly answer: Answer | undefined;
  readonly marks: Marks;
  readonly cursor: number;
  readonly current: unknown;
  readonly currentKey: string | undefined;
  readonly wanted: string | undefined;
}

/** A row that has not come back this far past its old place is taken to be gone. */
const LOOK_FOR_CURSOR_ROWS = 50_000;

/** The rows below the cursor come back with it, so that the list does not flash and the next key can move. */
const ROWS_PAST_CURSOR = 100;

export function isReady({ listing, handover }: Incoming, shown: Shown): boolean {
  const { current, marks } = shown;
  if (!listing.loading) return true;
  if (handover === 'same-place' && listing.behaviour.knowsRowsBy === 'fields')
    return current === undefined || listing.keyLike(shown.listing, current) !== undefined;
  if (handover === 'whole' || listing.size === 0 || listing.provisional) return false;
  if (handover === 'first-row') return true;
  const place = current === undefined ? 0 : (shown.answer?.ranking.rowAt(shown.cursor) ?? 0);
  if (listing.size < Math.min(shown.listing.size, place + ROWS_PAST_CURSOR)) return false;
  if (marks.size === 0 && listing.size > place + LOOK_FOR_CURSOR_ROWS) return true;
  const keys = [shown.wanted ?? shown.currentKey, ...marks.keys];
  return keys.every((key) => key === undefined || listing.table.indexOf(key) >= 0);
}

/** Lines keep their marks only through a `reload-sync`, and only with --id-nth. */
export function carryMarksByFields({ listing, handover }: Incoming, shown: Shown): void {
  const { marks } = shown;
  const keys = handover === 'whole' ? marks.rows.map((row) => listing.keyLike(shown.listing, row)) : [];
  marks.clear();
  for (const key of keys)
    if (key !== undefined) marks.set(key, listing.table.row(listing.table.indexOf(key)));
}
