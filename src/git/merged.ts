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

async function hasWorkOf(repo: Repo, { refs }: Trunk, id: string, signal?: AbortSignal): Promise<boolean> {
  const own = (
    await repo.text(['rev-list', `-${MAX_OWN_COMMITS + 1}`, id, '--not', ...refs, '--'], { signal })
  )
    .split('\n')
    .filter(Boolean);
  if (own.length === 0) return true;
  const base =
    own.length <= MAX_OWN_COMMITS && (await repo.text(['merge-base', id, ...refs], { signal, accept: [1] }));
  if (!base) return false;
  const names = await repo.text(
    ['log', '-z', '--format=', '--name-only', '--no-renames', `${base}..${id}`, '--'],
    { signal },
  );
  const paths = [...new Set(names.split('\0').filter(Boolean))];
  if (paths.length === 0 || paths.length > MAX_PATHS) return false;
  const log = ['log', '--no-merges', '--format=commit %H', ...PATCH];
  const inTrunk = new Set(
    await patchIds(
      repo,
      [...log, `-${MAX_COMMITS}`, '--full-history', ...refs, `^${base}`, '--', ...paths.map(pathspec)],
      signal,
    ),
  );
  if (inTrunk.size === 0) return false;
  const [whole] = await patchIds(repo, ['diff', ...PATCH, base, id, '--'], signal);
  if (inTrunk.has(whole)) return true;
  const each = await patchIds(repo, [...log, '--no-walk', '--stdin', '--'], signal, asLines(own));
  return each.length > 0 && each.every((patch) => inTrunk.has(patch));
}

/** False for the trunk itself, and where a partial clone lacks the files to tell. */
export async function isMerged(
  repo: Repo,
  trunk: Trunk | undefined,
  { ref, id }: Pick<Ref, 'ref' | 'id'>,
  signal?: AbortSignal,
): Promise<boolean> {
  if (
    !trunk ||
    trunk.refs.includes(ref) ||
    (ref.startsWith('refs/remotes/') && ref.endsWith(`/${trunk.name}`))
  )
    return false;
  return hasWorkOf(repo, trunk, id, signal).catch((error) =>
    error instanceof GitFailure ? false : Promise.reject(error),
  );
}
