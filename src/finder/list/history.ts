// The --history file: one query a line, oldest first, as fzf keeps it.
import {
  closeSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { errorCode, Failure } from '../../system/failure';
import { decode, encode } from '../../text/bytes';

export class QueryHistory {
  /** The stored queries with this run's edits, then the new one. */
  private readonly drafts: string[];
  private position: number;

  constructor(
    private readonly path: string,
    private readonly size: number,
  ) {
    this.drafts = [...this.read(), ''];
    this.position = this.drafts.length - 1;
  }

  private read(): string[] {
    try {
      closeSync(openSync(this.path, 'a', 0o600));
      return decode(readFileSync(this.path)).split('\n').filter(Boolean);
    } catch (error) {
      throw new Failure(`cannot open the history file ${this.path}: ${errorCode(error)}`);
    }
  }

  /** Leaves the query on show and gives the one before or after it. */
  step(by: -1 | 1, shown: string): string {
    this.drafts[this.position] = shown;
    this.position = Math.max(0, Math.min(this.drafts.length - 1, this.position + by));
    return this.drafts[this.position];
  }

  add(query: string): void {
    if (!query) return;
    // The file is read again for what other runs have added. It is renamed into place, so that a full disk loses nothing.
    const text = `${[...this.read(), query].slice(-this.size).join('\n')}\n`;
    const file = realpathSync(this.path);
    const stats = statSync(file);
    if (!stats.isFile()) return;
    writeFileSync(`${file}.${process.pid}`, encode(text), { mode: stats.mode });
    renameSync(`${file}.${process.pid}`, file);
  }
}
