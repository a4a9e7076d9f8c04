// Shows a finder on a terminal: feeds it the keys, and draws it whenever it has changed.

import type { Finder, Host, Outcome } from '../finder/finder';
import type { List } from '../finder/list/list';
import { newFinder, runEvents, runFinder } from '../finder/loop';
import { startsWithReload } from '../finder/options';
import type { Command } from '../system/command';
import { frameWasDrawn } from '../system/first-frame';
import type { Exit } from '../system/process';
import { type TerminalUser, terminalUsers } from '../system/terminal-users';
import { widenAmbiguous } from '../text/width';
import { heightOf, type Needs } from './height';
import type { TtyEvent } from './keys';
import type { ViewOptions } from './options';
import { Painter } from './painter';
import { isBusy, SPINNER_MS } from './prompt';
import { promptRows } from './sections';
import type { Terminal } from './terminal';
import type { Point } from './tty';
import { View } from './view';

/** Rows that come within this time are in the first frame, so that no empty list flashes before them. */
const FIRST_ROWS_MS = 30;

export interface Opening {
  /** Whether a shell opened the finder. Its command line is on the cursor's row, and it can change directory. */
  fromShell: boolean;
  /** This is the terminal's answer, if it was asked for the cursor's position earlier. */
  cursor?: Promise<Point | undefined>;
  /** An adaptive height shrinks to this many rows of items. */
  itemRows?: number;
}

export class Screen implements Host, TerminalUser {
  readonly finder: Finder;
  readonly canChangeDirectory: boolean;
  private readonly painter: Painter;
  private readonly view: View;
  private size: { columns: number; rows: number };
  /** Nothing is drawn before the start, after the end, or while another program has the terminal. */
  private visible = false;
  /** After a stop the shell has moved the cursor, and nothing is drawn until it has been found again. */
  private returning: Promise<void> | undefined;
  private scheduled = false;
  private opened: { options: ViewOptions; needs: Needs; rows: number } | undefined;
  /** An adaptive height gives up the rows of a prompt that was hidden, when the terminal is next resized. */
  private rowsGivenUp = 0;
  private spinner: NodeJS.Timeout | undefined;

  constructor(
    list: List,
    private readonly options: ViewOptions,
    private readonly terminal: Terminal,
    private readonly opening: Opening,
  ) {
    this.canChangeDirectory = opening.fromShell;
    if (options.ambiguousAsWide) widenAmbiguous();
    this.painter = new Painter(terminal.tty, options);
    this.size = terminal.tty.size;
    this.finder = newFinder(list, options, this);
    this.view = new View(this.finder, options);
  }

  /** `prepare` runs before any key is handled. Keys that the finder did not use go back to the tty. */
  async run(prepare?: () => Promise<void>): Promise<Outcome> {
    const { finder, terminal } = this;
    const release = (): void => this.painter.release(true);
    process.prependListener('exit', release);
    const resized = (): void => this.resized();
    process.on('SIGWINCH', resized);
    terminalUsers.add(this);
    try {
      await Promise.all([this.findCursor(this.opening.cursor), this.firstRows()]);
      const isPrepared = this.options.sync || startsWithReload(this.options);
      // The commands of the first events are told the finder's size.
      if (isPrepared) this.view.render(this.size.columns, this.height);
      else this.show();
      terminal.tty.listen((event) => this.receive(event));
      if (isPrepared) await runEvents(finder);
      if (isPrepared && !finder.outcome) this.show();
      await prepare?.();
      const outcome = await runFinder(finder);
      await terminal.tty.settle();
      return outcome;
    } finally {
      this.visible = false;
      clearTimeout(this.spinner);
      process.off('SIGWINCH', resized);
      terminalUsers.delete(this);
      release();
      process.off('exit', release);
      terminal.tty.listen(undefined);
      terminal.tty.unread(finder.inputs.drain());
    }
  }

