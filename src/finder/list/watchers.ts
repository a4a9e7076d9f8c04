/** The functions that want to hear of a change. */
export class Watchers {
  private readonly all = new Set<() => void>();

  /** The function that it returns ends the watch. */
  add(onChange: () => void): () => void {
    this.all.add(onChange);
    return () => this.all.delete(onChange);
  }

  tell(): void {
    for (const onChange of this.all) onChange();
  }

  /** Resolves as soon as the condition holds, now or after a change. */
  until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (!condition()) return;
        unwatch();
        resolve();
      };
      const unwatch = this.add(check);
      check();
    });
  }
}
