// Keeps a ranking in step with the query and with a listing that grows or is replaced.
import { type Forgiven, searchForgivingly } from '../../match/forgiving';
import type { MatchOptions } from '../../match/query/options';
import { type Ranking, search } from '../../match/search';
import type { Listing, Search, Table } from './listing';

/** While rows stream in, they are searched this often. */
const REFRESH_MS = 25;

/** In a longer list, near matches take long enough that the user is first shown that nothing matches. */
const ROWS_FOR_NEAR_AT_ONCE = 50_000;

export interface Question extends Search {
  listing: Listing;
  table: Table;
  nth: MatchOptions['nth'];
  raw: boolean;
  /** Rows that the user has taken out, in ascending order. */
  excluded: readonly number[];
}

interface Asked extends Question {
  /** Near matches wait for the whole list, because a true match may yet come. */
  allowsNear: boolean;
}

export interface Answer extends Asked {
  /** The rows are near matches. They match this looser query, and have been on show since this time. */
  near?: { query: string; since: number };
  /** The rows on show. They are the matches, unless the list is raw. */
  ranking: Ranking;
  matches: Ranking;
  /** How many rows were searched. */
  total: number;
  withdrawn: Table['withdrawn'];
}

const PARTS = ['table', 'query', 'order', 'sort', 'nth', 'raw', 'excluded', 'allowsNear'] as const;

const same = (a: Asked | undefined, b: Asked): boolean => PARTS.every((part) => a?.[part] === b[part]);

export class Results {
  answer: Answer | undefined;
  private running: { question: Asked; stopper: AbortController } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: MatchOptions & { forgiving?: boolean },
    private readonly ask: () => Question,
    private readonly onAnswer: (previous: Answer | undefined) => void,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** Whether the answer is to the present query, though perhaps not over the latest rows. */
  get isCurrent(): boolean {
    return same(this.answer, this.question());
  }

  get isComplete(): boolean {
    return this.isCurrent && this.answer?.ranking.searched === this.answer?.table.corpus.length;
  }

  refresh(): void {
    const question = this.question();
    if (same(this.running?.question, question)) return;
    this.stop();
    if (this.isComplete) return;
    const { table, query, order, sort, nth, raw, excluded } = question;
    const isNearDue = table.corpus.length <= ROWS_FOR_NEAR_AT_ONCE || this.answer?.query === query;
    const allowsNear = question.allowsNear && isNearDue;
    const stopper = new AbortController();
    this.running = { question, stopper };
    const { first: from, withdrawn } = table;
    const without = excluded.length > 0 ? [...withdrawn, ...excluded].sort((a, b) => a - b) : withdrawn;
    const options = { ...this.options, order, sort, nth };
    const request = { signal: stopper.signal, from, without, allowsNear };
    const matching: Promise<Forgiven> =
      options.forgiving && !raw
        ? searchForgivingly(table.corpus, query, options, request)
        : search(table.corpus, query, options, request).then((ranking) => ({ ranking }));
    // A raw list keeps its excluded rows, as rows that do not match.
    const everything = raw && search(table.corpus, '', options, { ...request, without: withdrawn });
    Promise.all([matching, everything]).then(
      ([{ ranking: matches, nearQuery }, all]) =>
        stopper.signal.aborted ||
        this.accept({
          ...question,
          allowsNear,
          near: nearQuery ? { query: nearQuery, since: this.answer?.near?.since ?? Date.now() } : undefined,
          matches,
          ranking: all || matches,
          withdrawn,
          total: matches.searched - from - withdrawn.length,
        }),
      (error) => stopper.signal.aborted || this.onFault(error),
    );
  }

  /** Searches new rows. The first and the last ones are searched at once, and those between in batches. */
  refreshSoon(): void {
    const { listing } = this.question();
    if (!listing.loading || !this.answer?.ranking.searched || !this.isCurrent) this.refresh();
    else this.timer ??= setTimeout(() => this.refresh(), REFRESH_MS);
  }

  stop(): void {
    this.running?.stopper.abort();
    clearTimeout(this.timer);
    this.running = this.timer = undefined;
  }

  private question(): Asked {
    const question = this.ask();
    return {
      ...question,
      allowsNear: this.options.forgiving === true && question.query !== '' && !question.listing.loading,
    };
  }

  private accept(answer: Answer): void {
    const previous = this.answer;
    this.running = undefined;
    this.stop();
    this.answer = answer;
    this.onAnswer(previous);
    if (!this.isComplete) this.refreshSoon();
  }
}
