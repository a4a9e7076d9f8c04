// Refs, files and commits as one list, for a word that can be any of them.

import type { GitSource } from '../../../pickers/define';
import { type MixedRow, mixSources } from '../../../pickers/mixed';
import type { Batch } from '../../finder/source';
import { merged } from '../../git/records';

/** What `list` is asked for while the query is still the word from the command line. */
const AS_TYPED = 'as typed';
const GROUPS_IN_PART = 8;

export function namesAndCommits(
  title: string,
  named: readonly GitSource[],
  commits: GitSource,
  typed: string,
): GitSource<MixedRow> {
  const sources = [...named, commits];
  const listOf = (source: GitSource, signal: AbortSignal): AsyncIterable<Batch<MixedRow>> => {
    const group = (own: number): number => sources.indexOf(source) * GROUPS_IN_PART + own;
    return mixSources(title, [{ source, group }]).list('', signal);
  };

  /** Each git that starts delays the first rows, so the other lists wait for those. */
  async function* listAll(signal: AbortSignal): AsyncGenerator<Batch<MixedRow>> {
    const [first, ...others] = sources.map((source) => listOf(source, signal));
    const begun = first[Symbol.asyncIterator]();
    const { done, value } = await begun.next();
    if (!done) yield value;
    yield* merged([{ [Symbol.asyncIterator]: () => begun }, ...others]);
  }

  /** A few letters match some subject in any long history, so that `fea` would never be one candidate. */
  async function* listNamesIfAny(signal: AbortSignal): AsyncGenerator<Batch<MixedRow>> {
    let startsName = false;
    for await (const batch of merged(named.map((source) => listOf(source, signal)))) {
      startsName ||= batch.rows.some(({ source, row }) => source.value(row).startsWith(typed));
      yield batch;
    }
    if (!startsName) yield* listOf(commits, signal);
  }

  const canBeName = typed !== '' && !/^[\da-f]{4,}$/.test(typed);
  return {
    ...mixSources(title, [{ source: commits }]),
    splitQuery: (query) => ({ listing: canBeName && query === typed ? AS_TYPED : '', fuzzy: query }),
    list: (listing, signal) => (listing === AS_TYPED ? listNamesIfAny : listAll)(signal),
  };
}
