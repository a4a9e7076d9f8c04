// Lines of text as a list: standard input, or the output of a reload command.
import { Corpus } from '../match/corpus';
import { selectFields, splitFields, withoutLastDelimiter } from '../match/query/fields';
import { linesFrom } from '../system/process';
import { shellCommand } from '../system/user-shell';
import { type WalkOptions, walk } from '../system/walk';
import { parseAnsi, stripAnsi } from '../text/ansi';
import { decode } from '../text/bytes';
import { PLAIN, type Style } from '../text/style';
import { Listing, type Table } from './listing';
import type { FinderOptions } from './options';
import type { Presentation } from './source';

export type LineInput = (signal: AbortSignal) => AsyncIterable<Uint8Array>;

export interface Line {
  /** Counted from 0, without the header lines. */
  number: number;
  /** As it was read. */
  original: string;
  /** The colour that earlier lines left switched on. */
  style: Style;
}

/** --tail frees old lines once there are this many of them. */
const TAIL_SLACK = 100_000;
/** Small enough that transforming one piece fits in a slice. */
const PIECE_BYTES = 32 * 1024;

let generation = 0;

/** Lines as read, and what is searched in them where that differs. */
class LineTable implements Table {
  readonly originals = new Corpus();
  readonly corpus: Corpus;
  readonly withdrawn = [];
  /** The colours that some lines start with, by line number. */
  readonly styles = new Map<number, Style>();

  constructor(
    private readonly options: FinderOptions,
    private readonly keyPrefix: string,
    /** How many earlier lines were freed. */
    readonly dropped = 0,
  ) {
    this.corpus = options.ansi || options.withNth.length > 0 ? new Corpus() : this.originals;
  }

  get first(): number {
    const { headerLines, tail } = this.options;
    const { length } = this.corpus;
    return Math.min(length, Math.max(0, headerLines - this.dropped, length - tail));
  }

  row(index: number): Line {
    const number = index + this.dropped - this.options.headerLines;
    return { number, original: this.originals.text(index), style: this.styles.get(number) ?? PLAIN };
  }

  indexOf(key: string): number {
    if (!key.startsWith(this.keyPrefix)) return -1;
    const index = Number(key.slice(this.keyPrefix.length)) + this.options.headerLines - this.dropped;
    return index >= this.first ? index : -1;
  }

  dispose(): void {
    for (const corpus of new Set([this.originals, this.corpus])) corpus.dispose();
  }
}

export class LineListing extends Listing {
  table: LineTable;
  readonly isPicker = false;
  readonly source: Presentation<Line>;
  private readonly keyPrefix = `${++generation}:`;
  private style = PLAIN;

  constructor(
    input: LineInput,
    private readonly options: FinderOptions,
  ) {
    super();
    this.table = new LineTable(options, this.keyPrefix);
    this.source = this.describe();
    this.pump(async (signal) => {
      for await (const chunk of input(signal)) {
        const step = this.table.corpus === this.table.originals ? chunk.length : PIECE_BYTES;
        for (let at = 0; at < chunk.length; at += step) {
          this.take(chunk.subarray(at, at + step));
          await this.breathe();
        }
      }
      this.table.originals.end();
      this.catchUp();
    });
  }

  /** The line without its colours. */
  override text({ original }: Line): string {
    return this.options.ansi ? stripAnsi(original) : original;
  }

  override shownText(line: Line): string {
    return this.shown(this.text(line));
  }

  override number(line: Line): number {
    return line.number;
  }

  private shown(original: string): string {
    const { withNth, delimiter } = this.options;
    return withNth.length > 0 ? selectFields(splitFields(original, delimiter), withNth).trimEnd() : original;
  }

  private take(piece: Uint8Array): void {
    const separator = this.options.read0 ? 0 : 10;
    const whole = piece.lastIndexOf(separator) + 1;
    this.table.originals.feed(piece.subarray(0, whole), separator);
    this.catchUp();
    // Old lines can be freed only while no line is half read.
    if (whole > 0) this.freeOldLines();
    this.table.originals.feed(piece.subarray(whole), separator);
  }

  private catchUp(): void {
    const { originals, corpus, styles, dropped } = this.table;
    const { ansi, headerLines } = this.options;
    for (let index = corpus.length; index < originals.length; index++) {
      const original = decode(originals.bytes(index));
      const shown = this.shown(original);
      corpus.append(ansi ? stripAnsi(shown) : shown);
      if (!ansi) continue;
      const { fg, bg, attributes } = this.style;
      if (fg !== undefined || bg !== undefined || attributes)
        styles.set(index + dropped - headerLines, this.style);
      // Most coloured lines end by switching everything off, and need no parsing here.
      const last = original.lastIndexOf('\x1b');
      if (last >= 0)
        this.style = /^.\[0?m/.test(original.slice(last)) ? PLAIN : parseAnsi(original, this.style).style;
    }
    while (this.headers.length < Math.min(headerLines, dropped + originals.length)) {
      this.headers.push(this.table.row(this.headers.length));
    }
  }

  private freeOldLines(): void {
    const old = this.table;
    if (old.first < Math.max(TAIL_SLACK + this.options.headerLines, this.options.tail)) return;
    this.table = new LineTable(this.options, this.keyPrefix, old.dropped + old.first);
    for (let index = old.first; index < old.originals.length; index++) {
      this.table.originals.append(old.originals.text(index));
    }
    this.catchUp();
  }

  private describe(): Presentation<Line> {
    const { ansi, acceptNth, delimiter } = this.options;
    const value = (line: Line): string => {
      if (acceptNth.length === 0) return this.text(line);
      return withoutLastDelimiter(
        selectFields(splitFields(this.text(line), delimiter), acceptNth),
        delimiter,
      );
    };
    return {
      title: '',
      order: 'name',
      key: (line) => this.keyPrefix + line.number,
      value,
      record: (line) => ({ index: line.number }),
      columns: ({ original, style }) => {
        const shown = this.shown(original).replace(/\r$/, '');
        return [{ pieces: ansi ? parseAnsi(shown, style).spans : [{ text: shown }], highlight: 'text' }];
      },
      actions: () => [],
    };
  }
}

export const outputOf =
  (script: string): LineInput =>
  (signal) =>
    linesFrom(shellCommand(script), () => `Command failed: ${script}`, signal);

/** For a finder that is given no input: FZF_DEFAULT_COMMAND's output, or the files under a directory. */
export function defaultListing(options: FinderOptions, walking: WalkOptions): LineListing {
  const { FZF_DEFAULT_COMMAND } = process.env;
  if (FZF_DEFAULT_COMMAND) return new LineListing(outputOf(FZF_DEFAULT_COMMAND), options);
  return new LineListing(() => walk(walking), { ...options, read0: true });
}
