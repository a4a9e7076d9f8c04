import type { Finder } from '../finder';
import type { List } from '../list/list';
import { type Action, type Actions, CALLED_OFF } from './action';
import { step, upwards } from './moving';

const marking = (help: string, keys: string[], run: (list: List, finder: Finder) => unknown): Action => ({
  help,
  keys,
  needs: 'rows',
  run: (finder) => run(finder.list, finder),
});

const toggleAndStep = (help: string, keys: string[], by: (finder: Finder) => number): Action =>
  marking(help, keys, (list, finder) => list.mark(list.cursor) && step(finder, by(finder)));

const ranksOf = (list: List): number[] =>
  Array.from({ length: list.count }, (_, rank) => rank).filter((rank) => list.isMatch(rank));

function markAll(list: List, on: boolean): void {
  for (const rank of ranksOf(list)) list.mark(rank, on);
}

/** A picker's listing always ends, so all its matches are waited for. Piped lines may go on for ever. */
async function selectAll({ list, readiness }: Finder): Promise<unknown> {
  if (list.behaviour.alwaysEnds && !(await readiness.until(() => list.isFinished))) return CALLED_OFF;
  return markAll(list, true);
}

function toggleAll(list: List): void {
  // Unmarking goes first, to make room under a limit on marks.
  const unmarked = ranksOf(list).filter((rank) => !list.mark(rank, false));
  for (const rank of unmarked) list.mark(rank, true);
}

/** As in fzf, this raises the `multi` event even if no row was marked. */
function clearMarks({ list, options }: Finder): void {
  list.marks.clear();
  if (options.multi > 0) list.marks.revision++;
}

function exclude(list: List, rows: readonly unknown[]): void {
  const keys = rows.map((row) => list.source.key(row));
  for (const key of keys) list.marks.delete(key);
  list.marks.revision++;
  list.excluded = [...list.excluded, ...keys.map((key) => list.listing.table.indexOf(key))];
}

export const MARKING: Actions = {
  toggle: marking('Mark or unmark', ['right-click', 'shift-left-click', 'shift-right-click'], (list) =>
    list.mark(list.cursor),
  ),
  'toggle-down': toggleAndStep(
    'Mark or unmark, and move down',
    ['tab', 'shift-scroll-down'],
    (finder) => -upwards(finder),
  ),
  'toggle-up': toggleAndStep('Mark or unmark, and move up', ['btab', 'shift-scroll-up'], upwards),
  'toggle-in': toggleAndStep('Mark or unmark, and move towards the best match', [], () => -1),
  'toggle-out': toggleAndStep('Mark or unmark, and move away from the best match', [], () => 1),
  select: marking('Mark', [], (list) => list.mark(list.cursor, true)),
  deselect: marking('Unmark', [], (list) => list.mark(list.cursor, false)),
  'select-all': { help: 'Mark every match', pickerKeys: ['ctrl-t'], needs: 'pick', run: selectAll },
  'toggle-all': { ...marking('Mark or unmark every match', [], toggleAll), needs: 'pick' },
  'deselect-all': marking('Unmark every match', [], (list) => markAll(list, false)),
  'clear-multi': { help: 'Unmark every row', run: clearMarks },
  'clear-selection': { help: 'The same as clear-multi', run: clearMarks },
  'change-multi': {
    help: 'Set how many rows can be marked; any number if none is given',
    argument: 'optional',
    run({ list, options }, text) {
      const multi = text === '' ? Infinity : Number(text);
      if (!(multi >= 0) || multi === options.multi) return;
      if (options.multi > 0) list.marks.clear();
      options.multi = multi;
    },
  },
  exclude: marking('Take the current row out of the list', [], (list) =>
    exclude(list, list.count > 0 ? [list.current] : []),
  ),
  'exclude-multi': marking('Take the marked rows, or else the current one, out of the list', [], (list) =>
    exclude(list, list.chosen),
  ),
};
