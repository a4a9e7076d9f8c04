// Whatever has changed the terminal, and must undo that before the shell gets it back.

export interface TerminalUser {
  /** Waits for the terminal's replies, which would otherwise land on the shell's command line. */
  settle?(): Promise<void>;
  /** Undoes what it has done to the terminal, and gives the function that does it again. */
  leave(): () => void;
}

/** They leave in the reverse of the order in which they came. */
export const terminalUsers = new Set<TerminalUser>();

export const terminalSettled = (): Promise<unknown> =>
  Promise.all(Array.from(terminalUsers, (user) => user.settle?.()));
