// What the finder needs from a list of records. Pickers see these types and nothing else of it.

import type { Command } from '../system/command';
import type { Exit } from '../system/process';
import type { RefNames } from '../text/ref-names';
import type { Span, Style } from '../text/style';
import type { Tone } from '../text/tones';

export interface Piece {
  /** The text may hold control characters. The screen makes them harmless. */
  text: string;
  tone?: Tone;
  /** Text that came with colours of its own has a style in place of a tone. */
  style?: Style;
}

/** Columns stand one space apart. One that is empty in every visible row takes no room. */
export interface Column {
  pieces: readonly Piece[];
  /** Pads the column to the widest of its kind on screen (the same index in each row). */
  align?: 'left' | 'right';
  /** Shows the query's matches here: `text` as the matcher finds them, `id` as a prefix. */
  highlight?: 'text' | 'id';
  /** A path is cut at its start. A column of other text in a path's row sets this, and is cut at its end. */
  isText?: boolean;
  /** The column is cut short before the next one gets less than this many characters. */
  leavesNext?: number;
}

export interface SearchText {
  name: string;
  /** This text is searched too, but a match that needs it ranks below one in the name. */
  rest?: string;
  /** An object id is matched by its prefix only. */
  id?: string;
}

export interface Batch<Row> {
  rows: readonly Row[];
  /** Rows are listed by group (0 by default) and then by arrival, so late rows can go on top. A group below 0 also wins ties. */
  group?: number;
  /** Some of the rows given so far may yet be replaced. Actions on rows wait for a batch that does not say so. */
  provisional?: boolean;
  /** Earlier rows, known by their keys, that leave the list in the moment when this batch joins it. */
  replaces?: readonly Row[];
}

export interface PreviewPane {
  width: number;
  height: number;
  /** This is false if the user has asked for no colour. */
  color: boolean;
  signal: AbortSignal;
  /** The terminal's background is known only if the terminal has answered the question. */
  background?: 'dark' | 'light';
  diff: DiffChoices;
  /** The preview highlights these texts. */
  search?: readonly string[];
}

/** What the user has asked of diffs by a key. */
export interface DiffChoices {
  /** Lines of context beyond the usual. */
  context: number;
  ignoresSpace: boolean;
  /** Until the user chooses, the pane's width decides whether diffs are side by side. */
  sideBySide?: boolean;
}

/** A line that is styled only when it is drawn. */
export interface PreviewLine {
  /** The text in these spans has been made safe to draw. */
  spans(): Span[];
  /** The background of the whole row. */
  fill?: Style;
  /** A place that keys jump to. */
  mark?: 'file' | 'hunk' | 'match';
}

/** These lines stand in for the next ones, which take longer to make. Each goes when its own line comes. */
export interface PreviewDraft {
  draft: readonly PreviewLine[];
}

/** Text with SGR colours, whole lines, or a draft of them. */
export type PreviewChunk = Uint8Array | string | readonly PreviewLine[] | PreviewDraft;

export interface RowView {
  /** Whether a query or --tac has changed which rows stand next to each other. */
  filtered: boolean;
  width: number;
  /** Asks for slow work about a row. It runs once, while the row is on screen, and the row is then drawn again. */
  later(row: object, work: (signal: AbortSignal) => Promise<void>): void;
}

