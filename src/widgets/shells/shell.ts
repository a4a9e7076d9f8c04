import type { SplitLine } from '../../shell/command-line';
import { quoteAlways, type Shell } from '../../shell/quote';

export interface BoundKey {
  action: string;
  /** As the shell's bindings spell it. */
  notation: string;
  characters: string;
}

/** What differs between the shells' line editors, as far as a widget has to know. */
export interface ShellProtocol {
  /** The line, or a part of it, from what the bindings have printed. */
  lineFrom(printed: string): string;
  /** What a terminal sends for a key that the bindings describe. */
  charactersOf(notation: string): string;
  /** The history, newest first, from the `history` fields. */
  historyFrom(fields: readonly string[]): readonly string[];
  /** Shell code that types the keys which gitpick has read but not used. `ours` are the keys that gitpick has bound. */
  handBack(keys: string, ours: readonly BoundKey[], line: SplitLine): string[];
}

/** A call of a function in bindings/, with every argument quoted. Nushell's bindings read it as JSON. */
export const call = (shell: Shell, name: string, ...args: string[]): string =>
  shell === 'nu'
    ? JSON.stringify([name, ...args])
    : [name, ...args.map((arg) => quoteAlways(shell, arg))].join(' ');
