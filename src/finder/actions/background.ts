// The commands of `bg-transform` actions, which run while the finder goes on.

export class Background {
  private stopper = new AbortController();
  private readonly latest = new Map<string, Promise<unknown>>();

  /** Results of one kind are used in the order in which they were asked for. */
  start<T>(kind: string, work: (signal: AbortSignal) => Promise<T>, use: (result: T) => void): void {
    const { signal } = this.stopper;
    const used = Promise.all([work(signal), this.latest.get(kind)]).then(
      ([result]) => signal.aborted || use(result),
    );
    // A command that cannot run changes nothing.
    this.latest.set(
      kind,
      used.catch(() => {}),
    );
  }

  cancel(): void {
    this.stopper.abort();
    this.stopper = new AbortController();
  }
}
