// The rows to search, as bytes. Append-only, so a search can run while rows arrive.
import { asBuffer, decode, encode } from '../text/bytes';
import { type Block, blockAfter, copyBytes, hasRoom, lastAtMost, rowBytes, usedBytes } from './block';
import { indexLines } from './index-lines';
import { checkInputSize, checkLineSize } from './limits';
import { kernelFor } from './score/main-kernel';

const byteLength = (text: string): number =>
  text.isWellFormed() ? Buffer.byteLength(text) : encode(text).length;

export class Corpus {
  length = 0;
  /** Bytes held. */
  size = 0;
  hasRecords = false;
  /** In order of arrival. Only the last one grows. */
  blocks: Block[] = [];
  private unfinished: Uint8Array[] = [];
  private unfinishedBytes = 0;

  /** Adds the lines that this chunk completes. Past a limit it throws a Failure; earlier rows stay. */
  feed(chunk: Uint8Array, separator: number): void {
    const bytes = asBuffer(chunk);
    const end = bytes.lastIndexOf(separator) + 1;
    let at = 0;
    if (end > 0 && this.unfinished.length > 0) {
      at = bytes.indexOf(separator) + 1;
      this.holdBack(bytes.subarray(0, at - 1));
      this.end();
    }
    while (at < end) at = this.takeLines(bytes, at, separator);
    if (end < bytes.length) this.holdBack(bytes.subarray(end));
  }

  /** Adds the last line, if its separator never came. */
  end(): void {
    if (this.unfinished.length === 0) return;
    const block = this.roomFor(this.unfinishedBytes + 1, 0, false);
    let at = usedBytes(block);
    for (const piece of this.unfinished) {
      copyBytes(piece, block.text, at);
      at += piece.length;
    }
    this.closeRow(block, this.unfinishedBytes);
    this.unfinished = [];
    this.unfinishedBytes = 0;
  }

  append(text: string): void {
    const size = byteLength(text);
    this.addText(this.roomFor(size + 1, 0, false), text, size);
  }

  /** An id is ASCII. */
  appendRecord({ name, rest, id = '' }: { name: string; rest?: string; id?: string }, group = 0): void {
    const text = rest ? `${name} ${rest}` : name;
    const textBytes = byteLength(text);
    const block = this.roomFor(textBytes + id.length + 1, group, true);
    const parts = block.parts as Uint32Array;
    parts[2 * block.count] = usedBytes(block) + (textBytes === text.length ? name.length : byteLength(name));
    parts[2 * block.count + 1] = usedBytes(block) + textBytes;
    this.hasRecords = true;
    this.addText(block, text + id, textBytes + id.length);
  }

  /** A view of the row's bytes. For a record, its name and the rest. */
  bytes(row: number): Uint8Array {
    const block = this.blocks[lastAtMost(this.blocks.length, (i) => this.blocks[i].first, row)];
    return rowBytes(block, row - block.first);
  }

  text(row: number): string {
    return decode(this.bytes(row));
  }

  /** Lets go of every row. */
  dispose(): void {
    this.blocks = [];
    this.unfinished = [];
    this.length = this.size = this.unfinishedBytes = 0;
  }

  private holdBack(piece: Uint8Array): void {
    checkLineSize(this.unfinishedBytes + piece.length);
    this.unfinishedBytes += piece.length;
    this.unfinished.push(Buffer.from(piece));
  }

  /** Copies as many whole lines as one block takes, and gives the offset of the next. */
  private takeLines(bytes: Buffer, from: number, separator: number): number {
    const block = this.roomFor(bytes.indexOf(separator, from) + 1 - from, 0, false);
    const start = usedBytes(block);
    const window = bytes.subarray(from, from + block.text.length - start);
    indexLines(block, window, separator, kernelFor(this.size + bytes.length));
    const taken = usedBytes(block) - start;
    copyBytes(window.subarray(0, taken), block.text, start);
    this.length = block.first + block.count;
    this.size += taken;
    return from + taken;
  }

  private addText(block: Block, text: string, bytes: number): void {
    if (text.isWellFormed()) asBuffer(block.text).write(text, usedBytes(block));
    else block.text.set(encode(text), usedBytes(block));
    this.closeRow(block, bytes);
  }

  /** The byte after the row stays 0, as its separator. */
  private closeRow(block: Block, bytes: number): void {
    block.starts[block.count + 1] = usedBytes(block) + bytes + 1;
    block.count++;
    this.length++;
    this.size += bytes + 1;
  }

  private roomFor(size: number, group: number, record: boolean): Block {
    const last = this.blocks.at(-1);
    if (last?.group === group && (last.parts !== undefined) === record && hasRoom(last, size)) return last;
    checkLineSize(size - 1);
    checkInputSize(this.size + size, this.length + 1);
    const block = blockAfter(last, size, group, record);
    this.blocks.push(block);
    return block;
  }
}
