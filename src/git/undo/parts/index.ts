// The index as cells. A value is a path's entries, then its flags: `100644 <id> 0;skip-worktree`.
import { mkdir, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { encode } from '../../../text/bytes';
import { changeIndex, type Entry, headEntries, listedEntries, parentsOf, pathList } from '../../entries';
import { changePaths } from '../../operations';
import { Repo } from '../../repo';
import { type Move, newerWork } from '../move';
import type { Workplace } from '../workplace';

const INTENDED = ';intent-to-add';
export const SPARSE = ';skip-worktree';
const FLAGS = ['assume-unchanged', 'skip-worktree'];

/** The id of the empty tree, by that of the empty blob, for SHA-1 and for SHA-256. */
const EMPTY_TREES = new Map([
  ['e69de29bb2d1d6434b8b29ae775ad8c2e48c5391', '4b825dc642cb6eb9a060e54bf8d69288fbee4904'],
  [
    '473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813',
    '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321',
  ],
]);

/** A path that is only meant to be added has no entry that counts. */
export function entriesIn(value: string | undefined, evenIntended = false): Entry[] {
  if (!value || (value.includes(INTENDED) && !evenIntended)) return [];
  return value
    .split(';')[0]
    .split(',')
    .map((entry) => entry.split(' '))
    .map(([mode, id, stage]) => ({ mode, id, stage: Number(stage) }));
}

export const isConflict = (value: string | undefined): boolean =>
  entriesIn(value).some(({ stage }) => stage > 0);

/** `git add -N` leaves an entry like that of an empty file, which only a diff tells apart. */
async function markIntended(top: Repo, values: Map<string, string>): Promise<void> {
  const emptyTreeOf = (value: string): string | undefined =>
    isConflict(value) ? undefined : EMPTY_TREES.get(entriesIn(value)[0].id);
  const empty = [...values].filter(([, value]) => emptyTreeOf(value));
  if (empty.length === 0) return;
  const args = ['diff-index', '--cached', '--ita-invisible-in-index', '--name-only', '-z'];
  const added = new Set((await top.text([...args, emptyTreeOf(empty[0][1]) as string, '--'])).split('\0'));
  for (const [path, value] of empty) if (!added.has(path)) values.set(path, value + INTENDED);
}

export async function readIndex(top: Repo, paths: readonly string[]): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  for await (const listed of listedEntries(top, ['ls-files', '-z', '--stage', '-v'], paths)) {
    for (const [path, [tag, ...entry]] of listed) {
      const flags = entry[2] === '0' ? [/[a-z]/.test(tag), /s/i.test(tag)] : [];
      const value = [entry.join(' '), ...FLAGS.filter((_, i) => flags[i])].join(';');
      values.set(path, values.has(path) ? `${values.get(path)},${value}` : value);
    }
  }
  await markIntended(top, values);
  return values;
}

/** What HEAD has at these paths. It is never restored by itself: it tells of a later commit. */
export async function readCommitted(
  top: Repo,
  paths: readonly string[],
  head?: string,
): Promise<Map<string, string>> {
  const entries = await headEntries(top, paths, head);
  return new Map([...entries].map(([path, [{ mode, id }]]) => [path, `${mode} ${id}`]));
}

/** `present` has the entries above and below the moves' paths too. */
export function checkIndex(moves: readonly Move[], present: Map<string, string>): void {
  const contentOf = (value: string | undefined): string => JSON.stringify(entriesIn(value));
  for (const { name, from, now, to } of moves)
    if (![from, to].map(contentOf).includes(contentOf(now))) throw newerWork(name);
  const moved = new Set(moves.map(({ name }) => name));
  const wanted = new Set(moves.filter(({ to }) => to).map(({ name }) => name));
  const needed = new Set([...wanted].flatMap(parentsOf));
  for (const path of present.keys()) {
    const collides = needed.has(path) || parentsOf(path).some((parent) => wanted.has(parent));
    if (collides && !moved.has(path)) throw newerWork(path, 'has been staged since');
  }
}

/** `git add -N` wants a file, and the work tree may have none. So git is shown another work tree. */
async function addIntended({ gitDir }: Workplace, moves: readonly Move[], scratch: string): Promise<void> {
  await rm(encode(scratch), { recursive: true, force: true });
  for (const { name, to = '' } of moves) {
    const file = `${scratch}/${name}`;
    await mkdir(encode(dirname(file)), { recursive: true });
    if (to.startsWith('120000')) await symlink('.', encode(file));
    else await writeFile(encode(file), '', { mode: to.startsWith('100755') ? 0o700 : 0o600 });
  }
  await changePaths(
    new Repo([
      '-C',
      scratch,
      `--git-dir=${gitDir}`,
      '--work-tree=.',
      '-c',
      'core.fsmonitor=',
      '-c',
      'core.fileMode=true',
    ]),
    ['add', '--force', '--intent-to-add', '--sparse'],
    moves.map(({ name }) => name),
  );
  await rm(encode(scratch), { recursive: true });
}

export async function writeIndex(place: Workplace, moves: readonly Move[], directory: string): Promise<void> {
  await changeIndex(
    place.top,
    moves.map(({ name, now, to }) => ({ path: name, from: entriesIn(now, true), to: entriesIn(to) })),
  );
  const intended = moves.filter(({ to }) => to?.includes(INTENDED));
  if (intended.length > 0) await addIntended(place, intended, `${directory}/intended`);
  for (const flag of FLAGS) {
    const paths = moves.filter(({ to }) => to?.includes(`;${flag}`)).map(({ name }) => name);
    if (paths.length > 0)
      await place.top.change(['update-index', `--${flag}`, '-z', '--stdin'], { input: pathList(paths) });
  }
}
