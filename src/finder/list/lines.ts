// Lines of text as a list: standard input, or the output of a reload command.
import { Readable } from 'node:stream';
import { Corpus } from '../../match/corpus';
import type { Command } from '../../system/command';
import { linesFrom } from '../../system/process';
import { type WalkOptions, walk } from '../../system/walk';
import { parseAnsi, stripAnsi, withStylesCarried } from '../../text/ansi';
import { decode } from '../../text/bytes';
import { fieldChooser, withoutLastDelimiter } from '../../text/fields';
import { PLAIN, type Style } from '../../text/style';
import { type FinderOptions, startsWithReload } from '../options';
import type { Presentation } from '../source';
import { AS_LINES } from './behaviour';
import { Listing, type Search, type Table } from './listing';
import { noteSpentInput } from './spent-input';

export type LineInput = (signal: AbortSignal) => AsyncIterable<Uint8Array>;

export interface InputLine {
  /** Lines are numbered from 0. */
  number: number;
  /** This is the line as it was read, with its colours and all its fields. */
  original: string;
  /** The colour that earlier lines left switched on. */
  style: Style;
}

/** --tail frees old lines once there are this many of them. */
const TAIL_SLACK = 100_000;
/** Input is transformed in pieces of this size, which are small enough not to hold up a key. */
const PIECE_BYTES = 32 * 1024;

let generation = 0;

/** Holds the lines as they were read. With --ansi or --with-nth it also holds the text that is searched in each. */
class LineTable implements Table {
  readonly corpus: Corpus;
  readonly withdrawn = [];
  /** Whether a newer table has taken over `originals`, which must then not be freed with this one. */
  isShared = false;
  /** The colours that some lines start with, by line number. */
  readonly styles = new Map<number, Style>();

  constructor(
    private readonly options: FinderOptions,
    private readonly keyPrefix: string,
    /** How many earlier lines were freed. */
    readonly dropped = 0,
    readonly originals = new Corpus(),
  ) {
    this.corpus = options.ansi || options.withNth !== undefined ? new Corpus() : this.originals;
  }

  get first(): number {
    const { headerLines, tail } = this.options;
    const { length } = this.corpus;
    return Math.min(length, Math.max(0, headerLines - this.dropped, length - tail));
  }

  row(index: number): InputLine {
    const number = index + this.dropped;
    return { number, original: this.originals.text(index), style: this.styles.get(number) ?? PLAIN };
  }

  indexOf(key: string): number {
    if (!key.startsWith(this.keyPrefix)) return -1;
    const index = Number(key.slice(this.keyPrefix.length)) - this.dropped;
    return index >= this.first ? index : -1;
  }

  dispose(): void {
    if (this.corpus !== this.originals) this.corpus.dispose();
    if (!this.isShared) this.originals.dispose();
  }
}

export class LineListing extends Listing {
  table: LineTable;
  readonly behaviour = AS_LINES;
  readonly growsAtTop = false;
  readonly source: Presentation<InputLine>;
  private readonly keyPrefix = `${++generation}:`;
  private style = PLAIN;
  private choose: ReturnType<typeof fieldChooser> | undefined;
  /** The header lines are kept here once --tail has freed the start of the input. */
  private freedHeaders: readonly InputLine[] | undefined;
  /** This maps the --id-nth fields to the first line that has them. It is filled only as far as a look-up needs. */
  private readonly identities = { numbers: new Map<string, number>(), read: 0 };

  constructor(
    input: LineInput,
    private readonly options: FinderOptions,
    private readonly separator = options.read0 ? 0 : 10,
  ) {
    super();
    this.table = new LineTable(options, this.keyPrefix);
    this.source = this.describe();
    this.readChoice();
    this.pump(async (signal) => {
      for await (const chunk of input(signal)) {
        const step = this.table.corpus === this.table.originals ? chunk.length : PIECE_BYTES;
        for (let at = 0; at < chunk.length; at += step) {
          this.take(chunk.subarray(at, at + step));
          await this.breathe();
        }
        noteSpentInput(chunk.length);
      }
      this.table.originals.end();
      this.catchUp();
    });
  }

  searchFor(query: string, sort: boolean, isToggled: boolean): Search {
    return { query, order: 'score', sort: sort !== isToggled };
  }

  /** The line without its colours. */
  override text({ original }: InputLine): string {
    return this.options.ansi ? stripAnsi(original) : original;
  }

  override shownText(line: InputLine): string {
    return this.shown(this.text(line), line.number);
  }

  override number(line: InputLine): number {
    return line.number;
  }

  override get headers(): readonly InputLine[] {
    const length = Math.min(this.options.headerLines, this.table.corpus.length);
    return this.freedHeaders ?? Array.from({ length }, (_, index) => this.table.row(index));
  }

