// Saves in a record's directory what it takes to bring one side of its cells back.
import { readFileSync, rmSync } from 'node:fs';
import { SUBMODULE_MODE } from '../entries';
import { resolveAll } from '../objects';
import { Repo } from '../repo';
import { fileName, namesAt } from '../spellings';
import { Contents } from './contents';
import { packsIn, saveBlobs, saveHistory } from './objects';
import { contentIn, Disk } from './parts/disk';
import { entriesIn } from './parts/index';
import { idIn } from './parts/refs';
import { onlyIn, stashId } from './parts/stashes';
import { gitDirsAt, keepShelvesOf } from './parts/worktrees';
import type { Cell } from './record';
import { isIncidental, type Reader } from './state';

export type Moment = 'before' | 'after';

const AT_RISK = 'at-risk';
const OBJECT_ID = /\b[0-9a-f]{40}(?:[0-9a-f]{24})?\b/g;

export const blobsIn = (value: string | undefined): string[] =>
  entriesIn(value).flatMap(({ mode, id }) => (mode === SUBMODULE_MODE ? [] : id));

function committedTest(cells: readonly Cell[], side: Moment): (path: string, id: string) => boolean {
  const committed = new Map(
    cells.filter(({ part }) => part === 'committed').map((cell) => [cell.name, cell[side]]),
  );
  return (path, id) => committed.get(path)?.endsWith(` ${id}`) ?? false;
}

export class Backup {
  /** Whether the record holds anything that exists nowhere else. */
  hasSaved = false;
  private readonly packed = new Set<string>();
  private saved?: Contents;

  constructor(
    private readonly reader: Reader,
    private location: string,
  ) {}

  get directory(): string {
    return this.location;
  }

  /** A record's directory is renamed when it is put on a stack. */
  set directory(directory: string) {
    this.location = directory;
    this.saved = undefined;
  }

  get contents(): Contents {
    this.saved ??= new Contents(this.directory);
    return this.saved;
  }

  /** Saves files while they are still in place. What HEAD has needs no copy. */
  async keepFiles(cells: readonly Cell[], side: Moment, disks = this.reader.disks): Promise<void> {
    const isCommitted = committedTest(cells, side);
    const originals = cells.flatMap(({ part, name, [side]: value }) => {
      const id = contentIn(value);
      if (!id || !(part === 'gitFiles' || (part === 'files' && !isCommitted(name, id)))) return [];
      return { id, file: disks[part].fileAt(name), size: disks[part].sizeOf(name) };
    });
    if (originals.length > 0 && (await this.contents.save(originals))) this.hasSaved = true;
    const ids = this.unpacked(await this.idsNamedIn(cells, side));
    await saveHistory(this.reader.place.top, `${this.directory}/notes`, { ids });
  }

  /** Without `flush`, nothing waits for the disk. */
  keepStaged(cells: readonly Cell[], side: Moment, flush = true): Promise<void> {
    const isCommitted = committedTest(cells, side);
    const blobs = cells.flatMap(({ part, name, [side]: value }) =>
      part === 'index' ? blobsIn(value).filter((id) => !isCommitted(name, id)) : [],
    );
    return saveBlobs(this.reader.place.top, `${this.directory}/staged`, this.unpacked(blobs, flush), flush);
  }

  /** Saves the commits that refs and stashes have on this side alone. With `isPast`, they have left that side already. */
  async keepCommits(cells: readonly Cell[], side: Moment, isPast = false): Promise<void> {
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
    if (named.length === 0) return;
    const found = await resolveAll(top, [...named, ...refs.flatMap((cell) => idIn(cell[other]) ?? [])]);
    const [ids, staying] = [found.slice(0, named.length), found.slice(named.length)].map((some) =>
      some.filter((id) => id !== undefined),
    );
    const leaving = isPast ? [] : moved.map(({ name }) => name);
    await saveHistory(top, `${this.directory}/history`, { ids, staying, leaving });
  }

  /** Saves commits that git is about to leave, until it is known which of them it has left. */
  async keepAtRisk(ids: readonly string[], refs: readonly string[]): Promise<void> {
    this.hasSaved ||= ids.length > 0;
    // Where HEAD moves, its reflog has the older commits for as long as the record is unfinished.
    const leaving = refs.includes('HEAD') ? [] : refs;
    await saveHistory(this.reader.place.top, `${this.directory}/${AT_RISK}`, { ids, leaving });
  }

  /** Removes what was saved and turned out not to be needed. */
  async dropUnused(cells: readonly Cell[]): Promise<void> {
    this.contents.keepOnly(
      new Set(cells.flatMap(({ before, after }) => [contentIn(before), contentIn(after)])),
    );
    for (const pack of packsIn(this.directory, AT_RISK)) rmSync(fileName(pack));
    await keepShelvesOf(
      this.directory,
      cells.flatMap(({ part, name }) => (part === 'worktrees' ? name : [])),
    );
  }

  private unpacked(ids: readonly string[], isPrecious = true): string[] {
    const fresh = [...new Set(ids)].filter((id) => !this.packed.has(id));
    for (const id of fresh) this.packed.add(id);
    this.hasSaved ||= isPrecious && fresh.length > 0;
    return fresh;
  }

  /** Git's notes on an operation under way, and its directory for a worktree, are all that names some objects. */
  private async idsNamedIn(cells: readonly Cell[], side: Moment): Promise<string[]> {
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
  const files = [...(await disk.read(namesAt(gitDir), { deep: true }))].filter(([, value]) =>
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
