import type { Expectation } from '../grammar/expectation';

/** A command line asks this of the lists in this folder. */
export interface Wanted<ListName extends string> extends Omit<Expectation, 'offers' | 'taken'> {
  /** The lists are shown in this order. */
  offers: readonly ListName[];
  /** The line has these values already, so they are not offered again. */
  taken: ReadonlySet<string>;
}
