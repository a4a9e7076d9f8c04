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
import { writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { removeIfEmpty } from '../../../system/trees';
import { encode } from '../../../text/bytes';
import { parentsOf } from '../../entries';
import { objectSizes, readBlobs } from '../../objects';
import type { Repo } from '../../repo';
import { fileName, Spellings, statAt } from '../../spellings';
import type { Contents } from '../contents';
import { type Move, newerWork } from '../move';
import { contentIn, type Disk, isDirectory, modeIn, SMALL_FILE_BYTES } from './disk';

/** A file that is missing is not newer work, so an undo that was killed can be run again. */
export function checkFiles(moves: readonly Move[], disk: Disk, present: Map<string, string>): void {
  const moved = new Map(moves.map((move) => [move.name, move]));
  for (const { name, from, now, to } of moves) {
    if (now !== undefined && now !== from && !(isDirectory(now) && (isDirectory(from) || isDirectory(to))))
      throw newerWork(name);
    if (to === undefined) continue;
    // Where case is ignored, writing this name would replace a file that has it in another spelling.
    const twin = disk.respelled.get(name) ?? name;
    if (
      twin !== name &&
      present.has(twin) &&
      !moved.has(twin) &&
      !(isDirectory(present.get(twin)) && isDirectory(to))
    )
      throw newerWork(twin, `stands in the way of ${name}`);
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
async function replace(
  file: string,
  value: string,
  write: (draft: string | Buffer) => unknown,
): Promise<void> {
  const draft = fileName(`${dirname(file)}/.gitpick-restoring`);
  mkdirSync(fileName(dirname(file)), { recursive: true });
  if (statAt(`${dirname(file)}/.gitpick-restoring`)) rmSync(draft);
  try {
    await write(draft);
    if (contentIn(value)) chmodSync(draft, modeIn(value));
    renameSync(draft, fileName(file));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** A directory that stayed for the newer files in it may have the name in another case. It is then renamed. */
function makeDirectory(base: string, name: string, value: string): void {
  const directory = fileName(`${base}/${name}`);
  const spelled = existsSync(directory) ? new Spellings(base).of(name) : name;
  if (basename(spelled) !== basename(name)) renameSync(fileName(`${base}/${spelled}`), directory);
  mkdirSync(directory, { recursive: true });
  chmodSync(directory, modeIn(value));
}

type Wanted = [file: string, value: string];
const PRIVATE = { mode: 0o600 };

/** Small blobs come in batches. A large one is streamed. */
async function writeBlobs(top: Repo, wanted: readonly Wanted[]): Promise<void> {
  const idOf = ([, value]: Wanted): string => contentIn(value) as string;
  const sizes = await objectSizes(top, wanted.map(idOf));
  const small = wanted.filter((_, i) => !(sizes[i] > SMALL_FILE_BYTES));
  let index = 0;
  for await (const bytes of readBlobs(top, small.map(idOf)))
    await replace(...small[index++], (draft) => writeFileSync(draft, bytes, PRIVATE));
  for (const one of wanted.filter((_, i) => sizes[i] > SMALL_FILE_BYTES))
    await replace(...one, (draft) => writeFile(draft, top.stream(['cat-file', 'blob', idOf(one)]), PRIVATE));
}

/** A file's bytes come from the record, or else from the blob that has the very same. */
export async function writeFiles(
  top: Repo,
  moves: readonly Move[],
  { base }: Disk,
  contents: Contents,
): Promise<void> {
  const outermostFirst = moves.toSorted((a, b) => a.name.length - b.name.length);
  for (const { name, now, to } of outermostFirst.toReversed()) {
    if (now === undefined || (to !== undefined && isDirectory(now) === isDirectory(to))) continue;
    if (isDirectory(now)) await removeIfEmpty(`${base}/${name}`);
    else rmSync(fileName(`${base}/${name}`), { force: true });
  }
  const fromBlobs: Wanted[] = [];
  for (const { name, to } of outermostFirst) {
    if (to === undefined || to === 'other') continue;
    const [file, id] = [`${base}/${name}`, contentIn(to)];
    const copy = id && contents.copyOf(id);
    if (isDirectory(to)) makeDirectory(base, name, to);
    else if (!id) await replace(file, to, (draft) => symlinkSync(encode(to.slice('link '.length)), draft));
    else if (copy)
      await replace(file, to, (draft) => copyFileSync(encode(copy), draft, constants.COPYFILE_FICLONE));
    else if (contents.has(id))
      await replace(file, to, (draft) => writeFileSync(draft, contents.read(id), PRIVATE));
    else fromBlobs.push([file, to]);
  }
  await writeBlobs(top, fromBlobs);
}
