// Saves in a record's directory what it takes to bring one side of its cells back.
import { constants, existsSync, readdirSync, readFileSync } from 'node:fs';
import { chmod, copyFile, mkdir, rename, rm } from 'node:fs/promises';
import { encode } from '../../text/bytes';
import { SUBMODULE_MODE } from '../entries';
import { resolveAll } from '../objects';
import { Repo } from '../repo';
import { saveBlobs, saveHistory } from './objects';
import { contentIn, Disk, SMALL_FILE_BYTES } from './parts/disk';
import { entriesIn } from './parts/index';
import { idIn } from './parts/refs';
import { onlyIn, stashId } from './parts/stashes';
import { gitDirsAt } from './parts/worktrees';
import type { Cell } from './record';
import { isIncidental, type Reader } from './state';
import { copyOf, syncToDisk } from './store';

export type Side = 'before' | 'after';

const OBJECT_ID = /\b[0-9a-f]{40}(?:[0-9a-f]{24})?\b/g;

export const blobsIn = (value: string | undefined): string[] =>
  entriesIn(value).flatMap(({ mode, id }) => (mode === SUBMODULE_MODE ? [] : id));

function committedTest(cells: readonly Cell[], side: Side): (path: string, id: string) => boolean {
  const committed = new Map(
    cells.filter(({ part }) => part === 'committed').map((cell) => [cell.name, cell[side]]),
  );
  return (path, id) => committed.get(path)?.endsWith(` ${id}`) ?? false;
}

export class Keeper {
  /** Whether the record holds anything that exists nowhere else. */
  hasSaved = false;
  private readonly packed = new Set<string>();

  constructor(
    private readonly reader: Reader,
    public directory: string,
  ) {}

  /** Files, while they are still in place. What HEAD has needs no copy. */
  async keepFiles(cells: readonly Cell[], side: Side): Promise<void> {
    const isCommitted = committedTest(cells, side);
    for (const { part, name, [side]: value } of cells) {
      const id = contentIn(value);
      if (!id || (part !== 'files' && part !== 'gitFiles')) continue;
      const disk = this.reader.disks[part];
      const isSmall = (disk.statOf(name)?.size ?? 0) <= SMALL_FILE_BYTES;
      if (!(part === 'files' && isSmall && isCommitted(name, id))) await this.copy(disk.fileAt(name), id);
    }
    await this.keepHistory(await this.idsNamedIn(cells, side), []);
  }

  /** Without `flush`, nothing waits for the disk. */
  keepStaged(cells: readonly Cell[], side: Side, flush = true): Promise<void> {
    const isCommitted = committedTest(cells, side);
    const blobs = cells.flatMap(({ part, name, [side]: value }) =>
      part === 'index' ? blobsIn(value).filter((id) => !isCommitted(name, id)) : [],
    );
    return saveBlobs(this.reader.place.top, this.directory, this.unpacked(blobs, flush), flush);
  }

  /** The commits that refs and stashes have on this side, and not on the other. */
  async keepCommits(cells: readonly Cell[], side: Side): Promise<void> {
    const other = side === 'before' ? 'after' : 'before';
    const refs = cells.filter((cell) => cell.part === 'refs' && !isIncidental(cell));
    const moved = refs.filter((cell) => cell.before !== cell.after);
    const stashes = cells
      .filter(({ part }) => part === 'stashes')
      .flatMap((cell) => onlyIn(cell[side], cell[other]));
    const { top } = this.reader.place;
    const named = this.unpacked([
      ...moved.flatMap((cell) => idIn(cell[side]) ?? []),
      ...stashes.map(stashId),
    ]);
    const ids = (await resolveAll(top, named)).filter((id) => id !== undefined);
    const others = ids.length > 0 ? refs.flatMap((cell) => idIn(cell[other]) ?? []) : [];
    const staying = (await resolveAll(top, others)).filter((id) => id !== undefined);
    await saveHistory(top, this.directory, { ids, staying, leaving: moved.map(({ name }) => name) });
  }

  keepHistory(ids: readonly string[], leaving: readonly string[]): Promise<void> {
    return saveHistory(this.reader.place.top, this.directory, { ids: this.unpacked(ids), leaving });
  }

  async copy(from: Buffer, id: string): Promise<void> {
    const [copy, draft] = [copyOf(this.directory, id), copyOf(this.directory, 'draft')];
    if (existsSync(encode(copy))) return;
    await mkdir(encode(copyOf(this.directory, '')), { recursive: true });
    await rm(encode(draft), { force: true });
    await copyFile(from, encode(draft), constants.COPYFILE_FICLONE);
    await chmod(encode(draft), 0o600);
    await syncToDisk(draft);
    await rename(encode(draft), encode(copy));
    this.hasSaved = true;
  }

  /** Removes the copies of files that turned out not to change. */
  async dropUnused(cells: readonly Cell[]): Promise<void> {
    const copies = encode(copyOf(this.directory, ''));
    const used = new Set(cells.flatMap(({ before, after }) => [contentIn(before), contentIn(after)]));
    for (const id of existsSync(copies) ? readdirSync(copies) : [])
      if (!used.has(id)) await rm(encode(copyOf(this.directory, id)));
  }

  private unpacked(ids: readonly string[], isPrecious = true): string[] {
    const fresh = [...new Set(ids)].filter((id) => !this.packed.has(id));
    for (const id of fresh) this.packed.add(id);
    this.hasSaved ||= isPrecious && fresh.length > 0;
    return fresh;
  }

  /** Git's notes on an operation under way, and its directory for a worktree, are all that names some objects. */
  private async idsNamedIn(cells: readonly Cell[], side: Side): Promise<string[]> {
    const { place, disks } = this.reader;
    const texts: string[] = [];
    for (const cell of cells.filter((cell) => cell[side] !== undefined && !isIncidental(cell))) {
      if (cell.part === 'gitFiles' && contentIn(cell[side]))
        texts.push(readFileSync(disks.gitFiles.fileAt(cell.name), 'latin1'));
      if (cell.part !== 'worktrees') continue;
      const { own, nested } = gitDirsAt(place, cell.name);
      for (const gitDir of own ? [own, ...nested] : nested) texts.push(...(await notesOfWorktree(gitDir)));
    }
    const ids = [...new Set(texts.join(' ').match(OBJECT_ID))];
    return (await resolveAll(place.top, ids)).filter((id) => id !== undefined);
  }
}

/** Its files, its HEAD, and what its index has beyond HEAD. */
async function notesOfWorktree(gitDir: string): Promise<string[]> {
  const disk = new Disk(gitDir);
  const files = [...(await disk.read(readdirSync(encode(gitDir)), true))].filter(([, value]) =>
    contentIn(value),
  );
  const repo = new Repo([`--git-dir=${gitDir}`]);
  const head = await repo.resolve('HEAD');
  return [
    ...files.map(([name]) => readFileSync(disk.fileAt(name), 'latin1')),
    head ?? '',
    await repo.text(head ? ['diff-index', '--cached', '--no-abbrev', head, '--'] : ['ls-files', '--stage']),
  ];
}
