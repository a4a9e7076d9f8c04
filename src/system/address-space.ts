import { readFileSync } from 'node:fs';

/** Each thread that runs WebAssembly reserves 10 GB, and Node ends at once if a new thread finds no room. */
const AMPLE_BYTES = 64 * 2 ** 30;

/** Whether `ulimit -v` is too low for the fast matcher. Only Linux enforces that limit. */
export function isAddressSpaceTight(): boolean {
  try {
    return (
      Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]) <
      AMPLE_BYTES
    );
  } catch {
    return false;
  }
}
