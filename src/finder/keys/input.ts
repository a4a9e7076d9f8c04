import type { Step } from './keymap';

/** Something for the finder to act on, in the order that it happened. */
export type Input = { raw?: string; at?: number } & (
  | { kind: 'key'; key: string }
  /** An event with `steps` of its own comes from another program. */
  | { kind: 'event'; event: string; steps?: readonly Step[] }
  | { kind: 'paste'; text: string }
  /** A click on a row. `key` names the binding to run there. */
  | { kind: 'click'; rank: number; key: string }
  /** A click on the scrollbar asks for the list from this rank on. */
  | { kind: 'scroll'; offset: number }
  | { kind: 'place-caret'; offset: number }
  | { kind: 'wheel'; area: 'list' | 'preview'; up: boolean; marking: boolean }
);

export class InputQueue {
  private readonly waiting: Input[] = [];
  private wake: (() => void) | undefined;

  add(input: Input): void {
    // Events follow at once from the key that caused them, ahead of keys typed since.
    const firstKey = input.kind === 'event' ? this.waiting.findIndex((next) => next.kind !== 'event') : -1;
    this.waiting.splice(firstKey < 0 ? this.waiting.length : firstKey, 0, { ...input, at: Date.now() });
    this.wake?.();
  }

  async next(): Promise<Input> {
    while (this.waiting.length === 0) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.waiting.shift() as Input;
  }

  hasEvent(name?: string): boolean {
    return this.waiting.some((input) => input.kind === 'event' && (name ?? input.event) === input.event);
  }

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  hasKey(test: (key: string, at: number) => boolean): boolean {
    return this.waiting.some((input) => input.kind === 'key' && test(input.key, input.at ?? 0));
  }

  /** Removes the keys at the head of the queue for as long as they pass the test. Gives their number. */
  dropKeys(test: (key: string) => boolean): number {
    const end = this.waiting.findIndex(
      (input) => input.kind !== 'event' && !(input.kind === 'key' && test(input.key)),
    );
    const head = this.waiting.splice(0, end < 0 ? Infinity : end);
    const events = head.filter(({ kind }) => kind === 'event');
    this.waiting.unshift(...events);
    return head.length - events.length;
  }

  /** Removes the keys and clicks that have come after this time. Events stay. */
  dropSince(time: number): void {
    const kept = this.waiting.filter(({ kind, at = 0 }) => kind === 'event' || at <= time);
    this.waiting.splice(0, Infinity, ...kept);
  }

  /** Removes what is waiting, and gives it as the terminal sent it. */
  drain(): string {
    return this.waiting
      .splice(0)
      .map((input) => input.raw ?? '')
      .join('');
  }
}
