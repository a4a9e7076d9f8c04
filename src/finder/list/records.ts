// A source's records as a list.
import { Corpus } from '../../match/corpus';
import type { Source } from '../source';
import { AS_RECORDS } from './behaviour';
import { Listing, type Search, type Table } from './listing';

const ROWS_PER_BREATH = 256;

class RecordTable implements Table {
  readonly corpus = new Corpus();
  readonly first = 0;
  readonly rows: unknown[] = [];
  withdrawn: readonly number[] = [];
  // This map is filled only as far as a look-up needs, since most runs make none.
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
    this.withdrawn = [...new Set([...this.withdrawn, ...indexes])].sort((a, b) => a - b);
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
  readonly behaviour = AS_RECORDS;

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

  /** After `toggle-sort`, the rows go by their score alone. */
  searchFor(typed: string, sort: boolean, isToggled: boolean): Search {
    const query = (this.source.splitQuery?.(typed).fuzzy ?? typed).normalize();
    return { query, order: isToggled ? 'score' : this.source.order, sort: sort || isToggled };
  }

  get growsAtTop(): boolean {
    return this.source.order !== 'history' || this.provisional;
  }

  override isStaleFor(query: string): boolean {
    return this.asked !== (this.source.splitQuery?.(query).listing ?? '');
  }

  override again(query: string): Listing {
    return RecordListing.for(this.source, query);
  }
}
