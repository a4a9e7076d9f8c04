// Decides which preview is on show, scrolls it, and keeps those of nearby rows ready.
import type { Command } from '../../system/command';
import { start } from '../../system/process';
import type { List } from '../list/list';
import type { FinderOptions } from '../options';
import { canExpand, expand, needsOf } from '../placeholders';
import type { DiffChoices, PreviewLine, PreviewPane } from '../source';
import { type PreviewProducer, PreviewText } from './text';
import type { PreviewWindow } from './window';

const CACHE_ENTRIES = 40;
/** Lines read past the window. A command gets more, so that the usual output has a true line count. */
const READ_AHEAD = { row: 100, command: 10_000 };
/** Rows, counted from the cursor, whose previews are made before they are asked for. */
const PREFETCH = [1, -1, 2];
/** The last preview stays this long while the next has nothing to show, so that the pane does not flash. */
const LINGER_MS = 150;

export interface Pane {
  x: number;
  y: number;
  width: number;
  height: number;
  window: PreviewWindow;
  background?: PreviewPane['background'];
}

interface Request {
  key: string;
  kind: keyof typeof READ_AHEAD;
  produce: PreviewProducer;
  /** The line, from 0, that it opens at. */
  opensAt: number;
  /** It goes on to its first match. */
  seeks?: boolean;
}

export class Preview {
  /** What is drawn. */
  text: PreviewText | undefined;
  offset = 0;
  /** Set by the `preview` action, until the cursor moves on. */
  oneOff: string | undefined;
  diff: DiffChoices = { context: 0, ignoresSpace: false };
  /** It takes the whole terminal, but for the prompt and a row. */
  isFull = false;
  /** A jump that waits for more of the text. */
  private seeking: PreviewLine['mark'];
  /** The file, counted from 1, that the preview returns to after its width or the look of diffs has changed. */
  private returnsTo = 0;
  /** While set, the window keeps to the end of the text. */
  private following = false;
  private pane: Pane | undefined;
  private target: { request: Request; text: PreviewText; since: number } | undefined;
  private readonly cache = new Map<string, PreviewText>();
  private prefetching: PreviewText | undefined;
  private answer: List['answer'];
  private generation = 0;

  constructor(
    private readonly options: FinderOptions,
    private readonly onChange: () => void,
    private readonly variables: () => Command['env'],
  ) {}

  get height(): number {
    return this.pane?.height ?? 0;
  }

  get box(): Omit<Pane, 'window'> | undefined {
    return this.pane;
  }

  get width(): number {
    return this.pane?.width ?? 0;
  }

  /** The settings of the window on show, if one is. */
  get window(): PreviewWindow | undefined {
    return this.pane?.window;
  }

  existsFor(list: List): boolean {
    const template = this.oneOff ?? this.options.preview;
    return template === undefined ? list.source.preview !== undefined : template !== '';
  }

  /** Forgets what was read, so that the next update reads it again. */
  invalidate(): void {
    this.generation++;
    this.prefetching?.stop();
    this.cache.clear();
  }

  /** Follows the list's cursor. Without a pane, or with nothing to show, reading stops. */
  update(list: List, pane: Pane | undefined): void {
    const { answer } = list;
    if (
      answer?.listing !== this.answer?.listing ||
      answer?.withdrawn.length !== this.answer?.withdrawn.length
    )
      this.invalidate();
    this.answer = answer;
    this.pane = pane;
    const request = pane && this.request(list, list.current, pane);
    if (request?.key !== this.target?.request.key) this.aim(request);
    if (!this.target || !pane) return;
    this.advance(this.target, pane);
    if (request?.kind === 'row' && this.target.text.has(this.offset + pane.height)) this.prefetch(list, pane);
  }

