// Keeps the store within its age, its number of records and its size.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { Failure } from '../../system/failure';
import { sizesOf } from '../../system/trees';
import { encode } from '../../text/bytes';
import type { Repo } from '../repo';
import { copyOf, expiryTest, namesIn, readStored, removeStored, storeOf } from './store';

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

function isLarge(directory: string): boolean {
  if (existsSync(encode(`${directory}/worktrees`))) return true;
  const files = [directory, copyOf(directory, '')].flatMap((folder) =>
    existsSync(encode(folder)) ? readdirSync(encode(folder)).map((name) => `${folder}/${name}`) : [],
  );
  return files.reduce((sum, file) => sum + statSync(encode(file)).size, 0) >= LARGE_BYTES;
}

/** Removes the oldest records, but never the one in `latest`. The caller holds the lock. */
export async function enforceLimits(repo: Repo, latest: string): Promise<void> {
  const stores = [await storeOf(repo, 'undo'), await storeOf(repo, 'redo')];
  const expired = await expiryTest(repo);
  const kept: { store: string; name: string; size: number }[] = [];
  const mustMeasure = isLarge(latest);
  for (const store of stores) {
    const names = await namesIn(store);
    const current = names.filter((name, place) => !expired(name) && place < MAX_RECORDS);
    for (const name of names.slice(current.length)) await removeStored(store, name);
    if (!mustMeasure || current.length === 0) continue;
    for (const [name, size] of await sizesOf(current, store)) kept.push({ store, name, size });
  }
  let excess = kept.reduce((sum, { size }) => sum + size, 0) - (await sizeLimit(repo));
  for (const { store, name, size } of kept.sort((a, b) => Number(a.name) - Number(b.name))) {
    if (excess <= 0) return;
    const { directory, record } = (await readStored(store, name)) ?? {};
    // Records of version 1 were promised their full time.
    if (directory === latest || (typeof record === 'object' && (record.version === 1 || record.running)))
      continue;
    await removeStored(store, name);
    excess -= size;
  }
}
