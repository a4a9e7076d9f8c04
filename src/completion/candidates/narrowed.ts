import type { GitSource } from '../../../pickers/define';

/** This gives a list with only those rows of `source` that fit. */
export const narrowed = <Row>(source: GitSource<Row>, fits: (row: Row) => boolean): GitSource<Row> => ({
  ...source,
  async *list(listing, signal) {
    for await (const batch of source.list(listing, signal)) yield { ...batch, rows: batch.rows.filter(fits) };
  },
});
