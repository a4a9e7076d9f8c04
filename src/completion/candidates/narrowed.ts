import type { GitSource } from '../../../pickers/define';

/** The same list, with only the rows that fit. */
export const narrowed = <Row>(source: GitSource<Row>, fits: (row: Row) => boolean): GitSource<Row> => ({
  ...source,
  async *list(listing, signal) {
    for await (const batch of source.list(listing, signal)) yield { ...batch, rows: batch.rows.filter(fits) };
  },
});
