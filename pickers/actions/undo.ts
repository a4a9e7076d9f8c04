// Undo and redo, which every list of git's objects offers.
import type { Stack } from '../../src/git/undo/store';
import type { Action } from './action';

const taking = (stack: Stack, label: string, key: string): Action<unknown> => ({
  name: stack,
  label,
  group: 'undo',
  key,
  needsNoRow: true,
  reloads: true,
  async run(_rows, ui, repo) {
    const { takeFrom } = await import('../../src/git/undo/journal');
    const said = await takeFrom(
      stack,
      repo.heardBy((text) => ui.print(text)),
    );
    if (!said) ui.warn();
    return said ?? `Nothing to ${stack}`;
  },
});

export const UNDO_ACTIONS = [
  taking('undo', 'Undo the last change', 'alt-,'),
  taking('redo', 'Redo what was undone', 'alt-.'),
];
