/** What a command line asks of the lists in this folder. */
export interface Wanted<Offer extends string> {
  /** The lists, in the order to show them. */
  offers: readonly Offer[];
  /** The revision or remote that some of them are about. */
  subject?: string;
  /** Values that the line has already. */
  taken: ReadonlySet<string>;
}
