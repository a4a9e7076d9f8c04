import { highlights, idPrefixLength } from '../../match/highlight';
import type { MatchOptions } from '../../match/query/options';

/** Finds the characters that a query matched, as UTF-16 offsets. It is asked about visible rows only. */
export class Highlighter {
  readonly nth: MatchOptions['nth'];
  private readonly known = new Map<string, number[]>();

  constructor(
    readonly query: string,
    private readonly options: MatchOptions,
  ) {
    this.nth = options.nth;
  }

  text(text: string): number[] {
    if (this.query === '') return [];
    const offsets = this.known.get(text) ?? highlights(text, this.query, this.options);
    if (this.known.size > 500) this.known.clear();
    this.known.set(text, offsets);
    return offsets;
  }

  /** The offsets within each column, for columns that are searched as one text. */
  columns(texts: readonly string[]): number[][] {
    const offsets = this.text(texts.filter(Boolean).join(' '));
    let end = -1;
    return texts.map((text) => {
      const start = end + 1;
      if (text) end = start + text.length;
      return offsets.filter((offset) => offset >= start && offset < end).map((offset) => offset - start);
    });
  }

  id(id: string): number[] {
    return Array.from({ length: this.query ? idPrefixLength(id, this.query) : 0 }, (_, offset) => offset);
  }
}
