// The finder's state, and the events that its changes raise.
import type { Command } from '../system/command';
import type { Exit } from '../system/process';
import { Background } from './actions/background';
import { InfoCommand } from './info-command';
import type { Bindings } from './keys/bindings';
import { type Input, InputQueue } from './keys/input';
import type { Step } from './keys/keymap';
import { Readiness } from './keys/readiness';
import type { Editor } from './list/editor';
import { QueryHistory } from './list/history';
import type { List } from './list/list';
import type { Answer } from './list/results';
import { RowFacts } from './list/row-facts';
import { Viewport } from './list/viewport';
import { type FinderOptions, startsWithReload } from './options';
import { Preview } from './preview/preview';

/** What the finder needs from the screen. */
export interface Host {
  readonly canChangeDirectory: boolean;
  redraw(): void;
  /** Draws every row again, whatever is thought to be there. */
  repaint(): void;
  runInTerminal(command: Command, options?: { keepStderr?: boolean }): Promise<Exit>;
  copy(text: string): Promise<void>;
  bell(): void;
  suspend(): Promise<void>;
}

export type Outcome =
  /** The user has picked. `rows` is empty if an action supplied the values. */
  | {
      kind: 'accepted';
      values: readonly string[];
      rows: readonly unknown[];
      key?: string;
      printed?: readonly string[];
    }
  | { kind: 'query' }
  | { kind: 'aborted' }
  | { kind: 'directory'; path: string }
  | { kind: 'become'; command: Command }
  | { kind: 'failed'; error: unknown };

export interface Status {
  text: string;
  tone: 'good' | 'warning' | 'bad' | 'faint';
  /** The action printed something that is not in the text. */
  hasOutput?: boolean;
  /** This names what the output has besides git's own words, such as a range-diff. */
  outputName?: string;
}

/** A question that takes the prompt's place. One without an editor is answered by a single key. */
export interface Dialog {
  question: string;
  details: readonly string[];
  /** The keys that answer the question are shown after it, and are never cut off. */
  keys?: string;
  editor?: Editor;
  /** The details cover the preview too. */
  isWide?: boolean;
  /** The screen keeps these in bounds: how many rows of the details are scrolled past, and how many fit. */
  offset: number;
  pageSize: number;
}

const END_OF_INPUT_MS = 20;

export class Finder {
  readonly inputs = new InputQueue();
  readonly preview: Preview;
  readonly infoCommand: InfoCommand;
  readonly rowFacts = new RowFacts(() => this.host.redraw());
  readonly readiness: Readiness = new Readiness(this);
  /** The lists that were drilled through; the last is on show. */
  readonly lists: List[] = [];
  readonly unbound = new Set<string>();
  readonly history: QueryHistory | undefined;
  /** In a list that is a menu, Enter calls its function here and does not end the finder. */
  readonly menus = new WeakMap<List, (row: unknown) => void>();
  /** Steps that an action wants performed as soon as it has ended. */
  readonly followUps: Step[] = [];
  readonly background = new Background();
  /** The lines that `print` actions have added to the output. */
  readonly printed: string[] = [];
  /** The last action, the last key, and when the user last did something. */
  readonly activity = { action: 'start', key: '', at: Date.now() };
  /** The size that the finder has on the screen. */
  area = { width: 0, height: 0 };
  /** These variables tell commands where the header or the footer was last clicked. */
  clicked: Record<string, string> = {};
  /** Where --listen takes requests. */
  listening: { PORT?: number; SOCK?: string } = {};
  /** This is the time at which a `wait` action began to hold up the keys. */
  waitingSince: number | undefined;
  outcome: Outcome | undefined;
  /** Whether an action may have changed the repository. */
  hasActed = false;
  status: Status | undefined;
  dialog: Dialog | undefined;
  /** The last action's message, and all that it printed. */
  output = '';
  /** While this is set, the rows on screen show labels, and the next key goes to one of them or picks it. */
  jumping: 'go' | 'accept' | undefined;
  /** The input being handled. */
  input: Input = { kind: 'event', event: 'start' };
  /** The screen sets this with each frame. */
  viewport = new Viewport(1, 0);
  private announced: {
    answer?: Answer;
    wasFinal?: boolean;
    wait?: 'begun' | 'over';
    loaded?: unknown;
    replaced?: unknown;
    key?: string;
    focus?: unknown;
  } = {};

