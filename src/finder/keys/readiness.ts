// Keys can be typed faster than rows load. This holds back an action until the list is in the
// state that the user meant it for, so that typing ahead picks what waiting would have picked.

import type { List } from '../list/list';
import type { FinderOptions } from '../options';
import type { Input, InputQueue } from './input';

/** A row that has stood at the cursor for this long may have been seen before a key was pressed. */
const REACTION_MS = 150;
/** While a list loads, a pick waits this long for a better match. It waits longer if the user cannot have seen the row. */
const PATIENCE_MS = { seen: 1000, unseen: 5000 };
const POLL_MS = 50;

/**
 * `rows`: the action moves among the rows. `pick`: it uses the current one for something lasting.
 * `facts`: as `pick`, and it goes by what the row says, such as a file's status.
 */
export type Need = 'rows' | 'pick' | 'facts';

/** The parts of the finder that decide how long to wait. */
interface Watched {
  readonly list: List;
  readonly input: Input;
  readonly inputs: InputQueue;
  readonly options: FinderOptions;
  readonly viewport: { height: number };
  readonly outcome: unknown;
  readonly host: { redraw(): void };
}

const cancels = (key: string): boolean => key === 'ctrl-c' || key === 'esc';

export class Readiness {
  private focusSince = 0;
  private waiter: (() => void) | undefined;

  constructor(private readonly finder: Watched) {}

  focusMoved(): void {
    this.focusSince = Date.now();
  }

  check(): void {
    this.waiter?.();
  }

  /** Resolves with false if the user gives up first. */
  until(condition: () => boolean): Promise<boolean> {
    const { finder } = this;
    if (condition()) return Promise.resolve(true);
    finder.list.refresh();
    finder.host.redraw();
    const since = Date.now();
    return new Promise((resolve) => {
      const timer = setInterval(() => this.check(), POLL_MS);
      this.waiter = (): void => {
        const met = condition();
        // An ESC that was typed ahead with the other keys waits for its turn. Only a later one ends the wait.
        const gaveUp = finder.inputs.hasKey((key, at) => cancels(key) && (at > since || key === 'ctrl-c'));
        if (!met && !gaveUp && !finder.outcome) return;
        clearInterval(timer);
        this.waiter = undefined;
        resolve(met && !finder.outcome);
      };
      this.check();
    });
  }

  for(need: Need): Promise<boolean> {
    const { list, input, inputs } = this.finder;
    const hasValues = (): boolean => !list.source.hasValue || list.chosen.every(list.source.hasValue);
    const isSettled = (): boolean =>
      list.isSettled && (need !== 'facts' || list.isDefinite) && (need === 'rows' || hasValues());
    // A list that is still loading does not hold up its own events.
    if (input.kind === 'event') return this.until(isSettled);
    const pressedAt = input.at ?? Date.now();
    return this.until(() => {
      if (!isSettled()) return false;
      const insists = inputs.hasKey((key, at) => key === 'enter' && at - pressedAt > REACTION_MS);
      return list.isFinished || insists || this.isSafeEarly(need, pressedAt);
    });
  }

  /** Whether the rows are near matches that the user cannot have seen. An event may still move among them. */
  isUnseenGuess(need: Need): boolean {
    const { list, input } = this.finder;
    const near = list.answer?.near;
    if (!near) return false;
    if (input.kind === 'event') return need !== 'rows';
    return (input.at ?? Date.now()) - Math.max(this.focusSince, near.since) < REACTION_MS;
  }

  /** Whether the action may run although the list is still loading. */
  private isSafeEarly(need: Need, pressedAt: number): boolean {
    const { list, options, viewport } = this.finder;
    const { alwaysEnds } = list.behaviour;
    const onlyMoves = need === 'rows';
    if (list.incoming?.handover === 'first-row' && (alwaysEnds || !onlyMoves)) return false;
    if (list.marks.size > 0 || list.moved) return true;
    // A producer that may never end is waited for only so long.
    const isOverdue = !alwaysEnds && Date.now() - pressedAt >= PATIENCE_MS.unseen;
    if (list.count === 0) return isOverdue;
    const isInListOrder = !list.answer?.ranking.filtered && !options.tac;
    const mayRunOutOfRows = onlyMoves && alwaysEnds && list.count <= viewport.height;
    if (isInListOrder && !list.listing.growsAtTop && !mayRunOutOfRows) return true;
    const hasStood = Date.now() - this.focusSince >= PATIENCE_MS.seen;
    const wasSeen = pressedAt - this.focusSince >= REACTION_MS;
    return wasSeen ? onlyMoves || isInListOrder || hasStood : (onlyMoves && hasStood) || isOverdue;
  }
}
