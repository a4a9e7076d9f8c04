// The limit of `ulimit -v`. Only Linux enforces it.
import { readFileSync } from 'node:fs';

/** Each thread that runs WebAssembly reserves 10 GB, and Node ends at once if a new thread finds no room. */
const AMPLE_BYTES = 64 * 2 ** 30;

function numberIn(file: string, pattern: RegExp): number | undefined {
  try {
    return Number(pattern.exec(readFileSync(file, 'latin1'))?.[1]) || undefined;
  } catch {
    return undefined;
  }
}

let limit: number | undefined;

function limitBytes(): number {
  limit ??= numberIn('/proc/self/limits', /^Max address space +(\d+)/m) ?? Number.POSITIVE_INFINITY;
  return limit;
}

/** Whether the limit is too low for the fast matcher. */
export const isAddressSpaceTight = (): boolean => limitBytes() < AMPLE_BYTES;

/** Whether so many more bytes can be had. V8 ends the process with no message of ours when it finds no room. */
export const hasAddressSpaceFor = (bytes: number): boolean =>
  !isAddressSpaceTight() ||
  limitBytes() - 1024 * (numberIn('/proc/self/status', /^VmSize:\s+(\d+)/m) ?? 0) > bytes;
