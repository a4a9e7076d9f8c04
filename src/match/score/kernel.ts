// Runs the vector code of assembly/. Each thread has one kernel, and copies a block in to scan it.
import { type Block, copyBytes, rowText } from '../block';
import type { KeyRun } from '../key-order';
import { fold, foldLetter, wideKind } from '../query/characters';
import type { Pattern } from '../query/pattern';
import {
  AMBIGUOUS,
  BLOCK_BYTES,
  KEYS,
  MEMORY_BYTES,
  PARTS,
  ROWS,
  STARTS,
  TEXT,
  TOP,
  TOP_ENTRY_BYTES,
} from './kernel-layout';
import { type LoadedPattern, type PatternSetters, writePattern } from './kernel-pattern';
import { rowKey } from './row-key';
import type { Matches, Task } from './task';

interface Exports extends PatternSetters {
  memory: WebAssembly.Memory;
  scan(listed: number, from: number, rows: number, records: boolean, sieveOnly: boolean): number;
  offer(held: number, count: number, position: number, width: number, reversed: boolean): number;
  split(bytes: number, separator: number, most: number, base: number): number;
}

const PAGE_BYTES = 65536;
/** Copying a row by itself costs about as much as copying this many with the whole block. */
const ROWS_PER_COPY = 48;

export class Kernel {
  private readonly exports: Exports;
  private readonly bytes: Buffer<ArrayBuffer>;
  private readonly digits: Uint16Array;
  private readonly words: Uint32Array;
  private pattern: Pattern | undefined;
  private loaded: LoadedPattern | undefined;
  private block: Block | undefined;

  constructor(readonly module: WebAssembly.Module) {
    const host = { describe: this.describe.bind(this), judgePlainly: this.judgePlainly.bind(this) };
    this.exports = new WebAssembly.Instance(module, { host }).exports as unknown as Exports;
    const { memory } = this.exports;
    memory.grow(Math.ceil(MEMORY_BYTES / PAGE_BYTES));
    this.bytes = Buffer.from(memory.buffer);
    this.digits = new Uint16Array(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
  }

  /** Undefined where the block or the pattern is too large for the kernel. */
  scan({ block, count, earlier }: Task, pattern: Pattern): Matches | undefined {
    if (block.text.length > BLOCK_BYTES) return undefined;
    if (pattern !== this.pattern) this.loaded = writePattern(pattern, this.bytes.buffer, this.exports);
    this.pattern = pattern;
    if (!this.loaded) return undefined;
    const { text, starts, parts } = block;
    const listed = earlier?.rows ?? [];
    const from = earlier?.scanned ?? 0;
    if ((listed.length + count - from) * ROWS_PER_COPY < count) {
      for (const row of listed) this.copyIn(text, starts[row], starts[row + 1]);
      this.copyIn(text, starts[from], starts[count]);
    } else this.copyIn(text, 0, starts[count]);
    this.words.set(starts, STARTS / 4);
    if (parts) this.words.set(parts, PARTS / 4);
    this.digits.set(listed, ROWS / 2);
    this.block = block;
    const matched = this.exports.scan(listed.length, from, count, parts !== undefined, this.loaded.sieveOnly);
    this.block = undefined;
    // One allocation for both.
    const found = new Uint16Array(matched * (1 + pattern.keyWidth));
    found.set(this.digits.subarray(ROWS / 2, ROWS / 2 + matched));
    found.set(this.digits.subarray(KEYS / 2, KEYS / 2 + found.length - matched), matched);
    return { scanned: count, rows: found.subarray(0, matched), keys: found.subarray(matched) };
  }

  /** The offsets after the first `most` separators, plus `base`. Good until the next call. */
  split(text: Uint8Array, separator: number, most: number, base: number): Uint32Array {
    this.copyIn(text, 0, text.length);
    const count = this.exports.split(text.length, separator, most, base);
    return this.words.subarray(STARTS / 4, STARTS / 4 + count);
  }

  /** The first TOP_ROWS positions of `orderAll`. */
  orderTop(runs: readonly KeyRun[], width: number, reversed: boolean): Uint32Array {
    let held = 0;
    for (const { position, keys } of reversed ? runs.toReversed() : runs) {
      this.digits.set(keys, KEYS / 2);
      held = this.exports.offer(held, keys.length / width, position, width, reversed);
    }
    return new Uint32Array(held).map((_, rank) => this.words[(TOP + rank * TOP_ENTRY_BYTES) / 4]);
  }

  private copyIn(text: Uint8Array, start: number, end: number): void {
    copyBytes(text.subarray(start, end), this.bytes, TEXT + start);
  }

  private describe(point: number, entry: number): void {
    let kind = wideKind(point);
    const matched = [0, 0];
    for (const [i, symbol] of (this.loaded as LoadedPattern).symbols.entries()) {
      const ways =
        Number(fold(point, symbol) === symbol.point) + Number(foldLetter(point, symbol) === symbol.point);
      if (ways > 0) matched[i >> 5] |= 1 << i;
      if (ways === 1) kind = AMBIGUOUS;
    }
    this.words.set([point, kind, ...matched], entry / 4);
  }

  private judgePlainly(row: number, keyAddress: number): boolean {
    const key = rowKey(this.pattern as Pattern, rowText(this.block as Block, row));
    if (key) this.digits.set(key, keyAddress / 2);
    return key !== undefined;
  }
}
