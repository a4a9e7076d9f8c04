// The output of one preview, read no further than it is wanted.
import { messageOf } from '../../system/failure';
import { parseAnsi, type StyledLine } from '../../text/ansi';
import { asBuffer, decode, encode } from '../../text/bytes';
import { PLAIN } from '../../text/style';
import type { PreviewChunk, PreviewLine } from '../source';
import { isLandmark } from './landmarks';

/** The rest of a longer line is dropped. */
const MAX_LINE_BYTES = 16 * 1024;
/** A preview ends at this size. One with `follow` drops the older half of its lines and goes on. */
const MAX_BYTES = 32 * 1024 * 1024;
/** Each line counts for this much more than its length, so that endless empty lines reach the limit too. */
const LINE_OVERHEAD = 32;
/** A jump over more lines than this does not trace colours through them. */
const COLOR_TRACE_LINES = 200;
const CLEAR_SCREEN = '\x1b[2J';

export type PreviewProducer = (signal: AbortSignal) => AsyncIterable<PreviewChunk>;

export class PreviewText {
  /** Whether the producer has come to its end, rather than been stopped. */
  complete = false;
  failed = false;
  private lines: (string | PreviewLine)[] = [];
  /** These are shown after `lines`, and do not count as read. */
  private draft: readonly PreviewLine[] = [];
  private styled = new Map<number, StyledLine>();
  private unfinished: Buffer = Buffer.alloc(0);
  private bytes = 0;
  private wanted = 0;
  private wake: (() => void) | undefined;
  private readonly stopper = new AbortController();

  constructor(
    private readonly produce: PreviewProducer,
    private readonly follows: boolean,
    private readonly onChange: () => void,
    private readonly screenful: number,
  ) {}

  get length(): number {
    return this.lengthRead + this.draft.length;
  }

  get lengthRead(): number {
    return this.lines.length + (this.unfinished.length > 0 ? 1 : 0);
  }

  get stopped(): boolean {
    return this.stopper.signal.aborted;
  }

  /** Whether the text is complete, or has at least this many lines. */
  has(lines = this.wanted): boolean {
    return this.complete || this.lines.length >= lines;
  }

  /** As `has`, but a draft will do. */
  canShow(lines: number): boolean {
    return this.has(lines - this.draft.length);
  }

  /** The first call starts the producer. */
  want(lines: number): void {
    const isFirst = this.wanted === 0;
    this.wanted = Math.max(1, lines);
    if (isFirst && !this.stopped) this.read();
    if (!this.has()) this.wake?.();
  }

  line(index: number): StyledLine {
    const own = this.lines[index] ?? this.draft[index - this.lines.length];
    if (typeof own === 'object' && !this.styled.has(index))
      this.styled.set(index, { spans: own.spans(), fill: own.fill, style: PLAIN });
    let from = index;
    while (
      from > 0 &&
      index - from < COLOR_TRACE_LINES &&
      !this.styled.has(from - 1) &&
      typeof this.lines[from - 1] === 'string'
    )
      from--;
    let line = this.styled.get(index);
    for (let at = line ? index + 1 : from; at <= index; at++) {
      const text = ((this.lines[at] as string) ?? decode(this.unfinished)).replaceAll('\r', '');
      line = parseAnsi(text, this.styled.get(at - 1)?.style ?? PLAIN);
      if (at < this.lines.length) this.styled.set(at, line);
    }
    return line as StyledLine;
  }

  /** The lines at which the files read so far start. */
  files(): number[] {
    const starts: number[] = [];
    for (let at = this.find('file', 0, 1); at !== undefined; at = this.find('file', at + 1, 1))
      starts.push(at);
    return starts;
  }

  /** The first line with this mark from a place on, or before it if `step` is -1. */
  find(mark: PreviewLine['mark'], from: number, step: 1 | -1): number | undefined {
    for (let at = from; at >= 0 && at < this.lines.length; at += step)
      if (isLandmark(this.lines, at, mark)) return at;
    return undefined;
  }

  stop(): void {
    if (!this.complete) this.stopper.abort();
    this.wake?.();
  }

  private async read(): Promise<void> {
    try {
      for await (const chunk of this.produce(this.stopper.signal)) {
        if (typeof chunk === 'string' || chunk instanceof Uint8Array)
          this.add(typeof chunk === 'string' ? encode(chunk) : asBuffer(chunk));
        else if ('draft' in chunk) this.addLines([], chunk.draft);
        else this.addLines(chunk);
        if (this.bytes > MAX_BYTES && !this.follows) {
          this.note(`The preview stops at ${MAX_BYTES >> 20} MB.`);
          break;
        }
        if (this.bytes > MAX_BYTES) this.keep(this.lines.slice(this.lines.length >> 1), this.bytes / 2);
        this.onChange();
        await new Promise<void>((resolve) => {
          this.wake = resolve;
          if (!this.has()) setImmediate(resolve);
        });
        if (this.stopped) return;
      }
    } catch (error) {
      if (this.stopped) return;
      this.failed = true;
      this.note(messageOf(error));
    }
    this.complete = !this.stopped;
    this.onChange();
  }

  /** The first screen is styled as it comes, so that a preview that was fetched ahead is ready. */
  private addLines(
    lines: readonly PreviewLine[],
    draft: typeof lines = this.draft.slice(lines.length),
  ): void {
    if (this.unfinished.length > 0) this.add(Buffer.of(10));
    this.dropDraft();
    this.draft = draft;
    for (const line of lines) if (this.lines.push(line) <= this.screenful) this.line(this.lines.length - 1);
    this.bytes += lines.length * LINE_OVERHEAD * 4;
  }

  private dropDraft(): void {
    for (const at of this.draft.keys()) this.styled.delete(this.lines.length + at);
    this.draft = [];
  }

  private note(message: string): void {
    this.dropDraft();
    if (this.unfinished.length > 0) this.add(Buffer.of(10));
    this.lines.push(...message.split('\n').map((line) => `\x1b[0;31m${line.replaceAll('\x1b', '␛')}`));
  }

  private keep(lines: (string | PreviewLine)[], bytes: number): void {
    this.lines = lines;
    this.bytes = bytes;
    this.styled = new Map();
  }

  private add(chunk: Buffer): void {
    let data = Buffer.concat([this.unfinished, chunk]);
    const cleared = data.lastIndexOf(CLEAR_SCREEN);
    if (cleared >= 0) {
      data = data.subarray(cleared + CLEAR_SCREEN.length);
      this.keep([], 0);
    }
    const end = data.lastIndexOf(10) + 1;
    const lines = end > 0 ? decode(data.subarray(0, end - 1)).split('\n') : [];
    for (const line of lines) this.lines.push(line.slice(0, MAX_LINE_BYTES));
    this.unfinished = data.subarray(end, end + MAX_LINE_BYTES);
    this.bytes += chunk.length + lines.length * LINE_OVERHEAD;
  }
}
