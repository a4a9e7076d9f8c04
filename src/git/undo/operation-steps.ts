// A merge, a rebase or the like may take several commands, each with its record, and conflicts are resolved between them.
import type { Repo } from '../repo';
import { unknownToGit } from './interrupted';
import { contentIn } from './parts/disk';
import type { ActionRecord, Cell } from './record';
import { hasChanged, type Reader } from './state';
import { listStored, type Stored } from './store';
import { otherWorktreeOf } from './whereabouts';
import { workplaceOf } from './workplace';

const OPERATION = /(^|\/)(MERGE_HEAD|CHERRY_PICK_HEAD|REVERT_HEAD|rebase-merge|rebase-apply|sequencer)$/;

/** Whether the cell is one by whose existence git knows that an operation is under way. */
export const marksOperation = ({ part, name }: Cell): boolean =>
  (part === 'refs' || part === 'gitFiles') && !name.startsWith('refs/') && OPERATION.test(name);

/** Undefined for a record that does not tell, such as that of a staging. */
function isUnderWay({ record }: Stored, side: 'before' | 'after'): boolean | undefined {
  const marks = typeof record === 'object' && record.version !== 1 ? record.cells.filter(marksOperation) : [];
  return marks.length > 0 ? marks.some((cell) => cell[side] !== undefined) : undefined;
}

/** If this record began an operation, gives this worktree's later records up to the one that ended it, the latest first. */
export async function laterSteps(repo: Repo, first: Stored): Promise<Stored[]> {
  if (isUnderWay(first, 'before') !== false || !isUnderWay(first, 'after')) return [];
  const here = await workplaceOf(repo);
  const later: Stored[] = [];
  for await (const stored of listStored(repo, 'undo')) {
    if (stored.name <= first.name) break;
    const isPlaced = typeof stored.record === 'object' && 'root' in stored.record;
    if (isPlaced && otherWorktreeOf(stored, here) === otherWorktreeOf(first, here)) later.unshift(stored);
  }
  const steps: Stored[] = [];
  for (const stored of later) {
    if (isUnderWay(stored, 'before') === false) break;
    steps.unshift(stored);
    if (isUnderWay(stored, 'after') === false) break;
  }
  return steps;
}

/**
 * A record that stopped in an operation knows nothing of the resolutions that came after it. A file whose content git
 * has been given is therefore taken for the record's own, so that a redo brings it back. So is the index, if asked.
 */
export async function withResolutions(
  reader: Reader,
  record: ActionRecord,
  indexToo: boolean,
): Promise<ActionRecord> {
  if (!record.cells.some((cell) => marksOperation(cell) && cell.after !== undefined)) return record;
  const isOpen = (cell: Cell): boolean =>
    hasChanged(cell) && (cell.part === 'files' || (cell.part === 'index' && indexToo));
  const namesOf = (part: string): string[] =>
    record.cells.filter((cell) => isOpen(cell) && cell.part === part).map(({ name }) => name);
  const present = await reader.read({ index: namesOf('index'), files: namesOf('files') }, { deep: false });
  const resolved = new Map<Cell, Cell>();
  for (const cell of record.cells.filter(isOpen)) {
    const now = present[cell.part].get(cell.name);
    const isContent = cell.part === 'index' || contentIn(now);
    if (isContent && now !== cell.after && now !== cell.before) resolved.set(cell, { ...cell, after: now });
  }
  const unknown = new Set(await unknownToGit(reader.place.top, [...resolved.values()]));
  for (const [cell, now] of resolved) if (unknown.has(now)) resolved.delete(cell);
  return resolved.size > 0
    ? { ...record, cells: record.cells.map((cell) => resolved.get(cell) ?? cell) }
    : record;
}
