// One list with its query, cursor and marks. Drilling down stacks these.

import type { FinderOptions } from '../options';
import type { Presentation, Source } from '../source';
import type { Behaviour } from './behaviour';
import { Editor } from './editor';
import { carryMarksByFields, type Handover, type Incoming, isReady } from './handover';
import type { Listing } from './listing';
import { Marks } from './marks';
import { RecordListing } from './records';
import { type Answer, type Question, Results } from './results';
import { Watchers } from './watchers';

export class List {
  readonly editor: Editor;
  readonly marks = new Marks();
  /** A rank is a row's place among the rows on show. These are the ranks of the current row and of the first on screen. */
  cursor = 0;
  offset = 0;
  /** Whether the user has moved the cursor since the query last changed. It then follows its row. */
  moved = false;
  /** `toggle-sort` turns this off. Lines then stay in input order, and git's rows go by score alone. */
  usualOrder = true;
  /** The query that was in force when searching was switched off. It does not apply to a new listing. */
  frozenQuery = '';
  /** What a `search` action has asked for in the query's place. It holds until the query changes. */
  searched: { text: string; query: string } | undefined;
  /** The key of the row that `track-current` keeps the cursor on. */
  tracked: string | undefined;
  /** The key of a row that an action wants the cursor on, once the list has been loaded again. */
  wanted: string | undefined;
  /** Indexes of the rows that the user has taken out. */
  excluded: readonly number[] = [];
  incoming: Incoming | undefined;
  searchFault: unknown;
  /** The header shows this state of the source, such as a rebase under way. */
  notice: string | undefined;
  /** The source says which row the cursor is on, until the user moves or types. */
  private isOpening = true;
  readonly watchers = new Watchers();
  private readonly results: Results;

  constructor(
    public listing: Listing,
    private readonly options: FinderOptions,
    query: string,
  ) {
    this.editor = new Editor(query, options.filepathWord);
    this.results = new Results(
      options,
      () => this.question(),
      (previous) => this.placeCursor(previous),
      (error) => {
        this.searchFault = error;
        this.watchers.tell();
      },
    );
    this.follow(listing);
    this.refresh();
  }

  static of(source: Source, options: FinderOptions, query = ''): List {
    return new List(RecordListing.for(source, query), options, query);
  }

  get source(): Presentation {
    return this.listing.source;
  }

  get behaviour(): Behaviour {
    return this.listing.behaviour;
  }

  get answer(): Answer | undefined {
    return this.results.answer;
  }

  get count(): number {
    return this.answer?.ranking.count ?? 0;
  }

  get matchCount(): number {
    return this.answer?.matches.count ?? 0;
  }

  /** Whether this row matches. A raw list also shows the rows that do not. */
  isMatch(rank: number): boolean {
    const { answer } = this;
    return (
      !!answer && rank < this.count && (!answer.raw || answer.matches.rankOf(answer.ranking.rowAt(rank)) >= 0)
    );
  }

  isExcluded(rank: number): boolean {
    return this.excluded.includes(this.answer?.ranking.rowAt(rank) ?? -1);
  }

  /** The matching rows, best first. */
  matches(from = 0, to = Infinity): unknown[] {
    const { answer } = this;
    const length = Math.max(0, Math.min(to, this.matchCount) - from);
    return Array.from({ length }, (_, i) => answer?.table.row(answer.matches.rowAt(from + i)));
  }

  get isTracking(): boolean {
    return this.options.track || (this.tracked !== undefined && this.tracked === this.currentKey);
  }

  get total(): number {
    return this.answer?.total ?? 0;
  }

  get loading(): boolean {
    return this.listing.loading || this.incoming !== undefined;
  }

  /** Whether the rows on show are those for the present query, with no action's reload outstanding. */
  get isSettled(): boolean {
    return this.results.isCurrent && !this.isStale && this.incoming?.handover !== 'same-place';
  }

  /** Whether the rows on show are final, so that no later batch will replace one of them. */
  get isDefinite(): boolean {
    return !this.listing.provisional && this.answer?.withdrawn === this.listing.table.withdrawn;
  }

  get isFinished(): boolean {
    return !this.loading && !this.isStale && this.results.isComplete;
  }

  get current(): unknown {
    return this.rowAt(this.cursor);
  }

  get currentRows(): unknown[] {
    return this.count > 0 ? [this.current] : [];
  }

  get currentKey(): string | undefined {
    const row = this.current;
    return row === undefined ? undefined : this.source.key(row);
  }

  /** The marked rows, or else the current one. */
  get chosen(): unknown[] {
    return this.marks.size > 0 ? this.marks.rows : this.currentRows;
  }

  rowAt(rank: number, answer = this.answer): unknown {
    return answer && rank < answer.ranking.count ? answer.table.row(answer.ranking.rowAt(rank)) : undefined;
  }

  moveTo(rank: number): void {
    this.cursor = Math.max(0, Math.min(this.count - 1, rank));
    this.moved = true;
    this.wanted = undefined;
    if (this.tracked !== undefined && this.tracked !== this.currentKey) this.tracked = undefined;
  }

  /** Marks, unmarks or toggles a row. It returns false if there is no such row, or if no more rows can be marked. */
  mark(rank: number, on?: boolean): boolean {
    const row = this.rowAt(rank);
    if (row === undefined) return false;
    const key = this.source.key(row);
    if (!(on ?? !this.marks.has(key))) return this.marks.delete(key);
    if (this.marks.size >= this.options.multi) return false;
    this.marks.set(key, row);
    return true;
  }

  /** Resolves when the condition holds, or when nothing more will change. */
  async until(condition: () => boolean = () => false): Promise<void> {
    await this.watchers.until(() => this.isFinished || this.searchFault !== undefined || condition());
    if (this.searchFault) throw this.searchFault;
  }

