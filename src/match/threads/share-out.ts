// Runs a search's tasks in slices. The main thread works from the front and hands batches from the back
// to the workers. It goes on into tasks whose answer has not come, so a slow worker delays nothing.

import type { Pattern } from '../query/pattern';
import type { Kernel } from '../score/kernel';
import { BLOCK_BYTES } from '../score/kernel-layout';
import { scan } from '../score/scan';
import type { Matches, Task } from '../score/task';
import type { Scanner } from './workers';

/** The longest that a search keeps keys and painting waiting. */
const SLICE_MS = 2;
/** Enough work to repay two messages. */
const BATCH_ROWS = 16_384;

export interface Work {
  tasks: readonly Task[];
  pattern: Pattern;
  kernel: Kernel | undefined;
  scanners: readonly Scanner[];
  signal: AbortSignal | undefined;
  /** Called once for each task, in any order. Answers to an aborted search may still come. */
  done(taskIndex: number, matches: Matches): void;
}

const rowsToScan = ({ count, earlier }: Task): number =>
  count - (earlier ? earlier.scanned - earlier.rows.length : 0);

/** One row that takes far longer than a slice. */
const isHuge = (task: Task): boolean => task.block.text.length > BLOCK_BYTES && rowsToScan(task) > 0;

export async function shareOut({ tasks, pattern, kernel, scanners, signal, done }: Work): Promise<void> {
  const finished = new Uint8Array(tasks.length);
  const finish = (index: number, matches: Matches): void => {
    if (finished[index]++ === 0) done(index, matches);
  };
  const send = (scanner: Scanner, start: number, end: number): void => {
    const batch = tasks.slice(start, end);
    scanner.send({ source: [pattern.query, pattern.options, pattern.tiered], tasks: batch }, (answers) => {
      for (const [i, matches] of answers.entries()) finish(start + i, matches);
    });
  };
  let back = tasks.length;
  // A search that cannot end within a slice lets the key that began it be echoed first.
  const isLong = tasks.reduce((rows, task) => rows + rowsToScan(task), 0) > 2 * BATCH_ROWS;
  let sliceEnd = Date.now() + (isLong ? 0 : SLICE_MS);
  const pause = async (until: (resume: () => void) => void): Promise<void> => {
    await new Promise<void>(until);
    signal?.throwIfAborted();
    sliceEnd = Date.now() + SLICE_MS;
  };

  for (const [front, task] of tasks.entries()) {
    for (const scanner of scanners) {
      scanner.collect();
      while (scanner.hasRoom && back > front + 1) {
        const end = back;
        for (let rows = 0; rows < BATCH_ROWS && back > front + 1; ) rows += rowsToScan(tasks[--back]);
        // What is left is less than a batch, and the main thread is about to reach it.
        if (back > front + 1) send(scanner, back, end);
      }
    }
    if (isHuge(task)) {
      let sent = false;
      while (!finished[front] && scanners[0]?.isAlive) {
        if (!sent && scanners[0].hasRoom) {
          send(scanners[0], front, front + 1);
          sent = true;
        }
        await pause((resume) => setTimeout(resume, 1));
      }
    }
    if (!finished[front]) finish(front, scan(task, pattern, kernel));
    if (Date.now() >= sliceEnd) await pause(setImmediate);
  }
}
