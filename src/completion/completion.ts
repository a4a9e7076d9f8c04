// What completes a line, be that a rule of the user's or git's grammar.
import type { Choice } from '../session/choose';
import type { Line } from '../shell/command-line';

export interface Completion {
  /** The candidates that match what is typed, best first. */
  list(): Promise<string[]>;
  /** The line that taking the first of them gives. */
  first(): Promise<Line | undefined>;
  choose(screen: Screen): Promise<Chosen>;
}

export interface Screen {
  fromShell: boolean;
  typeahead: string;
}

export interface Chosen {
  kind: Choice['kind'];
  line?: Line;
  typeahead: string;
  /** Nothing matches the word, so the shell's own completion may have its turn. */
  isUnused?: boolean;
}
