import { collect, inBatches, pause } from '../system/streams';
import { asLines } from './objects';
import { listRefs, NEWEST_FIRST, type Ref } from './refs';
import type { Repo } from './repo';

/** Counting ahead and behind can walk much history. Past this, the rows go first and the counts follow. */
const PATIENCE_MS = 120;
/** A screen is refreshed this often. If the whole list takes longer, the current and recent branches go first. */
const FRAME_MS = 16;
const FIRST_BRANCHES = 50;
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

/** Git finds a few refs by name at once, however many there are. */
async function branchesNamed(repo: Repo, names: readonly string[], signal?: AbortSignal): Promise<Ref[]> {
  const patterns = [...new Set(names)].slice(0, FIRST_BRANCHES).map((name) => `refs/heads/${name}`);
  const found = patterns.length > 0 ? await collect(listRefs(repo, { patterns }, signal)) : [];
  // A pattern also matches the refs below it.
  return found.filter(({ ref }) => patterns.includes(ref));
}

/** The result of some work, or of an easier kind that is begun if the work takes long, whichever comes first. */
async function sooner<T>(work: Promise<T>, patienceMs: number, easier: () => Promise<T>): Promise<T> {
  return (await Promise.race([work, pause(patienceMs)])) ?? Promise.race([work, easier()]);
}

/**
 * Local branches: the current one, then by last checkout, then by date. Where the whole list is slow, its first rows
 * go ahead. Where counts come late they are set on the rows already given, and an empty batch says so.
 */
export async function* listBranches(repo: Repo, signal?: AbortSignal): AsyncGenerator<Ref[]> {
  const read = (track: boolean): Promise<Ref[]> =>
    collect(listRefs(repo, { patterns: ['refs/heads'], options: [NEWEST_FIRST], track }, signal));
  const counting = read(true);
  const recent = recentlyCheckedOut(repo, signal);
  const first = await sooner(counting, FRAME_MS, async () => {
    const names = await Promise.all([currentBranch(repo).then((name) => name ?? []), recent]);
    return branchesNamed(repo, names.flat(), signal);
  });
  yield* inBatches(byLastCheckout(first, await recent));
  const given = new Set(first.map(({ ref }) => ref));
  const rest = (await sooner(counting, PATIENCE_MS, () => read(false))).filter(({ ref }) => !given.has(ref));
  yield* inBatches(byLastCheckout(rest, await recent));
  const uncounted = [...first, ...rest].filter(({ upstream, track }) => upstream && !track);
  if (uncounted.length === 0) return;
  const tracks = new Map((await counting).map(({ ref, track }) => [ref, track]));
  for (const branch of uncounted) branch.track = tracks.get(branch.ref);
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