  constructor(
    list: List,
    readonly options: FinderOptions,
    readonly host: Host,
    readonly bindings: Bindings,
    variables: (finder: Finder) => Command['env'],
  ) {
    const [redraw, ownVariables] = [(): void => host.redraw(), (): Command['env'] => variables(this)];
    this.preview = new Preview(options, redraw, ownVariables);
    this.infoCommand = new InfoCommand(options, redraw, ownVariables);
    const { historyFile, historySize } = options;
    this.history = historyFile === undefined ? undefined : new QueryHistory(historyFile, historySize);
    // A list that a reload is about to replace raises no `load` or `result` event.
    if (startsWithReload(options)) this.announced = { loaded: list.listing, replaced: list.listing };
    this.emit('start');
    this.enter(list);
  }

  get list(): List {
    return this.lists[this.lists.length - 1];
  }

  /** Typing goes to the answer to a question if one is open, and otherwise to the query. */
  get editor(): Editor {
    return this.dialog?.editor ?? this.list.editor;
  }

  receive(input: Input): void {
    this.inputs.add(input);
    this.readiness.check();
  }

  emit(event: string): void {
    if (this.options.bindings.has(event)) this.inputs.add({ kind: 'event', event });
  }

  finish(outcome: Outcome): void {
    this.outcome ??= outcome;
    this.receive({ kind: 'event', event: 'finish' });
  }

  enter(list: List): void {
    this.lists.push(list);
    list.watchers.add(() => this.changed());
    this.changed();
  }

  /** Goes back to the list before, if there is one. */
  leave(): boolean {
    if (this.lists.length === 1) return false;
    this.lists.pop()?.close();
    return true;
  }

  /** Painting starts nothing. The processes that a frame has asked for start here, once it is on the screen. */
  frameWasPainted(): void {
    this.preview.read(this.list);
    this.rowFacts.start();
    this.infoCommand.start();
  }

  /** A search that would change nothing is skipped, but its events are raised as if it had run. */
  announceResultAgain(): void {
    this.announced.answer = undefined;
  }

  /** As in fzf, a line of the same number after a reload does not count as a new focus. */
  announceFocus(): void {
    const { current, currentKey, listing, behaviour } = this.list;
    const focus =
      current !== undefined && behaviour.knowsRowsBy === 'fields' ? listing.number(current) : currentKey;
    if (this.announced.focus !== focus) this.emit('focus');
    this.announced.focus = focus;
  }

  /** An input often ends right after its last rows. A short wait for that spares it a second `result` event. */
  private hasWaitedForEnd(): boolean {
    const { announced, list } = this;
    if (announced.wait === 'over' || announced.answer?.total === list.total) return true;
    if (!announced.wait)
      setTimeout(() => {
        announced.wait = 'over';
        this.changed();
      }, END_OF_INPUT_MS).unref();
    announced.wait = 'begun';
    return false;
  }

  /** Raises the events that the list's new state calls for. */
  changed(): void {
    const { list, announced } = this;
    const { answer, currentKey, searchFault } = list;
    if (searchFault && !this.outcome) this.finish({ kind: 'failed', error: searchFault });
    if (list.isFinished && announced.loaded !== list.listing) {
      announced.loaded = list.listing;
      this.emit('load');
    }
    if (
      (announced.answer !== answer || (list.isFinished && !announced.wasFinal)) &&
      (list.isSettled || announced.answer !== undefined) &&
      announced.replaced !== answer?.listing &&
      (list.isFinished || (list.count > 0 && this.hasWaitedForEnd()))
    ) {
      // Showing or hiding the rows that do not match is not a new search.
      const isSearch = announced.answer?.raw !== !answer?.raw;
      Object.assign(announced, { answer, wasFinal: list.isFinished, wait: undefined });
      if (isSearch && list.isFinished && list.matchCount < 2)
        this.emit(list.matchCount === 0 ? 'zero' : 'one');
      if (isSearch) this.emit('result');
      if (isSearch && list.isFinished) this.emit('result-final');
    }
    if (list.count === 0) this.jumping = undefined;
    if (announced.key !== currentKey) this.readiness.focusMoved();
    announced.key = currentKey;
    this.announceFocus();
    this.readiness.check();
    this.host.redraw();
  }
}
