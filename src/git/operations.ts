// What actions ask of git: checks that a row is still true, and the small changes that need no terminal.
import { Failure } from '../system/failure';
import { encode } from '../text/bytes';
import { pathspec } from './location';
import { findStash, type Stash } from './reflog';
import type { Ref } from './refs';
import { splitRemoteBranch, upstreamOf } from './remotes';
import type { Repo } from './repo';

/** A row may be minutes old. */
export async function requireUnmoved(
  repo: Repo,
  { ref, name, id }: Pick<Ref, 'ref' | 'name' | 'id'>,
): Promise<void> {
  const now = await repo.resolve(ref);
  if (now !== id)
    throw new Failure(`${name} has ${now ? 'moved' : 'gone'} since it was listed; nothing was done`);
}

export async function requireStaged(repo: Repo): Promise<void> {
  if (!(await repo.text(['diff', '--cached', '--name-only', '--ignore-submodules=none'])))
    throw new Failure('nothing is staged; stage a change first');
}

/** Moving a symbolic branch would move the branch that it points to, which no question or record has named. */
export async function requireDirect(repo: Repo, { ref, name }: Pick<Ref, 'ref' | 'name'>): Promise<void> {
  const target = await repo.text(['symbolic-ref', '--quiet', '--short', ref], { accept: [1] });
  if (target) throw new Failure(`${name} only points to ${target}; choose that branch`);
}

export async function requireHead(repo: Repo): Promise<string> {
  const id = await repo.resolve('HEAD');
  if (!id) throw new Failure('the current branch has no commit yet');
  return id;
}

export async function requireStash(repo: Repo, stash: Stash): Promise<Stash> {
  const now = await findStash(repo, stash);
  if (!now) throw new Failure(`${stash.name} has gone since it was listed`);
  return now;
}

/** Even after `--`, git takes these for the previous branch or the current commit. */
function plainBranch(name: string): string {
  if (/^(-|@|HEAD)$/.test(name)) throw new Failure(`git cannot check out a branch named ${name}; rename it`);
  return name;
}

export interface LocalBranch {
  name: string;
  /** False where it has to be made, to track a remote one. */
  exists: boolean;
}

/** The local branch that checking a ref out leads to. A tag has none. */
export async function localBranchFor(repo: Repo, ref: Ref): Promise<LocalBranch | undefined> {
  if (ref.type === 'branch') return { name: plainBranch(ref.name), exists: true };
  if (ref.type !== 'remote-branch') return undefined;
  const name = plainBranch(splitRemoteBranch(await repo.config(), ref.name).branch);
  if (!(await repo.resolve(`refs/heads/${name}`))) return { name, exists: false };
  const upstream = await upstreamOf(repo, `refs/heads/${name}`);
  if (upstream !== ref.ref)
    throw new Failure(
      `a branch ${name} exists already, and does not track ${ref.name}; switch to it, or rename it`,
    );
  return { name, exists: true };
}

/** The ref of a new branch or tag. Git would read `@{-1}` as the name of another. */
export async function newRef(repo: Repo, kind: 'branch' | 'tag', name: string): Promise<string> {
  const ref = `refs/${kind === 'tag' ? 'tags' : 'heads'}/${name}`;
  const isValid = await repo.text(['check-ref-format', ref]).then(
    () => !/^(-|HEAD$)/.test(name),
    () => false,
  );
  if (!isValid) throw new Failure(`'${name}' is not a valid ${kind} name`);
  return ref;
}

/** `git stash` fails on a locked index without a word; this fails with the lock's name. */
export const requireIndexUnlocked = (repo: Repo): Promise<void> =>
  repo.change(['update-index', '--force-write-index']);

/** The paths go through stdin, since any number of rows may be marked. Given none, git would take all. */
export async function changePaths(
  repo: Repo,
  args: readonly string[],
  paths: readonly string[],
): Promise<void> {
  const input = encode(paths.map((path) => `${pathspec(path)}\0`).join(''));
  if (paths.length > 0)
    await repo.change([...args, '--pathspec-from-file=-', '--pathspec-file-nul'], { input });
}

/** --update takes a tracked file in an ignored directory, and nothing from a directory that has replaced a file. */
export async function stage(
  repo: Repo,
  tracked: readonly string[],
  untracked: readonly string[],
): Promise<void> {
  await changePaths(repo, ['add', '--update'], tracked);
  await changePaths(repo, ['add'], untracked);
}

export const unstage = (repo: Repo, paths: readonly string[]): Promise<void> =>
  changePaths(repo, ['reset', '--quiet'], paths);

/** The commits below `id` that no ref has, each as its hash and subject. */
export async function commitsOnNoRef(repo: Repo, id: string): Promise<string[]> {
  const log = await repo.text(['log', '--format=%h %s', id, '--not', '--glob=refs/*', 'HEAD', '--']);
  return log ? log.split('\n') : [];
}
