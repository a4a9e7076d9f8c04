// Plans the return of discarded changes. The index and the disk are judged apart, so that a discard or
// an undo that was killed half-way can still be undone.
import { constants, type Stats } from 'node:fs';
import { chmod, copyFile, mkdir, open, readlink, rename, rm, symlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Failure } from '../../../system/failure';
import { decode, encode } from '../../../text/bytes';
import { changeIndex, type Entry, indexEntries, onDisk, sameEntries } from '../../entries';
import { changePaths } from '../../operations';
import type { Repo } from '../../repo';
import { syncToDisk } from '../store';
import { recordedWorkplace } from '../workplace';
import type { DiskState, FilesContent, SavedFile, Step } from './record';

const COMPARED_BYTES = 256 * 1024;

async function sameBytes(first: string, second: string): Promise<boolean> {
  const files = [await open(encode(first)), await open(encode(second))];
  const buffers = files.map(() => Buffer.allocUnsafe(COMPARED_BYTES));
  try {
    for (;;) {
      const reads = await Promise.all(files.map((file, i) => file.read(buffers[i], 0, COMPARED_BYTES)));
      const [a, b] = reads.map(({ buffer, bytesRead }) => buffer.subarray(0, bytesRead));
      if (a.length === 0 || !a.equals(b)) return a.equals(b);
    }
  } finally {
    await Promise.all(files.map((file) => file.close()));
  }
}

async function isAsSaved(
  file: string,
  stats: Stats | undefined,
  disk: DiskState,
  directory: string,
): Promise<boolean> {
  if (!stats || !disk) return !stats && !disk;
  if (disk.type === 'symlink')
    return stats.isSymbolicLink() && decode(await readlink(encode(file), 'buffer')) === disk.target;
  return (
    stats.isFile() && (stats.mode & 0o7777) === disk.mode && sameBytes(file, `${directory}/${disk.copy}`)
  );
}

async function putOnDisk(file: string, disk: DiskState, directory: string): Promise<void> {
  if (!disk) return rm(encode(file), { force: true });
  const draft = `${dirname(file)}/.gitpick-restoring`;
  await mkdir(encode(dirname(file)), { recursive: true });
  await rm(encode(draft), { force: true });
  try {
    if (disk.type === 'symlink') await symlink(encode(disk.target), encode(draft));
    else {
      await copyFile(encode(`${directory}/${disk.copy}`), encode(draft), constants.COPYFILE_FICLONE);
      await syncToDisk(draft);
      await chmod(encode(draft), disk.mode);
    }
    await rename(encode(draft), encode(file));
  } finally {
    await rm(encode(draft), { force: true });
  }
}

/** Whether the file is as git checks this entry out. `git status` would not look at one that is assumed unchanged. */
async function isCheckedOut(top: Repo, path: string, stats: Stats, { mode, id }: Entry): Promise<boolean> {
  if (stats.isSymbolicLink() !== (mode === '120000')) return false;
  if (!stats.isSymbolicLink())
    return (await top.text(['hash-object', '--', path], { startsPrograms: true })) === id;
  const target = await readlink(encode(`${await top.root()}/${path}`), 'buffer');
  return target.equals(await top.bytes(['cat-file', 'blob', id]));
}

async function restoreIndex(top: Repo, files: readonly SavedFile[]): Promise<void> {
  await changeIndex(
    top,
    files.map(({ path, head, index, intentToAdd }) => ({ path, from: head, to: intentToAdd ? [] : index })),
  );
  const intended = files.filter(({ intentToAdd }) => intentToAdd).map(({ path }) => path);
  if (intended.length > 0) await changePaths(top, ['add', '--force', '--intent-to-add'], intended);
}

export async function planFiles(repo: Repo, content: FilesContent, directory: string): Promise<Step[]> {
  const { top } = await recordedWorkplace(repo, content);
  const [root, entries] = await Promise.all([
    top.root(),
    indexEntries(
      top,
      content.items.map(({ path }) => path),
    ),
  ]);
  const steps: Step[] = [];
  const unstaged: SavedFile[] = [];
  for (const saved of content.items) {
    const { path, head, index, disk } = saved;
    const now = entries.get(path) ?? [];
    const newer = new Failure(`${path} has changed since, and newer work is never overwritten`);
    if (!sameEntries(now, index)) {
      if (!sameEntries(now, head)) throw newer;
      unstaged.push(saved);
    }
    const stats = await onDisk(root, path);
    if (await isAsSaved(`${root}/${path}`, stats, disk, directory)) continue;
    if (
      stats &&
      (head.length === 0 || !sameEntries(now, head) || !(await isCheckedOut(top, path, stats, head[0])))
    )
      throw newer;
    steps.push(() => putOnDisk(`${root}/${path}`, disk, directory));
  }
  return unstaged.length > 0 ? [...steps, () => restoreIndex(top, unstaged)] : steps;
}
