// The menu of the actions that the current row offers.
import type { Finder } from './finder';
import { List } from './list';
import { actionsOf, obstacle } from './row-actions';
import { ACTION_GROUPS, type RowAction, type Source } from './source';

interface Entry {
  name: string;
  label: string;
  group: RowAction['group'];
  key: string;
  obstacle?: string;
}

/** The finder's own actions that a menu of a row's actions would be incomplete without. */
const ALSO_IN_MENU = {
  'go-in': 'Look inside',
  copy: 'Copy the value',
  'show-output': "Read the last action's output",
  'toggle-sort': 'Switch the order',
  'cycle-preview': 'Move the preview',
};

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
        pieces: [{ text: filtered || firsts.get(group) === label ? `${group} ` : '', tone: 'head' }],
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
  const own = Object.entries(ALSO_IN_MENU).filter(([name]) => name !== 'go-in' || list.source.inside);
  const actions = actionsOf(finder);
  const labels = await Promise.all(
    actions.map(({ label, labelNow }) => (labelNow ? labelNow(list.chosen) : label)),
  );
  const entries: Entry[] = [
    ...actions.map((action, i) => ({
      name: action.name,
      label: labels[i] ?? '',
      group: action.group,
      key: bindings.keyOf(action) ?? '',
      obstacle: obstacle(finder, action),
    })),
    ...own.map(
      ([name, label]): Entry => ({ name, label, group: 'look', key: bindings.keysOf(name, true)[0] ?? '' }),
    ),
  ]
    .filter(({ label }) => label)
    .sort((a, b) => ACTION_GROUPS.indexOf(a.group) - ACTION_GROUPS.indexOf(b.group));
  const menu = List.of(menuSource(entries), { ...options, multi: 0, disabled: false, tac: false, nth: [] });
  finder.menus.set(menu, (row) => {
    finder.leave();
    finder.followUps.push({ name: (row as Entry).name });
  });
  finder.enter(menu);
}