export interface Source<Row = unknown> {
  /** The prompt, and this list's part of the breadcrumb. */
  title: string;
  order: 'name' | 'history';
  /** Streams the rows. Runs again after an action, and when `splitQuery` gives another `listing`. */
  list(listing: string, signal: AbortSignal): AsyncIterable<Batch<Row>>;
  /** Separates the part of the query that `list` answers from the part that the matcher answers. */
  splitQuery?(query: string): { listing: string; fuzzy: string };
  /** The hints show these examples of the words that `splitQuery` knows, such as `author:`. */
  filterWords?: string;
  /** Why the list may have no rows, such as "no stashes". */
  whenEmpty?: string;
  /** What an empty list says while it waits for something slow, such as the network. */
  whileWaiting?: string;
  /** Names a state for the header, such as a rebase under way. It is asked for after the rows are drawn. */
  notice?(): Promise<string | undefined>;
  /** The row, from 0, that the cursor starts on. `list` may set it, before it gives that row. */
  opensAt?: number;
  /** Some rows are listed before their values are found. Picks and actions wait until this is true. */
  hasValue?(row: Row): boolean;
  searchText(row: Row): SearchText;
  /** Identifies a row across reloads. */
  key(row: Row): string;
  /** What is printed or inserted. */
  value(row: Row): string;
  /** Whether the value is a file's path, which a command line must not take for an option. */
  isPath?(row: Row): boolean;
  /** A ref can be spelled in several ways, and its place on a command line decides which is inserted. */
  refNames?(row: Row): RefNames | undefined;
  /** What --json prints, beside the value. */
  record(row: Row): object;
  /** Finds the slow facts of these rows, which the screen asks for through `later`. --json waits for it. */
  findFacts?(rows: readonly Row[]): Promise<void>;
  /** The screen asks for the columns of visible rows only. */
  columns(row: Row, view: RowView): readonly Column[];
  /** A preview is read only as far as it is scrolled. If it throws, the error's message is shown. */
  preview?(row: Row, pane: PreviewPane): AsyncIterable<PreviewChunk>;
  /** Whether a preview may cost the user something, as a request to a forge does. It is then never made ahead of need. */
  isPreviewCostly?: boolean;
  /** The line, from 1, that the preview opens at, or its first match. */
  previewLine?(row: Row): number | 'match';
  /** The actions for this row, or for an empty list. */
  actions(row: Row | undefined): readonly RowAction<Row>[];
  /** What the right arrow leads to, from the marked rows or the current one. */
  inside?(rows: readonly Row[]): Source | undefined;
  /** Names what the right arrow leads to from this row, such as `hunks`, or says that it leads nowhere. */
  insideName?(row: Row): string | undefined;
}

/** How rows look and what they do, whoever produces them. */
export type Presentation<Row = unknown> = Omit<Source<Row>, 'list' | 'searchText'>;

/** The menu's sections, in their order. */
export const ACTION_GROUPS = [
  'operation',
  'conflict',
  'change',
  'commit',
  'rewrite',
  'ref',
  'remote',
  'look',
  'undo',
  'preview',
] as const;

/** An action is described once. The header, the menu, the help and the docs all come from this record. */
export interface RowAction<Row = unknown> {
  /** --bind and the `gitpick.key.<name>` setting know the action by this name. */
  name: string;
  label: string;
  group: (typeof ACTION_GROUPS)[number];
  /** The menu asks for the label that fits these rows. If there is none, it leaves the action out. */
  labelNow?(rows: readonly Row[]): Promise<string | undefined>;
  /** The default key is written as fzf names it, such as `alt-s`. */
  key?: string;
  /** The header shows an action that has a hint of a word or two, on the rows where it is available. */
  hint?: string;
  /** The action runs in an empty list too, and is then given no rows. */
  needsNoRow?: boolean;
  /** The list is loaded again afterwards, whether the action succeeds or fails. */
  reloads?: boolean;
  /** Why the action cannot run on these rows, if it cannot. */
  unavailable?(rows: readonly Row[], ui: ActionUi): string | undefined;
  /** Runs on the marked rows in marking order, or else on the current one, and returns the status line. */
  run(rows: readonly Row[], ui: ActionUi): Promise<string | undefined>;
}

/** What an action may ask of the finder. Actions run one at a time. */
export interface ActionUi {
  readonly query: string;
  /** Whether a shell is waiting that could change its directory. */
  readonly canChangeDirectory: boolean;
  /** Shows the question and what would be affected; only `y` agrees. */
  confirm(question: string, details: readonly string[]): Promise<boolean>;
  /** Reads a line of text, or returns undefined if the user cancels. */
  ask(question: string, initial?: string): Promise<string | undefined>;
  /** Lends the terminal to a command. With `keepStderr`, what it shows there is returned as well. */
  runInTerminal(command: Command, options?: { keepStderr?: boolean }): Promise<Exit>;
  /** Keeps what git or a hook has printed, for the `show-output` action. Text that has a `name` comes first. */
  print(text: string, name?: string): void;
  /** Shows the action's message as a warning. */
  warn(): void;
  /** Puts text on the clipboard. */
  copy(text: string): Promise<void>;
  /** Goes into another list; the left arrow comes back. */
  enter(source: Source): void;
  /** Shows another list in this one's place, with the query, cursor and marks kept. */
  replace(source: Source): void;
  /** Goes back to the list before, for an action that has outdated this one. */
  leave(): void;
  /** Puts the cursor on the row with this key, once the list has been loaded again. */
  focus(key: string): void;
  /** Ends the finder with these values instead of the rows' own. */
  accept(values: readonly string[]): void;
  changeDirectory(path: string): void;
}
