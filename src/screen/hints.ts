// What stands above a git picker's rows: the list's notice, and the keys that are of use on the current row.
import { obstacle } from '../finder/actions/of-rows';
import type { Finder } from '../finder/finder';
import type { RowAction } from '../finder/source';
import { drawable, spansWidth } from '../text/spans';
import type { Span } from '../text/style';
import { toneStyle } from '../text/tones';
import type { Canvas } from './canvas';
import { fit } from './fit';
import { signOf } from './signs';

/** A list that is narrower than this has two rows of hints. Their number never follows the cursor, so no row jumps. */
const WIDE_ENOUGH = 50;
/** A second row of hints leaves at least this many rows to the list. */
const TALL_ENOUGH = 8;

type Hint = [key: string | undefined, meaning: string | undefined];

function ofActions(finder: Finder, fits: (group: RowAction['group']) => boolean): Hint[] {
  const { list, bindings } = finder;
  return list.source
    .actions(list.current)
    .filter((action) => action.hint && fits(action.group) && !obstacle(finder, action, list.currentRows))
    .map((action): Hint => [bindings.keyOf(action), action.hint]);
}

/** The menu's key is first, since it leads to the rest. */
function hintsOf(finder: Finder): Hint[] {
  const { list, lists, options, bindings } = finder;
  const { source, current } = list;
  const own = (name: string): string | undefined => bindings.keysOf(name, true)[0];
  const back: Hint = [lists.length > 1 ? own('go-back') : undefined, 'back'];
  if (finder.menus.has(list)) return [[own('accept'), 'run'], back];
  const inside =
    current === undefined ? undefined : source.insideName ? source.insideName(current) : 'inside';
  return [
    [own('menu'), 'actions'],
    back,
    ...ofActions(finder, (group) => group === 'conflict'),
    [source.inside && own('go-in'), inside],
    [source.filterWords, 'filter'],
    ...ofActions(finder, (group) => group !== 'conflict' && group !== 'operation').filter(
      ([, meaning]) => meaning !== inside,
    ),
    [options.multi > 0 ? own('toggle-down') : undefined, 'mark'],
    [source.preview && own('cycle-preview'), 'preview'],
  ];
}

const textsOf = (hints: readonly Hint[], { options }: Canvas): string[] =>
  hints.flatMap(([key, meaning]) =>
    key && meaning && !options.bindings.has(key) ? `${key} ${meaning}` : [],
  );

/** The notice is cut short before the key that goes on with an operation is. */
function noticeRow(canvas: Canvas, notice: string, width: number): Span[] {
  const hints = textsOf(
    ofActions(canvas.finder, (group) => group === 'operation'),
    canvas,
  );
  const keys = drawable(hints.map((hint) => ({ text: ` · ${hint}`, style: canvas.theme.header })));
  const title = drawable([{ text: notice, style: toneStyle('warning') }]);
  const room = Math.max(width >> 1, width - spansWidth(keys));
  return [...fit(title, room, { ellipsis: signOf(canvas.options, 'ellipsis') }), ...keys];
}

/** Gives the rows of hints. `room` is how many rows they and the list have between them. */
export function hintRows(canvas: Canvas, width: number, room: number): Span[][] {
  const { finder, theme } = canvas;
  const rows: Span[][] = width < WIDE_ENOUGH && room >= TALL_ENOUGH + 2 ? [[], []] : [[]];
  for (const text of textsOf(hintsOf(finder), canvas)) {
    const hintIn = (row: Span[]): Span => ({
      text: row.length > 0 ? ` · ${text}` : text,
      style: theme.header,
    });
    const row = rows.find((each) => each.length === 0 || spansWidth([...each, hintIn(each)]) <= width);
    row?.push(...drawable([hintIn(row)]));
  }
  const { notice } = finder.list;
  if (!notice) return rows;
  return [noticeRow(canvas, notice, width), ...(room > 3 ? rows : [])];
}
