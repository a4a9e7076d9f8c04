// The files that someone has worked on lately are the likeliest to be wanted again.
import { knownTrunk } from '../src/git/merged';
import { filesOfBranch, filesOfUser, recentAncestors } from '../src/git/recent-work';
import type { Repo } from '../src/git/repo';
import { isUntracked, type WorkFile } from '../src/git/status';
import { type Ranker, rankOf } from './likely-first';

/** More files than these would only push the rest of the list down. */
const MAX_FILES = 200;

/** This maps each likely path to its place: first come this branch's files, then those of the user's latest commits. */
export async function likelyFiles(repo: Repo, signal: AbortSignal): Promise<Map<string, number>> {
  const lists = await Promise.all([
    knownTrunk(repo).then((trunk) => (trunk ? filesOfBranch(repo, trunk, signal) : [])),
    recentAncestors(repo, ['HEAD'], signal).then((commits) => filesOfUser(repo, [...commits.keys()], signal)),
  ]);
  return new Map([...new Set(lists.flat())].slice(0, MAX_FILES).map((path, place) => [path, place]));
}

/** Changed and untracked files stay on top. In a subdirectory, only the files under it are moved up. */
export function byRecentWork(repo: Repo): Ranker<WorkFile> {
  let places = new Map<string, number>();
  let prefix = '';
  return {
    async ask(signal) {
      prefix = (await repo.locate()).prefix ?? '';
      places = await likelyFiles(repo, signal);
    },
    rank(file) {
      if (file.status) return Number(isUntracked(file));
      const place = places.get(file.path);
      return place === undefined || !file.path.startsWith(prefix) ? undefined : rankOf(2, place);
    },
  };
}
