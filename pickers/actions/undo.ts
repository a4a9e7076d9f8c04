// Undo and redo, which every list of git's objects offers.
import type { ActionUi, RowAction } from '../../src/finder/source';
import type { Repo } from '../../src/git/repo';
import type { Stack } from '../../src/git/undo/store';

/** An `Action`, whose module imports this one. */
type Stepping = Omit<RowAction, 'run'> & { run(rows: unknown, ui: ActionUi, repo: Repo): Promise<string> };

const taking = (stack: Stack, label: string, key: string): Stepping => ({
  name: stack,
  label,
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
