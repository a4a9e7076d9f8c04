// One directory a record, outside refs and objects, so that neither gc nor `git log --all` sees it.
import { existsSync, statSync } from 'node:fs';
import { mkdir, open, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { errorCode, Failure } from '../../system/failure';
import { removeTree } from '../../system/trees';
import { decode, encode } from '../../text/bytes';
import type { Repo } from '../repo';
import { parseRecord, type UndoRecord } from './record';

const DEFAULT_DAYS = 30;
const DAY_MS = 86_400_000;
/** Milliseconds since 1970. */
const RECORD_NAME = /^\d{13}$/;
const UNFINISHED = 'unfinished';

/** A record that has been undone waits on the second stack. */
export type Stack = 'undo' | 'redo';

export interface Stored {
  name: string;
  directory: string;
  /** Seconds since 1970. */
  time: number;
  /** The record, or what is wrong with it. */
  record: UndoRecord | string;
}

export const storeOf = async (repo: Repo, stack: Stack = 'undo'): Promise<string> =>
  `${(await repo.locate()).commonDir}/gitpick/${stack}`;

const BOTH_SIDES = 'both-sides';

/** A record holds what its action made only once it has been undone. */
export const noteBothSides = (directory: string): Promise<void> =>
  writeFile(encode(`${directory}/${BOTH_SIDES}`), '');
export const hasBothSides = (directory: string): boolean => existsSync(encode(`${directory}/${BOTH_SIDES}`));

const OWN_WRITES = 'own-writes';

/** An action notes when it begins to write contents that git has no blob for. */
export const noteOwnWrites = (directory: string): Promise<void> =>
  writeFile(encode(`${directory}/${OWN_WRITES}`), '');
export const timeOfOwnWrites = (directory: string): number | undefined =>
  statSync(encode(`${directory}/${OWN_WRITES}`), { throwIfNoEntry: false })?.mtimeMs;

/** The latest first. */
export async function namesIn(store: string): Promise<string[]> {
  try {
    const names = (await readdir(encode(store), 'buffer')).map(decode);
    return names
      .filter((name) => RECORD_NAME.test(name))
      .sort()
      .reverse();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}

export async function expiryTest(repo: Repo): Promise<(name: string) => boolean> {
  const setting = await repo.setting('gitpick.undodays');
  const days = Number(setting ?? DEFAULT_DAYS);
  if (!(days > 0)) throw new Failure(`gitpick.undoDays must be a number above 0, not "${setting}"`);
  return (name) => Date.now() - Number(name) > days * DAY_MS;
}

export async function readStored(store: string, name: string): Promise<Stored | undefined> {
  const directory = `${store}/${name}`;
  const text = await readFile(encode(`${directory}/record.json`), 'utf8').catch(() => undefined);
  return text === undefined
    ? undefined
    : { name, directory, time: Math.floor(Number(name) / 1000), record: parseRecord(text) };
}

/** The records that have not expired, the latest first. */
export async function* listStored(repo: Repo, stack: Stack): AsyncGenerator<Stored> {
  const expired = await expiryTest(repo);
  const store = await storeOf(repo, stack);
  for (const name of await namesIn(store)) {
    const stored = expired(name) ? undefined : await readStored(store, name);
    if (stored) yield stored;
  }
}

export async function syncToDisk(path: string): Promise<void> {
  const handle = await open(encode(path), 'r');
  await handle.sync().finally(() => handle.close());
}

/** Writes it whole or not at all, with a line for each cell. A record that holds nothing precious does not wait for the disk. */
export async function writeRecord(directory: string, record: UndoRecord, isPrecious: boolean): Promise<void> {
  const draft = `${directory}/record.draft`;
  await writeFile(encode(draft), `${JSON.stringify(record).replaceAll('{"part":', '\n$&')}\n`, {
    flush: isPrecious,
  });
  await rename(encode(draft), encode(`${directory}/record.json`));
  if (isPrecious) await syncToDisk(directory);
}

// The callers of the next functions hold the lock.

/** Renamed first, so that a kill leaves no half of a record. */
export async function removeStored(store: string, name: string): Promise<void> {
  await removeTree(`${store}/${UNFINISHED}`);
  await rename(encode(`${store}/${name}`), encode(`${store}/${UNFINISHED}`));
  await removeTree(`${store}/${UNFINISHED}`);
}

/** Puts a directory on top of a stack, even if the clock has been set back. Gives its name there. */
export async function pushStored(store: string, directory: string): Promise<string> {
  const name = `${Math.max(Date.now(), Number((await namesIn(store))[0] ?? 0) + 1)}`;
  await mkdir(encode(store), { recursive: true });
  await rename(encode(directory), encode(`${store}/${name}`));
  return name;
}

/** `fill` writes a record into a directory, which appears on the stack whole or not at all. */
export async function addStored(store: string, fill: (directory: string) => Promise<void>): Promise<string> {
  const draft = `${store}/${UNFINISHED}`;
  await removeTree(draft);
  try {
    await mkdir(encode(draft), { mode: 0o700 });
    await fill(draft);
    return await pushStored(store, draft);
  } catch (error) {
    await removeTree(draft);
    throw error;
  }
}
