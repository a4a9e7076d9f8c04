import type { Corpus } from '../../match/corpus';
import type { MatchOptions } from '../../match/query/options';
import type { Presentation } from '../source';
import type { Behaviour } from './behaviour';
import { Watchers } from './watchers';

/** How long loading may hold the thread before keys get their turn. */
const SLICE_MS = 4;

/** Rows by index, with the text that the matcher searches. */
export interface Table {
  readonly corpus: Corpus;
  /** Rows below this index are not offered. */
  readonly first: number;
  /** The rows at these indexes, which ascend, have been replaced and are not offered. */
  readonly withdrawn: readonly number[];
  row(index: number): unknown;
  /** Finds the row that has this key, or returns -1. */
  indexOf(key: string): number;
  dispose(): void;
}

export interface Search {
  query: string;
  order: MatchOptions['order'];
  sort: boolean;
}

/** One run of a list's producer. It starts at once, so that it can overlap with the screen's start. */
export abstract class Listing {
  abstract readonly source: Presentation;
  abstract readonly table: Table;
  abstract readonly behaviour: Behaviour;
  loading = true;
  /** Whether a later `Batch` may yet replace some of the rows. */
  provisional = false;
  fault: unknown;
  readonly watchers = new Watchers();
  private readonly stopper = new AbortController();
  private sliceStart = Date.now();

  /** Says what the matcher is to do with the typed text. `isToggled` is true after `toggle-sort`. */
  abstract searchFor(typed: string, sort: boolean, isToggled: boolean): Search;

  /** Whether a row that comes late can go above the ones that are there. */
  abstract get growsAtTop(): boolean;

  /** These rows from the top of the input stand above the list. */
  get headers(): readonly unknown[] {
    return [];
  }

  get size(): number {
    return this.table.corpus.length - this.table.first - this.table.withdrawn.length;
  }

  /** What a placeholder in a command stands for. */
  text(row: unknown): string {
    return this.source.value(row);
  }

  /** Gives only the part of a row's text that is on screen. */
  shownText(row: unknown): string {
    return this.text(row);
  }

  /** The row's place in the input, from 0. */
  number(row: unknown): number {
    return this.table.indexOf(this.source.key(row));
  }

  /** Finds the key of the row that has the same --id-nth fields as a row of another listing. */
  keyLike(_other: Listing, _row: unknown): string | undefined {
    return undefined;
  }

  /** Makes the rows anew after an action has changed how lines are shown. Records have nothing to do. */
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

  /** A producer calls this between pieces of work. It announces the new rows, and lets keys in when it is their turn. */
  protected async breathe(): Promise<void> {
    this.watchers.tell();
    if (Date.now() - this.sliceStart >= SLICE_MS) {
      await new Promise(setImmediate);
      this.sliceStart = Date.now();
    }
    this.stopper.signal.throwIfAborted();
  }
}
