import { Failure } from '../system/failure';

const MIB = 1024 * 1024;
export const MAX_LINE_BYTES = 64 * MIB;
const MAX_INPUT_BYTES = 2048 * MIB;
export const MAX_ROWS = 20_000_000;

export function checkLineSize(bytes: number): void {
  if (bytes > MAX_LINE_BYTES) throw new Failure(`a line of input is longer than ${MAX_LINE_BYTES / MIB} MiB`);
}

export function checkInputSize(bytes: number, rows: number): void {
  if (bytes > MAX_INPUT_BYTES)
    throw new Failure(`the input is larger than ${MAX_INPUT_BYTES / MIB} MiB; use --tail or --filter`);
  if (rows > MAX_ROWS)
    throw new Failure(`the input has more than ${MAX_ROWS / 1e6} million lines; use --tail or --filter`);
}
