// Reads what lies in a scope, and tells two such readings apart.
import { parentsOf } from '../entries';
import { Disk, isDirectory } from './parts/disk';
import { readCommitted, readIndex } from './parts/index';
import { branchOfSetting, readConfig, readRefs } from './parts/refs';
import { readStashes } from './parts/stashes';
import { readWorktrees } from './parts/worktrees';
import { type Cell, PARTS, type Part, type Scope } from './record';
import type { Workplace } from './workplace';

export type State = Record<Part, Map<string, string>>;

/** Git leaves these about in passing. They are put back if nothing else has changed them, and they never stop an undo. */
const INCIDENTAL =
  /(^|\/)(ORIG_HEAD|AUTO_MERGE|REBASE_HEAD|FETCH_HEAD|MERGE_RR|MERGE_MSG|MERGE_MODE|SQUASH_MSG|COMMIT_EDITMSG)$/;

export const isIncidental = ({ part, name }: Pick<Cell, 'part' | 'name'>): boolean =>
  (part === 'refs' || part === 'gitFiles') && !name.startsWith('refs/') && INCIDENTAL.test(name);

export const hasChanged = ({ before, after }: Cell): boolean => before !== after;

export class Reader {
  readonly disks: Record<'files' | 'gitFiles', Disk>;

  constructor(readonly place: Workplace) {
    this.disks = { files: new Disk(place.root ?? place.gitDir), gitFiles: new Disk(place.commonDir) };
  }

  /** Without `deep`, a directory on the disk stands for itself alone. `committed` is taken as known, if given. */
  async read(
    scope: Scope,
    { deep = true, committed: known = undefined as State['committed'] | undefined } = {},
  ): Promise<State> {
    const { top } = this.place;
    const { refs: names = [], index: paths = [] } = scope;
    const [refs, config, stashes, index, committed, worktrees, files, gitFiles] = await Promise.all([
      readRefs(top, names),
      readConfig(top, names),
      scope.stashes ? readStashes(top) : new Map(),
      readIndex(top, paths),
      known ?? readCommitted(top, [...new Set([...paths, ...(scope.files ?? [])])]),
      readWorktrees(this.place, scope.worktrees ?? []),
      this.disks.files.read(scope.files ?? [], { deep, entersRepositories: scope.entersRepositories }),
      this.disks.gitFiles.read(scope.gitFiles ?? [], { deep }),
    ]);
    // An entry that stands where a path's directory would is displaced with it.
    const above = known ? [] : [...new Set(paths.flatMap(parentsOf))].filter((path) => index.has(path));
    for (const [path, entry] of await readCommitted(top, above)) committed.set(path, entry);
    return { refs, config, stashes, index, committed, files, gitFiles, worktrees };
  }

  /** Reads the scope, and each file that it held before, even if that is now in a repository of its own. */
  async readAgain(scope: Scope, before: State, committed?: State['committed']): Promise<State> {
    const state = await this.read(scope, { committed });
    const missed = [...before.files.keys()].filter((path) => !state.files.has(path));
    for (const [path, value] of await this.disks.files.read(missed)) state.files.set(path, value);
    return state;
  }

  requireUnchanged(): void {
    this.disks.files.requireUnchanged();
  }
}

/** Every cell that either state has, and those that the scope names outright. */
export function cellsOf(scope: Scope, before: State, after?: State): Cell[] {
  const named = { refs: scope.refs?.filter((name) => !name.endsWith('/')), gitFiles: scope.gitFiles };
  return PARTS.flatMap((part) => {
    const names = new Set([
      ...(named[part as keyof typeof named] ?? []),
      ...before[part].keys(),
      ...(after?.[part].keys() ?? []),
    ]);
    return [...names].map((name) => ({
      part,
      name,
      before: before[part].get(name),
      after: after?.[part].get(name),
    }));
  });
}

/** What a record keeps: the cells that changed, and those that must be as they were for an undo to be right. */
export function worthKeeping(cells: readonly Cell[], scope: Scope): Cell[] {
  const isPath = ({ part }: Cell): boolean => part === 'index' || part === 'files';
  const isFolder = ({ before, after }: Cell): boolean =>
    [before, after].every((value) => !value || isDirectory(value));
  const paths = new Set(
    cells.filter((cell) => isPath(cell) && hasChanged(cell) && !isFolder(cell)).map(({ name }) => name),
  );
  const named = new Set([...(scope.refs ?? []), ...(scope.gitFiles ?? [])]);
  const kept = cells.filter((cell) => {
    if (cell.part === 'committed') return false;
    return hasChanged(cell) || (!isPath(cell) && named.has(cell.name) && !isIncidental(cell));
  });
  const committed = new Map(
    cells.filter(({ part }) => part === 'committed').map((cell) => [cell.name, cell]),
  );
  return [...kept, ...[...paths].map((name): Cell => committed.get(name) ?? { part: 'committed', name })];
}

/** The scope in which exactly these cells lie. */
export function scopeOf(cells: readonly Cell[]): Scope {
  const namesOf = (wanted: Part): string[] =>
    cells.filter(({ part }) => part === wanted).map(({ name }) => name);
  return {
    refs: [...namesOf('refs'), ...namesOf('config').map(branchOfSetting)],
    stashes: namesOf('stashes').length > 0,
    index: namesOf('committed'),
    files: namesOf('files'),
    gitFiles: namesOf('gitFiles'),
    worktrees: namesOf('worktrees'),
  };
}

export function stateFrom(cells: readonly Cell[]): State {
  const state = Object.fromEntries(PARTS.map((part) => [part, new Map()])) as State;
  for (const { part, name, before } of cells) if (before !== undefined) state[part].set(name, before);
  return state;
}
