// Tells the work that a change has destroyed from that which it has only moved, staged, committed or stashed.
import { blobsIn } from './backup';
import { contentIn } from './parts/disk';
import { isConflict } from './parts/index';
import { onlyIn } from './parts/stashes';
import type { Cell } from './record';
import type { State } from './state';

const idsIn = ({ files, index, committed }: State): (string | undefined)[] => [
  ...[...files.values()].map(contentIn),
  ...[...index.values()].flatMap(blobsIn),
  ...[...committed.values()].map((entry) => entry.split(' ')[1]),
];

/** `edited` are the tracked paths that may have had edits. The others can differ from their blobs by filters alone. */
export function destroyedWork(
  cells: readonly Cell[],
  before: State,
  after: State,
  edited?: readonly string[],
): string[] {
  if (cells.some((cell) => cell.part === 'stashes' && onlyIn(cell.after, cell.before).length > 0)) return [];
  const surviving = new Set(idsIn(after));
  const mayBeEdited = edited && new Set(edited);
  const contentsOf = ({ part, name, before: value }: Cell): (string | undefined)[] => {
    // The sides of a conflict are in commits.
    if (part === 'index') return isConflict(value) ? [] : blobsIn(value);
    return part === 'files' && (!before.index.has(name) || mayBeEdited?.has(name) !== false)
      ? [contentIn(value)]
      : [];
  };
  const destroyed = cells.filter((cell) =>
    contentsOf(cell).some((id) => id && !surviving.has(id) && !before.committed.get(cell.name)?.endsWith(id)),
  );
  return [...new Set(destroyed.map(({ name }) => name))];
}
