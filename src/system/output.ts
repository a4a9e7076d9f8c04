import { encode } from '../text/bytes';
import { caller } from './caller';
import { errorCode, Failure } from './failure';

/** Writes to standard output. False if nobody is reading any more. */
export function printBytes(bytes: Uint8Array): boolean {
  try {
    return caller.write(1, bytes);
  } catch (error) {
    throw new Failure(`cannot write the output: ${errorCode(error)}`);
  }
}

/** Writes to standard output. If nobody is reading any more, gitpick ends quietly. */
export function print(text: string): void {
  if (!printBytes(encode(text))) process.exit(0);
}

/** Writes a line to standard error. */
export function warn(line: string): void {
  try {
    caller.write(2, Buffer.from(`${line}\n`));
  } catch {
    // There is nowhere left to say it.
  }
}
