import type { Expectation } from '../grammar/expectation';

/** What a command line asks of the lists in this folder. */
export interface Wanted<Offer extends string> extends Omit<Expectation, 'offers' | 'taken'> {
  /** The lists, in the order to show them. */
  offers: readonly Offer[];
  /** Values that the line has already. */
  taken: ReadonlySet<string>;
}
