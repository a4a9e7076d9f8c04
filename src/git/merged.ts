// Whether a branch's work is in the trunk: by a merge, a rebase or a squash.
import { GitFailure } from './failure';
import { pathspec } from './location';
import { asLines } from './objects';
import { classifyRef, type Ref } from './refs';
import type { Repo } from './repo';

const TRUNKS = [
  'refs/remotes/origin/HEAD',
  'refs/remotes/upstream/HEAD',
  'refs/remotes/origin/main',
  'refs/remotes/origin/master',
];
/** How many of the trunk's commits to those files are compared. */
const MAX_COMMITS = 1000;
const MAX_OWN_COMMITS = 200;
const MAX_PATHS = 500;
const PATCH = [
  '--patch',
  '--no-renames',
  '--no-ext-diff',
  '--no-textconv',
  '--full-index',
  '--no-color',
  '--unified=1',
];

export interface Trunk {
  /** Such as `main`. */
  name: string;
  /** The remote's and the local one, as far as they exist. */
  refs: string[];
}

export async function findTrunk(repo: Repo): Promise<Trunk | undefined> {
  const listing = await repo.text(['for-each-ref', '--format=%(refname) %(symref)', 'refs/heads', ...TRUNKS]);
  const refs = new Map(listing.split('\n').map((line) => line.split(' ') as [string, string]));
  const found = TRUNKS.find((ref) => refs.has(ref));
  const remote = found && (refs.get(found) || found);
  const usual = [await repo.setting('init.defaultbranch'), 'main', 'master', 'trunk'];
  const name = remote
    ? classifyRef(remote).name.replace(/^[^/]*\//, '')
    : usual.find((name) => refs.has(`refs/heads/${name}`));
  if (!name) return undefined;
  return {
    name,
    refs: [...(remote ? [remote] : []), ...(refs.has(`refs/heads/${name}`) ? [`refs/heads/${name}`] : [])],
  };
}

async function patchIds(
  repo: Repo,
  args: readonly string[],
  signal: AbortSignal | undefined,
  input?: Buffer,
): Promise<string[]> {
  const ids = await repo.text(['patch-id', '--stable'], {
    input: repo.stream(args, { signal, input }),
    signal,
  });
  return ids
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' ')[0]);
}

type Branch = Pick<Ref, 'ref' | 'id'>;

/** The trunk has either the branch's very commits, or other commits with the same patches. */
type Inclusion = 'commits' | 'patches' | 'none';

async function inclusionOf(
  repo: Repo,
  { refs }: Trunk,
  id: string,
  signal?: AbortSignal,
): Promise<Inclusion> {
  const own = (
    await repo.text(['rev-list', `-${MAX_OWN_COMMITS + 1}`, id, '--not', ...refs, '--'], { signal })
  )
    .split('\n')
    .filter(Boolean);
  if (own.length === 0) return 'commits';
  const base =
    own.length <= MAX_OWN_COMMITS && (await repo.text(['merge-base', id, ...refs], { signal, accept: [1] }));
  if (!base) return 'none';
  const names = await repo.text(
    ['log', '-z', '--format=', '--name-only', '--no-renames', `${base}..${id}`, '--'],
    { signal },
  );
  const paths = [...new Set(names.split('\0').filter(Boolean))];
  if (paths.length === 0 || paths.length > MAX_PATHS) return 'none';
  const log = ['log', '--no-merges', '--format=commit %H', ...PATCH];
  const inTrunk = new Set(
    await patchIds(
      repo,
      [...log, `-${MAX_COMMITS}`, '--full-history', ...refs, `^${base}`, '--', ...paths.map(pathspec)],
      signal,
    ),
  );
  if (inTrunk.size === 0) return 'none';
  const [whole] = await patchIds(repo, ['diff', ...PATCH, base, id, '--'], signal);
  if (inTrunk.has(whole)) return 'patches';
  const each = await patchIds(repo, [...log, '--no-walk', '--stdin', '--'], signal, asLines(own));
  return each.length > 0 && each.every((patch) => inTrunk.has(patch)) ? 'patches' : 'none';
}

/** The trunk's namesake on any remote counts as the trunk. */
export const isTrunk = ({ name, refs }: Trunk, ref: string): boolean =>
  refs.includes(ref) || (ref.startsWith('refs/remotes/') && ref.endsWith(`/${name}`));

/** A partial clone may lack the files to tell, and the trunk is then not known to have the work. */
async function knownInclusion(
  repo: Repo,
  trunk: Trunk,
  { ref, id }: Branch,
  signal?: AbortSignal,
): Promise<Inclusion> {
  if (isTrunk(trunk, ref)) return 'none';
  return inclusionOf(repo, trunk, id, signal).catch((error) =>
    error instanceof GitFailure ? 'none' : Promise.reject(error),
  );
}

/** These reflog entries say that a commit was made on the branch itself. */
const MADE_A_COMMIT = /^(commit|cherry-pick|revert|am)\b/;

/**
 * Tells a branch that was merged from one that only names a commit of the trunk. After a fast-forward the two differ
 * in nothing but their reflogs.
 */
async function hadOwnCommits(
  repo: Repo,
  trunk: Trunk,
  { ref, id }: Branch,
  signal?: AbortSignal,
): Promise<boolean> {
  const reflog = await repo.text(['log', '--walk-reflogs', '--format=%H %gs', ref, '--'], { signal });
  const moves = reflog.split('\n').map((line) => line.slice(id.length + 1));
  if (moves.some((move) => MADE_A_COMMIT.test(move))) return true;
  if (reflog === `${id} branch: Created from HEAD`) return false;
  const mainLine = await repo.text(['rev-list', '--first-parent', ...trunk.refs, '--not', `${id}^@`, '--'], {
    signal,
  });
  return !mainLine.includes(id);
}

/** Whether deleting the branch would lose no work. That also holds for a branch that never had any. */
export async function trunkHasWorkOf(
  repo: Repo,
  trunk: Trunk | undefined,
  branch: Branch,
  signal?: AbortSignal,
): Promise<boolean> {
  return trunk !== undefined && (await knownInclusion(repo, trunk, branch, signal)) !== 'none';
}

/** Whether the branch had commits of its own, and the trunk has taken them. */
export async function isMerged(
  repo: Repo,
  trunk: Trunk | undefined,
  branch: Branch,
  signal?: AbortSignal,
): Promise<boolean> {
  if (!trunk) return false;
  const inclusion = await knownInclusion(repo, trunk, branch, signal);
  return inclusion === 'patches' || (inclusion === 'commits' && hadOwnCommits(repo, trunk, branch, signal));
}
