// Files as cells: `file <mode> <id>`, `link <target>`, `directory <mode>`, or `other` for such as a socket.
// The id is the SHA-1 that git would give the very bytes on the disk, with no filter and no change of line endings.
import { createHash } from 'node:crypto';
import { createReadStream, readFileSync, readlinkSync, type Stats } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Failure } from '../../../system/failure';
import { decode } from '../../../text/bytes';
import { fileName, namesAt, Spellings, statAt } from '../../spellings';

/** Up to here a file is read at once, which is many times faster for thousands of them. */
export const SMALL_FILE_BYTES = 4 << 20;

export const isDirectory = (value: string | undefined): boolean => value?.startsWith('directory ') ?? false;
export const modeIn = (value: string): number => Number.parseInt(value.split(' ')[1], 8);
export const contentIn = (value: string | undefined): string | undefined =>
  value?.startsWith('file ') ? value.slice(-40) : undefined;

export const blobId = (bytes: Buffer): string =>
  createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');

async function largeFileId(file: string | Buffer, size: number): Promise<string> {
  const hash = createHash('sha1').update(`blob ${size}\0`);
  for await (const chunk of createReadStream(file, { highWaterMark: SMALL_FILE_BYTES })) hash.update(chunk);
  return hash.digest('hex');
}

function describe(file: string | Buffer, stats: Stats): string | Promise<string> {
  const mode = (stats.mode & 0o7777).toString(8);
  if (stats.isDirectory()) return `directory ${mode}`;
  if (stats.isSymbolicLink()) return `link ${decode(readlinkSync(file, 'buffer'))}`;
  if (!stats.isFile()) return 'other';
  if (stats.size <= SMALL_FILE_BYTES) return `file ${mode} ${blobId(readFileSync(file))}`;
  return largeFileId(file, stats.size).then((id) => `file ${mode} ${id}`);
}

const stampOf = (stats: Stats | undefined): string =>
  stats?.isDirectory() ? `${stats.ino} ${stats.mode}` : `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;

/** Some file systems count time in steps this long. A file that is younger may change again and keep its stamp. */
const COARSE_TICK_MS = 2000;
const mayChangeUnseen = (stats: Stats | undefined): boolean =>
  stats !== undefined && stats.ctimeMs % 1000 === 0 && Date.now() - stats.ctimeMs < COARSE_TICK_MS;

/** Keys are read and the screen is drawn after this many files. */
const FILES_IN_A_TURN = 500;

interface Seen {
  stamp: string;
  value: string | undefined;
  size: number;
  isDoubtful: boolean;
}

export interface Depth {
  /** A directory stands for all that it holds, unless it is a repository. */
  deep?: boolean;
  /** So does a repository, and each one in it. A single directory is entered if its `.git` is among the paths. */
  entersRepositories?: boolean;
}

/** The files under one directory, by their names as the disk spells them. It reads a file again only if that has changed. */
export class Disk {
  /** The spelling on the disk of each path that was asked for by another. */
  readonly respelled = new Map<string, string>();
  private readonly seen = new Map<string, Seen>();

  constructor(readonly base: string) {}

  fileAt(path: string): string | Buffer {
    return fileName(`${this.base}/${path}`);
  }

  statOf(path: string): Stats | undefined {
    return statAt(`${this.base}/${path}`);
  }

  /** The size of a file when it was last read. */
  sizeOf(path: string): number {
    return this.seen.get(path)?.size ?? 0;
  }

  namesIn(path: string): string[] {
    return namesAt(`${this.base}/${path}`).map((name) => `${path}/${name}`);
  }

  /** The paths and the directories above them. */
  async read(
    paths: Iterable<string>,
    { deep, entersRepositories }: Depth = {},
  ): Promise<Map<string, string>> {
    const found = new Map<string, string | undefined>();
    const spellings = new Spellings(this.base);
    const visit = async (path: string): Promise<string | undefined> => {
      const parent = path.slice(0, Math.max(0, path.lastIndexOf('/')));
      // What lies behind a symbolic link is not in the work tree.
      if (parent && !isDirectory(found.has(parent) ? found.get(parent) : await visit(parent)))
        return undefined;
      if (found.has(path)) return found.get(path);
      found.set(path, await this.valueAt(path));
      if (found.size % FILES_IN_A_TURN === 0) await setImmediate();
      return found.get(path);
    };
    const asked = new Set(paths);
    const enter = async (path: string, repositoriesToo: boolean): Promise<void> => {
      const names = this.namesIn(path);
      if (!repositoriesToo && names.includes(`${path}/.git`)) return;
      for (const name of names) if (isDirectory(await visit(name))) await enter(name, repositoriesToo);
    };
    for (const path of asked) {
      const name = spellings.of(path);
      if (name !== path) this.respelled.set(path, name);
      if (isDirectory(await visit(name)) && deep)
        await enter(name, entersRepositories || asked.has(`${path}/.git`));
    }
    return new Map([...found].filter((entry): entry is [string, string] => entry[1] !== undefined));
  }

  /** Throws if anything has changed since it was read. */
  requireUnchanged(): void {
    for (const [path, { stamp }] of this.seen)
      if (stampOf(this.statOf(path)) !== stamp)
        throw new Failure(`${path} changed while it was being recorded; try again`);
  }

  private async valueAt(path: string): Promise<string | undefined> {
    const stats = this.statOf(path);
    const stamp = stampOf(stats);
    const known = this.seen.get(path);
    if (known?.stamp === stamp && !known.isDoubtful) return known.value;
    const value = stats && (await describe(this.fileAt(path), stats));
    this.seen.set(path, { stamp, value, size: stats?.size ?? 0, isDoubtful: mayChangeUnseen(stats) });
    return value;
  }
}
