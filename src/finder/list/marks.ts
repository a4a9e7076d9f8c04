import type { Table } from './listing';

/** The marked rows by their keys, in the order in which they were marked. */
export class Marks {
  /** This number goes up whenever a row is marked or unmarked. */
  revision = 0;
  private readonly byKey = new Map<string, unknown>();

  get size(): number {
    return this.byKey.size;
  }

  get keys(): string[] {
    return [...this.byKey.keys()];
  }

  get rows(): unknown[] {
    return [...this.byKey.values()];
  }

  has(key: string): boolean {
    return this.byKey.has(key);
  }

  /** A key that is marked already keeps its place, and takes the newer row. */
  set(key: string, row: unknown): void {
    if (!this.has(key)) this.revision++;
    this.byKey.set(key, row);
  }

  delete(key: string): boolean {
    if (this.has(key)) this.revision++;
    return this.byKey.delete(key);
  }

  /** Takes each marked row anew from the table, and unmarks the rows that it lacks. */
  findAgainIn(table: Table): void {
    for (const key of this.keys) {
      const index = table.indexOf(key);
      if (index < 0) this.delete(key);
      else this.set(key, table.row(index));
    }
  }

  clear(): void {
    if (this.size > 0) this.revision++;
    this.byKey.clear();
  }
}
