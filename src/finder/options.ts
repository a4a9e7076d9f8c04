import type { MatchOptions } from '../match/query/options';
import type { Keymap } from './keymap';
import type { PreviewWindow } from './preview-window';

/** How lines of text become rows. */
export interface LineOptions {
  read0: boolean;
  ansi: boolean;
  withNth: MatchOptions['nth'];
  acceptNth: MatchOptions['nth'];
  headerLines: number;
  /** Only this many of the latest lines are kept. */
  tail: number;
}

/** The finder's behaviour. Actions change some of these while it runs. */
export interface FinderOptions extends MatchOptions, LineOptions {
  query: string;
  /** How many rows can be marked. */
  multi: number;
  disabled: boolean;
  cycle: boolean;
  scrollOff: number;
  filepathWord: boolean;
  jumpLabels: string;
  layout: 'default' | 'reverse' | 'reverse-list';
  /** Undefined shows the list's own title. */
  prompt: string | undefined;
  /** Undefined shows the list's own keys. */
  header: string | undefined;
  borderLabel: string;
  previewLabel: string;
  /** A command template. Undefined shows the list's own preview, and an empty one shows none. */
  preview: string | undefined;
  previewWindow: PreviewWindow;
  colorless: boolean;
  /** A pick prints the row's whole record. */
  json: boolean;
  bindings: Keymap;
  /** Keys that the user's settings give to row actions, by action name. */
  actionKeys: ReadonlyMap<string, string>;
  /** Keys that accept, each with the name that the user wrote for it. */
  expect: Map<string, string>;
  historyFile: string | undefined;
  historySize: number;
}
