// Every action that a key can be bound to, other than those that rows bring with them.

import { showText } from '../dialogs';
import type { Finder } from '../finder';
import { List } from '../list/list';
import { type Actions, CALLED_OFF } from './action';
import { CHANGING } from './changing';
import { COMMANDS } from './commands';
import { EDITING } from './editing';
import { MARKING } from './marking';
import { openActionMenu } from './menu';
import { MOVING } from './moving';
import { PREVIEWING } from './previewing';
import { SWITCHING } from './switching';

const abort = (finder: Finder): void => finder.finish({ kind: 'aborted' });

async function accept(finder: Finder): Promise<void> {
  const { list, input, options } = finder;
  const rows = list.chosen;
  const menu = finder.menus.get(list);
  if (menu) return rows.length > 0 ? menu(rows[0]) : undefined;
  const key = input.kind === 'key' || input.kind === 'click' ? options.expect.get(input.key) : undefined;
  finder.finish({
    kind: 'accepted',
    rows,
    values: rows.map((row) => list.source.value(row)),
    key,
    printed: finder.printed,
  });
}

/** Keys that are typed meanwhile are dropped, and one that cancels ends only the wait. */
async function wait(finder: Finder): Promise<symbol | undefined> {
  const { list, inputs, readiness } = finder;
  const cancels = (key: string): boolean => ['esc', 'ctrl-c', 'ctrl-g', 'ctrl-q'].includes(key);
  const since = Date.now();
  finder.waitingSince = since;
  const hasEnded = await readiness.until(() => list.isFinished || inputs.hasKey(cancels));
  finder.waitingSince = undefined;
  inputs.dropSince(since);
  return hasEnded && list.isFinished ? undefined : CALLED_OFF;
}

async function goIn(finder: Finder): Promise<void> {
  const { list, editor, input, options } = finder;
  const isArrow = input.kind === 'key' && input.key === 'right';
  if (isArrow && editor.caret < editor.length) return editor.moveTo(editor.caret + 1);
  if (!list.source.inside || !(await finder.readiness.for('facts')) || list.chosen.length === 0) return;
  const source = list.source.inside(list.chosen);
  if (source) finder.enter(List.of(source, options));
}

function goBack(finder: Finder): void {
  const { editor, input } = finder;
  if (input.kind === 'key' && input.key === 'left' && editor.caret > 0) editor.moveTo(editor.caret - 1);
  else finder.leave();
}

async function copy(finder: Finder): Promise<void> {
  const values = finder.list.chosen.map((row) => finder.list.source.value(row));
  if (values.length === 0) return;
  await finder.host.copy(values.join('\n'));
  finder.status = {
    text: `Copied ${values.length === 1 ? values[0] : `${values.length} values`}`,
    tone: 'good',
  };
}

const GENERAL: Actions = {
  accept: { help: 'Pick', keys: ['enter', 'double-click'], needs: 'pick', run: accept },
  'accept-non-empty': {
    help: 'Pick, unless the query matches nothing',
    needs: 'pick',
    run: (finder) => (finder.list.chosen.length > 0 || finder.list.total === 0) && accept(finder),
  },
  'accept-or-print-query': {
    help: 'Pick, or print the query if it matches nothing',
    needs: 'pick',
    run: (finder) => (finder.list.chosen.length > 0 ? accept(finder) : finder.finish({ kind: 'query' })),
  },
  print: {
    help: 'Add a line to the output, before the picks',
    argument: 'text',
    run: ({ printed }, text) => printed.push(text),
  },
  abort: { help: 'Cancel', keys: ['esc', 'ctrl-c', 'ctrl-g', 'ctrl-q'], run: abort },
  cancel: {
    help: 'Clear the query, or cancel if it is empty',
    run(finder) {
      if (finder.editor.length === 0) abort(finder);
      finder.editor.moveTo(0);
      finder.editor.killTo(finder.editor.length);
    },
  },
  'print-query': { help: 'Print the query and end', run: (finder) => finder.finish({ kind: 'query' }) },
  menu: {
    help: "List the row's actions",
    pickerKeys: ['ctrl-space', 'f1'],
    needs: 'rows',
    run: openActionMenu,
  },
  'go-in': { help: 'Look inside the row (from the end of the query)', pickerKeys: ['right'], run: goIn },
  'go-back': { help: 'Go back (from the start of the query)', pickerKeys: ['left'], run: goBack },
  'back-or-abort': {
    help: 'Go back, or cancel',
    pickerKeys: ['esc'],
    run: (finder) => finder.leave() || abort(finder),
  },
  copy: { help: 'Copy the value', pickerKeys: ['alt-y'], needs: 'pick', run: copy },
  'show-output': {
    help: "Read the last action's message, and all that git and its hooks printed",
    pickerKeys: ['alt-i'],
    run: (finder) => showText(finder, 'Output', finder.output || 'No action has run yet.'),
  },
  'toggle-sort': {
    help: 'Switch between the usual order and pure score (for lines, input order)',
    pickerKeys: ['ctrl-s'],
    run: ({ list }) => Object.assign(list, { usualOrder: !list.usualOrder }),
  },
  trigger: {
    help: 'Do what these keys or events do',
    argument: 'keys',
    run: ({ followUps }, keys) =>
      followUps.push(...keys.split('\0').map((trigger) => ({ name: 'trigger', trigger }))),
  },
  wait: { help: 'Wait until the list is complete and searched', run: wait },
  bell: { help: "Ring the terminal's bell", run: ({ host }) => host.bell() },
  'clear-screen': { help: 'Draw the screen again', keys: ['ctrl-l'], run: ({ host }) => host.repaint() },
  suspend: { help: 'Suspend', keys: ['ctrl-z'], run: ({ host }) => host.suspend() },
  ignore: { help: 'Do nothing', run: () => {} },
};

export const ACTIONS: Actions = {
  ...GENERAL,
  ...MOVING,
  ...MARKING,
  ...PREVIEWING,
  ...EDITING,
  ...SWITCHING,
  ...COMMANDS,
  ...CHANGING,
};
