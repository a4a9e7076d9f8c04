// An action that was killed has noted only the state before it. The present stands in for the state after, unless
// it shows work that git cannot have done.

import { dirname } from 'node:path';
import { Failure } from '../../system/failure';
import { isRunning } from '../../system/running';
import { encode } from '../../text/bytes';
import { resolveAll } from '../objects';
import { classifyRef } from '../refs';
import type { Repo } from '../repo';
import { Backup } from './backup';
import { newerWork } from './move';
import { contentIn, type Disk } from './parts/disk';
import { idIn } from './parts/refs';
import type { ActionRecord, Cell, Running } from './record';
import { cellsOf, hasChanged, type Reader, stateFrom, worthKeeping } from './state';
import { timeOfOwnWrites } from './store';
import { widen } from './widen';

const REFLOG_ENTRIES = 1000;
/** Git writes the files of one step within this time of each other, and nobody edits one so soon after. */
const ONE_GO_MS = 1000;
/** An action that writes files itself has done so within this time, even on a busy machine. */
const OWN_WRITES_MS = 5000;

/** Quoted as in C, which is how `--stdin-paths` takes a name with a newline. */
const quoted = (path: string): string => `"${path.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n')}"\n`;

/** The files whose present content is in no blob. Git has a blob for whatever it wrote or was given. */
export async function unknownToGit(top: Repo, cells: readonly Cell[]): Promise<Cell[]> {
  const files = cells.filter(({ part, after }) => part === 'files' && contentIn(after));
  if (files.length === 0) return [];
  const input = encode(files.map(({ name }) => quoted(name)).join(''));
  const filtered = (await top.text(['hash-object', '--stdin-paths'], { input, startsPrograms: true })).split(
    '\n',
  );
  const known = await resolveAll(top, filtered);
  return files.filter((_, i) => !known[i]);
}

/** Every step of the ref since the action began must be one of the action's own. */
async function requireMovedByAction(
  top: Repo,
  { name, before, after }: Cell,
  { verbs, scope }: Running,
): Promise<void> {
  if (!idIn(after) || !(name === 'HEAD' || name.startsWith('refs/'))) return;
  const log = await top.text(['log', '-g', `-${REFLOG_ENTRIES}`, '--format=%H %gs', name, '--']);
  const entries = log
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(/[ :]/));
  // A tag has no reflog. A new one is the action's own if the action named it, or was a fetch.
  if (entries.length === 0 && before === undefined && (scope.refs?.includes(name) || verbs.includes('fetch')))
    return;
  const start = entries.findIndex(([id]) => id === before);
  const steps = start >= 0 ? entries.slice(0, start) : entries.slice(0, 1);
  const isOwn = verbs.length > 0 && steps.every(([, verb]) => verbs.includes(verb));
  // An action commits at most once, and before all else. Any other commit is the user's.
  const hasLaterCommit = steps.slice(0, -1).some(([, verb]) => verb === 'commit');
  if (!isOwn || hasLaterCommit) throw newerWork(classifyRef(name).name, 'has moved since');
}

export async function presentCells(reader: Reader, { cells, running }: ActionRecord): Promise<Cell[]> {
  if (!running) return cells;
  const { scope } = running;
  return worthKeeping(
    cellsOf(scope, stateFrom(cells), await reader.readAgain(scope, stateFrom(cells))),
    scope,
  );
}

/**
 * Git may have written other files too, as when a merge follows a rename. They are told from later work by their times:
 * git wrote them together with the foreseen ones, or else committed them.
 */
async function unforeseenCells(
  reader: Reader,
  record: ActionRecord,
  running: Running,
  foreseen: readonly Cell[],
  directory: string,
): Promise<Cell[]> {
  const { scope, movesFrom, startedAt = 0 } = running;
  if (!movesFrom) return [];
  const before = stateFrom(record.cells);
  const whole = await widen({
    reader,
    backup: new Backup(reader, directory),
    scope,
    before,
    movesFrom,
    startedAt,
  });
  if (whole === scope) return [];
  const known = new Set(foreseen.map(({ part, name }) => `${part} ${name}`));
  const others = worthKeeping(cellsOf(whole, before, await reader.readAgain(whole, before)), whole).filter(
    ({ part, name }) => !known.has(`${part} ${name}`),
  );
  const timeOf = (disk: Disk, name: string): number =>
    disk.statOf(name)?.ctimeMs ?? (name === '.' ? 0 : timeOf(disk, dirname(name)));
  const lastWrite = foreseen.reduce((latest, cell) => {
    const isWritten =
      (cell.part === 'files' || cell.part === 'gitFiles') && hasChanged(cell) && contentIn(cell.after);
    return isWritten
      ? Math.max(latest, timeOf(reader.disks[cell.part as 'files' | 'gitFiles'], cell.name))
      : latest;
  }, startedAt);
  const edited = new Set((await unknownToGit(reader.place.top, others)).map(({ name }) => name));
  const committed = new Set(
    others.filter((cell) => cell.part === 'committed' && hasChanged(cell)).map(({ name }) => name),
  );
  return others.filter(
    ({ name }) =>
      committed.has(name) || (!edited.has(name) && timeOf(reader.disks.files, name) <= lastWrite + ONE_GO_MS),
  );
}

/** Gives the record as the action would have finished it. */
export async function settled(
  reader: Reader,
  record: ActionRecord,
  directory: string,
): Promise<ActionRecord> {
  const { running, ...rest } = record;
  if (!running) return record;
  if (running.pid !== process.pid && isRunning(running.pid, { ofAnyUser: true }))
    throw new Failure(`process ${running.pid} is still at work on it`);
  const foreseen = await presentCells(reader, record);
  const cells = [...foreseen, ...(await unforeseenCells(reader, record, running, foreseen, directory))];
  const changed = cells.filter(hasChanged);
  const ownUntil = (timeOfOwnWrites(directory) ?? -Infinity) + OWN_WRITES_MS;
  const edited = (await unknownToGit(reader.place.top, changed)).find(
    ({ name }) => (reader.disks.files.statOf(name)?.ctimeMs ?? Infinity) > ownUntil,
  );
  if (edited) throw newerWork(edited.name);
  for (const cell of changed)
    if (cell.part === 'refs') await requireMovedByAction(reader.place.top, cell, running);
  return { ...rest, cells };
}
