// A line is completed through one interface, whether a rule of the user's fits it or git's grammar does.
import type { Choice } from '../session/choose';
import type { Line } from '../shell/command-line';

export interface Completion {
  /** This gives the candidates that match the typed word, best first. */
  list(): Promise<string[]>;
  /** This gives the line with the best candidate inserted. */
  first(): Promise<Line | undefined>;
  /** This lets the user pick on the terminal. */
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
