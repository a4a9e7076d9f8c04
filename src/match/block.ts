// A run of rows in one piece of shared memory: the unit of storage, of work and of caching.
import { asBuffer, decode } from '../text/bytes';
import { BLOCK_BYTES, BLOCK_ROWS } from './score/kernel-layout';
import type { RowText } from './score/row-key';

const MIN_ROWS = 32;
const GROWTH = 4;
/** Blocks are cut from slabs of up to this size. One allocation for each would leave gaps among the input's buffers. */
const SLAB_BYTES = 4 * 1024 * 1024;

/** Plain data, so that it can be sent to a worker. */
export interface Block {
  /** The number of its first row in the corpus. */
  readonly first: number;
  readonly group: number;
  count: number;
  /** Each row is followed by a separator. A record is its name, a space and the rest, then its id. */
  readonly text: Uint8Array;
  /** Where each row starts in `text`, and where the next will. */
  readonly starts: Uint32Array;
  /** For records, two numbers each: where the name ends, and where the id starts. */
  readonly parts: Uint32Array | undefined;
}

export const usedBytes = (block: Block): number => block.starts[block.count];

export const hasRoom = (block: Block, bytes: number): boolean =>
  block.count + 1 < block.starts.length && usedBytes(block) + bytes <= block.text.length;

/** Takes the bytes from the rest of the previous block's slab, or from a new one. The offset is a multiple of 8. */
function roomAfter(previous: Block | undefined, bytes: number): [slab: ArrayBufferLike, offset: number] {
  if (!previous) return [new SharedArrayBuffer(bytes), 0];
  const { buffer, byteOffset, length } = previous.text;
  const offset = 8 * Math.ceil((byteOffset + length) / 8);
  if (offset + bytes <= buffer.byteLength) return [buffer, offset];
  return [new SharedArrayBuffer(Math.max(bytes, Math.min(GROWTH * buffer.byteLength, SLAB_BYTES))), 0];
}

/** Blocks grow with the list, so that a short one costs little. A huge row gets a block of its own. */
export function blockAfter(
  previous: Block | undefined,
  bytes: number,
  group: number,
  records: boolean,
): Block {
  const wanted = Math.min(Math.max(GROWTH * (previous?.count ?? 0), MIN_ROWS), BLOCK_ROWS);
  const perRow = previous ? usedBytes(previous) / previous.count : bytes;
  const size = Math.max(bytes, Math.min(Math.ceil(wanted * perRow), BLOCK_BYTES));
  const rows = size > BLOCK_BYTES ? 1 : wanted;
  const tableBytes = 8 * Math.ceil(((records ? 3 : 1) * rows + 1) / 2);
  const [slab, at] = roomAfter(previous, tableBytes + size);
  return {
    first: previous ? previous.first + previous.count : 0,
    group,
    count: 0,
    text: Buffer.from(slab, at + tableBytes, size),
    starts: new Uint32Array(slab, at, rows + 1),
    parts: records ? new Uint32Array(slab, at + 4 * (rows + 1), 2 * rows) : undefined,
  };
}

/** `set` and `copy` go byte by byte where shared memory is not aligned, eight times slower than `fill`. */
export function copyBytes(source: Uint8Array, target: Uint8Array, at: number): void {
  if (source.length > 0) asBuffer(target).fill(source, at, at + source.length);
}

export function rowBytes({ text, starts, parts }: Block, index: number): Uint8Array {
  return text.subarray(starts[index], parts ? parts[2 * index + 1] : starts[index + 1] - 1);
}

export function rowText(block: Block, index: number): RowText {
  const { starts, parts } = block;
  const text = decode(rowBytes(block, index));
  if (!parts) return { text, name: text, id: '' };
  const name = decode(block.text.subarray(starts[index], parts[2 * index]));
  return { text, name, id: decode(block.text.subarray(parts[2 * index + 1], starts[index + 1] - 1)) };
}

/** The index of the last of `count` ascending values that is at most `wanted`; -1 if there is none. */
export function lastAtMost(count: number, valueAt: (index: number) => number, wanted: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= wanted) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
