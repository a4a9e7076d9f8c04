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

const page = (help: string, keys: string[], rows: (height: number) => number): Action =>
  move(help, keys, (finder) =>
    finder.viewport.turnPage(finder.list, upwards(finder) * rows(finder.viewport.height)),
  );

const jump = (help: string, jumping: Finder['jumping']): Action =>
  move(help, [], (finder) => Object.assign(finder, { jumping }));

function toMarked({ list }: Finder, by: number): void {
  for (let distance = 1; list.marks.size > 0 && distance < list.count; distance++) {
    const rank = (list.cursor + by * distance + list.count) % list.count;
    if (!list.marks.has(list.source.key(list.rowAt(rank)))) continue;
    list.moveTo(rank);
    break;
  }
}

function toMatch(finder: Finder, by: number): void {
  const { list, options } = finder;
  for (let distance = 1; distance <= list.count; distance++) {
    const wanted = list.cursor + by * distance;
    const rank = options.cycle ? (wanted + list.count) % list.count : wanted;
    if (rank >= 0 && list.isMatch(rank)) return void list.moveTo(rank);
  }
}

/** The cursor moves only where it would leave the view. */
function scrollBy(finder: Finder, by: number): void {
  const { list, viewport } = finder;
  const wanted = list.offset + by;
  if (viewport.offsetFor(list, list.cursor, wanted) !== wanted) list.moveTo(list.cursor + by);
  list.offset = viewport.offsetFor(list, list.cursor, wanted);
}

export const MOVING: Actions = {
  up: move('Move up', ['up', 'ctrl-k', 'scroll-up'], (finder) => step(finder, upwards(finder))),
  down: move('Move down', ['down', 'ctrl-j', 'scroll-down'], (finder) => step(finder, -upwards(finder))),
  'up-match': move('Move up to a match', ['ctrl-p', 'alt-up'], (finder) => toMatch(finder, upwards(finder))),
  'down-match': move('Move down to a match', ['ctrl-n', 'alt-down'], (finder) =>
    toMatch(finder, -upwards(finder)),
  ),
  best: move('Go to the best match', [], ({ list }) => {
    const { answer } = list;
    if (answer && list.matchCount > 0) list.moveTo(answer.ranking.rankOf(answer.matches.rowAt(0)));
  }),
  'offset-up': move('Scroll the list up', [], (finder) => scrollBy(finder, upwards(finder))),
  'offset-down': move('Scroll the list down', [], (finder) => scrollBy(finder, -upwards(finder))),
  'offset-middle': move('Scroll the current row to the middle', [], ({ list, viewport }) => {
    list.offset = viewport.centred().offsetFor(list, list.cursor, list.offset);
  }),
  'page-up': page('Move a page up', ['pgup'], (size) => Math.max(1, size - 1)),
  'page-down': page('Move a page down', ['pgdn'], (size) => -Math.max(1, size - 1)),
  'half-page-up': page('Move half a page up', [], (size) => Math.max(1, size >> 1)),
  'half-page-down': page('Move half a page down', [], (size) => -Math.max(1, size >> 1)),
  first: {
    help: 'Go to the first row',
    // This action does not wait for rows, so that `change:first` never makes typing wait for a search.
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
  'down-selected': move('Go down to a marked row', [], (finder) => toMarked(finder, -upwards(finder))),
  'up-selected': move('Go up to a marked row', [], (finder) => toMarked(finder, upwards(finder))),
  jump: jump('Label the rows, and go to the one typed', 'go'),
  'jump-accept': jump('Label the rows, and pick the one typed', 'accept'),
};

for (const [older, way] of Object.entries({ next: 'down', prev: 'up' }))
  MOVING[`${older}-selected`] = { ...MOVING[`${way}-selected`], help: `The same as ${way}-selected` };
