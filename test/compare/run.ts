// One finder on a terminal of its own, which is taken through a case's steps and observed.
import { execFileSync } from 'node:child_process';
import {
  closeSync,
  constants,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { spawn } from '@lydell/node-pty';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import xterm from '@xterm/headless';
import { scratchDirectory } from '../../fixtures/sandbox';
import { keyBytes } from '../support/keys';
import { type Case, inputOf } from './case';
import { pictureOf } from './picture';

export interface Observation {
  screen: string[];
  /** The caret's column and row, where it is shown. */
  caret?: string;
  /** What the case's own commands have written. */
  log?: string;
  /** The rest is known once the finder has ended. */
  code?: number;
  output?: string;
}

/** The variables are read by pressing F12, and F11 draws the screen anew. No case uses these keys. */
const PROBE = {
  key: '\x1b[24~',
  binding: '--bind=f12:execute-silent(export -p >variables; echo end >>variables)',
};
const REDRAW = { key: '\x1b[23~', binding: '--bind=f11:clear-screen' };
const MOUSE_BUTTONS = { click: 0, 'wheel-up': 64, 'wheel-down': 65 };

export class Run {
  code: number | undefined;
  private readonly directory = scratchDirectory('run');
  private readonly emulator: xterm.Terminal;
  private readonly pty;
  private lateInput: number | undefined;
  private unparsed = 0;
  private idlePolls = 0;
  /** The start of what the finder has written. */
  private opening = '';
  private isClosed = false;
  private isCaretShown = true;

  constructor(
    program: string,
    private readonly given: Case,
  ) {
    const [cols, rows] = given.size;
    this.emulator = new xterm.Terminal({
      cols,
      rows,
      allowProposedApi: true,
      scrollback: 0,
      logLevel: 'off',
      // Like xterm itself, the terminal then does not wrap its rows anew when it is resized.
      windowsMode: true,
    });
    this.emulator.loadAddon(new Unicode11Addon());
    this.emulator.unicode.activeVersion = '11';
    writeFileSync(this.path('input'), inputOf(given));
    writeFileSync(this.path('history'), 'an\n1\n');
    if (given.isLate) {
      execFileSync('mkfifo', [this.path('pipe')]);
      this.lateInput = openSync(this.path('pipe'), constants.O_RDWR);
    }
    const script = `exec "$@" 3<&0 <${given.isLate ? 'pipe' : 'input'} >output 2>errors`;
    const words = ['-c', script, 'sh', program, ...given.options, PROBE.binding, REDRAW.binding];
    this.pty = spawn('/bin/sh', words, {
      cwd: this.directory,
      env: process.env,
      name: process.env.TERM,
      cols,
      rows,
    });
    // When the other end closes, Node drops what is still unread beyond 4 KB. So that end is held open.
    const held = openSync(this.pty.ptsName, constants.O_RDWR | constants.O_NOCTTY);
    this.pty.onData((data: string) => this.isClosed || this.show(data));
    this.emulator.onData((reply) => this.write(reply));
    this.pty.onExit(({ exitCode, signal }) => {
      closeSync(held);
      this.code = signal ? 128 + signal : exitCode;
      this.idlePolls = 0;
    });
  }

  /**
   * Gives how many polls in a row have found the finder with nothing to do. Polls are counted and time is not, because
   * this process may be too busy to read. Only Linux tells of threads and commands; elsewhere silence has to do.
   */
  poll(enough = Infinity) {
    if (this.idlePolls >= enough) return this.idlePolls;
    const isExpected = this.opening === '' && this.lateInput === undefined;
    const isBusy = this.unparsed > 0 || (this.code === undefined && (isExpected || this.isWorking()));
    this.idlePolls = isBusy ? 0 : this.idlePolls + 1;
    return this.idlePolls;
  }

  get hasDrawn() {
    return this.opening.includes('\x1b[2K');
  }

  /** On a busy machine gitpick may give up waiting for the cursor's position. It then opens a row lower, to be safe. */
  get missedCursorReport() {
    return /\?(1006|2004)h\r+\n/.test(this.opening);
  }

  giveLateInput() {
    if (this.lateInput === undefined) return;
    writeFileSync(this.lateInput, inputOf(this.given));
    closeSync(this.lateInput);
    this.lateInput = undefined;
    this.idlePolls = 0;
  }

  take(step: string) {
    const [, action, x, y] = /^([a-z-]+) (\d+),(\d+)$/.exec(step) ?? [];
    this.idlePolls = 0;
    if (action === 'resize') {
      this.emulator.resize(Number(x), Number(y));
      if (this.code === undefined) this.pty.resize(Number(x), Number(y));
    } else if (!action) this.write(keyBytes(step));
    else if (this.emulator.modes.mouseTrackingMode !== 'none') {
      const event = `\x1b[<${MOUSE_BUTTONS[action]};${x};${y}`;
      this.write(action === 'click' ? `${event}M${event}m` : `${event}M`);
    }
  }

  observe(): Observation {
    const { cursorX, cursorY } = this.emulator.buffer.active;
    return {
      screen: pictureOf(this.emulator),
      caret: this.isCaretShown ? `${cursorX},${cursorY}` : undefined,
      log: this.read('log'),
      code: this.code,
      output: this.code === undefined ? undefined : this.read('output'),
    };
  }

  redraw() {
    this.take(REDRAW.key);
  }

  askForVariables() {
    rmSync(this.path('variables'), { force: true });
    this.take(PROBE.key);
  }

  /** The answer to `askForVariables`, once it has come. allowances.ts names those that are left out. */
  get variables() {
    const text = this.read('variables');
    if (!text?.endsWith('end\n')) return undefined;
    const exported = text.slice(0, -'end\n'.length).split(/^export /m);
    return exported
      .filter((line) => /^FZF_(?!IDLE_TIME|CLICK_FOOTER_NTH)/.test(line))
      .map((line) => line.trimEnd())
      .sort();
  }

  close() {
    if (this.code === undefined) this.pty.kill('SIGKILL');
    if (this.lateInput !== undefined) closeSync(this.lateInput);
    this.isClosed = true;
    this.emulator.dispose();
  }

  private show(data: string) {
    const last = data.match(/\x1b\[\?25[hl]/g)?.at(-1);
    if (last) this.isCaretShown = last.endsWith('h');
    // A finder that waits for its input keeps a spinner turning, which is no sign of work.
    if (this.lateInput === undefined) this.idlePolls = 0;
    if (this.opening.length < 200) this.opening += data;
    this.unparsed++;
    this.emulator.write(data, () => this.unparsed--);
  }

  private write(bytes: string) {
    this.idlePolls = 0;
    if (this.code === undefined) this.pty.write(bytes);
  }

  private isWorking() {
    const tasks = `/proc/${this.pty.pid}/task`;
    try {
      return readdirSync(tasks).some(
        (task) =>
          !/\) S /.test(readFileSync(`${tasks}/${task}/stat`, 'latin1')) ||
          readFileSync(`${tasks}/${task}/children`, 'latin1') !== '',
      );
    } catch {
      return existsSync('/proc/self/task');
    }
  }

  private path(name: string) {
    return join(this.directory, name);
  }

  private read(name: string) {
    return existsSync(this.path(name)) ? readFileSync(this.path(name), 'utf8') : undefined;
  }
}
