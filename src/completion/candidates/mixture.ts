// Refs, files and commits are shown as one list where the word can be any of them.

import type { GitSource } from '../../../pickers/define';
import { type MixedRow, mixSources } from '../../../pickers/mixed';
import type { Batch } from '../../finder/source';
import { afterFrame } from '../../system/first-frame';
import { merged } from '../../system/streams';

/** A source is asked for this listing while the query is still the word from the command line. */
const AS_TYPED = 'as typed';
const GROUPS_IN_PART = 8;

const canBeName = (typed: string): boolean => typed !== '' && !/^[\da-f]{4,}$/.test(typed);

export async function startsAName(typed: string, sources: readonly GitSource[]): Promise<boolean> {
  if (!canBeName(typed)) return false;
  const stopper = new AbortController();
  const all = mixSources(
    '',
    sources.map((source) => ({ source })),
  );
  try {
    for await (const { rows } of all.list('', stopper.signal))
      if (rows.some((row) => all.value(row).startsWith(typed))) return true;
    return false;
  } finally {
    stopper.abort();
  }
}

interface Parts {
  named: readonly GitSource[];
  /** Revisions such as `FETCH_HEAD` are kept apart, because the letters of too many names would match them. */
  specials: GitSource;
  history: GitSource;
  /** Whether the history starts with a lead, which is its group 0 and goes before the names. */
  isLed: boolean;
}

export function namesAndCommits(
  title: string,
  { named, specials, history: commits, isLed }: Parts,
  typed: string,
): GitSource<MixedRow> {
  const sources = [...named, specials, commits];
  const listOf = (source: GitSource, signal: AbortSignal): AsyncIterable<Batch<MixedRow>> => {
    const group = (own: number): number =>
      isLed && source === commits && own === 0 ? 0 : 1 + sources.indexOf(source) * GROUPS_IN_PART + own;
    return mixSources(title, [{ source, group }]).list('', signal);
  };

  /** Each git that starts delays the first rows, so the other lists wait until those are on the screen. */
  async function* listAll(signal: AbortSignal): AsyncGenerator<Batch<MixedRow>> {
    const [first, ...others] = (isLed ? [commits, ...named, specials] : sources).map((source) =>
      listOf(source, signal),
    );
    const begun = first[Symbol.asyncIterator]();
    for (let next = await begun.next(); !next.done; next = await begun.next()) {
      yield next.value;
      if (next.value.rows.length > 0) break;
    }
    await afterFrame();
    yield* merged([{ [Symbol.asyncIterator]: () => begun }, ...others]);
  }

  /** Commits are left out if the typed word starts a name. Otherwise `fea` would also match some subject or other. */
  async function* listNamesIfAny(signal: AbortSignal): AsyncGenerator<Batch<MixedRow>> {
    const isBegun = ({ source, row }: MixedRow): boolean => source.value(row).startsWith(typed);
    const others: Batch<MixedRow>[] = [];
    let startsName = false;
    for await (const batch of merged([...named, specials].map((source) => listOf(source, signal)))) {
      startsName ||= batch.rows.some(isBegun);
      const isSpecial = batch.rows[0]?.source === specials;
      if (isSpecial) others.push({ ...batch, rows: batch.rows.filter((row) => !isBegun(row)) });
      yield isSpecial ? { ...batch, rows: batch.rows.filter(isBegun) } : batch;
    }
    if (startsName) return;
    yield* others;
    yield* listOf(commits, signal);
  }

  return {
    ...mixSources(title, [{ source: commits }]),
    splitQuery: (query) => ({ listing: canBeName(typed) && query === typed ? AS_TYPED : '', fuzzy: query }),
    list: (listing, signal) => (listing === AS_TYPED ? listNamesIfAny : listAll)(signal),
  };
}
