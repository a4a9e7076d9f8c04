// Moving, measuring and removing whole directories.
import {
  chmodSync,
  constants,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { rename, rm, rmdir } from 'node:fs/promises';
import { decode, encode } from '../text/bytes';
import { errorCode, Failure } from './failure';
import { run } from './process';

export async function removeTree(path: string): Promise<void> {
  const remove = (): Promise<void> => rm(encode(path), { recursive: true, force: true });
  await remove().catch(async () => {
    // Some tools make their directories read-only.
    await run({ file: 'chmod', args: ['-R', 'u+rwx', path] });
    await remove();
  });
}

/** Both paths are absolute. Between two file systems, too, each holds the whole tree or nothing at any moment. */
export async function moveTree(from: string, to: string): Promise<void> {
  try {
    return await rename(encode(from), encode(to));
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
  }
  const [arriving, leaving] = [`${to}.gitpick-arriving`, `${from}.gitpick-leaving`];
  await removeTree(arriving);
  const { code, stderr } = await run({ file: 'cp', args: ['-pPR', from, arriving] });
  if (code !== 0) {
    await removeTree(arriving);
    throw new Failure(stderr.split('\n')[0]);
  }
  await rename(encode(arriving), encode(to));
  await rename(encode(from), encode(leaving));
  await removeTree(leaving);
}

/** Makes a second tree of the same files, by hard links where it can, so that they outlast the first one's removal. */
export function linkTree(from: string, to: string): void {
  const [source, target] = [from, to].map(encode);
  const stats = lstatSync(source);
  if (stats.isSymbolicLink()) symlinkSync(readlinkSync(source, 'buffer'), target);
  else if (stats.isDirectory()) {
    mkdirSync(target);
    for (const name of readdirSync(source, 'buffer').map(decode))
      linkTree(`${from}/${name}`, `${to}/${name}`);
    chmodSync(target, stats.mode);
  } else if (stats.isFile()) {
    try {
      linkSync(source, target);
    } catch {
      copyFileSync(source, target, constants.COPYFILE_FICLONE);
    }
  }
}

/** The bytes that each directory takes on the disk. None of the paths may hold a newline, but `cwd` may. */
export async function sizesOf(paths: readonly string[], cwd: string): Promise<Map<string, number>> {
  const { stdout } = await run({ file: 'du', args: ['-sk', '--', ...paths], cwd });
  const lines = [...stdout.toString().matchAll(/^(\d+)\t(.*)$/gm)];
  return new Map(lines.map(([, kibibytes, path]) => [path, Number(kibibytes) * 1024]));
}

/** As git does, it leaves a directory that holds something, and the one that the user is in. */
export async function removeIfEmpty(directory: string): Promise<void> {
  if (directory === currentDirectory()) return;
  await rmdir(encode(directory)).catch((error) => {
    if (!['ENOTEMPTY', 'EEXIST', 'ENOENT', 'ENOTDIR', 'EBUSY'].includes(errorCode(error) ?? '')) throw error;
  });
}

function currentDirectory(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}