  /** Brings the rows up to date with the query. */
  refresh(): void {
    const next = this.isStale && this.newest.again(this.editor.text);
    if (next) this.load(next, 'first-row');
    this.results.refresh();
  }

  load(listing: Listing, handover: Handover): void {
    this.incoming?.listing.stop();
    this.incoming = { listing, handover };
    this.follow(listing);
    this.watchers.tell();
  }

  /** Lists the records again, or another source's, keeping the query, the cursor and the marks. */
  relist(source?: Source): void {
    const { text } = this.editor;
    const next = source ? RecordListing.for(source, text) : this.newest.again(text);
    if (next) this.load(next, 'same-place');
  }

  close(): void {
    this.results.stop();
    this.incoming?.listing.stop();
    this.listing.stop();
  }

  private get newest(): Listing {
    return this.incoming?.listing ?? this.listing;
  }

  private get isStale(): boolean {
    return this.newest.isStaleFor(this.editor.text);
  }

  private question(): Question {
    const { listing, options, usualOrder } = this;
    if (this.searched?.query !== this.editor.text) this.searched = undefined;
    const typed = this.searched?.text ?? (options.disabled ? this.frozenQuery : this.editor.text);
    return {
      listing,
      table: listing.table,
      nth: options.nth,
      raw: options.raw,
      excluded: this.excluded,
      ...listing.searchFor(typed, options.sort, !usualOrder),
    };
  }

  private follow(listing: Listing): void {
    listing.watchers.add(() => {
      if (this.incoming?.listing === listing && isReady(this.incoming, this)) this.handOver(this.incoming);
      if (this.listing !== listing) return;
      this.results.refreshSoon();
      // New rows are announced by their search. Without any, the listing has ended or one of its rows has changed.
      if (!listing.loading || this.results.isComplete) this.watchers.tell();
    });
  }

  private handOver({ listing, handover }: Incoming): void {
    // A new query keeps the marks; any other reload keeps those whose rows are still there.
    const isNewQuery = handover === 'first-row' && listing.source === this.source;
    if (listing.behaviour.knowsRowsBy === 'fields') carryMarksByFields({ listing, handover }, this);
    else if (!isNewQuery) this.marks.findAgainIn(listing.table);
    if (isNewQuery) this.cursor = 0;
    this.moved = handover === 'same-place';
    this.frozenQuery = '';
    this.excluded = [];
    this.listing.stop();
    this.listing = listing;
    this.incoming = undefined;
  }

  private keepOnRow(previous: Answer, row: unknown, key: string): void {
    const answer = this.answer as Answer;
    const place = previous.ranking.rowAt(this.cursor);
    const isThere = previous.table === answer.table && !answer.withdrawn.includes(place);
    const like = previous.listing !== answer.listing && answer.listing.keyLike(previous.listing, row);
    const index = isThere ? place : answer.table.indexOf(like || key);
    const rank = index < 0 ? -1 : answer.ranking.rankOf(index);
    if (rank < 0) return;
    if (this.offset > 0 || !this.moved || previous.raw !== answer.raw)
      this.offset = Math.max(0, this.offset + rank - this.cursor);
    if (this.tracked === key && like) this.tracked = like;
    this.cursor = rank;
  }

  /** When a raw list is left, the cursor cannot stay on a row that does not match. */
  private goToNearestMatch({ ranking, matches }: Answer): void {
    const isMatch = (rank: number): boolean =>
      rank >= 0 && rank < ranking.count && matches.rankOf(ranking.rowAt(rank)) >= 0;
    for (let distance = 0; distance < ranking.count; distance++) {
      const rank = [this.cursor - distance, this.cursor + distance].find(isMatch);
      if (rank === undefined) continue;
      this.cursor = rank;
      return;
    }
  }

  private placeCursor(previous: Answer | undefined): void {
    const answer = this.answer as Answer;
    if (previous?.raw && !answer.raw) this.goToNearestMatch(previous);
    const row = this.rowAt(this.cursor, previous);
    const isNewQuestion =
      previous?.query !== answer.query || previous.order !== answer.order || previous.sort !== answer.sort;
    const key = row === undefined ? undefined : previous?.listing.source.key(row);
    const isTracking =
      this.options.track || answer.raw || previous?.raw || (key !== undefined && key === this.tracked);
    if (isNewQuestion) this.moved = false;
    if (isNewQuestion && !isTracking && answer.listing.behaviour.cursorAfterQuery === 'best-match')
      this.cursor = 0;
    // Tracking starts with the first row that was read, which --tac puts at the far end.
    if (this.options.track && this.options.tac && key === undefined && !answer.ranking.filtered)
      this.cursor = this.count - 1;
    if (previous && key !== undefined && (isTracking || this.moved)) this.keepOnRow(previous, row, key);
    if (isNewQuestion) this.wanted = undefined;
    const wanted = this.wanted === undefined || this.incoming ? -1 : answer.table.indexOf(this.wanted);
    if (wanted >= 0 && answer.ranking.rankOf(wanted) >= 0) this.moveTo(answer.ranking.rankOf(wanted));
    if (wanted < 0 && !this.loading) this.wanted = undefined;
    if (this.moved || answer.query) this.isOpening = false;
    const opensAt = this.isOpening ? answer.listing.source.opensAt : undefined;
    if (opensAt !== undefined && opensAt < this.count) this.moveTo(opensAt);
    if (previous?.table === answer.table && previous.withdrawn !== answer.withdrawn)
      this.marks.findAgainIn(answer.listing.table);
    if (previous && previous.table !== answer.table) previous.table.dispose();
    this.cursor = Math.max(0, Math.min(this.count - 1, this.cursor));
    this.watchers.tell();
  }
}
