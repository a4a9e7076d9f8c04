// Brings a record's cells to one of their sides. Each cell is judged by itself and may be on either side already,
// so an undo that was killed can be run again.
import { resolveAll } from '../objects';
import { Backup, blobsIn, type Moment } from './backup';
import type { Contents } from './contents';
import { type Move, newerWork } from './move';
import { restoreObjects } from './objects';
import { contentIn, isDirectory } from './parts/disk';
import { checkFiles, writeFiles } from './parts/files';
import { checkIndex, writeIndex } from './parts/index';
import { checkRefs, idIn, requireBranchesFree, writeConfig, writeRefs } from './parts/refs';
import { onlyIn, stashId, wantedStack, writeStashes } from './parts/stashes';
import { checkWorktrees, isShelved, realPath, shelveWorktree, unshelveWorktree } from './parts/worktrees';
import type { ActionRecord, Cell, Part } from './record';
import { isIncidental, type Reader, type State, scopeOf } from './state';
import { noteBothSides } from './store';

export interface Plan {
  /** Every cell that is not as it is wanted, or none if the action's own changes are all back. */
  moves: Move[];
  present: State;
}

const partOf = (moves: readonly Move[], wanted: Part): Move[] => moves.filter(({ part }) => part === wanted);

/** Changes nothing. */
export async function planReverse(
  reader: Reader,
  cells: readonly Cell[],
  side: Moment,
  directory: string,
): Promise<Plan> {
  const present = await reader.read(scopeOf(cells), { deep: false });
  const moves = cells
    .map(({ part, name, before, after }): Move => {
      const [from, to] = side === 'before' ? [after, before] : [before, after];
      const move = { part, name, from, to, now: present[part].get(name) };
      return part === 'stashes' ? { ...move, to: wantedStack(move) } : move;
    })
    // A worktree that only looks like the one in the record does not stand in for it.
    .filter(
      ({ part, name, now, to }) => now !== to || (part === 'worktrees' && to && isShelved(directory, name)),
    )
    .filter((move) => move.now === move.from || !(isIncidental(move) || move.part === 'config'));
  // A directory may stay for the newer files in it, and the other cells only have to agree.
  const isOwed = (move: Move): boolean =>
    move.part === 'stashes' ||
    (move.from !== move.to && move.part !== 'committed' && !isIncidental(move) && !staysFilled(move));
  const staysFilled = ({ part, name, now, to }: Move): boolean =>
    part === 'files' && to === undefined && isDirectory(now) && reader.disks.files.namesIn(name).length > 0;
  return { present, moves: moves.some(isOwed) ? moves : [] };
}

/** Throws if the moves would overwrite newer work. */
export async function checkPlan(
  reader: Reader,
  record: ActionRecord,
  { moves, present }: Plan,
  directory: string,
): Promise<void> {
  const { place, disks } = reader;
  checkRefs(partOf(moves, 'refs'));
  for (const { name, from, now } of partOf(moves, 'committed'))
    if (now !== from) throw newerWork(name, 'has been committed since, or HEAD has moved');
  checkIndex(partOf(moves, 'index'), present.index);
  checkFiles(partOf(moves, 'files'), disks.files, present.files);
  checkFiles(partOf(moves, 'gitFiles'), disks.gitFiles, present.gitFiles);
  checkWorktrees(place, partOf(moves, 'worktrees'), directory);
  const own = record.cells.flatMap(({ part, name }) => {
    if (part === 'worktrees') return realPath(name);
    return part === 'refs' && name === 'HEAD' ? (place.root ?? []) : [];
  });
  if (!record.renamed) await requireBranchesFree(place, partOf(moves, 'refs'), own);
}

/** The objects without which the moves would leave the repository broken. */
const objectsFor = (moves: readonly Move[], contents: Contents): string[] =>
  moves.flatMap((move) => {
    const { part, now, to } = move;
    if (part === 'refs') return isIncidental(move) ? [] : (idIn(to) ?? []);
    if (part === 'stashes') return onlyIn(to, now).map(stashId);
    if (part === 'worktrees') return to?.split(' ')[0] || [];
    if (part === 'index') return blobsIn(to);
    const id = part === 'files' && contentIn(to);
    return id && !contents.has(id) ? id : [];
  });

/** Saves what is there now, so that the record can be used the other way. */
async function keepPresent(
  reader: Reader,
  cells: readonly Cell[],
  present: State,
  side: Moment,
  backup: Backup,
): Promise<void> {
  const inPlace = cells.filter((cell) => present[cell.part].get(cell.name) === cell[side]);
  const changed = inPlace.filter((cell) => cell.part === 'committed' || cell.before !== cell.after);
  await backup.keepFiles(changed, side);
  await backup.keepStaged(changed, side);
  const stack = cells
    .filter(({ part }) => part === 'stashes')
    .map((cell) => ({ ...cell, [side]: present.stashes.get(cell.name) }));
  await backup.keepCommits([...inPlace.filter(({ part }) => part === 'refs'), ...stack], side);
  reader.requireUnchanged();
}

/** Gives a remark on what could not be as it was, if anything. */
export async function carryOut(
  reader: Reader,
  record: ActionRecord,
  plan: Plan,
  side: Moment,
  directory: string,
): Promise<string> {
  const { place, disks } = reader;
  const { top } = place;
  const { moves } = plan;
  const other = side === 'before' ? 'after' : 'before';
  if (record.renamed && partOf(moves, 'refs').length === 2) {
    await noteBothSides(directory);
    await top.change(['branch', '--move', '--', record.renamed[other], record.renamed[side]]);
    return '';
  }
  const backup = new Backup(reader, directory);
  await restoreObjects(top, directory, objectsFor(moves, backup.contents));
  await keepPresent(reader, record.cells, plan.present, other, backup);
  await noteBothSides(directory);

  // The index goes first: if it is locked, nothing has changed.
  await writeIndex(place, partOf(moves, 'index'), directory);
  for (const move of partOf(moves, 'stashes')) await writeStashes(top, move);
  for (const part of ['files', 'gitFiles'] as const)
    await writeFiles(top, partOf(moves, part), disks[part], backup.contents);
  for (const { name, to } of partOf(moves, 'worktrees'))
    if (!to) await shelveWorktree(place, name, directory);
  const refs = partOf(moves, 'refs');
  const passing = refs.filter((move) => isIncidental(move) && move.to);
  const found = await resolveAll(
    top,
    passing.map(({ to }) => to as string),
  );
  const pruned = passing.filter((_, i) => !found[i]);
  await writeRefs(
    top,
    refs.filter((move) => !pruned.includes(move)),
    `gitpick: ${side === 'before' ? 'undo' : 'redo'}`,
  );
  await writeConfig(top, partOf(moves, 'config'));
  let remark = '';
  for (const move of partOf(moves, 'worktrees').toReversed())
    if (move.to) remark += await unshelveWorktree(place, move, directory);
  // Otherwise git would read each restored file again, every time that gitpick asks for the status.
  if (partOf(moves, 'index').length + partOf(moves, 'files').length > 0)
    await top.change(['update-index', '-q', '--unmerged', '--refresh'], { accept: [1, 128] });
  return remark;
}
