// Finds out slow facts about the rows on screen, one row at a time, after they have been drawn.
import type { RowView } from '../source';

type Work = Parameters<RowView['later']>[1];

/** The work waits this long, so that the preview's git goes first and a row that is only scrolled past costs nothing. */
const REST_MS = 60;

export class RowFacts {
  /** What the rows of the last frame have asked for. */
  private wanted = new Map<unknown, Work>();
  private readonly done = new WeakSet<object>();
  private running: { row: object; stopper: AbortController } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Runs the drawing of the rows, and gives it the function through which they ask. */
  collect<T>(draw: (later: RowView['later']) => T): T {
    this.wanted = new Map();
    return draw((row, work) => void (this.done.has(row) || this.wanted.set(row, work)));
  }

  /** Starts the work that the last frame has asked for, and stops the work for a row that has left the screen. */
  start(): void {
    if (this.running && !this.wanted.has(this.running.row)) this.running.stopper.abort();
    if (this.wanted.size > 0) this.timer ??= setTimeout(() => this.run(), REST_MS).unref();
  }

  stop(): void {
    this.wanted.clear();
    this.running?.stopper.abort();
  }

  private async run(): Promise<void> {
    for (let [next] = this.wanted; next; [next] = this.wanted) {
      const [row, work] = next as [object, Work];
      const stopper = new AbortController();
      this.running = { row, stopper };
      // A fact that cannot be found out is left unsaid.
      await work(stopper.signal).catch(() => {});
      if (!stopper.signal.aborted) this.done.add(row);
      this.wanted.delete(row);
      this.onChange();
    }
    this.running = this.timer = undefined;
  }
}
