// Whether a branch's work is in the trunk: by a merge, a rebase or a squash.
import { GitFailure } from './failure';
import { pathspec } from './location';
import { asLines } from './objects';
import { classifyRef, type Ref } from './refs';
import type { Config, Repo } from './repo';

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

/** Where no remote says which branch is the trunk, it is the first of these that exists. */
export const usualTrunkNames = (config: Config): string[] => [
  ...(config.get('init.defaultbranch')?.slice(-1) ?? []),
  ...['main', 'master', 'trunk'],
];

export async function findTrunk(repo: Repo): Promise<Trunk | undefined> {
  const listing = await repo.text(['for-each-ref', '--format=%(refname) %(symref)', 'refs/heads', ...TRUNKS]);
  const refs = new Map(listing.split('\n').map((line) => line.split(' ') as [string, string]));
  const found = TRUNKS.find((ref) => refs.has(ref));
  const remote = found && (refs.get(found) || found);
  const usual = usualTrunkNames(await repo.config());
  const name = remote
    ? classifyRef(remote).name.replace(/^[^/]*\//, '')
    : usual.find((name) => refs.has(`refs/heads/${name}`));
  if (!name) return undefined;
  return {
    name,
    refs: [...(remote ? [remote] : []), ...(refs.has(`refs/heads/${name}`) ? [`refs/heads/${name}`] : [])],
  };
}

const trunks = new WeakMap<Repo, Promise<Trunk | undefined>>();

/** This asks git once in a run, so it suits labels and orders. An action finds the trunk anew. */
export function knownTrunk(repo: Repo): Promise<Trunk | undefined> {
  const trunk = trunks.get(repo) ?? findTrunk(repo);
  trunks.set(repo, trunk);
  return trunk;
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

/** The parents of each commit that these commits have and the trunk lacks. */
type Outside = Map<string, string[]>;

/** One walk serves any number of branches. For a single one it can stop where there are too many commits to compare. */
async function outsideOf(
  repo: Repo,
  { refs }: Trunk,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<Outside> {
  const args = ['rev-list', '--parents', ...(ids.length === 1 ? [`-${MAX_OWN_COMMITS + 1}`] : []), '--stdin'];
  const listing = await repo.text(args, {
    input: asLines([...ids, ...refs.map((ref) => `^${ref}`)]),
    signal,
  });
  return new Map(
    listing
      .split('\n')
      .map((line) => line.split(' '))
      .map(([id, ...parents]) => [id, parents]),
  );
}

async function inclusionOf(
  repo: Repo,
  { refs }: Trunk,
  id: string,
  outside: Outside,
  signal?: AbortSignal,
): Promise<Inclusion> {
  const reached = new Set([id]);
  const own: string[] = [];
  const forks: string[] = [];
  for (const commit of reached) {
    (outside.has(commit) ? own : forks).push(commit);
    if (own.length > MAX_OWN_COMMITS) return 'none';
    for (const parent of outside.get(commit) ?? []) reached.add(parent);
  }
  if (own.length === 0) return 'commits';
  const base = forks.length > 1 ? await repo.text(['merge-base', id, ...refs], { signal }) : forks[0];
  if (!base) return 'none';
  const names = await repo.text(
    ['log', '-z', '--format=', '--name-only', '--no-renames', '--no-walk', '--stdin', '--'],
    {
      input: asLines(own),
      signal,
    },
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
  walked?: Outside,
): Promise<Inclusion> {
  if (isTrunk(trunk, ref)) return 'none';
  try {
    return await inclusionOf(repo, trunk, id, walked ?? (await outsideOf(repo, trunk, [id], signal)), signal);
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    return 'none';
  }
}

/** These reflog entries say that a commit was made on the branch itself. */
const MADE_A_COMMIT = /^(commit|cherry-pick|revert|am)\b/;

/** After these, the commits that were made earlier may have been thrown away. */
const WAS_RESET = /^(reset:|branch: Reset)/;

/**
 * Tells a branch that was merged from one that only names a commit of the trunk. After a fast-forward the two differ
 * in nothing but their reflogs.
 */
async function hadOwnCommits(
  repo: Repo,
  { ref, id }: Branch,
  mainLine: () => Promise<string>,
  signal?: AbortSignal,
): Promise<boolean> {
  const reflog = await repo.text(['log', '--walk-reflogs', '--format=%H %gs', ref, '--'], { signal });
  const moves = reflog.split('\n').map((line) => line.slice(id.length + 1));
  const latest = moves.find((move) => MADE_A_COMMIT.test(move) || WAS_RESET.test(move));
  if (latest && MADE_A_COMMIT.test(latest)) return true;
  if (reflog === `${id} branch: Created from HEAD`) return false;
  return !(await mainLine()).includes(id);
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

/** Gives the test of `isMerged` for any of these branches. They share the two walks that it needs. */
export async function mergedTest(
  repo: Repo,
  trunk: Trunk,
  branches: readonly Branch[],
  signal?: AbortSignal,
): Promise<(branch: Branch) => Promise<boolean>> {
  const ids = branches.map(({ id }) => id);
  const walked = ids.length > 1 ? await outsideOf(repo, trunk, ids, signal) : undefined;
  const end = ids.length > 1 ? [] : ['--not', `${ids[0]}^@`];
  let firstParents: Promise<string> | undefined;
  function mainLine(): Promise<string> {
    firstParents ??= repo.text(['rev-list', '--first-parent', ...trunk.refs, ...end, '--'], { signal });
    return firstParents;
  }
  return async (branch) => {
    const inclusion = await knownInclusion(repo, trunk, branch, signal, walked);
    return (
      inclusion === 'patches' || (inclusion === 'commits' && hadOwnCommits(repo, branch, mainLine, signal))
    );
  };
}

/** Whether the branch had commits of its own, and the trunk has taken them. */
export async function isMerged(
  repo: Repo,
  trunk: Trunk | undefined,
  branch: Branch,
  signal?: AbortSignal,
): Promise<boolean> {
  return trunk !== undefined && (await mergedTest(repo, trunk, [branch], signal))(branch);
}
