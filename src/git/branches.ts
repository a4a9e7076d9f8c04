import { collect, inBatches, pause } from '../system/streams';
import { asLines } from './objects';
import { listRefs, NEWEST_FIRST, type Ref, type RefQuery } from './refs';
import type { Repo } from './repo';

/** Counting ahead and behind can walk much history. Past this, the rows go first and the counts follow. */
const PATIENCE_MS = 120;
const CHECKOUTS_READ = 500;

const RECENT_CHECKOUTS = [
  ...['log', '-g', `-${CHECKOUTS_READ}`, '--format=%gs'],
  ...['-F', '--grep-reflog=checkout: moving', 'HEAD', '--'],
];

/** Branch names, the latest checked out first. */
async function recentlyCheckedOut(repo: Repo, signal?: AbortSignal): Promise<string[]> {
  // An unborn HEAD has no reflog to read; any other fault is reported by the listing itself.
  const log = await repo.text(RECENT_CHECKOUTS, { signal }).catch(() => '');
  return [...log.matchAll(/^checkout: moving from ([^ \n]+) to ([^ \n]+)$/gm)].flatMap(([, from, to]) => [
    to,
    from,
  ]);
}

function byLastCheckout(branches: readonly Ref[], recent: readonly string[]): Ref[] {
  const ranks = new Map([...new Set(recent)].map((name, rank) => [name, rank]));
  const rank = (branch: Ref): number => (branch.current ? -1 : (ranks.get(branch.name) ?? ranks.size));
  return branches.toSorted((a, b) => rank(a) - rank(b));
}

const localBranches = (track: boolean, options: readonly string[] = []): RefQuery => ({
  patterns: ['refs/heads'],
  options: [NEWEST_FIRST, ...options],
  track,
});

async function quickest(counted: Promise<Ref[]>, uncounted: () => Promise<Ref[]>): Promise<Ref[]> {
  return (await Promise.race([counted, pause(PATIENCE_MS)])) ?? Promise.race([counted, uncounted()]);
}

/**
 * Local branches: the current one, then by last checkout, then by date. Where counts come late they
 * are set on the rows already given, and an empty batch says so. `options` are for-each-ref's.
 */
export async function* listBranches(
  repo: Repo,
  signal?: AbortSignal,
  options: readonly string[] = [],
): AsyncGenerator<Ref[]> {
  const read = (track: boolean): Promise<Ref[]> =>
    collect(listRefs(repo, localBranches(track, options), signal));
  const counting = read(true);
  const recent = recentlyCheckedOut(repo, signal);
  const branches = await quickest(counting, () => read(false));
  yield* inBatches(byLastCheckout(branches, await recent));
  if (!branches.some(({ upstream, track }) => upstream && !track)) return;
  const counted = await counting;
  const tracks = new Map(counted.map(({ ref, track }) => [ref, track]));
  for (const branch of branches) branch.track = tracks.get(branch.ref);
  yield [];
}

/** Remote-tracking branches, newest first: of one remote, or of all. */
export function listRemoteBranches(repo: Repo, signal?: AbortSignal, remote = ''): AsyncGenerator<Ref[]> {
  return listRefs(repo, { patterns: [`refs/remotes/${remote}`], options: [NEWEST_FIRST] }, signal);
}

/** Undefined while HEAD is detached. */
export async function currentBranch(repo: Repo): Promise<string | undefined> {
  const ref = await repo.text(['symbolic-ref', '--quiet', 'HEAD'], { accept: [1] });
  return ref.replace(/^refs\/heads\//, '') || undefined;
}

/** Those of these commits that the user wrote. The mailmap joins one person's addresses. */
export async function commitsOfUser(
  repo: Repo,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const [author, log] = await Promise.all([
    repo.text(['var', 'GIT_AUTHOR_IDENT'], { signal }),
    repo.text(['log', '--no-walk', '--stdin', '--format=%H <%aE>'], { input: asLines(ids), signal }),
  ]);
  const contact = await repo.text(['check-mailmap', '--stdin'], {
    input: asLines([author.replace(/>[^>]*$/, '>')]),
    signal,
  });
  const address = contact.slice(contact.lastIndexOf('<')).toLowerCase();
  return new Set(
    log.split('\n').flatMap((line) => (line.toLowerCase().endsWith(address) ? line.split(' ', 1) : [])),
  );
}

/** The commits, from these down, that no remote branch had when it was last fetched. */
export async function unpushedAmong(
  repo: Repo,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  return new Set(
    (await repo.text(['rev-list', '--stdin', '--not', '--remotes'], { input: asLines(ids), signal })).split(
      '\n',
    ),
  );
}