  redraw(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      if (this.visible && !this.finder.outcome) this.paint();
    });
  }

  repaint(): void {
    this.painter.invalidate();
    this.redraw();
  }

  runInTerminal(command: Command, { keepStderr = false } = {}): Promise<Exit> {
    return this.hidden(() => this.painter.aside(() => this.terminal.run(command, keepStderr)));
  }

  async copy(text: string): Promise<void> {
    await (await import('./clipboard')).copyToClipboard(text, this.terminal.tty);
  }

  bell(): void {
    this.terminal.tty.write('\x07');
  }

  async suspend(): Promise<void> {
    await this.terminal.suspend?.();
    await this.returning;
  }

  leave(): () => void {
    this.painter.release();
    return () => {
      this.returning = this.findCursor().finally(() => {
        this.returning = undefined;
        this.size = this.terminal.tty.size;
        this.redraw();
      });
    };
  }

  private show(): void {
    this.visible = true;
    this.paint();
  }

  private async firstRows(): Promise<void> {
    const { list } = this.finder;
    // Rows that came while the thread was busy are read before an immediate runs.
    const overdue = new Promise((resolve) => setTimeout(() => setImmediate(resolve), FIRST_ROWS_MS));
    await Promise.race([list.watchers.until(() => list.total > 0 || list.isFinished), overdue]);
  }

  private async hidden<T>(work: () => Promise<T>): Promise<T> {
    this.visible = false;
    try {
      return await work();
    } finally {
      this.size = this.terminal.tty.size;
      this.visible = true;
      this.redraw();
    }
  }

  private async findCursor(asked?: Opening['cursor']): Promise<void> {
    const { fromShell } = this.opening;
    const { tty, isDedicated } = this.terminal;
    // A late answer about the background is harmless in a popup. Elsewhere it comes before the cursor's.
    if (this.finder.list.behaviour.look === 'picker' && !asked && (isDedicated || this.options.height))
      tty.askBackground(() => this.redraw());
    if (isDedicated || !this.options.height) return;
    const found = (asked ?? tty.askCursor()).then((cursor) => {
      this.painter.startAt(cursor, fromShell || cursor?.x !== 0, this.size.rows);
    });
    // Under a command line the finder starts on the next row, wherever the cursor is.
    if (!fromShell) await found;
  }

  private get height(): number {
    const { finder, options, size, terminal } = this;
    if (terminal.isDedicated || finder.preview.isFull) return size.rows;
    if (!options.height) return size.rows;
    // The height is settled once, so that a new header does not move the finder.
    this.opened ??= {
      options: { ...options },
      rows: size.rows,
      needs: { ...this.view.firstNeeds, items: this.opening.itemRows },
    };
    const { options: first, needs, rows } = this.opened;
    if (!options.height.adaptive) return heightOf(first, size.rows, needs);
    // An adaptive height was fitted to the terminal as it was then. It grows only to make room for one item.
    const least = heightOf(first, size.rows, { ...needs, items: Math.min(1, needs.items ?? 1) });
    return Math.max(1, Math.min(size.rows, Math.max(least, heightOf(first, rows, needs)) - this.rowsGivenUp));
  }

  private resized(): void {
    this.size = this.terminal.tty.size;
    if (!this.visible || this.finder.outcome) return;
    const { opened, options, view } = this;
    if (opened && options.height?.adaptive)
      this.rowsGivenUp =
        promptRows(options, opened.needs.arrangement) - promptRows(options, view.firstNeeds.arrangement);
    this.finder.emit('resize');
    this.painter.invalidate();
    this.paint();
    if (this.height === this.size.rows) return;
    this.terminal.tty.askCursor().then((cursor) => cursor && this.painter.caretIsAt(cursor));
  }

  private receive(event: TtyEvent): void {
    this.view.receive(event.kind === 'mouse' ? { ...event, y: event.y - this.painter.top } : event);
  }

  private paint(): void {
    if (this.returning) return;
    const { finder, size } = this;
    this.painter.paint(this.view.render(size.columns, this.height), size.rows);
    frameWasDrawn();
    finder.frameWasPainted();
    clearTimeout(this.spinner);
    if (isBusy(finder)) this.spinner = setTimeout(() => this.redraw(), SPINNER_MS);
  }
}
