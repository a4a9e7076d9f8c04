// Matches one query against a stream. Lines pass through one buffer and only matches are kept, because
// touching fresh memory costs more than matching does.
import { type Block, rowBytes, usedBytes } from './block';
import { Corpus } from './corpus';
import { indexLines } from './index-lines';
import { type KeyRun, orderAll } from './key-order';
import { checkLineSize } from './limits';
import type { MatchOptions } from './query/options';
import { compilePattern } from './query/pattern';
import { BLOCK_BYTES, BLOCK_ROWS } from './score/kernel-layout';
import { kernelFor } from './score/main-kernel';
import { scan } from './score/scan';

/** Fills some of the buffer and gives the number of bytes; 0 at the end. */
export type Read = (into: Uint8Array) => number;

/** Each block is good until the next is asked for. */
function* readBlocks(read: Read, separator: number): Generator<Block> {
  const starts = new Uint32Array(BLOCK_ROWS + 1);
  let buffer = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  let filled = 0;
  for (let total = 0, ended = false; !ended; ) {
    checkLineSize(filled);
    if (filled === buffer.length) buffer = Buffer.concat([buffer], 2 * filled);
    const held = filled;
    filled += read(buffer.subarray(held, held + BLOCK_BYTES));
    total += filled - held;
    ended = filled === held;
    if (ended && held > 0) buffer[filled++] = separator;
    const firstEnd = buffer.subarray(held, filled).indexOf(separator);
    if (firstEnd < 0) continue;
    checkLineSize(held + firstEnd);
    const end = buffer.lastIndexOf(separator, filled - 1) + 1;
    for (let at = 0; at < end; ) {
      const text = buffer.subarray(at, Math.min(end, Math.max(at + BLOCK_BYTES, held + firstEnd + 1)));
      const block: Block = { first: 0, group: 0, count: 0, text, starts, parts: undefined };
      indexLines(block, text, separator, kernelFor(total));
      at += usedBytes(block);
      yield block;
    }
    buffer.copyWithin(0, end, filled);
    filled -= end;
  }
}

/** Moves these rows to the front of the block's text, and gives them. */
function gather({ text, starts }: Block, rows: Uint16Array): Uint8Array {
  let length = 0;
  for (let i = 0; i < rows.length; i++) {
    const start = starts[rows[i]];
    while (i + 1 < rows.length && rows[i + 1] === rows[i] + 1) i++;
    text.copyWithin(length, start, starts[rows[i] + 1]);
    length += starts[rows[i] + 1] - start;
  }
  return text.subarray(0, length);
}

/**
 * The matching lines, best first, each good until the next is asked for. Where they keep their order they
 * come as they are read, and the input may be endless.
 */
export function* sift(
  read: Read,
  separator: number,
  query: string,
  options: MatchOptions,
): Generator<Uint8Array> {
  const pattern = compilePattern(query, options, false);
  const keepsOrder = pattern.keyWidth === 0 && !options.tac;
  const kept = new Corpus();
  const runs: KeyRun[] = [];
  for (const block of readBlocks(read, separator)) {
    const { rows, keys } = scan({ block, count: block.count }, pattern, kernelFor(usedBytes(block)));
    if (keepsOrder) for (const row of rows) yield rowBytes(block, row);
    else if (rows.length > 0) {
      runs.push({ position: kept.length, keys });
      kept.feed(gather(block, rows), separator);
    }
  }
  if (kept.length === 0) return;
  for (const row of orderAll(runs, pattern.keyWidth, options.tac, kept.length)) yield kept.bytes(row);
}
