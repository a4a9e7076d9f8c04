// Where the finder is drawn: on the caller's own terminal, or on one that tmux opens for it.
import { caller } from '../system/caller';
import type { Command } from '../system/command';
import type { RunInForeground } from '../system/foreground';
import type { Exit } from '../system/process';
import { suspendJob } from '../system/suspension';
import { stripAnsi } from '../text/ansi';
import { decode } from '../text/bytes';
import { printable } from '../text/printable';
import type { Tty } from './tty';

const MAX_STDERR_BYTES = 1024 * 1024;

export interface Terminal {
  readonly tty: Tty;
  /** Whether the whole terminal is the finder's, as in a popup. */
  readonly isDedicated: boolean;
  /** Runs a command in the foreground there. With `keepStderr`, what it shows there is returned as well. */
  run(command: Command, keepStderr: boolean): Promise<Exit>;
  /** A terminal has no `suspend` where stopping would leave nobody to take it over. */
  suspend?(): Promise<void>;
  close(): void;
}

/** git quotes subjects and file names on stderr, which the terminal must not obey. */
const tamed = (chunk: Buffer): string => stripAnsi(chunk.toString()).replace(/[^\r\n\t]+/g, printable);

export async function runOn(
  tty: Tty,
  run: RunInForeground,
  command: Command,
  keepStderr: boolean,
): Promise<Exit> {
  let kept = Buffer.alloc(0);
  const keep = (chunk: Buffer): void => {
    kept = Buffer.concat([kept, chunk]).subarray(-MAX_STDERR_BYTES);
    tty.write(tamed(chunk));
  };
  const code = await run(command, { terminal: tty.path, errors: keepStderr ? keep : undefined });
  return { code, stderr: decode(kept) };
}

const COOKED = ['icanon', 'echo', 'icrnl', '-inlcr', 'isig', 'iexten', 'opost', 'onlcr', 'susp', 'undef'];

/** A shell's widget starts gitpick with the terminal already raw, so there is no usable mode to go back to. */
async function whileCooked<T>(terminal: string, work: () => Promise<T>): Promise<T> {
  let saved = '';
  const output = (chunk: Buffer): void => {
    saved += chunk;
  };
  await caller.run(
    { file: '/bin/sh', args: ['-c', `stty -g; stty ${COOKED.join(' ')}`] },
    { terminal, output },
  );
  try {
    return await work();
  } finally {
    await caller.run({ file: 'stty', args: [saved.trim()] }, { terminal });
  }
}

export const ownTerminal = (tty: Tty, fromShell: boolean): Terminal => ({
  tty,
  isDedicated: false,
  run(command, keepStderr) {
    const run = (): Promise<Exit> => runOn(tty, caller.run, command, keepStderr);
    return tty.lend(() => (fromShell ? whileCooked(tty.path, run) : run()));
  },
  suspend: fromShell ? undefined : suspendJob,
  close: () => {},
});
