// The menu of the actions that the current row offers.
import type { Finder } from '../finder';
import { List } from '../list/list';
import { ACTION_GROUPS, type RowAction, type Source } from '../source';
import { actionsOf, obstacle } from './of-rows';
import { PREVIEWING } from './previewing';

interface Entry {
  name: string;
  label: string;
  group?: RowAction['group'];
  key: string;
  obstacle?: string;
}

/** The menu has each of the finder's own actions that has a key in git pickers only. These get a shorter label there. */
const LABELS: Record<string, string> = {
  'go-in': 'Look inside',
  'show-output': "Read the last action's output",
  'toggle-sort': 'Switch the order',
  'cycle-preview': 'Move the preview',
  // The menu's first entry does what these do.
  menu: '',
  'go-back': '',
  'back-or-abort': '',
};

/** An Enter that follows the menu's key by a slip lands here. */
const BACK: Entry = { name: 'ignore', label: 'Go back', key: '' };

const NAMES_SHOWN = 3;
const TARGET_WIDTH = 60;

/** Names the rows that the menu acts on. Hunks and matches share their values, so a single row is named by its text. */
function targetOf({ chosen, marks, source }: List): string | undefined {
  if (chosen.length === 0) return undefined;
  const values = chosen.slice(0, NAMES_SHOWN).map((row) => source.value(row));
  const text = source
    .columns(chosen[0], { filtered: true, width: TARGET_WIDTH, later() {} })
    .map(({ pieces }) => pieces.map((piece) => piece.text).join(''))
    .filter((column) => column.trim())
    .join(' ');
  const more = marks.size > values.length ? ', …' : '';
  const marked = `${marks.size} marked: ${marks.size > 1 ? values.join(', ') + more : text}`;
  const characters = [...(marks.size > 0 ? marked : text)];
  return `For ${characters.slice(0, TARGET_WIDTH).join('')}${characters.length > TARGET_WIDTH ? '…' : ''}`;
}

function menuSource(entries: Entry[]): Source<Entry> {
  const firsts = new Map(entries.toReversed().map(({ group, label }) => [group, label]));
  return {
    title: 'actions',
    order: 'name',
    async *list() {
      yield { rows: entries };
    },
    searchText: ({ name, label, key }) => ({ name: label, rest: `${name} ${key}` }),
    key: ({ name }) => name,
    value: ({ name }) => name,
    record: (entry) => entry,
    columns: ({ label, group, key, obstacle }, { filtered }) => [
      {
        pieces: [
          { text: group && (filtered || firsts.get(group) === label) ? `${group} ` : '', tone: 'head' },
        ],
        align: 'left',
      },
      { pieces: [{ text: label, tone: obstacle ? 'faint' : 'plain' }], align: 'left', highlight: 'text' },
      { pieces: [{ text: key && ` ${key}`, tone: obstacle ? 'faint' : 'date' }], align: 'left' },
      { pieces: [{ text: obstacle ? ` ${obstacle}` : '', tone: 'faint' }] },
    ],
    actions: () => [],
  };
}

export async function openActionMenu(finder: Finder): Promise<void> {
  const { options, list, bindings } = finder;
  if (finder.menus.has(list)) return void finder.leave();
  if (!(await finder.readiness.until(() => list.isDefinite))) return;
  // Rows that arrive while the menu is open must not take the place of the one that it names.
  list.moveTo(list.cursor);
  const chosenKeys = (): string => JSON.stringify(list.chosen.map((row) => list.source.key(row)));
  const [named, target] = [chosenKeys(), targetOf(list)];
  const applies: Record<string, boolean> = { 'go-in': !!list.source.inside, 'select-all': options.multi > 0 };
  const own = Object.entries(bindings.actions).filter(
    ([name, { pickerKeys }]) =>
      pickerKeys && (applies[name] ?? (!(name in PREVIEWING) || finder.preview.existsFor(list))),
  );
  const actions = actionsOf(finder);
  const labels = await Promise.all(
    actions.map(({ label, labelNow }) => (labelNow ? labelNow(list.chosen) : label)),
  );
  const entries = [
    ...actions.map((action, i) => ({
      name: action.name,
      label: labels[i] ?? '',
      group: action.group,
      key: bindings.keyOf(action) ?? '',
      obstacle: obstacle(finder, action),
    })),
    ...own.map(([name, { help }]) => ({
      name,
      label: LABELS[name] ?? help,
      group: name in PREVIEWING ? ('preview' as const) : ('look' as const),
      key: bindings.keysOf(name, true)[0] ?? '',
    })),
  ]
    .filter(({ label }) => label)
    .sort((a, b) => ACTION_GROUPS.indexOf(a.group) - ACTION_GROUPS.indexOf(b.group));
  // A header of the user's own leaves no room for the notice.
  const back = options.header === undefined && !options.headerHidden ? BACK : { ...BACK, obstacle: target };
  const menu = List.of(menuSource([back, ...entries]), {
    ...options,
    multi: 0,
    disabled: false,
    tac: false,
    nth: [],
  });
  menu.notice = target;
  finder.menus.set(menu, (row) => {
    finder.leave();
    if (target !== undefined && chosenKeys() !== named)
      finder.status = { text: 'The list has changed under the menu; nothing was done', tone: 'bad' };
    else finder.followUps.push({ name: (row as Entry).name });
  });
  finder.enter(menu);
}
