// Runs the actions that a source offers for its rows, and lists them in a menu.
import { ask, confirm } from './dialogs';
import type { Finder } from './finder';
import { List } from './list';
import type { ActionUi, RowAction, Source } from './source';

function uiFor(finder: Finder): ActionUi {
  const { list, host, options } = finder;
  return {
    query: list.editor.text,
    canChangeDirectory: host.canChangeDirectory,
    confirm: (question, details) => confirm(finder, question, details),
    ask: (question, initial) => ask(finder, question, initial),
    runInTerminal: (command, how) => host.runInTerminal(command, how),
    copy: (text) => host.copy(text),
    enter: (source) => finder.enter(List.of(source, options)),
    replace: (source) => list.relist(source),
    accept: (values) => finder.finish({ kind: 'accepted', values, rows: [] }),
    changeDirectory: (path) => finder.finish({ kind: 'directory', path }),
  };
}

function obstacle(finder: Finder, action: RowAction): string | undefined {
  const { chosen, source } = finder.list;
  if (chosen.length === 0 && !action.needsNoRow) return 'there is no row';
  // In a list of several kinds, an action is only ever given rows that offer it.
  const offers = (row: unknown): boolean => source.actions(row).some(({ name }) => name === action.name);
  if (!chosen.every(offers)) return 'not for all of the marked rows';
  return action.unavailable?.(chosen, uiFor(finder));
}

function actionsOf({ list }: Finder): readonly RowAction[] {
  return list.source.actions(list.chosen[0]);
}

export async function runRowAction(finder: Finder, name: string): Promise<void> {
  const { list } = finder;
  const action = [...actionsOf(finder), ...list.source.actions(list.current)].find(
    (one) => one.name === name,
  );
  if (!action) return;
  const reason = obstacle(finder, action);
  if (reason) {
    finder.status = { text: `${action.label}: ${reason}`, tone: 'bad' };
    return;
  }
  finder.status = { text: `${action.label}…`, tone: 'faint' };
  finder.host.redraw();
  try {
    const text = await action.run(list.chosen, uiFor(finder));
    finder.status = text ? { text, tone: 'good' } : undefined;
  } finally {
    // The lists behind this one show the same repository.
    if (action.reloads && !finder.outcome) for (const each of finder.lists) each.relist();
  }
}

interface Entry {
  name: string;
  label: string;
  key: string;
  obstacle?: string;
}

/** The finder's own actions that a menu of a row's actions would be incomplete without. */
const ALSO_IN_MENU = {
  'go-in': 'Look inside',
  copy: 'Copy the value',
  'toggle-sort': 'Switch the order',
  'cycle-preview': 'Move the preview',
};

function menuSource(entries: Entry[]): Source<Entry> {
  return {
    title: 'actions',
    order: 'name',
    async *list() {
      yield { rows: entries };
    },
    searchText: ({ label, key }) => ({ name: label, rest: key }),
    key: ({ name }) => name,
    value: ({ name }) => name,
    record: (entry) => entry,
    columns: ({ label, key, obstacle }) => [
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
  const entries: Entry[] = [
    ...actionsOf(finder).map((action) => ({
      name: action.name,
      label: action.label,
      key: bindings.keyOf(action) ?? '',
      obstacle: obstacle(finder, action),
    })),
    ...own.map(([name, label]) => ({ name, label, key: bindings.keysOf(name, true)[0] ?? '' })),
  ];
  const menu = List.of(menuSource(entries), { ...options, multi: 0, disabled: false, tac: false, nth: [] });
  finder.menus.set(menu, (row) => {
    finder.leave();
    finder.followUps.push({ name: (row as Entry).name });
  });
  finder.enter(menu);
}
