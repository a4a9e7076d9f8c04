import { type GitSource, sourceOf } from '../../../pickers/define';
import { commitList, commitRows } from '../../../pickers/rows/commit';
import { type Commit, type CommitQuery, listCommits, oldestFirst } from '../../git/commits';
import type { Repo } from '../../git/repo';
import { narrowed } from './narrowed';
import type { Wanted } from './wanted';

/** --ignore-missing is for a HEAD that has no commit yet. */
const EVERY_BRANCH = ['--ignore-missing', '--branches', '--remotes'];

export const COMMIT_LISTS = {
  commits: { options: EVERY_BRANCH, revisions: ['HEAD'], paths: [] },
  commitsOfHead: { paths: [] },
  commitsNotOnHead: { options: [...EVERY_BRANCH, '--tags'], revisions: ['^HEAD'], paths: [] },
} satisfies Record<string, CommitQuery>;

export type CommitOffer = keyof typeof COMMIT_LISTS;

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
  { offers, taken }: Wanted<CommitOffer>,
  isMixed: boolean,
): GitSource {
  const query = COMMIT_LISTS[offers[0]];
  const title = offers[0] === 'commitsNotOnHead' ? 'commits not on HEAD' : 'commits';
  const source = isMixed
    ? amongNames(repo, query)
    : { ...commitList(repo, title, query), whenEmpty: `no ${title}` };
  const hashes = [...taken].filter((word) => /^[\da-f]{4,}$/.test(word));
  return hashes.length === 0
    ? source
    : narrowed(source, ({ id }) => !hashes.some((hash) => id.startsWith(hash)));
}

/** In the order in which they apply cleanly: oldest first to cherry-pick, newest first to revert. */
export async function inOrderOfUse(
  repo: Repo,
  offer: CommitOffer,
  hashes: readonly string[],
): Promise<string[]> {
  const ids = await Promise.all(hashes.map(async (hash) => (await repo.resolve(`${hash}^{commit}`)) ?? hash));
  const ordered = (await oldestFirst(repo, ids)).map((id) => hashes[ids.indexOf(id)]);
  return offer === 'commitsOfHead' ? ordered.reverse() : ordered;
}
