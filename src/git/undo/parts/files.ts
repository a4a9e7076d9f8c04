// Puts files back on the disk. There may be thousands, for which Node's synchronous calls are many times faster.
import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { removeIfEmpty } from '../../../system/trees';
import { encode } from '../../../text/bytes';
import { parentsOf } from '../../entries';
import { readBlobs } from '../../objects';
import type { Repo } from '../../repo';
import { type Move, newerWork } from '../move';
import { copyOf } from '../store';
import { contentIn, type Disk, isDirectory, modeIn } from './disk';

/** A file that is missing is not newer work, so an undo that was killed can be run again. */
export function checkFiles(moves: readonly Move[], disk: Disk, present: Map<string, string>): void {
  const moved = new Map(moves.map((move) => [move.name, move]));
  for (const { name, from, now, to } of moves) {
    if (now !== undefined && now !== from && !(isDirectory(now) && (isDirectory(from) || isDirectory(to))))
      throw newerWork(name);
    if (to === undefined) continue;
    for (const parent of parentsOf(name))
      if (present.has(parent) && !isDirectory(present.get(parent)) && !moved.has(parent))
        throw newerWork(parent, `stands in the way of ${name}`);
    if (!isDirectory(now) || isDirectory(to)) continue;
    const inside = disk.namesIn(name);
    for (const path of inside) {
      if (!moved.has(path)) throw newerWork(path, 'has been made since');
      if (isDirectory(moved.get(path)?.now)) inside.push(...disk.namesIn(path));
    }
  }
}

/** The file appears whole or not at all. */
function replace(file: string, value: string, write: (draft: Buffer) => void): void {
  const draft = encode(`${dirname(file)}/.gitpick-restoring`);
  mkdirSync(encode(dirname(file)), { recursive: true });
  rmSync(draft, { force: true });
  try {
    write(draft);
    if (contentIn(value)) chmodSync(draft, modeIn(value));
    renameSync(draft, encode(file));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** A file's bytes come from the record's copy, or else from the blob that has the very same. */
export async function writeFiles(
  top: Repo,
  moves: readonly Move[],
  { base }: Disk,
  directory: string,
): Promise<void> {
  const outermostFirst = moves.toSorted((a, b) => a.name.length - b.name.length);
  for (const { name, now, to } of outermostFirst.toReversed()) {
    if (now === undefined || (to !== undefined && isDirectory(now) === isDirectory(to))) continue;
    if (isDirectory(now)) await removeIfEmpty(`${base}/${name}`);
    else rmSync(encode(`${base}/${name}`), { force: true });
  }
  const fromBlobs: [file: string, value: string][] = [];
  for (const { name, to } of outermostFirst) {
    const file = `${base}/${name}`;
    const copy = encode(copyOf(directory, contentIn(to) ?? ''));
    if (to === undefined || to === 'other') continue;
    if (isDirectory(to)) {
      mkdirSync(encode(file), { recursive: true });
      chmodSync(encode(file), modeIn(to));
    } else if (!contentIn(to))
      replace(file, to, (draft) => symlinkSync(encode(to.slice('link '.length)), draft));
    else if (existsSync(copy))
      replace(file, to, (draft) => copyFileSync(copy, draft, constants.COPYFILE_FICLONE));
    else fromBlobs.push([file, to]);
  }
  let index = 0;
  for await (const bytes of readBlobs(
    top,
    fromBlobs.map(([, value]) => contentIn(value) as string),
  )) {
    const [file, value] = fromBlobs[index++];
    replace(file, value, (draft) => writeFileSync(draft, bytes, { mode: 0o600 }));
  }
}
