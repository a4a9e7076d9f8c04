// Takes a list from its first row to an outcome, opening the screen unless the options make that needless.
import type { Finder, Outcome } from '../finder/finder';
import type { List } from '../finder/list/list';
import { startsWithReload } from '../finder/options';
import type { Options } from '../options/defaults';
import { expectFrame } from '../system/first-frame';
import type { Terminals } from './terminals';

/** No terminal is taller, so an adaptive height need not wait for more rows. */
const TALLEST = 500;
const UNSEEN_WAIT_MS = 300;

/** How a run of the finder has ended. */
export interface FinderRun {
  outcome: Exclude<Outcome, { kind: 'failed' }>;
  hasActed: boolean;
  /** The list that was on show at the end. */
  list: List;
  /** The starting query matched nothing, and was cleared. */
  queryDropped: boolean;
}

/** A git picker that cannot list anything has nothing to open. */
function startFault({ listing }: List): unknown {
  return listing.behaviour.failsWithProducer && listing.size === 0 ? listing.fault : undefined;
}

/** Whether --select-1 and --exit-0 know enough to act, or to stand back. */
const isDecided = (list: List, { selectOne, exitZero }: Options): boolean =>
  (!selectOne && !exitZero) || list.isFinished || list.matchCount > Number(selectOne);

function automaticOutcome(
  list: List,
  { selectOne, exitZero, mayPickUnseen }: Options,
): FinderRun['outcome'] | undefined {
  const { matchCount } = list;
  if (!list.isFinished || !(matchCount === 0 ? exitZero : matchCount === 1 && selectOne)) return undefined;
  const rows = list.matches();
  if (matchCount === 1 && (list.answer?.near || mayPickUnseen?.(rows[0]) === false)) return undefined;
  // What a failed listing gave is not known to be all there is.
  if (list.behaviour.failsWithProducer && list.listing.fault) throw list.listing.fault;
  return { kind: 'accepted', rows, values: rows.map((row) => list.source.value(row)) };
}

/** Waits, with no screen yet, for as much of the list as the options need. */
async function waitUnseen(list: List, options: Options, fromShell: boolean): Promise<void> {
  const { height, sync } = options;
  const rowsForHeight = !height?.adaptive ? 0 : height.percent || height.negative ? TALLEST : height.amount;
  const isEnough = (): boolean => !sync && isDecided(list, options) && list.total >= rowsForHeight;
  if (isEnough()) return;
  // Under a widget no key can interrupt until there is a screen, so the wait is short.
  const overdue = new Promise((resolve) => fromShell && setTimeout(resolve, UNSEEN_WAIT_MS).unref());
  await Promise.race([list.until(isEnough), overdue]);
}

const itemRows = (list: List, { height }: Options): number | undefined =>
  height?.adaptive && !list.loading ? list.total : undefined;

/** Holds back the keys until it is known whether the query matches. Gives whether it was cleared. */
async function dropUselessQuery(finder: Finder): Promise<boolean> {
  const { list } = finder;
  if (list.editor.length === 0) return false;
  await finder.readiness.until(() => list.isFinished || list.count > 0);
  if (!list.isFinished || list.count > 0) return false;
  list.editor.set('');
  list.refresh();
  return true;
}

export async function present(list: List, options: Options, terminals: Terminals): Promise<FinderRun> {
  let queryDropped = false;
  const isReplaced = startsWithReload(options);
  if (!isReplaced) await waitUnseen(list, options, terminals.fromShell);
  const unseen = !isReplaced && automaticOutcome(list, options);
  if (unseen) return { outcome: unseen, hasActed: false, list, queryDropped };
  const wasDecided = !isReplaced && isDecided(list, options);
  const opening = {
    fromShell: terminals.fromShell,
    cursor: terminals.cursor,
    itemRows: isReplaced ? undefined : itemRows(list, options),
  };
  if (startFault(list)) throw startFault(list);
  if (!isReplaced) expectFrame();
  const terminal = await terminals.open(options.tmux, !['none', 'line'].includes(options.border));
  terminals.cursor = undefined;
  if (terminal.isDedicated && options.tmux?.kind === 'popup' && list.behaviour.look === 'picker')
    Object.assign(options, { isFramed: true, coveredCommand: terminals.command });
  const screen = new (await import('../screen/screen')).Screen(list, options, terminal, opening);
  const { finder } = screen;
  const stopListening = options.listen && (await (await import('./listen')).listen(finder, options.listen));
  const first = list.listing;
  first
    .reach(1)
    .then(
      () =>
        list.listing === first && startFault(list) && finder.finish({ kind: 'failed', error: first.fault }),
    );
  const outcome = await screen.run(async () => {
    if (!wasDecided) {
      await finder.readiness.until(() => isDecided(list, options) || finder.inputs.hasKey(() => true));
      const late = automaticOutcome(list, options);
      if (late) return finder.finish(late);
    }
    if (terminals.fromShell && first.behaviour.dropsUselessQuery)
      queryDropped = await dropUselessQuery(finder);
  });
  stopListening?.();
  if (outcome.kind === 'failed') throw outcome.error;
  if (outcome.kind === 'accepted' || outcome.kind === 'query') finder.history?.add(finder.list.editor.text);
  return { outcome, hasActed: finder.hasActed, list: finder.list, queryDropped };
}
