import { type Block, usedBytes } from './block';
import type { Kernel } from './score/kernel';
import { BLOCK_BYTES } from './score/kernel-layout';

/** Adds a row for each whole line of `text`, as far as the block's table has room. The bytes are not copied. */
export function indexLines(block: Block, text: Buffer, separator: number, kernel: Kernel | undefined): void {
  const base = usedBytes(block);
  const maxCount = block.starts.length - 1;
  if (kernel && text.length <= BLOCK_BYTES) {
    const starts = kernel.split(text, separator, maxCount - block.count, base);
    block.starts.set(starts, block.count + 1);
    block.count += starts.length;
    return;
  }
  for (
    let at = text.indexOf(separator);
    at >= 0 && block.count < maxCount;
    at = text.indexOf(separator, at + 1)
  ) {
    block.starts[++block.count] = base + at + 1;
  }
}
