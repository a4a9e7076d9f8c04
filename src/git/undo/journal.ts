// Undo and redo: each takes a record from its stack, reverses it, and leaves it on the other.
import { causeOf, Failure } from '../../system/failure';
import type { Repo } from '../repo';
import { settled, unknownToGit } from './interrupted';
import { enforceLimits } from './limits';
import { lock } from './lock';
import { recordedPlace } from './place';
import type { Version2 } from './record';
import { carryOut, checkPlan, planReverse } from './reverse';
import { hasChanged, Reader } from './state';
import {
  hasBothSides,
  listStored,
  pushStored,
  readStored,
  removeStored,
  type Stack,
  type Stored,
  storeOf,
  writeRecord,
} from './store';
import { restoreVersion1 } from './version-1/restore';

const INTERRUPTED = '; it had been interrupted, and gitpick redo gives back the state of just now';

function wordsFor({ summary, removes }: Version2, stack: Stack): string {
  if (stack === 'undo') return `${removes ? 'Restored' : 'Undid'} ${summary}`;
  return removes ? `Removed ${summary} again` : `Redid ${summary}`;
}

async function reverse(
  repo: Repo,
  stack: Stack,
  { name, directory }: Stored,
  stored: Version2,
  isKept = true,
): Promise<string> {
  const side = stack === 'undo' ? 'before' : 'after';
  const reader = new Reader(await recordedPlace(repo, stored));
  const record = await settled(reader, stored);
  const plan = await planReverse(reader, record.cells, side, directory);
  let remark = '';
  if (plan.moves.length > 0) {
    await checkPlan(reader, record, plan, directory);
    if (stored.running) await writeRecord(directory, record, true);
    remark = await carryOut(reader, record, plan, side, directory);
  }
  const other = await storeOf(repo, stack === 'undo' ? 'redo' : 'undo');
  if (isKept && hasBothSides(directory))
    await enforceLimits(repo, `${other}/${await pushStored(other, directory)}`);
  else await removeStored(await storeOf(repo, stack), name);
  if (plan.moves.length === 0)
    return `${record.removes && stack === 'undo' ? 'Already in place:' : `Already ${stack}ne:`} ${record.summary}`;
  return wordsFor(record, stack) + remark + (stored.running && !record.removes ? INTERRUPTED : '');
}

/** Reverses an action that has gone wrong, as if it had never run. The caller holds the lock. */
export async function takeBack(repo: Repo, name: string): Promise<void> {
  const stored = await readStored(await storeOf(repo), name);
  if (typeof stored?.record !== 'object' || stored.record.version === 1)
    throw new Failure('its record has gone');
  const { top } = await recordedPlace(repo, stored.record);
  // A file that was edited while git ran exists nowhere else afterwards, so the record then stays for a redo.
  const edited = await unknownToGit(top, stored.record.cells.filter(hasChanged));
  await reverse(repo, 'undo', stored, stored.record, edited.length > 0);
}

async function use(repo: Repo, stack: Stack, stored: Stored): Promise<string> {
  const { name, directory, record } = stored;
  if (typeof record === 'string') throw new Failure(`the record ${directory} ${record}`);
  try {
    if (record.version === 2) return await reverse(repo, stack, stored, record);
    const hasRestored = await restoreVersion1(repo, record, directory);
    await removeStored(await storeOf(repo), name);
    return `${hasRestored ? 'Restored' : 'Already in place:'} ${record.summary}`;
  } catch (error) {
    const removes = record.version === 1 || record.removes;
    const verb = !removes ? stack : stack === 'undo' ? 'restore' : 'remove';
    throw new Failure(
      `cannot ${verb} ${record.summary}: ${causeOf(error)}; the record is kept in ${directory}`,
      {
        cause: error,
      },
    );
  }
}

/** Reverses the named record of a stack, else its latest, and says what happened. Undefined if there is none. */
export async function takeFrom(stack: Stack, repo: Repo, name?: string): Promise<string | undefined> {
  const find = async (): Promise<Stored | undefined> =>
    name ? readStored(await storeOf(repo, stack), name) : (await listStored(repo, stack).next()).value;
  if (!(await find())) return undefined;
  const unlock = await lock(await storeOf(repo)).catch((error) => {
    throw new Failure(`cannot ${stack}: ${causeOf(error)}`);
  });
  try {
    // Another gitpick may have taken the record while this one waited.
    const stored = await find();
    return stored && (await use(repo, stack, stored));
  } finally {
    await unlock();
  }
}

export const undo = (repo: Repo, name?: string): Promise<string | undefined> => takeFrom('undo', repo, name);
export const redo = (repo: Repo, name?: string): Promise<string | undefined> => takeFrom('redo', repo, name);
