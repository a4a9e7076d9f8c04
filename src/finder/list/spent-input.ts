// Frees the buffers that lines arrived in. Copying them into a corpus makes so little other garbage that V8 would
// let about 32 MB of them pile up, and the process would keep that memory.
import { collectGarbage } from '../../system/garbage';

/** A collection of the young generation takes less time than reading this much. */
const BYTES_PER_COLLECTION = 4 * 1024 * 1024;

let spent = 0;

export function noteSpentInput(bytes: number): void {
  spent += bytes;
  if (spent < BYTES_PER_COLLECTION) return;
  spent = 0;
  collectGarbage('young');
}
