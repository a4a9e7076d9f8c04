// One terminal device in raw mode: its keys, its size, and writing to it.
import { constants, openSync, readSync, writeSync } from 'node:fs';
import { ReadStream, WriteStream } from 'node:tty';
import { errorCode, Failure } from '../system/failure';
import { type TerminalUser, terminalUsers } from '../system/terminal-users';
import { encode } from '../text/bytes';
import { KeyDecoder, type TtyEvent } from './keys';

/** A lone ESC waits this long for the rest of a sequence, and a sequence that has begun waits longer for its end. */
const ESCAPE_MS = 35;
const SEQUENCE_MS = 1000;
/** A terminal that has not reported its cursor by then is taken not to. */
const CURSOR_REPORT_MS = 400;

export interface Point {
  x: number;
  y: number;
}

export class NoTerminal extends Failure {}

/** The background is known once any terminal of this run has answered, since a popup has the colours around it. */
export let terminalBackground: 'dark' | 'light' | undefined;

export class Tty implements TerminalUser {
  /** gitpick exits with this code if the terminal goes away. */
  hangUpCode = 129;
  private readonly input: ReadStream;
  private readonly output: WriteStream;
  private readonly outputFd: number;
  private readonly decoder = new KeyDecoder();
  private readonly backlog: TtyEvent[] = [];
  private listener: ((event: TtyEvent) => void) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private cursorReport: { answer: Promise<Point | undefined>; give(point?: Point): void } | undefined;
  private onBackground: (() => void) | undefined;
  private closed = false;

  /** `typeahead` is input that a shell read before gitpick started. */
  constructor(
    readonly path: string,
    typeahead = '',
  ) {
    if (process.env.TERM === 'dumb')
      throw new NoTerminal(
        'this terminal cannot show a picker (TERM=dumb); use --filter to list without one',
      );
    let inputFd: number;
    try {
      inputFd = openSync(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
      this.outputFd = openSync(path, constants.O_WRONLY | constants.O_NOCTTY);
    } catch {
      throw new NoTerminal('there is no terminal to draw on; use --filter to list without one');
    }
    const buffer = Buffer.allocUnsafe(16 * 1024);
    // With `onread`, pausing really stops reading, which lending the terminal depends on.
    const onread = { buffer, callback: (length: number) => this.take(buffer.subarray(0, length)) };
    this.input = new ReadStream(inputFd, { onread } as object);
    this.output = new WriteStream(this.outputFd);
    for (const event of ['end', 'error']) this.input.on(event, () => this.hangUp());
    this.output.on('error', () => {}); // The reader reports a terminal that is gone.
    this.input.setRawMode(true);
    this.take(encode(typeahead));
    try {
      // Enter was turned into a line feed if it was typed before the terminal went raw.
      const early = buffer.subarray(0, readSync(inputFd, buffer));
      this.take(Buffer.from(early.map((byte) => (byte === 10 ? 13 : byte))));
    } catch {
      // Nothing was typed.
    }
    this.input.resume();
    // Modes are put back in the reverse of the order in which they were set.
    process.prependListener('exit', this.close);
    terminalUsers.add(this);
  }

  get size(): { columns: number; rows: number } {
    // Node itself calls this for stdout on SIGWINCH. There is no public way to ask for the size again.
    (this.output as unknown as { _refreshSize(): void })._refreshSize();
    return { columns: this.output.columns || 80, rows: this.output.rows || 24 };
  }

  write(text: string): void {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length && !this.closed; ) {
      try {
        at += writeSync(this.outputFd, bytes, at);
      } catch (error) {
        if (errorCode(error) !== 'EAGAIN') return;
      }
    }
  }

  /** Events wait while nobody listens. */
  listen(listener: ((event: TtyEvent) => void) | undefined): void {
    this.listener = listener;
    while (this.listener && this.backlog.length > 0) this.listener(this.backlog.shift() as TtyEvent);
  }

  deliver(event: TtyEvent): void {
    if (event.kind === 'cursor') this.cursorReport?.give(event);
    else if (event.kind === 'background') {
      terminalBackground = event.isDark ? 'dark' : 'light';
      this.onBackground?.();
    } else if (this.listener) this.listener(event);
    else this.backlog.push(event);
  }

  /** Puts input back, ahead of whatever is waiting. */
  unread(raw: string): void {
    const decoder = new KeyDecoder();
    this.backlog.unshift(...decoder.read(encode(raw)), ...decoder.read());
  }

  /** Gives the input that nobody has taken, as it was sent. */
  takeUnread(): string {
    const events = [...this.backlog.splice(0), ...this.decoder.read()];
    return events.map((event) => (event.kind === 'mouse' ? '' : event.raw)).join('');
  }

  /** Asks for the background colour without waiting. The Linux console is not asked, since it would print the question. */
  askBackground(onAnswer?: () => void): void {
    this.onBackground = onAnswer;
    if (!terminalBackground && process.env.TERM !== 'linux') this.write('\x1b]11;?\x1b\\');
  }

  askCursor(): Promise<Point | undefined> {
    if (this.cursorReport) return this.cursorReport.answer;
    let give: (point?: Point) => void = () => {};
    const answer = new Promise<Point | undefined>((resolve) => {
      const timer = setTimeout(() => setImmediate(() => give()), CURSOR_REPORT_MS);
      give = (point): void => {
        clearTimeout(timer);
        if (this.cursorReport?.answer === answer) this.cursorReport = undefined;
        resolve(point);
      };
    });
    this.cursorReport = { answer, give };
    this.write('\x1b[6n');
    return answer;
  }

  /** Waits for any report that is due, which would otherwise land on the user's command line. */
  async settle(): Promise<void> {
    await this.cursorReport?.answer;
  }

  /** Hands the terminal over in its original mode, for the length of some work. */
  async lend<T>(work: () => Promise<T>): Promise<T> {
    await this.settle();
    this.input.pause();
    this.input.setRawMode(false);
    try {
      return await work();
    } finally {
      this.input.setRawMode(true);
      this.input.resume();
    }
  }

  leave(): () => void {
    const { isRaw } = this.input;
    this.input.setRawMode(false);
    return () => this.input.setRawMode(isRaw);
  }

  hangUp(): void {
    if (!this.closed) process.exit(this.hangUpCode);
  }

  readonly close = (): void => {
    if (this.closed) return;
    this.closed = true;
    clearTimeout(this.timer);
    process.off('exit', this.close);
    terminalUsers.delete(this);
    this.input.setRawMode(false);
    this.input.destroy();
    this.output.destroy();
  };

  private take(bytes: Buffer | undefined): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const event of this.decoder.read(bytes)) this.deliver(event);
    if (!this.decoder.isHolding) return;
    const timer = setTimeout(
      // The rest may have come while the thread was busy; it is read before immediates run.
      () => setImmediate(() => this.timer === timer && this.take(undefined)),
      this.decoder.mayBeEscape ? Number(process.env.ESCDELAY) || ESCAPE_MS : SEQUENCE_MS,
    );
    this.timer = timer;
  }
}
