// The ways in which a git picker's records behave differently from lines of text, which behave as in fzf.

export interface Behaviour {
  /** Where the cursor goes when the query changes. */
  cursorAfterQuery: 'best-match' | 'same-rank';
  /** How a row is found again after a reload, so that it keeps its mark and the cursor. */
  knowsRowsBy: 'key' | 'fields';
  /** Whether the producer is sure to end. A key that needs the whole list can then wait for it without a limit. */
  alwaysEnds: boolean;
  /** Whether each step of a binding waits for the search that an earlier step has asked for. */
  searchesBetweenSteps: boolean;
  /** Whether a producer that fails makes the run fail. If not, the prompt only mentions the failure. */
  failsWithProducer: boolean;
  /** Whether a query from the command line is cleared when it matches nothing. */
  dropsUselessQuery: boolean;
  /** Which default keys are in force. */
  keys: 'picker' | 'fzf';
  /** Whether control characters are made harmless in the values that are printed to a terminal. */
  escapesValues: boolean;
  /** A picker has aligned columns and a line of hints. fzf has plain rows and its own counts. */
  look: 'picker' | 'fzf';
}

export const AS_RECORDS: Behaviour = {
  cursorAfterQuery: 'best-match',
  knowsRowsBy: 'key',
  alwaysEnds: true,
  searchesBetweenSteps: true,
  failsWithProducer: true,
  dropsUselessQuery: true,
  keys: 'picker',
  escapesValues: true,
  look: 'picker',
};

export const AS_LINES: Behaviour = {
  cursorAfterQuery: 'same-rank',
  knowsRowsBy: 'fields',
  alwaysEnds: false,
  searchesBetweenSteps: false,
  failsWithProducer: false,
  dropsUselessQuery: false,
  keys: 'fzf',
  escapesValues: false,
  look: 'fzf',
};
