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

  clear(): void {
    if (this.size > 0) this.revision++;
    this.byKey.clear();
  }
}
