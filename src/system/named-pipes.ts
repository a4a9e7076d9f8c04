// Named pipes, by which gitpick talks to an sh script that it has not started itself.
import { constants, openSync, readSync } from 'node:fs';
import type { Socket } from 'node:net';
import { Failure } from './failure';
import { run } from './process';
import { temporaryPath } from './temporary';

const PROBE_MS = 50;

const scratch = Buffer.allocUnsafe(64 * 1024);
const stock: string[] = [];

export async function makePipes(paths: readonly string[]): Promise<void> {
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
  const { code, stderr } = await run({ file: 'mkfifo', args: ['-m', '600', ...paths], env });
  if (code !== 0) throw new Failure(stderr);
}

/** Making a pipe takes a process, so a standby has some ready. */
export const stockPipes = (paths: readonly string[]): void => void stock.push(...paths);

/** The paths of pipes that nothing has used. */
export async function newPipes(count: number): Promise<string[]> {
  if (stock.length >= count) return stock.splice(0, count);
  const paths = Array.from({ length: count }, () => temporaryPath('pipe'));
  await makePipes(paths);
  return paths;
}

const MODES = { read: constants.O_RDONLY, write: constants.O_WRONLY, both: constants.O_RDWR };

/** Never waits for the other end. To write alone, there must be a reader already. */
export const openPipe = (path: string, mode: keyof typeof MODES): number =>
  openSync(path, MODES[mode] | constants.O_NONBLOCK);

/** What is in the pipe now: undefined if nothing, and an empty buffer if it has no writer either. */
export function readNow(fd: number): Buffer | undefined {
  try {
    return Buffer.from(scratch.subarray(0, readSync(fd, scratch)));
  } catch {
    return undefined;
  }
}

/** A run that only filters a file does not load node:net. */
export const pipeReader = (fd: number): Socket => new (require('node:net').Socket)({ fd, writable: false });

/** macOS sends no event when the last writer closes a named pipe, so this looks. There must be a writer by now. */
export function watchForEnd(reader: Socket, fd: number): void {
  const timer = setInterval(() => {
    if (reader.destroyed) return clearInterval(timer);
    const bytes = reader.readableLength === 0 && readNow(fd);
    if (bytes) reader.push(bytes.length > 0 ? bytes : null);
  }, PROBE_MS).unref();
}
