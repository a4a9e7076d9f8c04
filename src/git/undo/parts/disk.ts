// Files as cells: `file <mode> <id>`, `link <target>`, `directory <mode>`, or `other` for such as a socket.
// The id is the SHA-1 that git would give the very bytes on the disk, with no filter and no change of line endings.
import { createHash } from 'node:crypto';
import {
  type BigIntStats,
  createReadStream,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
} from 'node:fs';
import { errorCode, Failure } from '../../../system/failure';
import { decode, encode } from '../../../text/bytes';
import { parentsOf } from '../../entries';

/** Up to here a file is read at once, which is many times faster for thousands of them. */
export const SMALL_FILE_BYTES = 4 << 20;

export const isDirectory = (value: string | undefined): boolean => value?.startsWith('directory ') ?? false;
export const modeIn = (value: string): number => Number.parseInt(value.split(' ')[1], 8);
export const contentIn = (value: string | undefined): string | undefined =>
  value?.startsWith('file ') ? value.slice(-40) : undefined;

export const blobId = (bytes: Buffer): string =>
  createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');

async function contentOf(file: Buffer, size: bigint): Promise<string> {
  if (size <= SMALL_FILE_BYTES) return blobId(readFileSync(file));
  const hash = createHash('sha1').update(`blob ${size}\0`);
  for await (const chunk of createReadStream(file, { highWaterMark: SMALL_FILE_BYTES })) hash.update(chunk);
  return hash.digest('hex');
}

async function describe(file: Buffer, stats: BigIntStats): Promise<string> {
  const mode = (stats.mode & 0o7777n).toString(8);
  if (stats.isDirectory()) return `directory ${mode}`;
  if (stats.isSymbolicLink()) return `link ${decode(readlinkSync(file, 'buffer'))}`;
  return stats.isFile() ? `file ${mode} ${await contentOf(file, stats.size)}` : 'other';
}

const stampOf = (stats: BigIntStats | undefined): string =>
  stats?.isDirectory() ? `${stats.ino} ${stats.mode}` : `${stats?.ino} ${stats?.size} ${stats?.ctimeNs}`;

/** The files under one directory. It reads a file again only if that has changed. */
export class Disk {
  private readonly seen = new Map<string, { stamp: string; value: string | undefined }>();

  constructor(readonly base: string) {}

  fileAt(path: string): Buffer {
    return encode(`${this.base}/${path}`);
  }

  statOf(path: string): BigIntStats | undefined {
    try {
      return lstatSync(this.fileAt(path), { bigint: true, throwIfNoEntry: false });
    } catch (error) {
      if (errorCode(error) === 'ENOTDIR') return undefined;
      throw error;
    }
  }

  namesIn(path: string): string[] {
    return readdirSync(this.fileAt(path), 'buffer').map((name) => `${path}/${decode(name)}`);
  }

  /** The paths and the directories above them. With `deep`, what they hold too, unless they are repositories. */
  async read(
    paths: readonly string[],
    deep: boolean,
    entersRepositories = false,
  ): Promise<Map<string, string>> {
    const values = new Map<string, string>();
    const visit = async (path: string): Promise<boolean> => {
      const value = values.get(path) ?? (await this.valueAt(path));
      if (value) values.set(path, value);
      return isDirectory(value);
    };
    const waiting = [...paths];
    next: for (const path of waiting) {
      // What lies behind a symbolic link is not in the work tree.
      for (const step of [...parentsOf(path), path]) if (!(await visit(step))) continue next;
      if (deep && (entersRepositories || !existsSync(this.fileAt(`${path}/.git`))))
        for (const name of this.namesIn(path)) waiting.push(name);
    }
    return values;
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
    if (this.seen.get(path)?.stamp !== stamp)
      this.seen.set(path, { stamp, value: stats && (await describe(this.fileAt(path), stats)) });
    return this.seen.get(path)?.value;
  }
}
