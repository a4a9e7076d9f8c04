// The bytes of files that a record has saved, by their ids. A few files, and large ones, are plain copies, which the
// file system may clone. Many small ones go into one archive, which waits for the disk only once.
import {
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { chmod, copyFile, mkdir, rename, rm } from 'node:fs/promises';
import { NEWLINE } from '../../system/records';
import { encode } from '../../text/bytes';
import { SMALL_FILE_BYTES } from './parts/disk';
import { syncToDisk } from './store';

const MAX_SMALL_COPIES = 8;
const ARCHIVE = /^\d+\.archive$/;
/** An entry of an archive is a line of id and size, and then the bytes. The line is never longer than this. */
const HEADER_BYTES = 64;

export interface Original {
  id: string;
  file: string | Buffer;
  size: number;
}

interface Archived {
  archive: string;
  offset: number;
  size: number;
}

function withFile<T>(path: string, flags: string, work: (descriptor: number) => T): T {
  const descriptor = openSync(encode(path), flags, 0o600);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function bytesAt(descriptor: number, offset: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, size, offset));
}

function entriesOf(archive: string): [id: string, entry: Archived][] {
  return withFile(archive, 'r', (descriptor) => {
    const entries: [string, Archived][] = [];
    for (let at = 0; ; ) {
      const header = bytesAt(descriptor, at, HEADER_BYTES);
      const end = header.indexOf(NEWLINE);
      const [, id, size] = /^(\w+) (\d+)$/.exec(header.toString('latin1', 0, Math.max(end, 0))) ?? [];
      if (!id) return entries;
      entries.push([id, { archive, offset: at + end + 1, size: Number(size) }]);
      at += end + 1 + Number(size);
    }
  });
}

export class Contents {
  private readonly folder: string;
  private readonly copies = new Set<string>();
  private readonly archived = new Map<string, Archived>();
  private lastArchive = 0;

  /** `directory` is the record's. */
  constructor(directory: string) {
    this.folder = `${directory}/files`;
    for (const name of existsSync(encode(this.folder)) ? readdirSync(encode(this.folder)) : []) {
      if (!ARCHIVE.test(name)) this.copies.add(name);
      else {
        this.lastArchive = Math.max(this.lastArchive, Number.parseInt(name, 10));
        for (const [id, entry] of entriesOf(`${this.folder}/${name}`)) this.archived.set(id, entry);
      }
    }
  }

  has(id: string): boolean {
    return this.copies.has(id) || this.archived.has(id);
  }

  /** The plain copy of this content, if it is not in an archive. */
  copyOf(id: string): string | undefined {
    return this.copies.has(id) ? `${this.folder}/${id}` : undefined;
  }

  read(id: string): Buffer {
    const entry = this.archived.get(id);
    if (!entry) return readFileSync(encode(`${this.folder}/${id}`));
    return withFile(entry.archive, 'r', (descriptor) => bytesAt(descriptor, entry.offset, entry.size));
  }

  /** Gives whether any of the files was new to the record. */
  async save(originals: readonly Original[]): Promise<boolean> {
    const fresh = new Map(originals.filter(({ id }) => !this.has(id)).map((one) => [one.id, one]));
    if (fresh.size === 0) return false;
    await mkdir(encode(this.folder), { recursive: true });
    const small = [...fresh.values()].filter(({ size }) => size <= SMALL_FILE_BYTES).map(({ id }) => id);
    if (small.length > MAX_SMALL_COPIES)
      this.writeArchive(small, (id) => readFileSync((fresh.get(id) as Original).file));
    for (const original of fresh.values()) if (!this.has(original.id)) await this.copy(original);
    await syncToDisk(this.folder);
    return true;
  }

  /** Removes all other contents. What an archive has to keep is in a new one before the old one goes. */
  keepOnly(used: ReadonlySet<string | undefined>): void {
    const unused = [...this.copies].filter((id) => !used.has(id));
    for (const id of unused) this.copies.delete(id);
    const entries = [...this.archived];
    const stale = new Set(entries.flatMap(([id, { archive }]) => (used.has(id) ? [] : archive)));
    const moving = entries.flatMap(([id, { archive }]) => (used.has(id) && stale.has(archive) ? id : []));
    if (moving.length > 0) this.writeArchive(moving, (id) => this.read(id));
    for (const [id] of entries) if (!used.has(id)) this.archived.delete(id);
    for (const file of [...unused.map((id) => `${this.folder}/${id}`), ...stale]) rmSync(encode(file));
  }

  private async copy({ id, file }: Original): Promise<void> {
    const draft = `${this.folder}/draft`;
    await rm(encode(draft), { force: true });
    await copyFile(file, encode(draft), constants.COPYFILE_FICLONE);
    await chmod(encode(draft), 0o600);
    await syncToDisk(draft);
    await rename(encode(draft), encode(`${this.folder}/${id}`));
    this.copies.add(id);
  }

  private writeArchive(ids: readonly string[], bytesOf: (id: string) => Buffer): void {
    const [draft, archive] = [`${this.folder}/draft`, `${this.folder}/${++this.lastArchive}.archive`];
    const entries = new Map<string, Archived>();
    withFile(draft, 'w', (descriptor) => {
      const waiting: Buffer[] = [];
      let [length, written] = [0, 0];
      for (const id of ids) {
        const bytes = bytesOf(id);
        const header = Buffer.from(`${id} ${bytes.length}\n`);
        entries.set(id, { archive, offset: length + header.length, size: bytes.length });
        waiting.push(header, bytes);
        length += header.length + bytes.length;
        if (length - written < SMALL_FILE_BYTES && id !== ids.at(-1)) continue;
        writeFileSync(descriptor, Buffer.concat(waiting.splice(0)));
        written = length;
      }
      fsyncSync(descriptor);
    });
    renameSync(encode(draft), encode(archive));
    for (const [id, entry] of entries) this.archived.set(id, entry);
  }
}
