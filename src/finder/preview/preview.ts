// Decides which preview is on show. `follow` runs before a frame and starts nothing; `read` runs after it.
import type { Command } from '../../system/command';
import type { List } from '../list/list';
import type { FinderOptions } from '../options';
import type { DiffChoices } from '../source';
import { PreviewCache } from './cache';
import {
  commandRequest,
  openingLine,
  outputOf,
  type Pane,
  type Request,
  rowRequest,
  scrolledTo,
} from './request';
import { Scroll } from './scroll';
import type { PreviewText } from './text';
import type { PreviewWindow } from './window';

/** This many lines are read past the window. A command gets more, so that its usual output has a true line count. */
const READ_AHEAD = { row: 100, command: 10_000 };
/** The rows at these distances from the cursor have their previews made before they are asked for. */
const PREFETCH = [1, -1, 2];
/** The last preview stays this long while the next has nothing to show, so that the pane does not flash. */
const LINGER_MS = 150;

/** The preview that the cursor asks for. */
interface Target {
  request: Request;
  text: PreviewText;
  /** While it is `waiting` for its first lines, the last preview stays on show. An `outdated` one is made again. */
  state: 'waiting' | 'overdue' | 'shown' | 'outdated';
}

export class Preview {
  /** The `preview` action sets this script. It covers the usual preview for as long as that has the key `over`. */
  oneOff: { script: string; over?: string } | undefined;
  diff: DiffChoices = { context: 0, ignoresSpace: false };
  /** Whether the preview takes the whole terminal, but for the prompt and a row. */
  isFull = false;
  /** This is undefined while no preview window is on the screen. */
  pane: Pane | undefined;
  private shown: { text: PreviewText; scroll: Scroll } | undefined;
  private target: Target | undefined;
  /** After its width or the look of diffs has changed, the preview returns to this file, counted from 1. */
  private returnsTo = 0;
  private readonly cache: PreviewCache;
  private answer: List['answer'];
  private lingering: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: FinderOptions,
    private readonly onChange: () => void,
    private readonly variables: () => Command['env'],
  ) {
    this.cache = new PreviewCache(onChange);
  }

  get text(): PreviewText | undefined {
    return this.shown?.text;
  }

  get offset(): number {
    return this.shown?.scroll.offset ?? 0;
  }

  get canScroll(): boolean {
    return Boolean(this.pane && this.shown?.scroll.canMove(this.shown.text, this.pane));
  }

  get window(): PreviewWindow | undefined {
    return this.pane?.window;
  }

  existsFor(list: List): boolean {
    const template = this.oneOff?.script ?? this.options.preview;
    return template === undefined ? list.source.preview !== undefined : template !== '';
  }

  /** Forgets what was read, so that the next frame asks for it again. */
  invalidate(): void {
    this.cache.clear();
    if (this.target) this.target.state = 'outdated';
  }

  /** Chooses the text to draw, from what has been read so far. */
  follow(list: List, pane: Pane | undefined): void {
    const [before, { answer }] = [this.answer, list];
    if (answer?.listing !== before?.listing || answer?.withdrawn.length !== before?.withdrawn.length)
      this.invalidate();
    this.answer = answer;
    this.pane = pane;
    if (!pane) this.oneOff = undefined;
    const request = pane && this.unlessOneOff(list, pane, this.requestFor(list, list.current, pane));
    if (request?.key !== this.target?.request.key || this.target?.state === 'outdated') this.aim(request);
    const { target } = this;
    if (!target || !pane) return;
    if (target.state !== 'shown' && this.isReady(target)) {
      target.state = 'shown';
      this.shown = { text: target.text, scroll: new Scroll(target.request, pane) };
    }
    if (target.state !== 'shown' || !this.shown) return;
    this.returnsTo = 0;
    // A text that is being read again takes over once it is as long as the one on show.
    if (target.text.has(this.shown.text.lengthRead)) this.shown.text = target.text;
    this.shown.scroll.catchUp(this.shown.text, pane);
  }

  /** Reads as much as the last frame has asked for, and then the previews of the nearby rows. */
  read(list: List): void {
    const { target, pane } = this;
    if (!target || !pane) return;
    const { request } = target;
    const scroll = target.state === 'shown' ? this.shown?.scroll : undefined;
    const needed = this.returnsTo > 0 ? Infinity : (scroll ?? new Scroll(request, pane)).linesNeeded(pane);
    // A kept text that was cut short is read again when scrolling nears its end.
    if (target.text.stopped && !target.text.has(needed + pane.height))
      target.text = this.cache.open(request, pane, needed + pane.height);
    target.text.want(needed + READ_AHEAD[request.kind]);
    if (request.kind === 'command' || list.source.isPreviewCostly) return;
    if (!target.text.has(this.offset + pane.height)) return;
    const nearby = PREFETCH.map((by) => list.cursor + by).filter((rank) => rank >= 0);
    this.cache.prefetch(
      nearby.flatMap((rank) => this.requestFor(list, list.rowAt(rank), pane) ?? []),
      pane,
    );
  }

  /** Moves the window, if a preview is on show. */
  scroll(move: (scroll: Scroll, text: PreviewText, pane: Pane) => void): void {
    if (this.shown && this.pane) move(this.shown.scroll, this.shown.text, this.pane);
  }

  chooseDiff(choice: Partial<DiffChoices>): void {
    this.diff = { ...this.diff, ...choice };
    this.keepPlace();
  }

  toggleFull(): void {
    this.isFull = !this.isFull;
    this.keepPlace();
  }

  stop(): void {
    this.aim(undefined);
  }

  private keepPlace(): void {
    this.returnsTo = this.text?.files().filter((line) => line <= this.offset).length ?? 0;
  }

  private aim(request: Request | undefined): void {
    if (this.target?.state !== 'shown') this.returnsTo = 0;
    this.target?.text.stop();
    this.target = undefined;
    clearTimeout(this.lingering);
    if (!request || !this.pane) {
      this.shown = undefined;
      this.cache.stop();
      return;
    }
    const text = this.cache.open(request, this.pane, openingLine(request) + this.pane.height);
    const target: Target = { request, text, state: 'waiting' };
    this.target = target;
    this.lingering = setTimeout(() => {
      if (target.state !== 'waiting') return;
      target.state = 'overdue';
      this.onChange();
    }, LINGER_MS).unref();
  }

  /** Whether the target can take the place of the preview on show. */
  private isReady({ request, text, state }: Target): boolean {
    if (this.returnsTo > 0) {
      const line = text.files()[this.returnsTo - 1];
      if (line === undefined && !text.complete) return false;
      request.opensAt = line ?? 0;
      this.returnsTo = 0;
    }
    return state === 'overdue' || text.canShow(openingLine(request) + 1);
  }

  private unlessOneOff(list: List, pane: Pane, usual: Request | undefined): Request | undefined {
    const { oneOff, options } = this;
    if (!oneOff) return usual;
    const key = usual?.key ?? '';
    oneOff.over ??= key;
    if (oneOff.over !== key) this.oneOff = undefined;
    const produce: Request['produce'] = (signal) =>
      outputOf(oneOff.script, pane, options, this.variables(), signal);
    return this.oneOff
      ? {
          key: oneOff.script,
          kind: 'command',
          produce,
          opensAt: scrolledTo(list, pane, options),
        }
      : usual;
  }

  private requestFor(list: List, row: unknown, pane: Pane): Request | undefined {
    const { options, diff } = this;
    if (options.preview) return commandRequest(options.preview, list, pane, options, this.variables);
    return rowRequest(list, row, pane, { diff, color: !options.colorless });
  }
}