  scrollTo(offset: number): void {
    if (!this.text || !this.pane) return;
    this.seeking = undefined;
    const { headerLines, cycle } = this.pane.window;
    const { length } = this.text;
    if (length <= this.height && this.offset <= headerLines && !this.pane.window.wrap) return;
    const wanted = cycle && length > 0 ? ((offset % length) + length) % length : offset;
    this.offset = Math.max(headerLines, Math.min(length - 1, wanted));
    this.following = this.pane.window.follow && this.offset >= this.lastPage;
  }

  /** Goes to the next or the previous file or hunk. */
  jump(mark: 'file' | 'hunk', step: 1 | -1): void {
    this.following = false;
    this.seeking = step > 0 ? mark : undefined;
    if (step < 0) this.offset = this.text?.find(mark, this.offset - 1, -1) ?? 0;
    else if (this.text) this.seek(this.text);
  }

  chooseDiff(choice: Partial<DiffChoices>): void {
    this.diff = { ...this.diff, ...choice };
    this.keepPlace();
  }

  toggleFull(): void {
    this.isFull = !this.isFull;
    this.keepPlace();
  }

  private keepPlace(): void {
    this.returnsTo = this.text?.files().filter((line) => line <= this.offset).length ?? 0;
  }

  private seek(text: PreviewText): void {
    const isMatch = this.seeking === 'match';
    const found = text.find(this.seeking, isMatch ? 0 : this.offset + 1, 1);
    // A match on the first screen leaves the message above it in view.
    if (found !== undefined)
      this.offset = !isMatch ? found : found < this.height - 1 ? 0 : found - Math.floor(this.height / 3);
    if (found !== undefined || text.complete) this.seeking = undefined;
  }

  scrollToEnd(): void {
    this.following = true;
  }

  stop(): void {
    this.aim(undefined);
    this.prefetching?.stop();
  }

  private get lastPage(): number {
    return (this.text?.length ?? 0) - this.height + (this.pane?.window.headerLines ?? 0);
  }

  private aim(request: Request | undefined): void {
    if (this.target?.since !== Infinity) this.returnsTo = 0;
    this.target?.text.stop();
    this.target = request && { request, text: this.open(request), since: Date.now() };
    if (this.prefetching !== this.target?.text) this.prefetching?.stop();
    this.prefetching = undefined;
    if (request) setTimeout(this.onChange, LINGER_MS + 1).unref();
    else this.text = undefined;
  }

  private open(request: Request, lines = request.opensAt + this.height): PreviewText {
    let text = this.cache.get(request.key);
    this.cache.delete(request.key);
    if (!text || text.failed || (text.stopped && !text.has(lines))) {
      text = new PreviewText(
        request.produce,
        this.pane?.window.follow ?? false,
        this.onChange,
        request.opensAt === 0 ? this.height : 0,
      );
      text.want(lines);
    }
    if (request.kind === 'row') this.cache.set(request.key, text);
    if (this.cache.size > CACHE_ENTRIES) this.cache.delete(this.cache.keys().next().value as string);
    return text;
  }

  private advance(target: NonNullable<Preview['target']>, { height, window }: Pane): void {
    const { request } = target;
    const isNew = target.since !== Infinity;
    // A text that is not made again is in its place already.
    if (!isNew) this.returnsTo = 0;
    if (!isNew && this.seeking) this.seek(target.text);
    if (this.returnsTo > 0 && !this.findPlace(target)) return;
    const needed =
      !isNew && (this.following || this.seeking)
        ? Infinity
        : (isNew ? request.opensAt : this.offset) + height;
    // A cached text that was cut short is read again when scrolling nears its end.
    if (!isNew && target.text.stopped && !target.text.has(needed + height)) {
      target.text = this.open(request, needed + height);
    }
    target.text.want(needed + READ_AHEAD[request.kind]);
    if (isNew && (target.text.has(request.opensAt + 1) || Date.now() - target.since > LINGER_MS)) {
      target.since = Infinity;
      this.text = target.text;
      this.offset = Math.max(window.headerLines, request.opensAt);
      this.following = window.follow;
      this.seeking = request.seeks ? 'match' : undefined;
      if (this.seeking) this.seek(target.text);
      if (this.following || this.seeking) target.text.want(Infinity);
    }
    if (target.since !== Infinity) return;
    if (target.text.has(this.text?.length)) this.text = target.text;
    if (this.following) this.offset = Math.max(window.headerLines, this.lastPage);
    if (target.text.complete) this.offset = Math.max(0, Math.min(this.offset, target.text.length - 1));
  }

