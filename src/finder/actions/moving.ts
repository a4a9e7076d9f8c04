import { nextTyped } from '../dialogs';
import type { Finder } from '../finder';
import type { Action, Actions } from './action';

/** Ranks grow upwards in the default layout, and downwards in the others. */
export const upwards = ({ options }: Finder): 1 | -1 => (options.layout === 'default' ? 1 : -1);

export function step({ list, options }: Finder, by: number): void {
  const rank = list.cursor + by;
  list.moveTo(options.cycle && list.count > 0 ? (rank + list.count) % list.count : rank);
}

const move = (help: string, keys: string[], run: Action['run']): Action => ({
  help,
  keys,
  needs: 'rows',
  run,
});

const page = (help: string, keys: string[], rows: (pageSize: number) => number): Action =>
  move(help, keys, (finder) =>
    finder.list.moveTo(finder.list.cursor + upwards(finder) * rows(finder.pageSize)),
  );

async function jump(finder: Finder): Promise<boolean> {
  const { list, options } = finder;
  finder.jumping = true;
  const input = await nextTyped(finder);
  finder.jumping = false;
  const row = input.kind === 'key' ? [...options.jumpLabels].indexOf(input.key) : -1;
  const isOnScreen = row >= 0 && row < finder.pageSize && list.offset + row < list.count;
  if (isOnScreen) list.moveTo(list.offset + row);
  return isOnScreen;
}

function toMarked({ list }: Finder, by: number): void {
  for (let distance = 1; list.marks.size > 0 && distance < list.count; distance++) {
    const rank = (list.cursor + by * distance + list.count) % list.count;
    if (!list.marks.has(list.source.key(list.rowAt(rank)))) continue;
    list.moveTo(rank);
    break;
  }
}

export const MOVING: Actions = {
  up: move('Move up', ['up', 'ctrl-k', 'ctrl-p'], (finder) => step(finder, upwards(finder))),
  down: move('Move down', ['down', 'ctrl-j', 'ctrl-n'], (finder) => step(finder, -upwards(finder))),
  'page-up': page('Move a page up', ['pgup'], (size) => Math.max(1, size - 1)),
  'page-down': page('Move a page down', ['pgdn'], (size) => -Math.max(1, size - 1)),
  'half-page-up': page('Move half a page up', [], (size) => Math.max(1, size >> 1)),
  'half-page-down': page('Move half a page down', [], (size) => -Math.max(1, size >> 1)),
  first: {
    help: 'Go to the best match',
    // Needs no rows, so that `change:first` never makes typing wait for a search.
    run: ({ list }) => Object.assign(list, { cursor: 0, moved: false }),
  },
  last: move('Go to the last match', [], ({ list }) => list.moveTo(list.count - 1)),
  pos: {
    ...move('Go to a position; a negative one counts from the end', [], ({ list }, text) => {
      const position = Number.parseInt(text, 10);
      if (!Number.isNaN(position)) list.moveTo(position < 0 ? list.count + position : position - 1);
    }),
    argument: 'text',
  },
  'next-selected': move('Go to the next marked row', [], (finder) => toMarked(finder, -upwards(finder))),
  'prev-selected': move('Go to the previous marked row', [], (finder) => toMarked(finder, upwards(finder))),
  jump: move('Label the rows, and go to the one typed', [], jump),
  'jump-accept': move('Label the rows, and pick the one typed', [], async (finder) => {
    if (await jump(finder)) finder.followUps.push({ name: 'accept' });
  }),
};
