// One record in the making. `begin` saves what is at stake before git runs, and `finish` notes what git changed.
// All that passes between the two is in the record, so they may run in different processes. The caller holds the lock.
import { mkdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { removeTree } from '../../system/trees';
import { encode } from '../../text/bytes';
import type { Footprint } from '../footprint';
import type { Repo } from '../repo';
import { enforceLimits } from './limits';
import { portionsOf, submodulesIn, workplaceInside } from './portions';
import type { Cell, Description } from './record';
import { isRealChange, Sheet } from './sheet';
import type { State } from './state';
import { addStored, readStored, removeStored, syncToDisk } from './store';
import type { Workplace } from './workplace';

export interface Changes {
  /** The cells that changed, without those that git leaves about in passing. */
  changes: Cell[];
  after: State;
  /** The disk's spelling of each path that git spells otherwise. */
  respelled: ReadonlyMap<string, string>;
  /** The paths whose uncommitted content only the record has now. */
  destroyed: string[];
  /** The summaries of older records that held files, and that the size limit has now removed. */
  evicted: string[];
}

/** A submodule's changes are told as changes to paths of the repository. */
const seenFromOutside = (path: string, changes: readonly Cell[]): Cell[] =>
  changes.map((cell) =>
    cell.part === 'files' || cell.part === 'index'
      ? { ...cell, name: `${path}/${cell.name}` }
      : { part: 'files', name: path },
  );

export class Recording {
  private constructor(
    private readonly repo: Repo,
    private readonly own: Sheet,
    private readonly submodules: readonly Sheet[],
  ) {}

  static async begin(
    repo: Repo,
    store: string,
    place: Workplace,
    footprint: Footprint,
    description: Description & { pid?: number },
  ): Promise<Recording> {
    const sheets: Sheet[] = [];
    const directoryOf = (record: string, number: number): string =>
      number === 0 ? record : `${submodulesIn(record)}/${number}`;
    const name = await addStored(store, async (draft) => {
      sheets.push(await Sheet.begin(draft, place, footprint, description));
      for (const { path, gitDir, footprint: inner } of (footprint.files && footprint.submodules) ?? []) {
        const directory = directoryOf(draft, sheets.length);
        await mkdir(encode(directory), { recursive: true });
        const inside = workplaceInside(place, gitDir, inner.files && `${place.root}/${path}`);
        sheets.push(await Sheet.begin(directory, inside, inner, { summary: path, pid: description.pid }));
      }
      for (const { reader } of sheets) reader.requireUnchanged();
    });
    for (const [number, { backup }] of sheets.entries())
      backup.directory = directoryOf(`${store}/${name}`, number);
    if (sheets.some(({ backup }) => backup.hasSaved)) await syncToDisk(store);
    return new Recording(repo, sheets[0], sheets.slice(1));
  }

  /** Takes up a record that another process began. There is none if it has been finished, undone or removed. */
  static async resume(repo: Repo, store: string, name: string): Promise<Recording | undefined> {
    const { record, directory = '' } = (await readStored(store, name)) ?? {};
    if (typeof record !== 'object' || record.version === 1 || !record.running) return undefined;
    const [own, ...submodules] = (await portionsOf(repo, record, directory)).flatMap(
      (portion) => Sheet.resume(portion) ?? [],
    );
    return new Recording(repo, own, submodules);
  }

  get directory(): string {
    return this.own.backup.directory;
  }

  /** Records more paths before git touches them, where a first step had to tell which they are. */
  foresee(paths: readonly string[]): Promise<void> {
    return this.own.foresee(paths);
  }

  /** A record in which nothing has changed is removed. */
  async finish(): Promise<Changes> {
    const { own, directory } = this;
    const { cells, after, destroyed } = await own.compare();
    let changes = cells.filter(isRealChange);
    for (const sheet of this.submodules) {
      const { cells: inner, destroyed: lost } = await sheet.compare();
      for (const path of lost) destroyed.push(`${sheet.heading.summary}/${path}`);
      if (inner.some(isRealChange)) await sheet.finish(inner);
      else await removeTree(sheet.backup.directory);
      changes = changes.concat(seenFromOutside(sheet.heading.summary, inner.filter(isRealChange)));
    }
    const { respelled } = own.reader.disks.files;
    if (changes.length === 0) {
      await removeStored(dirname(directory), basename(directory));
      return { changes, after, respelled, destroyed, evicted: [] };
    }
    await own.finish(cells);
    return { changes, after, respelled, destroyed, evicted: await enforceLimits(this.repo, directory) };
  }
}
