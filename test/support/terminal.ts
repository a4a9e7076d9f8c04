// A program on a real pseudo-terminal, with a terminal emulator at the other end.
import { closeSync, constants, openSync } from 'node:fs';
import { spawn } from '@lydell/node-pty';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import xterm from '@xterm/headless';
import { onTestFinished } from 'vitest';
import { keyBytes } from './keys';

const DEADLINE_MS = Number(process.env.POLL_MS ?? 20_000);

const FRAME = { begins: '\x1b[?2026h', ends: '\x1b[?2026l' };

export class TestTerminal {
  /** Everything that the program wrote. */
  raw = '';
  readonly emulator;
  readonly exited: Promise<number>;
  private readonly pty;
  private running = true;
  private unfinished = '';
  private sending = Promise.resolve();

  constructor(
    file: string,
    args: string[],
    { cwd = process.env.HOME, env = {}, cols = 120, rows = 30 } = {},
  ) {
    this.emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
    this.emulator.loadAddon(new Unicode11Addon());
    this.emulator.unicode.activeVersion = '11';
    const variables = { ...process.env, ...env };
    this.pty = spawn(file, args, { cwd, env: variables, name: variables.TERM, cols, rows });
    // When the other end closes, Node drops what is still unread beyond 4 KB. So that end is held open.
    const held = openSync(this.pty.ptsName, constants.O_RDWR | constants.O_NOCTTY);
    this.pty.onData((data) => {
      this.raw += data;
      this.show(data);
    });
    this.emulator.onData((reply) => this.sending.then(() => this.write(reply)));
    this.exited = new Promise((resolve) => {
      this.pty.onExit(({ exitCode, signal }) => {
        this.running = false;
        closeSync(held);
        this.emulator.write(this.unfinished, () => resolve(signal ? 128 + signal : exitCode));
      });
    });
    onTestFinished(() => this.kill('SIGHUP'));
  }

  /** As a real terminal does, this shows a synchronized frame only when all of it has come. */
  private show(data: string) {
    const text = this.unfinished + data;
    const begins = text.lastIndexOf(FRAME.begins);
    const end = begins > text.lastIndexOf(FRAME.ends) ? begins : text.length;
    this.emulator.write(text.slice(0, end));
    this.unfinished = text.slice(end);
  }

  get pid() {
    return this.pty.pid;
  }

  get device() {
    return this.pty.ptsName;
  }

  /** The visible rows, without blanks at their ends. */
  get lines() {
    const buffer = this.emulator.buffer.active;
    return Array.from({ length: this.emulator.rows }, (_, y) =>
      (buffer.getLine(buffer.baseY + y)?.translateToString(true, 0, this.emulator.cols) ?? '').trimEnd(),
    );
  }

  get screen() {
    return this.lines.join('\n').trimEnd();
  }

  /** Types text and keys, such as `fix<ctrl-a><enter>`. */
  type(keys: string) {
    this.write(keyBytes(keys));
  }

  write(bytes: string | Buffer) {
    if (this.running) this.pty.write(bytes as string);
  }

  /** Sends one key a few bytes at a time. As in a real terminal, no reply comes in the middle of it. */
  writeInPieces(bytes: Buffer, size: number) {
    this.sending = this.sending.then(async () => {
      for (let at = 0; at < bytes.length; at += size) {
        this.write(bytes.subarray(at, at + size));
        await new Promise(setImmediate);
      }
    });
    return this.sending;
  }

  resize(cols: number, rows: number) {
    this.emulator.resize(cols, rows);
    if (this.running) this.pty.resize(cols, rows);
  }

  /** Closes the terminal, as closing its window does. */
  hangUp() {
    this.pty.destroy();
  }

  kill(signal: string) {
    if (this.running) this.pty.kill(signal);
  }

  /** Waits until the screen has the text, matches the pattern or satisfies the function. */
  async waitFor(wanted: string | RegExp | ((screen: string) => boolean)) {
    const holds = (screen: string) => {
      if (typeof wanted === 'function') return wanted(screen);
      return typeof wanted === 'string' ? screen.includes(wanted) : wanted.test(screen);
    };
    const deadline = Date.now() + DEADLINE_MS;
    while (!holds(this.screen)) {
      if (Date.now() > deadline) throw new Error(`the screen never showed ${wanted}:\n${this.screen}`);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    return this.screen;
  }
}
