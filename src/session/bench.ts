// --bench: how long one search of the input takes.
import type { Listing } from '../finder/list/listing';
import type { MatchOptions } from '../match/query/options';
import { forgetSearches } from '../match/recent';
import { search } from '../match/search';
import { print } from '../system/output';

export async function timeFilter(
  listing: Listing,
  query: string,
  options: MatchOptions,
  milliseconds: number,
): Promise<number> {
  await listing.reach(Infinity);
  if (listing.fault) throw listing.fault;
  const { corpus, first } = listing.table;
  const times: number[] = [];
  let count = 0;
  for (const end = performance.now() + milliseconds; times.length === 0 || performance.now() < end; ) {
    forgetSearches(corpus);
    const start = performance.now();
    const ranking = await search(corpus, query, options, { from: first });
    count = ranking.count;
    if (count > 0) ranking.rowAt(count - 1);
    times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  const [least, median, most] = [0, times.length >> 1, times.length - 1].map(
    (i) => `${times[i].toFixed(2)} ms`,
  );
  print(
    `${times.length} runs, ${count} matches in ${listing.size} lines: median ${median}, from ${least} to ${most}\n`,
  );
  return 0;
}
