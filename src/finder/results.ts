// Keeps a ranking in step with the query and with a listing that grows or is replaced.
import type { MatchOptions } from '../match/query/options';
import { type Ranking, search } from '../match/search';
import type { Listing, Table } from './listing';

/** While rows stream in, they are searched this often. */
const REFRESH_MS = 25;

export interface Question {
  listing: Listing;
  table: Table;
  query: string;
  order: MatchOptions['order'];
  sort: boolean;
}

export interface Answer extends Question {
  ranking: Ranking;
  /** How many rows were searched. */
  total: number;
  withdrawn: Table['withdrawn'];
}

const same = (a: Question | undefined, b: Question): boolean =>
  a?.table === b.table && a.query === b.query && a.order === b.order && a.sort === b.sort;

export class Results {
  answer: Answer | undefined;
  private running: { question: Question; stopper: AbortController } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: MatchOptions,
    private readonly question: () => Question,
    private readonly onAnswer: (previous: Answer | undefined) => void,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** The answer is to the present query, though perhaps not over the latest rows. */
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
    const { table, query, order, sort } = question;
    const stopper = new AbortController();
    this.running = { question, stopper };
    const scope = { signal: stopper.signal, from: table.first, without: table.withdrawn };
    search(table.corpus, query, { ...this.options, order, sort }, scope).then(
      (ranking) =>
        stopper.signal.aborted ||
        this.accept({
          ...question,
          ranking,
          withdrawn: scope.without,
          total: ranking.searched - scope.from - scope.without.length,
        }),
      (error) => stopper.signal.aborted || this.onFault(error),
    );
  }

  /** For new rows: the first and the last are searched at once, those between in batches. */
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

  private accept(answer: Answer): void {
    const previous = this.answer;
    this.running = undefined;
    this.stop();
    this.answer = answer;
    this.onAnswer(previous);
    if (!this.isComplete) this.refreshSoon();
  }
}
