// Undo and redo: each takes a record from its stack, reverses it, and leaves it on the other.
import { causeOf, Failure } from '../../system/failure';
import type { Repo } from '../repo';
import { settled, unknownToGit } from './interrupted';
import { enforceLimits, evictionNote } from './limits';
import { lock } from './lock';
import { withResolutions } from './operation-steps';
import { portionsOf } from './portions';
import type { ActionRecord } from './record';
import { reportOf } from './report';
import { carryOut, checkPlan, planReverse } from './reverse';
import { hasChanged, Reader } from './state';
import {
  hasBothSides,
  listStored,
  namesIn,
  noteBothSides,
  pushStored,
  readStored,
  removeStored,
  type Stack,
  type Stored,
  storeOf,
  writeRecord,
} from './store';
import { restoreVersion1 } from './version-1/restore';
import { otherWorktreeOf } from './whereabouts';
import { recordedWorkplace, workplaceOf } from './workplace';

const INTERRUPTED = '; it had been interrupted, and gitpick redo gives back the state of just now';

export interface Manner {
  /** The user has agreed to take a whole operation back, with the resolutions that were staged in it. */
  isWholeOperation?: boolean;
  /** The record is removed, where it would go to the other stack. */
  isForgotten?: boolean;
}

/** There is no record for this worktree, though there is one for another. */
export class OnlyElsewhere extends Failure {}

async function reverse(
  repo: Repo,
  stack: Stack,
  stored: Stored,
  written: ActionRecord,
  manner: Manner,
): Promise<string> {
  const side = stack === 'undo' ? 'before' : 'after';
  const steps = [];
  for (const { record: asWritten, directory, place, prefix } of await portionsOf(
    repo,
    written,
    stored.directory,
  )) {
    const reader = new Reader(place);
    let record = await settled(reader, asWritten, directory);
    if (stack === 'undo') record = await withResolutions(reader, record, Boolean(manner.isWholeOperation));
    const plan = await planReverse(reader, record.cells, side, directory);
    if (plan.moves.length === 0) continue;
    await checkPlan(reader, record, plan, directory).catch((error) => {
      throw prefix ? new Failure(`in ${prefix}, ${causeOf(error)}`) : error;
    });
    steps.push({ reader, record, plan, directory, prefix, isRevised: record !== asWritten });
  }
  let remark = '';
  for (const { reader, record, plan, directory, prefix, isRevised } of steps) {
    if (isRevised) await writeRecord(directory, record, true);
    remark += await carryOut(reader, record, plan, side, directory);
    if (prefix) await noteBothSides(stored.directory);
  }
  if (written.running && !written.removes && steps.length > 0) remark += INTERRUPTED;
  if (!manner.isForgotten && hasBothSides(stored.directory)) {
    const other = await storeOf(repo, stack === 'undo' ? 'redo' : 'undo');
    const eviction = evictionNote(
      await enforceLimits(repo, `${other}/${await pushStored(other, stored.directory)}`),
    );
    if (eviction) remark += `; ${eviction}`;
  } else await removeStored(await storeOf(repo, stack), stored.name);
  const moves = steps.flatMap(({ plan, prefix }) =>
    plan.moves.map((move) => ({ ...move, name: prefix + move.name })),
  );
  return reportOf(written, stack, moves) + remark;
}

/** Reverses an action that has gone wrong, as if it had never run. The caller holds the lock. */
export async function takeBack(repo: Repo, name: string): Promise<void> {
  const stored = await readStored(await storeOf(repo), name);
  if (typeof stored?.record !== 'object' || stored.record.version === 1)
    throw new Failure('its record has gone');
  const { top } = await recordedWorkplace(repo, stored.record);
  // A file that was edited while git ran exists nowhere else afterwards, so the record then stays for a redo.
  const edited = await unknownToGit(top, stored.record.cells.filter(hasChanged));
  await reverse(repo, 'undo', stored, stored.record, { isForgotten: edited.length === 0 });
}

async function use(repo: Repo, stack: Stack, stored: Stored, manner: Manner): Promise<string> {
  const { name, directory, record } = stored;
  if (typeof record === 'string') throw new Failure(`the record ${directory} ${record}`);
  try {
    if (record.version !== 1) return await reverse(repo, stack, stored, record, manner);
    const hasRestored = await restoreVersion1(repo, record, directory);
    await removeStored(await storeOf(repo), name);
    return `${hasRestored ? 'Restored' : 'Already in place:'} ${record.summary}`;
  } catch (error) {
    const removes = record.version === 1 || record.removes;
    const verb = !removes ? stack : stack === 'undo' ? 'restore' : 'remove';
    const message = `cannot ${verb} ${record.summary}: ${causeOf(error)}; the record is kept in ${directory}`;
    throw new Failure(message, { cause: error });
  }
}

/** The latest record that leaves other worktrees alone, and a word about the latest one if that does not. */
async function latestHere(repo: Repo, stack: Stack): Promise<{ stored?: Stored; remark: string }> {
  const here = await workplaceOf(repo);
  let remark = '';
  for await (const stored of listStored(repo, stack)) {
    const worktree = otherWorktreeOf(stored, here);
    if (!worktree) return { stored, remark };
    const { summary } = stored.record as ActionRecord;
    remark ||= `; the latest record, of ${summary}, is for the worktree ${worktree}, and gitpick ${stack} --pick offers it`;
  }
  if (remark) throw new OnlyElsewhere(`nothing to ${stack} in this worktree${remark}`);
  return { remark };
}

/** Reverses the named record of a stack, else the latest for this worktree, and says what happened. Undefined if there is none. */
export async function takeFrom(
  stack: Stack,
  repo: Repo,
  name?: string,
  manner: Manner = {},
): Promise<string | undefined> {
  const find = async (): ReturnType<typeof latestHere> =>
    name
      ? { stored: await readStored(await storeOf(repo, stack), name), remark: '' }
      : latestHere(repo, stack);
  if (!name && (await namesIn(await storeOf(repo, stack))).length === 0) return undefined;
  const unlock = await lock(await storeOf(repo)).catch((error) => {
    throw new Failure(`cannot ${stack}: ${causeOf(error)}`);
  });
  try {
    // Another gitpick may take the record while this one waits, so it is looked for only now.
    const { stored, remark } = await find();
    return stored && (await use(repo, stack, stored, manner)) + remark;
  } finally {
    await unlock();
  }
}

export const undo = (repo: Repo, name?: string): Promise<string | undefined> => takeFrom('undo', repo, name);
export const redo = (repo: Repo, name?: string): Promise<string | undefined> => takeFrom('redo', repo, name);
