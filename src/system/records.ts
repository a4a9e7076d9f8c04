// Cuts streamed output at record boundaries, in pieces small enough to handle between two keys.
import { decode } from '../text/bytes';
import { nextTurn } from './streams';

export const NUL = 0;
export const NEWLINE = 10;

/** About a screenful, so that the first frame waits for no more. */
const FIRST_PIECE_BYTES = 8 * 1024;
const PIECE_BYTES = 48 * 1024;

/** Each piece ends with the terminator. An unfinished last record, as a killed git leaves, is dropped. */
export async function* wholeRecords(
  output: AsyncIterable<Buffer>,
  terminator: number,
): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = FIRST_PIECE_BYTES;
  for await (const chunk of output) {
    const last = chunk.lastIndexOf(terminator);
    for (let start = 0; start <= last; size = PIECE_BYTES) {
      if (start > 0) await nextTurn();
      const end = chunk.indexOf(terminator, Math.min(start + size, last)) + 1;
      const piece = chunk.subarray(start, end);
      yield held.length > 0 ? Buffer.concat([...held, piece]) : piece;
      held = [];
      start = end;
    }
    if (last + 1 < chunk.length) held.push(chunk.subarray(last + 1));
  }
}

export async function* textRecords(
  output: AsyncIterable<Buffer>,
  terminator: number,
): AsyncGenerator<string[]> {
  for await (const piece of wholeRecords(output, terminator)) {
    yield decode(piece.subarray(0, -1)).split(String.fromCharCode(terminator));
  }
}

/** For text whose last line may lack its newline, and still counts. */
export async function* endingInNewline(text: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let last: number | undefined = NEWLINE;
  for await (const chunk of text) {
    last = chunk.at(-1);
    yield chunk;
  }
  if (last !== NEWLINE) yield Buffer.of(NEWLINE);
}
