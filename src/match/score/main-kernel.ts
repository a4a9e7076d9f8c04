// The main thread's kernel, started when a list first grows large enough to repay it.
import { isAddressSpaceTight } from '../../system/address-space';
import { KERNEL_BASE64 } from '../generated/embedded';
import { Kernel } from './kernel';

/** Below this many bytes, the plain algorithm has finished before the kernel would have started. */
const KERNEL_MIN_BYTES = 8 * 1024;

let started: { kernel?: Kernel } | undefined;

export function kernelFor(listBytes: number): Kernel | undefined {
  if (!started && listBytes >= KERNEL_MIN_BYTES) {
    started = {};
    try {
      if (!isAddressSpaceTight())
        started.kernel = new Kernel(new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64')));
    } catch {
      // No vector instructions, or no WebAssembly (--jitless).
    }
  }
  return started?.kernel;
}
