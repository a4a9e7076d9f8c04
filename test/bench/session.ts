// A program on a pseudo-terminal, with a stopwatch. The emulator answers cursor-position queries.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';

const DEADLINE_MS = 120_000;

/** The most memory that a running process has had resident, in MB. Linux only. */
export function peakMemory(pid) {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

export class Session {
  readonly started = performance.now();
  readonly pid;
  readonly exited;
  readonly emulator;
  private readonly pty;
  private readonly watchers = new Set();
  private lastOutput = this.started;

  constructor([file, ...args], { cwd = undefined, env = {}, cols = 160, rows = 40 } = {}) {
    this.emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true, scrollback: 0 });
    this.pty = spawn(file, args, {
      cwd,
      env: { ...process.env, ...env },
      name: process.env.TERM,
      cols,
      rows,
    });
    this.pid = this.pty.pid;
    this.exited = new Promise((resolve) => this.pty.onExit(() => resolve(performance.now())));
    this.emulator.onData((reply) => this.pty.write(reply));
    this.pty.onData((output) => {
      // Output counts from when it arrives, not from when the emulator has parsed it.
      const arrived = performance.now();
      this.lastOutput = arrived;
      // After what it takes for a key, the emulator parses at once instead of on a timer.
      this.emulator.input('');
      this.emulator.write(output, () => {
        const screen = this.watchers.size > 0 && this.screen;
        for (const watcher of this.watchers) watcher(screen, arrived);
      });
    });
  }

  get screen() {
    const buffer = this.emulator.buffer.active;
    return Array.from({ length: this.emulator.rows }, (_, y) =>
      buffer.getLine(buffer.baseY + y).translateToString(true),
    ).join('\n');
  }

  /** The time at which the screen came to have this text, match this pattern or satisfy this function. */
  shows(wanted) {
    const holds = (screen) => {
      if (typeof wanted === 'function') return wanted(screen);
      return typeof wanted === 'string' ? screen.includes(wanted) : wanted.test(screen);
    };
    if (holds(this.screen)) return Promise.resolve(performance.now());
    return new Promise((resolve, reject) => {
      const deadline = setTimeout(
        () => reject(new Error(`never shown: ${wanted}\n${this.screen}`)),
        DEADLINE_MS,
      );
      const watcher = (screen, time) => {
        if (!holds(screen)) return;
        clearTimeout(deadline);
        this.watchers.delete(watcher);
        resolve(time);
      };
      this.watchers.add(watcher);
    });
  }

  type(keys) {
    this.pty.write(keys);
  }

  /** Milliseconds from these keys until the screen shows what is wanted. */
  async time(keys, wanted) {
    const shown = this.shows(wanted);
    const start = performance.now();
    this.type(keys);
    const end = await shown;
    if (end < start)
      throw new Error(`already shown before ${JSON.stringify(keys)}: ${wanted}\n${this.screen}`);
    return end - start;
  }

  /** Waits until nothing has been drawn for this long. */
  async rest(milliseconds = 100) {
    do await sleep(milliseconds);
    while (performance.now() - this.lastOutput < milliseconds);
  }

  /** Runs the steps, and then ends the program. */
  async use(steps) {
    try {
      return await steps(this);
    } finally {
      // bash overlooks a hang-up that comes just as it prints its prompt.
      const again = setInterval(() => this.pty.kill('SIGHUP'), 100);
      this.pty.kill('SIGHUP');
      await this.exited;
      clearInterval(again);
    }
  }
}
