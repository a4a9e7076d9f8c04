// The commits and stashes that no ref has any more.

import { NUL, textRecords } from '../../system/records';
import { collect } from '../../system/streams';
import { asLines } from '../objects';
import { listStashes } from '../reflog';
import type { Repo } from '../repo';
import type { Cause, Departure, Departures } from './departures';
import { SMALL_WINDOWS } from './objects';

export interface LostCommit {
  type: 'commit' | 'stash';
  id: string;
  hash: string;
  parents: string[];
  subject: string;
  /** This is when it was lost if that is known, and otherwise when it was made. */
  time: number;
  cause: Cause | undefined;
  branch?: string;
}

const STASH_SUBJECT = /^(WIP on|On) ([^: ]+|\(no branch\)): /;

/** Only the newest stash has a ref. A missing commit, which git has pruned, is passed over. */
async function* logOfLost(repo: Repo, ids: readonly string[], signal: AbortSignal): AsyncGenerator<string[]> {
  const stashes = (await collect(listStashes(repo, signal))).map(({ id }) => `^${id}`);
  const args = ['log', '-z', '--date-order', '--format=%H%n%h%n%ct%n%P%n%s', '--ignore-missing', '--stdin'];
  const input = asLines([...ids, ...stashes]);
  yield* textRecords(
    repo.stream([...SMALL_WINDOWS, ...args, '--not', '--all', '--'], {
      signal,
      input,
      env: { GIT_FLUSH: '0' },
    }),
    NUL,
  );
}

/**
 * Lists the lost commits at and below these, each child before its parents. `seen` has the commits to leave out,
 * and gains all that are found.
 */
export async function lostCommits(
  repo: Repo,
  departures: Departures,
  seen: Set<string>,
  signal: AbortSignal,
): Promise<LostCommit[]> {
  const tips = [...departures.keys()].filter((id) => !seen.has(id));
  if (tips.length === 0) return [];
  const found: LostCommit[] = [];
  const inherited = new Map<string, Departure>();
  const ofStashes = new Set<string>();
  for await (const records of logOfLost(repo, tips, signal)) {
    for (const record of records) {
      const [id, hash, made, parentIds, subject] = record.split('\n');
      const parents = parentIds.split(' ').filter(Boolean);
      const isStash = parents.length > 1 && STASH_SUBJECT.test(subject);
      // A stash keeps what was staged and what was untracked in commits of their own.
      if (isStash) for (const part of parents.slice(1)) ofStashes.add(part);
      const own = departures.get(id);
      const above = inherited.get(id);
      // HEAD may have left a commit long before its branch did.
      const departure = own && (!above || own.time >= above.time || own.branch) ? own : above;
      for (const parent of departure && !isStash ? parents : [])
        if (!inherited.has(parent)) inherited.set(parent, departure as Departure);
      if (!seen.has(id) && !ofStashes.has(id))
        found.push({
          type: isStash ? 'stash' : 'commit',
          ...{ id, hash, parents, subject },
          time: departure?.time ?? Number(made),
          cause: isStash ? 'dropped stash' : departure?.cause,
          branch: departure?.branch,
        });
      seen.add(id);
    }
  }
  return found;
}

/** Keeps those that add or remove the text, as `git log -S` tells it. */
export async function commitsChanging(
  repo: Repo,
  commits: readonly LostCommit[],
  text: string,
  signal: AbortSignal,
): Promise<LostCommit[]> {
  if (commits.length === 0) return [];
  const partsOf = ({ type, id, parents }: LostCommit): string[] => [
    id,
    ...(type === 'stash' ? parents.slice(1) : []),
  ];
  const args = [
    'log',
    '--no-walk=unsorted',
    '--stdin',
    `-S${text}`,
    '--diff-merges=first-parent',
    '--no-patch',
    '--format=%H',
  ];
  const input = asLines(commits.flatMap(partsOf));
  const matching = new Set((await repo.text(args, { signal, input, startsPrograms: true })).split('\n'));
  return commits.filter((commit) => partsOf(commit).some((id) => matching.has(id)));
}
