// The conflicts that git has marked in a file, and taking one of their sides.
import { readFile, rm, writeFile } from 'node:fs/promises';
import { Failure } from '../system/failure';
import { decode, encode } from '../text/bytes';
import { type Attributes, attributesOf } from './attributes';
import {
  type Conflict,
  type ConflictSide,
  findConflicts,
  isEdge,
  markerShapes,
  realMarkers,
  type SideTexts,
  sideOf,
} from './conflict-markers';
import { removeEmptyParents } from './discard';
import { changeIndex, type Entry, indexEntries, onDisk, pathList, SUBMODULE_MODE, statOf } from './entries';
import { Trial } from './forecast/trial';
import { readBlobs } from './objects';
import type { Repo } from './repo';

export const MAX_MARKED_MIB = 16;

/** An unmerged path, as the index and the work tree have it. */
export interface ConflictedFile {
  path: string;
  attributes: Attributes;
  stages: Partial<Record<ConflictSide | 'base', Entry>>;
  /** The text in the work tree, in git's encoding. It is undefined if no plain file of a sensible size is there. */
  lines?: string[];
  conflicts: Conflict[];
  /** A conflict that has been half resolved leaves markers too. */
  hasMarkers: boolean;
}

export const isPlainFile = (entry: Entry | undefined): entry is Entry =>
  entry?.mode.startsWith('100') ?? false;

/** Has git convert a file between its form in the work tree and its form in the repository. */
const converted = (repo: Repo, path: string, input: Buffer, to: 'git' | 'disk'): Promise<Buffer> =>
  Trial.run(repo, undefined, async (trial) => {
    const asPath = `--path=${path}`;
    const hash = ['-c', 'core.safecrlf=false', 'hash-object', '-w', '--stdin'];
    const id = await trial.text([...hash, to === 'git' ? asPath : '--no-filters'], { input });
    return trial.bytes(['cat-file', ...(to === 'git' ? ['blob'] : ['--filters', asPath]), id]);
  });

async function readLines(repo: Repo, path: string, { encoding }: Attributes): Promise<string[] | undefined> {
  const file = `${await repo.root()}/${path}`;
  const stats = await statOf(file);
  if (!stats?.isFile() || stats.size > MAX_MARKED_MIB << 20) return undefined;
  const bytes = await readFile(encode(file));
  return decode(encoding ? await converted(repo, path, bytes, 'git') : bytes).split('\n');
}

async function sideTexts(repo: Repo, { ours, theirs }: ConflictedFile['stages']): Promise<SideTexts> {
  const texts: string[] = [];
  const present = [ours, theirs].filter(isPlainFile);
  for await (const blob of readBlobs(
    repo,
    present.map(({ id }) => id),
  ))
    texts.push(decode(blob));
  const textOf = (entry: Entry | undefined): string => texts[present.indexOf(entry as Entry)] ?? '';
  return { ours: textOf(ours), theirs: textOf(theirs) };
}

export async function readConflicted(repo: Repo, path: string): Promise<ConflictedFile> {
  const [attributes, index] = await Promise.all([
    attributesOf(repo, path),
    indexEntries(await repo.atTop(), [path]),
  ]);
  const [base, ours, theirs] = [1, 2, 3].map((wanted) =>
    index.get(path)?.find(({ stage }) => stage === wanted),
  );
  const stages = { base, ours, theirs };
  const lines = await readLines(repo, path, attributes);
  const file = { path, attributes, stages, lines, conflicts: [], hasMarkers: false };
  const shapes = markerShapes(lines ?? [], attributes.markerSize);
  if (!lines || shapes.length === 0) return file;
  // Where a file was renamed in two ways, the one side in the index is the marked text itself.
  const sides = base || (ours && theirs) ? await sideTexts(repo, stages) : { ours: '', theirs: '' };
  const markers = realMarkers(lines, shapes, sides);
  return {
    ...file,
    conflicts: findConflicts(lines, markers, sides),
    hasMarkers: markers.some(isEdge),
  };
}

/** Those of the unmerged paths whose files have a conflict marker left. */
export async function withConflictMarkers(repo: Repo, paths: readonly string[]): Promise<string[]> {
  const marked: string[] = [];
  for (const path of paths) if ((await readConflicted(repo, path)).hasMarkers) marked.push(path);
  return marked;
}

/** A conflict with the text of its file, as that was listed. */
export interface MarkedConflict extends Conflict {
  path: string;
  lines: string[];
}

/** Replaces conflicts of one file by one of their sides, and gives the number that is left. */
export async function takeSideOfConflicts(
  repo: Repo,
  conflicts: readonly MarkedConflict[],
  side: ConflictSide,
): Promise<number> {
  const [{ path, lines: listed }] = conflicts;
  const file = await readConflicted(repo, path);
  if (file.lines?.join('\n') !== listed.join('\n'))
    throw new Failure(`${path} has changed since its conflicts were listed; look at them and try again`);
  let lines = listed;
  for (const conflict of conflicts.toSorted((a, b) => b.start - a.start))
    lines = [
      ...lines.slice(0, conflict.start),
      ...sideOf(listed, conflict, side),
      ...lines.slice(conflict.end + 1),
    ];
  let text = lines.join('\n');
  // Git ends a side's last line to put a marker below it, even if that side's file has no last newline.
  const last = conflicts.find(({ end }) => end === listed.length - 2 && listed.at(-1) === '');
  if (
    last &&
    sideOf(listed, last, side).length > 0 &&
    /[^\n]$/.test((await sideTexts(repo, file.stages))[side].slice(-1))
  )
    text = text.replace(/\r?\n$/, '');
  const bytes = file.attributes.encoding ? await converted(repo, path, encode(text), 'disk') : encode(text);
  await writeFile(encode(`${await repo.root()}/${path}`), bytes);
  return file.conflicts.length - conflicts.length;
}

/** Resolves whole files as one side has them. Where that side has no such file, it is removed. */
export async function takeSideOfFiles(
  repo: Repo,
  paths: readonly string[],
  side: ConflictSide,
): Promise<void> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const index = await indexEntries(top, paths);
  const changes = paths.map((path) => {
    const from = index.get(path) ?? [];
    if (!from.some(({ stage }) => stage > 0))
      throw new Failure(`${path} has been resolved since it was listed`);
    const to = from.filter(({ stage }) => stage === (side === 'ours' ? 2 : 3));
    return { path, from, to: to.map((entry) => ({ ...entry, stage: 0 })) };
  });
  const files = changes.filter(({ from }) => !from.some(({ mode }) => mode === SUBMODULE_MODE));
  await Promise.all(files.map(({ path }) => onDisk(root, path)));
  await changeIndex(top, changes);
  const [gone, kept] = [0, 1].map((count) =>
    files.filter(({ to }) => to.length === count).map(({ path }) => path),
  );
  for (const path of gone) await rm(encode(`${root}/${path}`), { force: true });
  await removeEmptyParents(root, gone);
  if (kept.length > 0)
    await top.change(['checkout-index', '--force', '--index', '-z', '--stdin'], { input: pathList(kept) });
}
