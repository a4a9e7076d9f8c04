// Reading and writing a descriptor that another program may have left non-blocking.
import { writeSync } from 'node:fs';
import { errorCode } from './failure';

/** Nothing else in this thread runs meanwhile. */
export const sleep = (ms: number): void =>
  void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Waits until the call goes through. Gives 0 once the other end has closed. */
export function blocking(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EPIPE' || code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

/** False if nobody is reading any more. */
export function writeAll(fd: number, bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; ) {
    const written = blocking(() => writeSync(fd, bytes, at));
    if (written === 0) return false;
    at += written;
  }
  return true;
}
