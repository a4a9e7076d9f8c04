// The one way in which a repository is changed: note the state, record it, run git, and read the state again.
import { relative } from 'node:path';
import { causeOf, Failure } from '../../system/failure';
import type { Reach } from '../reach';
import type { Repo } from '../repo';
import { Keeper } from './keep';
import { enforceLimits, sizeLimit } from './limits';
import { lock } from './lock';
import { type Place, placeOf } from './place';
import { type Cell, PARTS, VERSION, type Version2 } from './record';
import { cellsOf, hasChanged, isIncidental, Reader, type State, worthKeeping } from './state';
import { addStored, expiryTest, removeStored, storeOf, syncToDisk, writeRecord } from './store';
import { widen } from './widen';

export interface Work extends Pick<Version2, 'summary' | 'removes' | 'renamed'> {
  /** Throws if the rows are out of date, and otherwise says what git may change. */
  reach(): Reach | Promise<Reach>;
  run(means: Means): Promise<unknown>;
  /** A submodule that is changed in place of the repository, which still keeps the record. */
  within?: Repo;
}

export interface Means {
  place: Place;
  /** The record's directory. */
  directory: string;
  /** Records more paths before git touches them, where a first step had to tell which they are. */
  foresee(paths: readonly string[]): Promise<void>;
  /** Lets other gitpicks work while git waits for the user or the network. */
  unlocked<T>(work: () => Promise<T>): Promise<T>;
}

export interface Result {
  /** The cells that changed, without those that git leaves about in passing. */
  changes: Cell[];
  after: State;
  /** What `run` threw. */
  fault?: unknown;
}

function unrecorded(error: unknown): never {
  throw new Failure(`nothing was done, as it could not be recorded for undo: ${causeOf(error)}`, {
    cause: error,
  });
}

const isRealChange = (cell: Cell): boolean =>
  hasChanged(cell) && cell.part !== 'committed' && !isIncidental(cell);

export async function recorded(repo: Repo, { reach, run, within, ...facts }: Work): Promise<Result> {
  const [own, store] = await Promise.all([placeOf(repo), storeOf(repo), expiryTest(repo), sizeLimit(repo)]);
  const place = within ? { ...(await placeOf(within)), commonDir: own.commonDir } : own;
  let unlock = await lock(store).catch(unrecorded);
  async function unlocked<T>(work: () => Promise<T>): Promise<T> {
    await unlock();
    return work().finally(async () => {
      unlock = await lock(store);
    });
  }
  try {
    const { atRisk = [], movesFrom, verbs = [], ...scope } = await reach();
    const reader = new Reader(place);
    const keeper = new Keeper(reader, '');
    const needsWorktree = Boolean(scope.index || scope.refs?.includes('HEAD'));
    const gitDir = relative(place.commonDir, place.gitDir);
    const record: Version2 = {
      version: VERSION,
      ...facts,
      gitDir,
      root: needsWorktree ? place.root : undefined,
      cells: [],
    };

    const before = await reader.read(scope).catch(unrecorded);
    const noted = cellsOf(scope, before);
    async function noteBefore(): Promise<void> {
      const cells = cellsOf(scope, before);
      await writeRecord(
        keeper.directory,
        { ...record, cells, running: { pid: process.pid, scope, verbs } },
        keeper.hasSaved,
      );
    }
    const name = await addStored(store, async (draft) => {
      keeper.directory = draft;
      await keeper.keepFiles(noted, 'before');
      if (scope.files) await keeper.keepStaged(noted, 'before');
      await keeper.keepHistory(atRisk, scope.refs ?? []);
      await noteBefore();
      reader.requireUnchanged();
    }).catch(unrecorded);
    const directory = `${store}/${name}`;
    keeper.directory = directory;
    if (keeper.hasSaved) await syncToDisk(store);

    async function foresee(paths: readonly string[]): Promise<void> {
      const more = { index: paths, files: paths };
      const state = await reader.read(more);
      await keeper.keepFiles(cellsOf(more, state), 'before');
      for (const part of PARTS) before[part] = new Map([...state[part], ...before[part]]);
      for (const part of ['index', 'files'] as const)
        scope[part] = [...new Set([...(scope[part] ?? []), ...paths])];
      await noteBefore();
    }

    const startedAt = Date.now();
    let fault: unknown;
    const running = run({ place, directory, foresee, unlocked }).catch((error) => {
      fault = error;
    });
    // Staging leaves the old blobs in the repository, so they are packed while git works.
    await keeper.keepStaged(noted, 'before', false).finally(() => running);

    const whole = movesFrom ? await widen({ reader, keeper, scope, before, movesFrom, startedAt }) : scope;
    const after = await reader.read(whole, {
      committed: scope.refs?.includes('HEAD') ? undefined : before.committed,
    });
    const cells = worthKeeping(cellsOf(whole, before, after), whole);
    const changes = cells.filter(isRealChange);
    if (changes.length === 0) await removeStored(store, name);
    else {
      await keeper.keepCommits(cells, 'before');
      // `git gc` prunes what only an operation under way names, such as its autostash.
      const notes = changes.filter(({ part, name }) => part === 'gitFiles' || /^[A-Z]+_[A-Z_]+$/.test(name));
      await keeper.keepCommits(
        notes.filter(({ part }) => part === 'refs'),
        'after',
      );
      await keeper.keepFiles(notes, 'after');
      await writeRecord(directory, { ...record, cells }, keeper.hasSaved);
      await keeper.dropUnused(cells);
      await enforceLimits(repo, directory);
    }
    return { changes, after, fault };
  } finally {
    await unlock();
  }
}
