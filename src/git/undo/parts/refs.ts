// Refs as cells: an id, or `ref: <target>` for a symbolic one. A branch's settings are cells too.
import { existsSync, readFileSync } from 'node:fs';
import { Failure } from '../../../system/failure';
import { encode } from '../../../text/bytes';
import { asLines } from '../../objects';
import { headBranch, localConfig, ownIds } from '../../ref-files';
import { classifyRef } from '../../refs';
import type { Repo } from '../../repo';
import { listWorktrees } from '../../worktrees';
import { type Move, newerWork } from '../move';
import type { Workplace } from '../workplace';
import { STASH_REF } from './stashes';

const SYMBOLIC = 'ref: ';
const BRANCH = 'refs/heads/';
/** More might not fit on a command line; git then lists every ref. */
const MAX_PATTERNS = 200;

export const targetIn = (value: string | undefined): string | undefined =>
  value?.startsWith(SYMBOLIC) ? value.slice(SYMBOLIC.length) : undefined;
export const idIn = (value: string | undefined): string | undefined => (targetIn(value) ? undefined : value);

/** `git gc` prunes a commit that only an operation under way names, and leaves the name. */
const dangling = (file: string): string | undefined =>
  existsSync(encode(file)) ? /^[0-9a-f]{40,64}/.exec(readFileSync(encode(file), 'latin1'))?.[0] : undefined;

export async function readRefs(top: Repo, names: readonly string[]): Promise<Map<string, string>> {
  const ordinary = names.filter((name) => name.startsWith('refs/'));
  const special = names.filter((name) => !name.startsWith('refs/'));
  const patterns = ordinary.length > MAX_PATTERNS ? [] : ordinary;
  const [listing, found, head, { gitDir }] = await Promise.all([
    ordinary.length > 0
      ? top.text(['for-each-ref', '--format=%(refname) %(objectname) %(symref)', ...patterns])
      : '',
    ownIds(top, special),
    names.includes('HEAD') ? headBranch(top) : '',
    top.locate(),
  ]);
  const ids = special.map((name, i) => found[i] ?? dangling(`${gitDir}/${name}`));
  const values = new Map(special.flatMap((name, i): [string, string][] => (ids[i] ? [[name, ids[i]]] : [])));
  if (head) values.set('HEAD', SYMBOLIC + head);
  const [exact, prefixes] = [new Set(ordinary), ordinary.filter((name) => name.endsWith('/'))];
  for (const [ref, id, target] of listing.split('\n').map((line) => line.split(' ')))
    if (ref !== STASH_REF && (exact.has(ref) || prefixes.some((prefix) => ref.startsWith(prefix))))
      values.set(ref, target ? SYMBOLIC + target : id);
  return values;
}

export const branchOfSetting = (key: string): string =>
  BRANCH + key.slice('branch.'.length, key.lastIndexOf('.'));

/** The settings of those refs that are branches. The values of one key are parted by NUL. */
export async function readConfig(top: Repo, refs: readonly string[]): Promise<Map<string, string>> {
  const branches = new Set(refs.filter((ref) => ref.startsWith(BRANCH) || ref === 'refs/'));
  const prefixes = [...branches].filter((ref) => ref.endsWith('/'));
  const isWanted = (ref: string): boolean =>
    branches.has(ref) || prefixes.some((prefix) => ref.startsWith(prefix));
  const settings = branches.size > 0 ? [...(await localConfig(top))] : [];
  return new Map(
    settings
      .filter(([key]) => /^branch\..+\./.test(key) && isWanted(branchOfSetting(key)))
      .map(([key, values]) => [key, values.join('\0')]),
  );
}

export async function writeConfig(top: Repo, moves: readonly Move[]): Promise<void> {
  for (const { name, now, to } of moves) {
    if (now !== undefined) await top.change(['config', '--local', '--unset-all', '--', name]);
    for (const value of to?.split('\0') ?? [])
      await top.change(['config', '--local', '--add', '--', name, value]);
  }
}

export function checkRefs(moves: readonly Move[]): void {
  for (const { name, from, now } of moves) {
    if (now === from) continue;
    const shown = classifyRef(name).name;
    if (!name.startsWith('refs/') && name !== 'HEAD') throw newerWork(`the operation under way (${name})`);
    if (from === undefined) throw new Failure(`${shown} exists again, and points elsewhere`);
    throw newerWork(shown, now === undefined ? 'has been deleted since' : 'has moved since');
  }
}

/** A branch cannot move under a worktree whose files stay, nor be checked out in two. `own` are those that move. */
export async function requireBranchesFree(
  { top }: Workplace,
  moves: readonly Move[],
  own: readonly string[],
): Promise<void> {
  const needed = new Set(moves.map(({ name, now, to }) => (name === 'HEAD' ? targetIn(to) : now && name)));
  if (![...needed].some((ref) => ref?.startsWith(BRANCH))) return;
  for (const { path, branch } of await listWorktrees(top))
    if (needed.has(BRANCH + branch) && !own.includes(path))
      throw new Failure(`${branch} is checked out in ${path}`);
}

const shortly = (value = ''): string => targetIn(value)?.replace(BRANCH, '') ?? value;

async function update(top: Repo, moves: readonly Move[], message: string): Promise<void> {
  const lines = moves.flatMap(({ name, now, to }) => {
    if (targetIn(to)) return [];
    // Given the old value, git refuses a ref that has moved meanwhile. ORIG_HEAD may name a pruned commit.
    const isChecked = name.startsWith('refs/') && !targetIn(now);
    const old = isChecked ? ` ${now ?? '0'.repeat(to?.length ?? 0)}` : '';
    return ['option no-deref', to ? `update ${name} ${to}${old}` : `delete ${name}${old}`];
  });
  if (lines.length > 0) await top.change(['update-ref', '-m', message, '--stdin'], { input: asLines(lines) });
  for (const { name, to } of moves.filter(({ to }) => targetIn(to)))
    await top.change(['symbolic-ref', '-m', message, '--', name, targetIn(to) as string]);
}

/** HEAD always names a branch that exists, and a deleted `a` makes room for `a/b`. */
export async function writeRefs(top: Repo, moves: readonly Move[], message: string): Promise<void> {
  const turnOf = ({ name, to }: Move): number =>
    name === 'HEAD' ? 2 : to ? 1 : name.startsWith(BRANCH) ? 3 : 0;
  for (const turn of [0, 1, 2, 3]) {
    const batch = moves.filter((move) => turnOf(move) === turn);
    // `git switch -` finds the previous branch by these words.
    const said =
      turn === 2 ? `checkout: moving from ${shortly(batch[0]?.now)} to ${shortly(batch[0]?.to)}` : message;
    await update(top, batch, said);
  }
}
