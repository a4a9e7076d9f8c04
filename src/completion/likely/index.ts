// On the screen, a git command's candidates are ordered by what the command is for and by the repository's state.
import type { GitSource } from '../../../pickers/define';
import { type Likelihood, likelyFirst, type Ranker, rankOf } from '../../../pickers/likely-first';
import type { GitLine } from '../git-line';
import type { Expectation } from '../grammar/expectation';
import { type Purpose, purposeOf, startOf } from './purposes';
import { REASONS, type Reason } from './reasons';
import { type RowFacts, Situation } from './situation';

function likelihoodOf(row: RowFacts, { first, last }: Purpose, now: Situation): Likelihood {
  const placeBy = (reason: Reason): number | undefined => {
    const fit = reason.fits(row, now);
    return fit === true ? 0 : fit === false ? undefined : fit;
  };
  if (last && placeBy(REASONS[last]) !== undefined) return 'unlikely';
  for (const [rank, name] of first.entries()) {
    const place = placeBy(REASONS[name]);
    if (place !== undefined) return rankOf(rank, place);
  }
  return undefined;
}

/** `typed` is the part of the word that a pick replaces. */
export function inLikelyOrder(
  source: GitSource,
  line: GitLine,
  expectation: Expectation,
  typed: string,
): GitSource {
  const purpose = purposeOf(line, expectation);
  if (!purpose) return source;
  let now: Situation;
  let hasSeenCommit = false;

  /** A commit's record has to be parsed, and its id is all that the reasons need. */
  function factsOf(row: unknown): RowFacts {
    const kind = source.kind(row);
    if (kind !== 'commit') return source.record(row) as RowFacts;
    const key = source.key(row);
    return { kind, id: key.slice(key.lastIndexOf(' ') + 1) };
  }

  const ranker: Ranker<unknown> = {
    async learn(rows) {
      now ??= new Situation(line.repo, await line.repo.config(), startOf(line, expectation));
      for (const row of rows) {
        const kind = source.kind(row);
        if (/^(branch|tag|ref)$/.test(kind) || (kind === 'commit' && !hasSeenCommit))
          now.learn(source.record(row) as RowFacts);
        hasSeenCommit ||= kind === 'commit';
      }
    },
    async ask(signal) {
      // Typed letters often leave one candidate, which is inserted with no screen and must not wait for an order.
      if (!/(^|\/)$/.test(typed)) return;
      const reasons: Reason[] = [...purpose.first, ...(purpose.last ? [purpose.last] : [])].map(
        (name) => REASONS[name],
      );
      const questions = new Set(reasons.flatMap(({ asks = [] }) => asks));
      await Promise.allSettled([...questions].map((question) => now.ask(question, signal)));
    },
    rank: (row) => likelihoodOf(factsOf(row), purpose, now),
  };
  return likelyFirst(source, ranker);
}
