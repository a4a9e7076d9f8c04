import { type GitSource, sourceOf } from '../../../pickers/define';
import { commitList, commitRows } from '../../../pickers/rows/commit';
import { type Commit, type CommitQuery, listCommits, oldestFirst } from '../../git/commits';
import { resolveAll } from '../../git/objects';
import type { Repo } from '../../git/repo';
import { stagedOwners } from '../../git/rewrite/owners';
import { collect, started } from '../../system/streams';
import { narrowed } from './narrowed';
import type { Wanted } from './wanted';

/** With --ignore-missing, git accepts a HEAD that has no commit yet. */
const EVERY_BRANCH = ['--ignore-missing', '--branches', '--remotes'];

export const COMMIT_LISTS = {
  commits: { options: EVERY_BRANCH, revisions: ['HEAD'], paths: [] },
  commitsOfHead: { paths: [] },
  commitsNotOnHead: { options: [...EVERY_BRANCH, '--tags'], revisions: ['^HEAD'], paths: [] },
} satisfies Record<string, CommitQuery>;

export type CommitListName = keyof typeof COMMIT_LISTS;

const RECENT_COMMITS = 20;
/** Blame looks no further back than this many commits, so that the rows do not wait long. */
const FIXUP_DEPTH = 200;

/** A lead is a short list of likely commits, which go in front of all other rows. */
export const LEADS = {
  recentCommits: async (): Promise<CommitQuery> => ({ options: [`-${RECENT_COMMITS}`], paths: [] }),
  async fixupTargets(repo: Repo, signal: AbortSignal): Promise<CommitQuery | undefined> {
    const [head, bottom] = await resolveAll(repo, ['HEAD', `HEAD~${FIXUP_DEPTH}`]);
    const files = head ? await stagedOwners(repo, bottom ? [bottom] : [], signal) : [];
    const owners = files.flatMap(({ spans }) =>
      spans.flatMap(({ owners }) => owners.filter(({ isBoundary }) => !isBoundary)),
    );
    const revisions = [...new Set(owners.map(({ id }) => id))];
    return revisions.length > 0 ? { options: ['--no-walk'], revisions, paths: [] } : undefined;
  },
};

export type LeadListName = keyof typeof LEADS;

/** The leading rows are group 0, and the others group 1. */
const led = (source: GitSource<Commit>, lead: LeadListName, repo: Repo): GitSource<Commit> => ({
  ...source,
  async *list(listing, signal) {
    const others = started(source.list(listing, signal));
    const query = listing ? undefined : await LEADS[lead](repo, signal);
    const rows = query ? await collect(listCommits(repo, query, signal)) : [];
    const ids = new Set(rows.map(({ id }) => id));
    yield { rows };
    for await (const batch of others) yield { rows: batch.rows.filter(({ id }) => !ids.has(id)), group: 1 };
  },
});

/** Beside refs and files, a match in a subject ranks below any match in a name. */
function amongNames(repo: Repo, query: CommitQuery): GitSource<Commit> {
  const search: typeof commitRows.search = (commit) => {
    const { id, subject, author } = commit.read();
    return { id, name: '', rest: `${subject} ${author}` };
  };
  return sourceOf(
    repo,
    { ...commitRows, search },
    { title: 'commits', list: (signal) => listCommits(repo, query, signal) },
  );
}

export function commitCandidates(
  repo: Repo,
  { offers, taken }: Wanted<CommitListName>,
  isMixed: boolean,
  lead?: LeadListName,
): GitSource {
  const query = COMMIT_LISTS[offers[0]];
  const title = offers[0] === 'commitsNotOnHead' ? 'commits not on HEAD' : 'commits';
  const plain = isMixed
    ? amongNames(repo, query)
    : { ...commitList(repo, title, query), whenEmpty: `no ${title}` };
  const source = lead ? led(plain, lead, repo) : plain;
  const hashes = [...taken].filter((word) => /^[\da-f]{4,}$/.test(word));
  return hashes.length === 0
    ? source
    : narrowed(source, ({ id }) => !hashes.some((hash) => id.startsWith(hash)));
}

/** This sorts commits so that they apply cleanly: oldest first to cherry-pick, newest first to revert. */
export async function inOrderOfUse(
  repo: Repo,
  offer: CommitListName,
  hashes: readonly string[],
): Promise<string[]> {
  const ids = await Promise.all(hashes.map(async (hash) => (await repo.resolve(`${hash}^{commit}`)) ?? hash));
  const ordered = (await oldestFirst(repo, ids)).map((id) => hashes[ids.indexOf(id)]);
  return offer === 'commitsOfHead' ? ordered.reverse() : ordered;
}
