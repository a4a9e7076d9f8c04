// The ways in which a repository is changed. `recorded` begins a record, runs git and finishes the record. For a
// command that the user types, the shell runs git between `beginRecord` and `finishRecord`.
import { basename } from 'node:path';
import { causeOf, Failure } from '../../system/failure';
import type { Footprint } from '../footprint';
import type { Repo } from '../repo';
import { withinLimit } from './fit';
import { takeBack } from './journal';
import { sizeLimit } from './limits';
import { lock, whileLocked } from './lock';
import type { Description } from './record';
import { type Changes, Recording } from './recording';
import { expiryTest, noteOwnWrites, readStored, storeOf } from './store';
import { type Workplace, workplaceOf } from './workplace';

export interface Intent extends Description {
  /** Throws if the rows are out of date, and otherwise says what git may change. */
  footprint(): Footprint | Promise<Footprint>;
  /** A submodule that is changed in place of the repository, which still keeps the record. */
  within?: Repo;
  /** Undo leaves an unfinished record alone while this process lives. It is this one by default, and 0 is none. */
  pid?: number;
}

export interface Work extends Intent {
  run(record: OpenRecord): Promise<unknown>;
  /** Throws if the result is not what it has to be. The work is then taken back. */
  check?(changes: Changes): Promise<void>;
  /** `run` at once writes files whose contents git has no blob for. After a kill they must not pass for newer work. */
  writesOwnFiles?: boolean;
  /** The work is taken back if `run` throws, or if it throws a failure that this function accepts. */
  allOrNothing?: boolean | ((failure: unknown) => boolean);
}

/** What the work is told of the record that is being made of it. */
export interface OpenRecord {
  place: Workplace;
  directory: string;
  /** Records more paths before git touches them, where a first step had to tell which they are. */
  foresee(paths: readonly string[]): Promise<void>;
  /** Lets other gitpicks work while git waits for the user or the network. */
  unlocked<T>(work: () => Promise<T>): Promise<T>;
}

export interface RecordedWork extends Changes {
  /** This is what `run` or `check` threw. */
  fault?: unknown;
  /** The work failed or did not pass its check, and the repository is as it was before. */
  isTakenBack?: boolean;
}

/** A typed command waits no longer than this for another gitpick, and then runs without a record. */
const TYPED_PATIENCE_MS = 2000;

const faultOf = async (work: Promise<unknown> | undefined): Promise<unknown> =>
  work?.then(
    () => undefined,
    (error) => error,
  );

function unrecorded(error: unknown): never {
  throw new Failure(`nothing was done, as it could not be recorded for undo: ${causeOf(error)}`, {
    cause: error,
  });
}

/** A limit that is set wrongly is reported here, before anything has changed. */
async function storeAndWorkplace(repo: Repo, within: Repo | undefined): Promise<[string, Workplace]> {
  const [own, store] = await Promise.all([
    workplaceOf(repo),
    storeOf(repo),
    expiryTest(repo),
    sizeLimit(repo),
  ]);
  return [store, within ? { ...(await workplaceOf(within)), commonDir: own.commonDir } : own];
}

export async function recorded(
  repo: Repo,
  { footprint, run, check, allOrNothing, writesOwnFiles, within, ...description }: Work,
): Promise<RecordedWork> {
  const [store, place] = await storeAndWorkplace(repo, within);
  let unlock = await lock(store).catch(unrecorded);
  async function unlocked<T>(work: () => Promise<T>): Promise<T> {
    await unlock();
    return work().finally(async () => {
      unlock = await lock(store);
    });
  }
  try {
    const recording = await Recording.begin(repo, store, place, await footprint(), description).catch(
      unrecorded,
    );
    const { directory } = recording;
    if (writesOwnFiles) await noteOwnWrites(directory).catch(unrecorded);
    const failure = await faultOf(
      run({ place, directory, unlocked, foresee: (paths) => recording.foresee(paths) }),
    );
    const changes = await recording.finish();
    if (changes.changes.length === 0) return { ...changes, fault: failure };
    const fault = failure ?? (await faultOf(check?.(changes)));
    const isUnwanted = typeof allOrNothing === 'function' ? allOrNothing(failure) : allOrNothing;
    if (fault === undefined || (failure !== undefined && !isUnwanted)) return { ...changes, fault };
    const refusal = await faultOf(takeBack(repo, basename(directory)));
    if (refusal === undefined) return { ...changes, fault, isTakenBack: true };
    throw new Failure(
      `${causeOf(fault)}; ${description.summary} could not be taken back: ${causeOf(refusal)}`,
    );
  } finally {
    await unlock();
  }
}

export interface Begun {
  /** Any process can finish the record by this name. */
  name: string;
  /** The paths that were left out, since the record would have passed the size limit with them. */
  unkept: string[];
  /** Finishes it in this process, which need not read again the files that it has read. */
  finish(): Promise<Changes | undefined>;
}

/** Saves what is at stake, as far as the size limit allows. */
export async function beginRecord(repo: Repo, { footprint, within, ...description }: Intent): Promise<Begun> {
  const [store, place] = await storeAndWorkplace(repo, within);
  const begin = async (): Promise<[Recording, string[]]> => {
    const { fitting, unkept } = await withinLimit(place, await footprint(), await sizeLimit(repo));
    return [await Recording.begin(repo, store, place, fitting, description), unkept];
  };
  const [recording, unkept] = await whileLocked(store, begin, TYPED_PATIENCE_MS);
  const name = basename(recording.directory);
  const finish = async (): Promise<Changes | undefined> => {
    const { record } = (await readStored(store, name)) ?? {};
    return typeof record === 'object' && 'running' in record ? recording.finish() : undefined;
  };
  return { name, unkept, finish: () => whileLocked(store, finish) };
}

/** Gives what has changed since the record was begun, or nothing if it has been finished or undone already. */
export async function finishRecord(repo: Repo, name: string): Promise<Changes | undefined> {
  const store = await storeOf(repo);
  return whileLocked(store, async () => (await Recording.resume(repo, store, name))?.finish());
}