  /** False while the file to return to has not been read. */
  private findPlace({ request, text }: NonNullable<Preview['target']>): boolean {
    const line = text.files()[this.returnsTo - 1];
    if (line === undefined) text.want(Infinity);
    if (line === undefined && !text.has()) return false;
    Object.assign(request, { opensAt: line ?? 0, seeks: false });
    this.returnsTo = 0;
    return true;
  }

  /** One at a time, so that they do not slow down the preview that is asked for next. */
  private prefetch(list: List, pane: Pane): void {
    if (this.prefetching && !this.prefetching.has() && !this.prefetching.stopped) return;
    this.prefetching?.stop();
    for (const rank of PREFETCH.map((by) => list.cursor + by).filter((rank) => rank >= 0)) {
      const request = this.request(list, list.rowAt(rank), pane);
      if (!request || this.cache.has(request.key)) continue;
      this.prefetching = this.open(request, request.opensAt + 2 * pane.height);
      return;
    }
  }

  private request(list: List, row: unknown, pane: Pane): Request | undefined {
    const { source } = list;
    const { width, height, background } = pane;
    const { diff } = this;
    const template = this.oneOff ?? this.options.preview;
    const key = `${this.generation} ${width} ${row === undefined ? '' : source.key(row)}`;
    if (template) return this.commandRequest(template, list, pane, `${key} ${height}`);
    const { preview } = source;
    if (row === undefined || !preview || source.hasValue?.(row) === false) return undefined;
    const line = source.previewLine?.(row) ?? 1;
    return {
      key: `${key} ${background} ${Object.values(diff)}`,
      kind: 'row',
      seeks: line === 'match',
      produce: (signal) =>
        preview.call(source, row, {
          width,
          height,
          signal,
          background,
          diff,
          color: !this.options.colorless,
        }),
      opensAt: line === 'match' ? 0 : Math.max(0, line - 1 - Math.floor(height / 3)),
    };
  }

  private commandRequest(template: string, list: List, pane: Pane, key: string): Request | undefined {
    const needs = needsOf(template);
    if (!canExpand(template, list) || (list.count === 0 && !needs.query && !needs.marks && !needs.matches))
      return undefined;
    const { options } = this;
    const env = (): Command['env'] => ({
      ...this.variables(),
      LINES: `${pane.height}`,
      COLUMNS: `${pane.width}`,
    });
    return {
      key: [
        key,
        template,
        needs.query && list.editor.text,
        needs.marks && list.marks.revision,
        needs.matches &&
          [list.answer?.query, list.answer?.sort, list.answer?.nth, list.matchCount].join('\0'),
      ].join('\0'),
      kind: 'command',
      async *produce(signal) {
        // What the command says on stderr belongs in the pane too, in its place.
        yield* start(options.shell.mergingCommand(expand(template, list, options), env()), { signal }).stdout;
      },
      opensAt: firstLine(expand(pane.window.scroll, list, options, wholeNumber), pane),
    };
  }
}

const wholeNumber = (text: string): string => (/^\d+$/.test(text) ? text : '0');

/** Works out a scroll expression such as `+12+3/2`: a sum of lines, less a fraction of the window. */
function firstLine(expression: string, { height, window }: Pane): number {
  const [terms, denominator] = expression.split(/-?\//);
  const sum = (terms.match(/[+-]\d+/g) ?? []).reduce((total, term) => total + Number(term), 0);
  const share = denominator ? Math.floor(Math.max(0, height - window.headerLines) / Number(denominator)) : 0;
  return Math.max(0, sum - 1 - share);
}
