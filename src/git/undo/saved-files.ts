// The files that records hold, for those who look for one without undoing anything.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { encode } from '../../text/bytes';
import type { Moment } from './backup';
import { Contents } from './contents';
import { contentIn, modeIn } from './parts/disk';
import { submodulesIn } from './portions';
import { type Cell, parseRecord } from './record';
import { hasChanged } from './state';
import type { Stored } from './store';

export interface SavedFile {
  /** From the top of the worktree. */
  path: string;
  /** This names the content within its record. */
  id: string;
  mode: number;
  /** Whether the file was like this before the action or after it. */
  side: Moment;
}

const SIDES = ['before', 'after'] as const;

/** The directories of a record and of its submodules' records. */
function directoriesOf({ directory }: Stored): string[] {
  const folder = submodulesIn(directory);
  const names = existsSync(encode(folder)) ? readdirSync(encode(folder)) : [];
  return [directory, ...names.map((name) => `${folder}/${name}`)];
}

function filesAmong(cells: readonly Cell[], directory: string, prefix: string): SavedFile[] {
  const files = cells.filter((cell) => cell.part === 'files' && hasChanged(cell));
  if (files.length === 0) return [];
  const contents = new Contents(directory);
  return files.flatMap((cell) =>
    SIDES.flatMap((side) => {
      const id = contentIn(cell[side]);
      return id && contents.has(id)
        ? { path: prefix + cell.name, id, mode: modeIn(cell[side] as string), side }
        : [];
    }),
  );
}

/** The files of which the record has the bytes, because no commit had them. */
export function savedFiles(stored: Stored): SavedFile[] {
  const { record, directory } = stored;
  if (typeof record === 'string') return [];
  if (record.version === 1)
    return (record.kind === 'files' ? record.items : []).flatMap(({ path, disk }) =>
      disk?.type === 'file' ? { path, id: disk.copy, mode: disk.mode, side: SIDES[0] } : [],
    );
  const inSubmodules = directoriesOf(stored)
    .slice(1)
    .flatMap((folder) => {
      const file = encode(`${folder}/record.json`);
      const inner = existsSync(file) ? parseRecord(readFileSync(file, 'utf8')) : '';
      return typeof inner === 'object' && inner.version !== 1
        ? filesAmong(inner.cells, folder, `${inner.summary}/`)
        : [];
    });
  return [...filesAmong(record.cells, directory, ''), ...inSubmodules];
}

/** Opening a record's archives takes time, so it is done once for all of its files. */
const opened = new WeakMap<Stored, Contents[]>();

/** The bytes of one of the record's `savedFiles`. */
export function readSaved(stored: Stored, id: string): Buffer {
  if (typeof stored.record === 'object' && stored.record.version === 1)
    return readFileSync(encode(`${stored.directory}/${id}`));
  const all = opened.get(stored) ?? directoriesOf(stored).map((directory) => new Contents(directory));
  opened.set(stored, all);
  return (all.find((contents) => contents.has(id)) ?? all[0]).read(id);
}
