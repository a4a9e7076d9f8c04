// A line is completed through one interface, whether a rule of the user's fits it or git's grammar does.
import type { Choice } from '../session/choose';
import type { SplitLine } from '../shell/command-line';

export interface Completion {
  /** This gives the candidates that match the typed word, best first. */
  list(): Promise<string[]>;
  /** This gives the line with the best candidate inserted. */
  first(): Promise<SplitLine | undefined>;
  /** This lets the user pick on the terminal. */
  choose(input: ShellInput): Promise<CompletedLine>;
}

export interface ShellInput {
  fromShell: boolean;
  typeahead: string;
}

export interface CompletedLine {
  kind: Choice['kind'];
  line?: SplitLine;
  typeahead: string;
  hasActed?: boolean;
  /** Nothing matches the word, so the shell's own completion may have its turn. */
  isUnused?: boolean;
}
