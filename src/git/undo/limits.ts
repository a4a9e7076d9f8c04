// Keeps the store within its age, its number of records and its size.
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { Failure } from '../../system/failure';
import { sizesOf } from '../../system/trees';
import { encode } from '../../text/bytes';
import type { Repo } from '../repo';
import { isStillHeld, packsIn } from './objects';
import { idIn } from './parts/refs';
import { submodulesIn } from './portions';
import { savedFiles } from './saved-files';
import { hasChanged, isIncidental } from './state';
import { expiryTest, namesIn, readStored, removeStored, type Stored, storeOf } from './store';

const MAX_RECORDS = 5000;
const DEFAULT_SIZE = '1g';
/** Measuring the store takes longer than staging a file, so it is done only after a record of this size. */
const LARGE_BYTES = 64 * 1024;

export async function sizeLimit(repo: Repo): Promise<number> {
  const setting = (await repo.setting('gitpick.undosize')) ?? DEFAULT_SIZE;
  const [, digits, unit] = /^(\d+)([kmg]?)$/.exec(setting.toLowerCase()) ?? [];
  if (!Number(digits))
    throw new Failure(`gitpick.undoSize must be a size such as 500m or 2g, not "${setting}"`);
  return Number(digits) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit);
}

const bytesOf = (files: readonly string[]): number =>
  files.reduce((sum, file) => sum + statSync(encode(file)).size, 0);

function isLarge(directory: string): boolean {
  if ([`${directory}/worktrees`, submodulesIn(directory)].some((folder) => existsSync(encode(folder))))
    return true;
  const files = [directory, `${directory}/files`].flatMap((folder) =>
    existsSync(encode(folder)) ? readdirSync(encode(folder)).map((name) => `${folder}/${name}`) : [],
  );
  return bytesOf(files) >= LARGE_BYTES;
}

/** The packs of a record that hold nothing but history which refs or reflogs still have. */
async function sparePacks(repo: Repo, { record, directory }: Stored): Promise<string[]> {
  if (typeof record === 'string' || record.version === 1 || record.running) return [];
  const changed = record.cells.filter((cell) => hasChanged(cell) && !isIncidental(cell));
  // A pack of version 2 does not say what it holds, so the cells have to.
  const others = record.version === 2 ? ['stashes', 'index', 'gitFiles', 'worktrees'] : ['stashes'];
  if (changed.some(({ part }) => others.includes(part))) return [];
  const packs = packsIn(directory, record.version === 2 ? '' : 'history');
  const ids = changed.flatMap(({ part, before, after }) =>
    part === 'refs' ? [before, after].flatMap((value) => idIn(value) ?? []) : [],
  );
  return bytesOf(packs) >= LARGE_BYTES && (await isStillHeld(repo, ids)) ? packs : [];
}

/** Whether a record may have the only copy of something that was never committed. */
function holdsFiles(stored: Stored): boolean {
  const { directory, record } = stored;
  const hasStash =
    typeof record === 'object' && record.version !== 1 && record.cells.some(({ part }) => part === 'stashes');
  return hasStash || savedFiles(stored).length > 0 || existsSync(encode(`${directory}/worktrees`));
}

/** Removes the records that are too old or too many. Gives the names of the others in each store. */
async function expire(repo: Repo): Promise<Map<string, string[]>> {
  const expired = await expiryTest(repo);
  const kept = new Map<string, string[]>();
  for (const store of [await storeOf(repo, 'undo'), await storeOf(repo, 'redo')]) {
    const names = await namesIn(store);
    const current = names.filter((name, place) => !expired(name) && place < MAX_RECORDS);
    for (const name of names.slice(current.length)) await removeStored(store, name);
    if (current.length > 0) kept.set(store, current);
  }
  return kept;
}

/**
 * History that git still has goes first, and then the oldest records, but never the one in `latest`. Gives the
 * summaries of those that went and held files. The caller holds the lock.
 */
export async function enforceLimits(repo: Repo, latest: string): Promise<string[]> {
  const stores = await expire(repo);
  if (!isLarge(latest)) return [];
  const sizes: { store: string; name: string; size: number }[] = [];
  for (const [store, names] of stores)
    for (const [name, size] of await sizesOf(names, store)) sizes.push({ store, name, size });
  let excess = sizes.reduce((sum, { size }) => sum + size, 0) - (await sizeLimit(repo));
  sizes.sort((a, b) => Number(a.name) - Number(b.name));
  for (const entry of sizes.filter(({ size }) => size >= LARGE_BYTES)) {
    const stored = excess > 0 ? await readStored(entry.store, entry.name) : undefined;
    const packs = stored ? await sparePacks(repo, stored) : [];
    const spare = bytesOf(packs);
    // The latest record stays whole, but its spare history is no reason for another to go.
    if (stored?.directory !== latest) for (const pack of packs) rmSync(encode(pack));
    entry.size -= spare;
    excess -= spare;
  }
  const evicted: string[] = [];
  for (const { store, name, size } of sizes) {
    if (excess <= 0) break;
    const stored = await readStored(store, name);
    const record = stored && typeof stored.record === 'object' ? stored.record : undefined;
    // Records of version 1 were promised their full time.
    if (stored?.directory === latest || (record && (record.version === 1 || record.running))) continue;
    if (stored && record && holdsFiles(stored)) evicted.push(record.summary);
    await removeStored(store, name);
    excess -= size;
  }
  return evicted;
}

/** What to tell the user of the records that `enforceLimits` has removed. */
export function evictionNote(evicted: readonly string[]): string | undefined {
  const others = evicted.length > 1 ? ` and ${evicted.length - 1} more` : '';
  return evicted.length > 0
    ? `to stay within gitpick.undoSize, undo has forgotten ${evicted[0]}${others}`
    : undefined;
}
