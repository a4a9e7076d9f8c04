// The part of a record in the making that is about one repository: the one in which git runs, or a submodule of it.
import { relative } from 'node:path';
import type { Footprint } from '../footprint';
import { Backup } from './backup';
import { destroyedWork } from './destroyed';
import { copyWorktree } from './parts/worktrees';
import type { Portion } from './portions';
import { type ActionRecord, type Cell, type Description, PARTS, type Running, VERSION } from './record';
import { cellsOf, hasChanged, isIncidental, Reader, type State, stateFrom, worthKeeping } from './state';
import { writeRecord } from './store';
import { staysInside } from './version-1/record';
import { widen } from './widen';
import type { Workplace } from './workplace';

type Heading = Omit<ActionRecord, 'cells' | 'running'>;

export const isRealChange = (cell: Cell): boolean =>
  hasChanged(cell) && cell.part !== 'committed' && !isIncidental(cell);

export class Sheet {
  constructor(
    readonly reader: Reader,
    readonly backup: Backup,
    readonly heading: Heading,
    private readonly running: Running,
    private readonly before: State,
  ) {}

  static async begin(
    directory: string,
    place: Workplace,
    { atRisk = [], movesFrom, verbs = [], edited, submodules: _, removesWorktrees, ...scope }: Footprint,
    { pid = process.pid, ...description }: Description & { pid?: number },
  ): Promise<Sheet> {
    // A submodule names git's files from its own git directory, and the record from that of the repository.
    const { commonDir } = await place.top.locate();
    scope.gitFiles &&= scope.gitFiles
      .map((name) => relative(place.commonDir, `${commonDir}/${name}`))
      .filter(staysInside);
    const reader = new Reader(place);
    const backup = new Backup(reader, directory);
    const heading = {
      version: VERSION,
      ...description,
      gitDir: relative(place.commonDir, place.gitDir),
      root: scope.index || scope.files || scope.refs?.includes('HEAD') ? place.root : undefined,
    } as const;
    const [before] = await allEnded([reader.read(scope), backup.keepAtRisk(atRisk, scope.refs ?? [])]);
    const cells = cellsOf(scope, before);
    await allEnded([backup.keepFiles(cells, 'before'), scope.files && backup.keepStaged(cells, 'before')]);
    if (removesWorktrees)
      for (const path of before.worktrees.keys()) await copyWorktree(place, path, directory);
    const sheet = new Sheet(
      reader,
      backup,
      heading,
      { pid, scope, verbs, movesFrom, edited, startedAt: Date.now() },
      before,
    );
    await sheet.noteBefore();
    return sheet;
  }

  static resume({ record: { cells, running, ...heading }, directory, place }: Portion): Sheet | undefined {
    const reader = new Reader(place);
    const backup = new Backup(reader, directory);
    backup.hasSaved = true;
    return running && new Sheet(reader, backup, heading, running, stateFrom(cells));
  }

  async foresee(paths: readonly string[]): Promise<void> {
    const { scope } = this.running;
    const more = { index: paths, files: paths };
    const state = await this.reader.read(more);
    await this.backup.keepFiles(cellsOf(more, state), 'before');
    for (const part of PARTS) this.before[part] = new Map([...state[part], ...this.before[part]]);
    for (const part of ['index', 'files'] as const)
      scope[part] = [...new Set([...(scope[part] ?? []), ...paths])];
    await this.noteBefore();
  }

  /** Reads the state again. */
  async compare(): Promise<{ cells: Cell[]; after: State; destroyed: string[] }> {
    const { reader, backup, before } = this;
    const { scope, movesFrom, startedAt = 0 } = this.running;
    const committed = scope.refs?.includes('HEAD') ? undefined : before.committed;
    const [whole, foreseen] = await allEnded([
      movesFrom ? widen({ reader, backup, scope, before, movesFrom, startedAt }) : scope,
      reader.readAgain(scope, before, committed),
    ]);
    const after = whole === scope ? foreseen : await reader.readAgain(whole, before, committed);
    const cells = worthKeeping(cellsOf(whole, before, after), whole);
    const destroyed = scope.files ? destroyedWork(cells, before, after, this.running.edited) : [];
    return { cells, after, destroyed };
  }

  /** Saves what an undo of these cells needs, and nothing else. */
  async finish(cells: Cell[]): Promise<void> {
    const { backup } = this;
    // Staging leaves the old blobs in the repository, so only those that it replaced are packed.
    if (!this.running.scope.files) await backup.keepStaged(cells, 'before', false);
    await backup.keepCommits(cells, 'before', true);
    // `git gc` prunes what only an operation under way names, such as its autostash.
    const notes = cells.filter(
      (cell) =>
        isRealChange(cell) &&
        (cell.part === 'gitFiles' || (cell.part === 'refs' && /^[A-Z]+_[A-Z_]+$/.test(cell.name))),
    );
    await backup.keepCommits(notes, 'after');
    await backup.keepFiles(notes, 'after');
    await writeRecord(backup.directory, { ...this.heading, cells }, backup.hasSaved);
    await backup.dropUnused(cells);
  }

  private noteBefore(): Promise<void> {
    const { heading, running, before, backup } = this;
    const record = { ...heading, cells: cellsOf(running.scope, before), running };
    return writeRecord(backup.directory, record, backup.hasSaved);
  }
}

/** This is `Promise.all`, except that nothing is still writing into the record when a failure is thrown. */
async function allEnded<Steps extends unknown[] | []>(
  steps: Steps,
): Promise<{ -readonly [At in keyof Steps]: Awaited<Steps[At]> }> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
