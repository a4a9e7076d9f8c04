// Named pipes, by which gitpick talks to an sh script that it has not started itself.
import { constants, existsSync, openSync, readSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { Failure } from './failure';
import { run } from './process';
import { temporaryPath } from './temporary';

/** The longest time between two looks at a pipe that is silent. */
export const SLOWEST_LOOK_MS = 50;
/** A writer that was waiting for room gets so long to fill the pipe again, before the reader goes back to sleep. */
const REFILL_MS = 2;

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
  // A logout or a cleaner of temporary files may have removed the stock.
  const stocked = stock.splice(0, count).filter((path) => existsSync(path));
  if (stocked.length === count) return stocked;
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

export function writeIfRoom(fd: number, text: string): void {
  try {
    writeSync(fd, text);
  } catch {
    // The reader has stopped or ended.
  }
}

/** A run that only filters a file does not load node:net. */
export const pipeReader = (fd: number): Socket => new (require('node:net').Socket)({ fd, writable: false });

/**
 * Reads the pipe now and then, besides waiting for its events. macOS sends none when the last writer closes a named
 * pipe, nor while a write of more than 8 KiB waits for room. A pipe that is open only for reading must have had its
 * writer by now. The reader is left paused.
 */
export function keepLooking(reader: Socket, fd: number): Socket {
  let delay = 0;
  let eagerUntil = 0;
  let timer: NodeJS.Timeout | undefined;
  function lookLater(ms: number): void {
    clearTimeout(timer);
    delay = ms;
    timer = setTimeout(look, ms).unref();
  }
  function look(): void {
    timer = undefined;
    if (reader.destroyed) return;
    const bytes = reader.readableLength === 0 ? readNow(fd) : undefined;
    if (bytes?.length === 0) return void reader.push(null);
    if (bytes) {
      reader.push(bytes);
      eagerUntil = Date.now() + REFILL_MS;
    }
    if (Date.now() < eagerUntil) setImmediate(look);
    else lookLater(Math.min(2 * delay, SLOWEST_LOOK_MS));
  }
  lookLater(1);
  return reader.pause().on('data', () => {
    if (timer && delay > 1) lookLater(1);
    delay = 1;
  });
}
