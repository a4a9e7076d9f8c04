// `gitpick lines --filter`: standard input to standard output. With no screen to serve, it reads and
// writes synchronously, which spares the cost of streams.
import { readSync } from 'node:fs';
import type { MatchOptions } from '../match/query/options';
import { sift } from '../match/sift';
import { blocking } from '../system/descriptor';
import { errorCode, Failure, messageOf } from '../system/failure';
import { printBytes } from '../system/output';

const WRITE_BYTES = 64 * 1024;

export interface FilterRequest {
  query: string;
  match: MatchOptions;
  readSeparator: number;
  printSeparator: number;
}

function readInput(into: Uint8Array): number {
  try {
    return blocking(() => readSync(0, into));
  } catch (error) {
    throw new Failure(
      errorCode(error) === 'EISDIR'
        ? 'standard input is a directory'
        : `cannot read the input: ${messageOf(error)}`,
    );
  }
}

class Printer {
  lines = 0;
  closed = false;
  private readonly buffer = Buffer.allocUnsafe(WRITE_BYTES);
  private filled = 0;

  constructor(private readonly separator: number) {}

  print(line: Uint8Array): void {
    if (this.filled + line.length >= WRITE_BYTES) this.flush();
    if (line.length >= WRITE_BYTES) this.write(line);
    else {
      this.buffer.set(line, this.filled);
      this.filled += line.length;
    }
    this.buffer[this.filled++] = this.separator;
    this.lines++;
  }

  flush(): void {
    this.write(this.buffer.subarray(0, this.filled));
    this.filled = 0;
  }

  private write(bytes: Uint8Array): void {
    this.closed ||= !printBytes(bytes);
  }
}

/** Prints the matching lines, best first, and gives their number. */
export async function filterLines({
  query,
  match,
  readSeparator,
  printSeparator,
}: FilterRequest): Promise<number> {
  // fzf's --filter sorts whenever it has --tac, even under --no-sort.
  const options = { ...match, sort: match.sort || match.tac };
  const printer = new Printer(printSeparator);
  const read = (into: Uint8Array): number => {
    printer.flush();
    return printer.closed ? 0 : readInput(into);
  };
  for (const line of sift(read, readSeparator, query, options)) {
    printer.print(line);
    if (printer.closed) break;
  }
  printer.flush();
  return printer.lines;
}
