// One record in the making. `begin` saves what is at stake before git runs, and `finish` notes what git changed.
// All that passes between the two is in the record, so they may run in different processes. The caller holds the lock.
import { basename, dirname, relative } from 'node:path';
import type { Reach } from '../reach';
import type { Repo } from '../repo';
import { Keeper } from './keep';
import { enforceLimits } from './limits';
import { type Place, recordedPlace } from './place';
import { type Cell, type Description, PARTS, type Running, VERSION, type Version2 } from './record';
import { cellsOf, hasChanged, isIncidental, Reader, type State, stateFrom, worthKeeping } from './state';
import { addStored, readStored, removeStored, syncToDisk, writeRecord } from './store';
import { widen } from './widen';

export interface Changes {
  /** The cells that changed, without those that git leaves about in passing. */
  changes: Cell[];
  after: State;
}

const isRealChange = (cell: Cell): boolean =>
  hasChanged(cell) && cell.part !== 'committed' && !isIncidental(cell);

export class Recording {
  private constructor(
    private readonly repo: Repo,
    private readonly reader: Reader,
    private readonly keeper: Keeper,
    private readonly heading: Omit<Version2, 'cells' | 'running'>,
    private readonly running: Running,
    private readonly before: State,
  ) {}

  static async begin(
    repo: Repo,
    store: string,
    place: Place,
    { atRisk = [], movesFrom, verbs = [], ...scope }: Reach,
    { pid = process.pid, ...description }: Description & { pid?: number },
  ): Promise<Recording> {
    const reader = new Reader(place);
    const keeper = new Keeper(reader, '');
    const heading = {
      version: VERSION,
      ...description,
      gitDir: relative(place.commonDir, place.gitDir),
      root: scope.index || scope.refs?.includes('HEAD') ? place.root : undefined,
    } as const;
    const before = await reader.read(scope);
    const running = { pid, scope, verbs, movesFrom, startedAt: 0 };
    const recording = new Recording(repo, reader, keeper, heading, running, before);
    const name = await addStored(store, async (draft) => {
      const cells = cellsOf(scope, before);
      keeper.directory = draft;
      await keeper.keepFiles(cells, 'before');
      if (scope.files) await keeper.keepStaged(cells, 'before');
      await keeper.keepHistory(atRisk, scope.refs ?? []);
      running.startedAt = Date.now();
      await recording.noteBefore();
      reader.requireUnchanged();
    });
    keeper.directory = `${store}/${name}`;
    if (keeper.hasSaved) await syncToDisk(store);
    return recording;
  }

  /** Takes up a record that another process began. There is none if it has been finished, undone or removed. */
  static async resume(repo: Repo, store: string, name: string): Promise<Recording | undefined> {
    const { record, directory = '' } = (await readStored(store, name)) ?? {};
    if (typeof record !== 'object' || record.version === 1 || !record.running) return undefined;
    const { cells, running, ...heading } = record;
    const reader = new Reader(await recordedPlace(repo, record));
    const keeper = new Keeper(reader, directory);
    keeper.hasSaved = true;
    return new Recording(repo, reader, keeper, heading, running, stateFrom(cells));
  }

  get directory(): string {
    return this.keeper.directory;
  }

  /** Records more paths before git touches them, where a first step had to tell which they are. */
  async foresee(paths: readonly string[]): Promise<void> {
    const { scope } = this.running;
    const more = { index: paths, files: paths };
    const state = await this.reader.read(more);
    await this.keeper.keepFiles(cellsOf(more, state), 'before');
    for (const part of PARTS) this.before[part] = new Map([...state[part], ...this.before[part]]);
    for (const part of ['index', 'files'] as const)
      scope[part] = [...new Set([...(scope[part] ?? []), ...paths])];
    await this.noteBefore();
  }

  /** A record in which nothing has changed is removed. */
  async finish(): Promise<Changes> {
    const { reader, keeper, before, directory } = this;
    const { scope, movesFrom, startedAt = 0 } = this.running;
    const whole = movesFrom ? await widen({ reader, keeper, scope, before, movesFrom, startedAt }) : scope;
    const after = await reader.read(whole, {
      committed: scope.refs?.includes('HEAD') ? undefined : before.committed,
    });
    const cells = worthKeeping(cellsOf(whole, before, after), whole);
    const changes = cells.filter(isRealChange);
    if (changes.length === 0) {
      await removeStored(dirname(directory), basename(directory));
      return { changes, after };
    }
    // Staging leaves the old blobs in the repository, so only those that it replaced are packed.
    if (!scope.files) await keeper.keepStaged(cells, 'before', false);
    await keeper.keepCommits(cells, 'before');
    // `git gc` prunes what only an operation under way names, such as its autostash.
    const notes = changes.filter(({ part, name }) => part === 'gitFiles' || /^[A-Z]+_[A-Z_]+$/.test(name));
    await keeper.keepCommits(
      notes.filter(({ part }) => part === 'refs'),
      'after',
    );
    await keeper.keepFiles(notes, 'after');
    await writeRecord(directory, { ...this.heading, cells }, keeper.hasSaved);
    await keeper.dropUnused(cells);
    await enforceLimits(this.repo, directory);
    return { changes, after };
  }

  private noteBefore(): Promise<void> {
    const { heading, running, before, keeper } = this;
    const record = { ...heading, cells: cellsOf(running.scope, before), running };
    return writeRecord(keeper.directory, record, keeper.hasSaved);
  }
}
