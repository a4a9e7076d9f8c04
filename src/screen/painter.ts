// Owns a band of the terminal (or all of it), and sends it the rows that changed, in one write.
import type { Frame } from './frame';
import type { Point, Tty } from './tty';

const CSI = '\x1b[';
const ALTERNATE_SCREEN = { on: `${CSI}?1049h`, off: `${CSI}?1049l` };

const moveBy = (rows: number): string => (rows === 0 ? '' : `${CSI}${Math.abs(rows)}${rows > 0 ? 'B' : 'A'}`);

export interface PainterOptions {
  mouse: boolean;
  /** When this is false, the last frame stays on the terminal. */
  clearOnExit: boolean;
}

export class Painter {
  /** The band starts at this row of the terminal, as far as that is known. */
  top = 0;
  private state: 'off' | 'inline' | 'full' = 'off';
  private painted: string[] = [];
  private height = 0;
  /** The cursor is on this row of the band. Moves are relative, so they hold however the terminal has scrolled. */
  private y = 0;
  private start: { below: boolean; cursor?: Point } = { below: true };

  constructor(
    private readonly tty: Pick<Tty, 'write'>,
    private readonly options: PainterOptions,
  ) {}

  /** Says where the cursor stood. The band begins on the next row if `below`. */
  startAt(cursor: Point | undefined, below: boolean, terminalRows: number): void {
    this.start = { below, cursor };
    if (this.state === 'inline') this.locate(terminalRows);
  }

  paint(frame: Frame, terminalRows: number): void {
    let text = this.claim(frame.height, terminalRows);
    frame.rows.forEach((row, y) => {
      if (row !== this.painted[y]) text += `${this.goTo(y)}${CSI}0m${CSI}2K${row}`;
    });
    text += `${this.goTo(frame.caret.y)}${CSI}${frame.caret.x + 1}G${CSI}0m`;
    this.painted = frame.rows;
    this.tty.write(`${CSI}?2026h${CSI}?25l${text}${frame.caret.isHidden ? '' : `${CSI}?25h`}${CSI}?2026l`);
  }

  /** Corrects the band's place from where the terminal says its cursor is. */
  caretIsAt({ y }: Point): void {
    this.placeAt(y - this.y);
  }

  /** Forgets what the terminal shows, as after a resize. */
  invalidate(): void {
    this.height = 0;
  }

  /** Puts the terminal back as it was found. The next paint claims it again. */
  release(forGood = false): void {
    if (this.state === 'off') return;
    const keep = forGood && !this.options.clearOnExit;
    this.tty.write(this.modes(false) + (keep ? (this.state === 'inline' ? this.goTo(0) : '') : this.erase()));
    this.state = 'off';
  }

  /** Gives another program a screen to itself, without disturbing the lines above an inline band. */
  async aside<T>(work: () => Promise<T>): Promise<T> {
    const wasInline = this.state === 'inline';
    this.release();
    if (!wasInline) return work();
    const { cursor } = this.start;
    // An editor leaves the alternate screen by itself, and takes the saved cursor with it.
    const comeBack = (): void =>
      this.tty.write(ALTERNATE_SCREEN.off + (cursor ? `${CSI}${cursor.y + 1};${cursor.x + 1}H` : ''));
    this.tty.write(`${ALTERNATE_SCREEN.on}${CSI}H${CSI}2J`);
    process.prependListener('exit', comeBack);
    try {
      return await work();
    } finally {
      process.off('exit', comeBack);
      comeBack();
    }
  }

  private modes(on: boolean): string {
    const [set, unset] = on ? 'hl' : 'lh';
    const mouse = this.options.mouse ? `${CSI}?1000${set}${CSI}?1006${set}` : '';
    // Without wrapping, a character that is wider than thought cannot push the rows down.
    return `${CSI}0m${CSI}?7${unset}${CSI}?2004${set}${mouse}${on ? '' : `${CSI}?25h`}`;
  }

  private goTo(y: number): string {
    const move = this.state === 'full' ? `${CSI}${y + 1}H` : `${moveBy(y - this.y)}\r`;
    this.y = y;
    return move;
  }

  private erase(): string {
    if (this.state === 'full') return this.clearBand() + ALTERNATE_SCREEN.off;
    const { below, cursor } = this.start;
    return `${this.clearBand()}${moveBy(below ? -1 : 0)}${CSI}${(cursor?.x ?? 0) + 1}G`;
  }

  /** From the top left corner, tmux would take erase-below for a clear and keep the band in its history. */
  private clearBand(): string {
    return `${this.goTo(0)}${CSI}0m${CSI}2K${CSI}C${CSI}J\r`;
  }

  private placeAt(top: number): void {
    const { cursor, below } = this.start;
    this.top = top;
    if (cursor) this.start.cursor = { x: cursor.x, y: Math.max(0, top - Number(below)) };
  }

  private locate(terminalRows: number): void {
    const { cursor, below } = this.start;
    this.placeAt(Math.min((cursor?.y ?? terminalRows) + Number(below), terminalRows - this.height));
  }

  private claim(height: number, terminalRows: number): string {
    const wanted = height < terminalRows ? 'inline' : 'full';
    if (this.state === wanted && this.height === height) return '';
    let text = '';
    if (this.state !== wanted) {
      text = this.state === 'off' ? this.modes(true) : this.erase();
      text += wanted === 'full' ? ALTERNATE_SCREEN.on : this.start.below ? '\r\n' : '';
      this.y = 0;
    }
    this.state = wanted;
    this.height = height;
    this.painted = [];
    this.top = 0;
    if (wanted === 'full') return text;
    this.locate(terminalRows);
    text += `${this.clearBand()}${'\n'.repeat(height - 1)}`;
    this.y = height - 1;
    return text;
  }
}