  override keyLike(other: Listing, row: unknown): string | undefined {
    const { idNth, delimiter } = this.options;
    if (idNth === undefined) return undefined;
    const choose = fieldChooser(idNth, delimiter);
    const identityOf = (text: string): string => withoutLastDelimiter(choose(text, 0), delimiter);
    const wanted = identityOf(other.text(row));
    const { identities, table } = this;
    identities.read = Math.max(identities.read, table.dropped + table.first);
    for (
      ;
      !identities.numbers.has(wanted) && identities.read < table.dropped + table.corpus.length;
      identities.read++
    ) {
      const identity = identityOf(this.text(table.row(identities.read - table.dropped)));
      if (!identities.numbers.has(identity)) identities.numbers.set(identity, identities.read);
    }
    return identities.numbers.has(wanted) ? this.keyPrefix + identities.numbers.get(wanted) : undefined;
  }

  /** Makes the rows anew, after --with-nth or --header-lines has changed. */
  override reshape(): void {
    const { dropped, originals } = Object.assign(this.table, { isShared: true });
    this.table = new LineTable(this.options, this.keyPrefix, dropped, originals);
    this.style = PLAIN;
    this.readChoice();
    this.catchUp();
  }

  private readChoice(): void {
    const { withNth, delimiter } = this.options;
    this.choose = withNth === undefined ? undefined : fieldChooser(withNth, delimiter);
  }

  private shown(original: string, number: number, dress?: (fields: string[]) => string[]): string {
    return this.choose ? this.choose(original, number, dress).trimEnd() : original;
  }

  private take(piece: Uint8Array): void {
    const { separator } = this;
    const whole = piece.lastIndexOf(separator) + 1;
    this.table.originals.feed(piece.subarray(0, whole), separator);
    this.catchUp();
    // Old lines can be freed only while no line is half read.
    if (whole > 0) this.freeOldLines();
    this.table.originals.feed(piece.subarray(whole), separator);
  }

  private catchUp(): void {
    const { originals, corpus, styles, dropped } = this.table;
    const { ansi } = this.options;
    for (let index = corpus.length; index < originals.length; index++) {
      const original = decode(originals.bytes(index));
      const shown = this.shown(original, index + dropped);
      corpus.append(ansi ? stripAnsi(shown) : shown);
      if (!ansi) continue;
      const { fg, bg, attributes } = this.style;
      if (fg !== undefined || bg !== undefined || attributes) styles.set(index + dropped, this.style);
      // Most coloured lines end by switching everything off, and need no parsing here.
      const last = original.lastIndexOf('\x1b');
      if (last >= 0)
        this.style = /^.\[0?m/.test(original.slice(last)) ? PLAIN : parseAnsi(original, this.style).style;
    }
  }

  private freeOldLines(): void {
    const old = this.table;
    if (old.first < Math.max(TAIL_SLACK + this.options.headerLines, this.options.tail)) return;
    this.freedHeaders = this.headers;
    this.table = new LineTable(this.options, this.keyPrefix, old.dropped + old.first);
    for (let index = old.first; index < old.originals.length; index++) {
      this.table.originals.append(old.originals.text(index));
    }
    this.catchUp();
  }

  private describe(): Presentation<InputLine> {
    const { ansi, acceptNth, delimiter } = this.options;
    const choose = acceptNth === undefined ? undefined : fieldChooser(acceptNth, delimiter);
    const value = (line: InputLine): string =>
      choose ? withoutLastDelimiter(choose(this.text(line), line.number), delimiter) : this.text(line);
    return {
      title: '',
      order: 'name',
      key: (line) => this.keyPrefix + line.number,
      value,
      record: (line) => ({ index: line.number - this.options.headerLines }),
      columns: ({ original, style, number }) => {
        const shown = this.shown(original, number, (fields) =>
          ansi ? withStylesCarried(fields, style) : fields,
        );
        return [{ pieces: ansi ? parseAnsi(shown, style).spans : [{ text: shown }], highlight: 'text' }];
      },
      actions: () => [],
    };
  }
}

/** The script is the last argument of a shell's command. */
export const outputOf =
  (command: Command): LineInput =>
  (signal) =>
    linesFrom(command, () => `Command failed: ${command.args.at(-1)}`, signal);

/** A finder that is given no input lists FZF_DEFAULT_COMMAND's output, or the files under a directory. */
export function defaultListing(options: FinderOptions, walking: WalkOptions): LineListing {
  const { FZF_DEFAULT_COMMAND } = process.env;
  if (startsWithReload(options)) return new LineListing(() => Readable.from([]), options);
  if (FZF_DEFAULT_COMMAND)
    return new LineListing(outputOf(options.shell.command(FZF_DEFAULT_COMMAND)), options);
  return new LineListing(() => walk(walking), options, 0);
}
