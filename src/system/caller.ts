// Whoever ran gitpick: their standard streams and their terminal. After a cold start these are this process's
// own. A standby borrows them from the launcher that woke it.
import { createReadStream, fstatSync } from 'node:fs';
import spawn from 'cross-spawn';
import { writeAll } from './descriptor';
import { Failure } from './failure';
import { type RunInForeground, runAsChild } from './foreground';
import { keepLooking } from './named-pipes';

const FILE_CHUNK_BYTES = 256 * 1024;

export interface Caller {
  /** The process that the user's shell started, and waits for. */
  readonly pid: number;
  /** The path by which the terminal is opened, if there is one. */
  readonly terminal: string | undefined;
  isTerminal(fd: 0 | 1): boolean;
  input(): AsyncIterable<Uint8Array>;
  /** False if nobody is reading any more. */
  write(fd: 1 | 2, bytes: Uint8Array): boolean;
  run: RunInForeground;
  /** Runs a line of sh that stops the caller's job. Nothing in this process runs until the job is continued. */
  stop(script: string): void;
}

const thisProcess: Caller = {
  pid: process.pid,
  terminal: '/dev/tty',
  // A run that only filters a pipe does not load node:tty.
  isTerminal: (fd) => fstatSync(fd).isCharacterDevice() && require('node:tty').isatty(fd),
  input() {
    const input = fstatSync(0);
    if (input.isDirectory()) throw new Failure('standard input is a directory');
    if (input.isFile()) return createReadStream('', { fd: 0, highWaterMark: FILE_CHUNK_BYTES });
    return input.isFIFO() ? keepLooking(process.stdin, 0) : process.stdin;
  },
  write: writeAll,
  run: runAsChild,
  stop: (script) => void spawn.sync('/bin/sh', ['-c', script], { stdio: 'ignore' }),
};

export let caller = thisProcess;

export function replaceCaller(other: Caller): void {
  caller = other;
}
