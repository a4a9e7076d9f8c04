import { hasAddressSpaceFor } from '../system/address-space';
import { Failure } from '../system/failure';

const MIB = 1024 * 1024;
export const MAX_LINE_BYTES = 64 * MIB;
const MAX_INPUT_BYTES = 2048 * MIB;
export const MAX_ROWS = 20_000_000;
/** What must stay free beside the rows: room for V8's heap to grow, and for the keys and the order of a search. */
const WORKING_BYTES = 48 * MIB;
const RANKING_BYTES_PER_ROW = 32;

export function checkLineSize(bytes: number): void {
  if (bytes > MAX_LINE_BYTES) throw new Failure(`a line of input is longer than ${MAX_LINE_BYTES / MIB} MiB`);
}

export function checkInputSize(bytes: number, rows: number): void {
  const refuse = (fault: string): never => {
    throw new Failure(
      `the input ${fault}; --tail keeps only the last lines, and --no-sort lets a filter read any amount`,
    );
  };
  if (bytes > MAX_INPUT_BYTES) refuse(`is larger than ${MAX_INPUT_BYTES / MIB} MiB`);
  if (rows > MAX_ROWS) refuse(`has more than ${MAX_ROWS / 1e6} million lines`);
  if (bytes > MIB && !hasAddressSpaceFor(WORKING_BYTES + rows * RANKING_BYTES_PER_ROW))
    refuse('is too large for the limit that ulimit -v sets');
}
