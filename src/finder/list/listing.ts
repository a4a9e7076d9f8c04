import { Corpus } from '../../match/corpus';
import type { Presentation, Source } from '../source';
import { Watchers } from './watchers';

/** How long loading may hold the thread before keys get their turn. */
const SLICE_MS = 4;

/** Rows by index, with the text that the matcher searches. */
export interface Table {
  readonly corpus: Corpus;
  /** Rows below this index are not offered. */
  readonly first: number;
  /** Nor are these, in ascending order. */
  readonly withdrawn: readonly number[];
  row(index: number): unknown;
  /** -1 where no row has this key. */
  indexOf(key: string): number;
  dispose(): void;
}

/** One run of a list's producer. It starts at once, so that it can overlap with the screen's start. */
export abstract class Listing {
  abstract readonly source: Presentation;
  abstract readonly table: Table;
  /** Whether the rows are a picker's records. Otherwise they are lines, and behave as in fzf. */
  abstract readonly isPicker: boolean;
  /** Rows from the top of the input that stand above the list. */
  get headers(): readonly unknown[] {
    return [];
  }
  loading = true;
  /** Some rows may yet be replaced; see `Batch`. */
  provisional = false;
  fault: unknown;
  readonly watchers = new Watchers();
  private readonly stopper = new AbortController();
  private sliceStart = Date.now();

  get size(): number {
    return this.table.corpus.length - this.table.first - this.table.withdrawn.length;
  }

  /** What a placeholder in a command stands for. */
  text(row: unknown): string {
    return this.source.value(row);
  }

  /** The same, as far as it is on screen. */
  shownText(row: unknown): string {
    return this.text(row);
  }

  /** The row's place in the input, from 0. */
  number(row: unknown): number {
    return this.table.indexOf(this.source.key(row));
  }

  /** The key of the row that stands for one of another listing, where rows are known by their fields. */
  keyLike(_other: Listing, _row: unknown): string | undefined {
    return undefined;
  }

  /** For lines, whose look an action may change. */
  reshape(): void {}

  /** Whether this query asks the producer for other rows than it was started for. */
  isStaleFor(_query: string): boolean {
    return false;
  }

  /** Runs the producer again, where that can be done. */
  again(_query: string): Listing | undefined {
    return undefined;
  }

  /** Resolves once there are this many rows, or there will be no more. */
  reach(size: number): Promise<void> {
    return this.watchers.until(() => !this.loading || this.size >= size);
  }

  stop(): void {
    this.stopper.abort();
  }

  protected async pump(produce: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = this.stopper;
    try {
      await produce(signal);
    } catch (error) {
      if (!signal.aborted) this.fault = error;
    }
    this.loading = this.provisional = false;
    this.watchers.tell();
  }

  /** Call between pieces of work. Announces the new rows, and lets keys in when it is their turn. */
  protected async breathe(): Promise<void> {
    this.watchers.tell();
    if (Date.now() - this.sliceStart >= SLICE_MS) {
      await new Promise(setImmediate);
      this.sliceStart = Date.now();
    }
    this.stopper.signal.throwIfAborted();
  }
}

const ROWS_PER_BREATH = 256;

class RecordTable implements Table {
  readonly corpus = new Corpus();
  readonly first = 0;
  readonly rows: unknown[] = [];
  withdrawn: readonly number[] = [];
  // Filled only as far as a look-up needs, since most runs make none.
  private readonly indexes = new Map<string, number>();
  private indexed = 0;

  constructor(private readonly source: Source) {}

  row(index: number): unknown {
    return this.rows[index];
  }

  add(row: unknown, group: number | undefined): void {
    const { name, rest, id } = this.source.searchText(row);
    // An accent may be stored as a character of its own, as macOS does in the names of files.
    this.corpus.appendRecord({ name: name.normalize(), rest: rest?.normalize(), id }, group);
    this.rows.push(row);
  }

  withdraw(indexes: readonly number[]): void {
    this.withdrawn = [...this.withdrawn, ...indexes].sort((a, b) => a - b);
    this.indexes.clear();
    this.indexed = 0;
  }

  indexOf(key: string): number {
    const { indexes, rows } = this;
    const gone = new Set(indexes.has(key) ? [] : this.withdrawn);
    for (; !indexes.has(key) && this.indexed < rows.length; this.indexed++) {
      const next = this.source.key(rows[this.indexed]);
      if (!indexes.has(next) && !gone.has(this.indexed)) indexes.set(next, this.indexed);
    }
    return indexes.get(key) ?? -1;
  }

  dispose(): void {
    this.corpus.dispose();
  }
}

export class RecordListing extends Listing {
  readonly table: RecordTable;
  readonly isPicker = true;

  static for(source: Source, query: string): RecordListing {
    return new RecordListing(source, source.splitQuery?.(query).listing);
  }

  constructor(
    readonly source: Source,
    /** The part of the query that the source answers. */
    readonly asked = '',
  ) {
    super();
    const table = new RecordTable(source);
    this.table = table;
    this.pump(async (signal) => {
      for await (const { rows, group, provisional, replaces } of source.list(asked, signal)) {
        if (replaces?.length && table.rows.length > 0) table.withdraw(await this.find(replaces));
        this.provisional = provisional ?? false;
        for (const row of rows) {
          table.add(row, group);
          // No search may see the list between a row's leaving and its coming back.
          if (!replaces && table.rows.length % ROWS_PER_BREATH === 0) await this.breathe();
        }
        await this.breathe();
      }
    });
  }

  private async find(wanted: readonly unknown[]): Promise<number[]> {
    const keys = new Set(wanted.map((row) => this.source.key(row)));
    const { rows } = this.table;
    const found: number[] = [];
    for (let index = 0; index < rows.length; index++) {
      if (keys.has(this.source.key(rows[index]))) found.push(index);
      if (index % ROWS_PER_BREATH === 0) await this.breathe();
    }
    return found;
  }

  override isStaleFor(query: string): boolean {
    return this.asked !== (this.source.splitQuery?.(query).listing ?? '');
  }

  override again(query: string): Listing {
    return RecordListing.for(this.source, query);
  }
}
