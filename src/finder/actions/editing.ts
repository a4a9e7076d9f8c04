import type { Finder } from '../finder';
import { typedBy } from '../keys/keymap';
import type { Editor } from '../list/editor';
import type { Action, Actions } from './action';

const edit = (help: string, keys: string[], change: (editor: Editor) => void): Action => ({
  help,
  keys,
  run: (finder) => change(finder.editor),
});

/** An edit that deletes backwards, and raises `backward-eof` when there is nothing to delete. */
const rubOut = (help: string, keys: string[], change: (editor: Editor) => void): Action => ({
  help,
  keys,
  run: (finder) => (finder.editor.length === 0 ? finder.emit('backward-eof') : change(finder.editor)),
});

function deleteOrAbort(finder: Finder, by: -1 | 1): void {
  const { editor, dialog } = finder;
  if (editor.length === 0 && !dialog) finder.finish({ kind: 'aborted' });
  else editor.deleteTo(editor.caret + by);
}

export const EDITING: Actions = {
  'backward-char': edit('Move left', ['left', 'ctrl-b'], (e) => e.moveTo(e.caret - 1)),
  'forward-char': edit('Move right', ['right', 'ctrl-f'], (e) => e.moveTo(e.caret + 1)),
  'backward-word': edit('Move a word left', ['alt-b', 'shift-left', 'alt-left'], (e) =>
    e.moveTo(e.wordStart),
  ),
  'forward-word': edit('Move a word right', ['alt-f', 'shift-right', 'alt-right'], (e) =>
    e.moveTo(e.wordEnd),
  ),
  'backward-subword': edit('Move left by a part of a word, such as Case in camelCase', [], (e) =>
    e.moveTo(e.subwordStart),
  ),
  'forward-subword': edit('Move right by a part of a word', [], (e) => e.moveTo(e.subwordEnd)),
  'backward-kill-subword': rubOut('Cut the part of a word on the left', [], (e) => e.killTo(e.subwordStart)),
  'kill-subword': edit('Cut the part of a word on the right', [], (e) => e.killTo(e.subwordEnd)),
  'beginning-of-line': edit('Move to the start', ['ctrl-a', 'home'], (e) => e.moveTo(0)),
  'end-of-line': edit('Move to the end', ['ctrl-e', 'end'], (e) => e.moveTo(e.length)),
  'backward-delete-char': rubOut('Delete left', ['bspace', 'ctrl-h'], (e) => e.deleteTo(e.caret - 1)),
  'delete-char': edit('Delete right', ['del'], (e) => e.deleteTo(e.caret + 1)),
  'backward-kill-word': rubOut('Cut the word on the left', ['alt-bspace'], (e) => e.killTo(e.wordStart)),
  'kill-word': edit('Cut the word on the right', ['alt-d'], (e) => e.killTo(e.wordEnd)),
  'unix-word-rubout': rubOut('Cut back to a blank', ['ctrl-w'], (e) => e.killTo(e.blankDelimitedStart)),
  'unix-line-discard': rubOut('Cut to the start', ['ctrl-u'], (e) => e.killTo(0)),
  'kill-line': edit('Cut to the end', [], (e) => e.killTo(e.length)),
  yank: edit('Paste what was cut', ['ctrl-y'], (e) => e.yank()),
  'clear-query': edit('Clear the query', [], (e) => e.set('')),
  'delete-char/eof': {
    help: 'Delete right, or cancel if the query is empty',
    keys: ['ctrl-d'],
    run: (finder) => deleteOrAbort(finder, 1),
  },
  'backward-delete-char/eof': {
    help: 'Delete left, or cancel if the query is empty',
    run: (finder) => deleteOrAbort(finder, -1),
  },
  put: {
    help: 'Type the text, or the key itself',
    argument: 'key',
    run: ({ editor, input }, text) =>
      editor.insert(text || (input.kind === 'key' && typedBy(input.key)) || ''),
  },
  'replace-query': {
    help: 'Set the query to the current row',
    needs: 'rows',
    run: ({ list, editor }) => list.count > 0 && editor.set(list.listing.shownText(list.current)),
  },
  'prev-history': {
    help: 'Recall the query before (CTRL-P with --history)',
    run: ({ history, editor }) => history && editor.set(history.step(-1, editor.text)),
  },
  'next-history': {
    help: 'Recall the query after (CTRL-N with --history)',
    run: ({ history, editor }) => history && editor.set(history.step(1, editor.text)),
  },
};
