import type { MatchOptions } from '../match/query/options';
import type { Command } from '../system/command';
import type { UserShell } from '../system/user-shell';
import type { Keymap } from './keys/keymap';
import type { PreviewWindow } from './preview/window';

/** How lines of text become rows. */
export interface LineOptions {
  read0: boolean;
  ansi: boolean;
  /** --with-nth and --accept-nth each take field expressions, or a template. */
  withNth: string | undefined;
  acceptNth: string | undefined;
  /** The fields by which a line is known after a reload. */
  idNth: string | undefined;
  headerLines: number;
  /** Only this many of the latest lines are kept. */
  tail: number;
}

/** The parts of the screen whose border can have a label. */
export const LABELLED = ['border', 'preview', 'list', 'input', 'header', 'footer'] as const;
export type Labelled = (typeof LABELLED)[number];

/** The finder's behaviour. Actions change some of these while it runs. */
export interface FinderOptions extends MatchOptions, LineOptions, Record<`${Labelled}Label`, string> {
  query: string;
  /** How many rows can be marked. */
  multi: number;
  disabled: boolean;
  cycle: boolean;
  scrollOff: number;
  filepathWord: boolean;
  jumpLabels: string;
  layout: 'default' | 'reverse' | 'reverse-list';
  /** Without a prompt of the user's, the list's title is shown. */
  prompt: string | undefined;
  /** Without a header of the user's, a git picker shows hints of its keys. */
  header: string | undefined;
  headerHidden: boolean;
  footer: string;
  /** This text stands in the query's place while that is empty. */
  ghost: string;
  /** Without a pointer of the user's, the usual sign marks the current row. */
  pointer: string | undefined;
  /** --no-unicode turns this off, which affects only what gitpick itself draws. */
  unicode: boolean;
  /** The prompt is hidden, and nothing can be typed. */
  inputless: boolean;
  /** Rows that do not match are listed too. */
  raw: boolean;
  /** Rows that match by chance are left out, and a query that matches nothing gives near matches. */
  forgiving: boolean;
  /** The cursor stays on its row when the query changes. */
  track: boolean;
  wrap: 'char' | 'word' | undefined;
  multiLine: boolean;
  hscroll: boolean;
  /** The preview is made by this command. Without one the list's own is shown, and with an empty one none is. */
  preview: string | undefined;
  previewWindow: PreviewWindow;
  infoCommand: string | undefined;
  colorless: boolean;
  /** A pick prints the row's whole record. */
  json: boolean;
  bindings: Keymap;
  /** Keys that the user's settings give to row actions, by action name. */
  actionKeys: ReadonlyMap<string, string>;
  /** Keys that accept, each with the name that the user wrote for it. */
  expect: Map<string, string>;
  /** Commands run in this shell, and with these variables beside fzf's. */
  shell: UserShell;
  variables: Command['env'];
  historyFile: string | undefined;
  historySize: number;
}

/** A finder whose `start` event reloads the list needs no input of its own. */
export const startsWithReload = ({ bindings }: FinderOptions): boolean =>
  bindings.get('start')?.some(({ name }) => name === 'reload' || name === 'reload-sync') ?? false;
