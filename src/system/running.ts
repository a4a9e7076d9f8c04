import { existsSync } from 'node:fs';
import { errorCode } from './failure';
import { statOf } from './terminal-device';

/** A process that has ended keeps its id until it is reaped, which a container may never do. */
export function isRunning(pid: number, { ofAnyUser = false } = {}): boolean {
  try {
    return pid > 0 && process.kill(pid, 0) && (!existsSync('/proc/self/stat') || statOf(pid)[0] !== 'Z');
  } catch (error) {
    return ofAnyUser && errorCode(error) === 'EPERM';
  }
}
