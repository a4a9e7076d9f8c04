// Programs that get the terminal: editors, pagers, and whatever may ask for a password.
import { closeSync, constants, openSync } from 'node:fs';
import type { Command } from './command';
import { exitCodeOf, feed, spawnCommand } from './process';
import { lendInterrupts } from './signals';
import { realDevice } from './terminal-device';

/** A stream that is not named here is the terminal. */
export interface Streams {
  terminal: string;
  input?: AsyncIterable<Uint8Array | string>;
  /** `caller` is gitpick's own standard output. */
  output?: 'caller' | ((chunk: Buffer) => void);
  errors?: (chunk: Buffer) => void;
}

/** Gives the exit code. The program is ended if gitpick is ended first. */
export type RunInForeground = (command: Command, streams: Streams) => Promise<number>;

/** A daemon that a hook starts would hold the pipes open for ever. */
const LAST_OUTPUT_MS = 100;

export const runAsChild: RunInForeground = async (command, { terminal, input, output, errors }) => {
  const device = openSync(realDevice(terminal), constants.O_RDWR | constants.O_NOCTTY);
  const [stdin, stdout, stderr] = [input, output, errors].map((stream) => {
    if (stream === 'caller') return 1;
    return stream ? 'pipe' : device;
  });
  let stop = (): void => {};
  try {
    const child = spawnCommand(command, [stdin, stdout, stderr], false);
    stop = () => void child.kill('SIGTERM');
    process.on('exit', stop);
    feed(child.stdin, input).catch(() => {});
    if (typeof output === 'function') child.stdout?.on('data', output);
    if (errors) child.stderr?.on('data', errors);
    const hangUp = (): void => {
      for (const stream of child.stdio) stream?.destroy();
    };
    child.on('exit', () => setTimeout(() => setImmediate(hangUp), LAST_OUTPUT_MS).unref());
    return await lendInterrupts(() => exitCodeOf(child, command));
  } finally {
    process.off('exit', stop);
    closeSync(device);
  }
};
