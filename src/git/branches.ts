import { afterFrame } from '../system/first-frame';
import { collect, inBatches, pause } from '../system/streams';
import { asLines } from './objects';
import { listRefs, NEWEST_FIRST, type Ref } from './refs';
import type { Repo } from './repo';

/** If the whole list takes longer than two refreshes of a screen, the current and recent branches go first. */
const PATIENCE_MS = 33;
const CHECKOUTS_FIRST = 100;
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
  const patterns = [...new Set(names)].map((name) => `refs/heads/${name}`);
  const found = patterns.length > 0 ? await collect(listRefs(repo, { patterns }, signal)) : [];
  // A pattern also matches the refs below it.
  return found.filter(({ ref }) => patterns.includes(ref));
}

async function firstBranches(repo: Repo, recent: Promise<string[]>, signal?: AbortSignal): Promise<Ref[]> {
  const names = await Promise.all([currentBranch(repo).then((name) => name ?? []), recent]);
  return branchesNamed(repo, names.flat().slice(0, CHECKOUTS_FIRST), signal);
}

/** Local branches: the current one, then by last checkout, then by date. Where the list is slow, its first rows go ahead. */
export async function* listBranches(repo: Repo, signal?: AbortSignal): AsyncGenerator<Ref[]> {
  const all = collect(listRefs(repo, { patterns: ['refs/heads'], options: [NEWEST_FIRST] }, signal));
  const recent = recentlyCheckedOut(repo, signal);
  const first =
    (await Promise.race([all, pause(PATIENCE_MS)])) ??
    (await Promise.race([all, firstBranches(repo, recent, signal)]));
  yield* inBatches(byLastCheckout(first, await recent));
  const given = new Set(first.map(({ ref }) => ref));
  const rest = (await all).filter(({ ref }) => !given.has(ref));
  yield* inBatches(byLastCheckout(rest, await recent));
}

const parseTrack = (text: string): Ref['track'] => ({
  ahead: Number(/ahead (\d+)/.exec(text)?.[1] ?? 0),
  behind: Number(/behind (\d+)/.exec(text)?.[1] ?? 0),
  gone: text === '[gone]',
});

/** How far each of these branches is ahead of its upstream and behind it, by the branch's full name. */
export async function countsOf(
  repo: Repo,
  pattern: string,
  signal?: AbortSignal,
): Promise<Map<string, Ref['track']>> {
  const format = '--format=%(refname) %(upstream:track)';
  const lines = (await repo.text(['for-each-ref', format, '--', pattern], { signal })).split('\n');
  return new Map(lines.map((line) => [line.split(' ')[0], parseTrack(line.slice(line.indexOf(' ') + 1))]));
}

/** Counting can walk much history, so the rows go first. The counts are then set on them, and an empty batch says so. */
export async function* withCounts<Row extends Ref>(
  repo: Repo,
  batches: AsyncIterable<Row[]>,
  signal?: AbortSignal,
): AsyncGenerator<Row[]> {
  const tracking: Row[] = [];
  for await (const rows of batches) {
    for (const row of rows) if (row.upstream) tracking.push(row);
    yield rows;
  }
  if (tracking.length === 0) return;
  await afterFrame();
  const counts = await countsOf(repo, 'refs/heads', signal);
  for (const row of tracking) row.track = counts.get(row.ref);
  yield [];
}

/** The full names of the branches whose upstream no longer exists. Git walks no history for this. */
export async function goneBranches(repo: Repo, signal?: AbortSignal): Promise<Set<string>> {
  const listing = await repo.text(['for-each-ref', '--format=%(refname) %(upstream)'], { signal });
  const upstreams = new Map(listing.split('\n').map((line) => line.split(' ') as [string, string]));
  return new Set(
    [...upstreams].flatMap(([ref, upstream]) => (upstream && !upstreams.has(upstream) ? ref : [])),
  );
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
