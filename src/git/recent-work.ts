// These questions are about the latest commits. Each has a limit, so it is as quick in a long history as in a short one.
import { NUL, textRecords } from '../system/records';
import { collect } from '../system/streams';
import type { Trunk } from './merged';
import { asLines } from './objects';
import type { Repo } from './repo';

const MAX_ANCESTORS = 1000;
const MAX_BRANCH_COMMITS = 50;
const MAX_OWN_COMMITS = 10;

/** This maps each of the latest commits of these revisions, the newest first, to its first parent. */
export async function recentAncestors(
  repo: Repo,
  revisions: readonly string[],
  signal?: AbortSignal,
): Promise<Map<string, string | undefined>> {
  const args = ['rev-list', `-${MAX_ANCESTORS}`, '--parents', '--end-of-options', ...revisions, '--'];
  const lines = (await repo.text(args, { signal })).split('\n');
  return new Map(lines.map((line) => line.split(' ', 2) as [string, string | undefined]));
}

/** A merge or a first commit touches many files that nobody is working on, so those commits are passed over. */
const FILES_OF_WORK = [
  '-z',
  '--format=',
  '--name-only',
  '--no-renames',
  '--min-parents=1',
  '--max-parents=1',
];

const pathsIn = async (output: AsyncIterable<Buffer>): Promise<string[]> => [
  ...new Set(await collect(textRecords(output, NUL))),
];

/** This lists the files that HEAD has changed since it left the trunk, the latest first. */
export function filesOfBranch(repo: Repo, { refs }: Trunk, signal?: AbortSignal): Promise<string[]> {
  const range = [`-${MAX_BRANCH_COMMITS}`, 'HEAD', '--not', ...refs, '--'];
  return pathsIn(repo.stream(['log', ...FILES_OF_WORK, ...range], { signal }));
}

/** This lists the files of the user's latest commits among these, the latest first. */
export async function filesOfUser(
  repo: Repo,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<string[]> {
  const address = process.env.GIT_AUTHOR_EMAIL || (await repo.setting('user.email')) || process.env.EMAIL;
  if (!address || ids.length === 0) return [];
  const author = ['--fixed-strings', '--regexp-ignore-case', '--no-mailmap', `--author=<${address}>`];
  // A count that came after --no-walk would make git walk after all.
  const commits = [`-${MAX_OWN_COMMITS}`, '--no-walk=unsorted', '--stdin', '--'];
  return pathsIn(
    repo.stream(['log', ...FILES_OF_WORK, ...author, ...commits], { input: asLines(ids), signal }),
  );
}

export interface Ancestor {
  id: string;
  subject: string;
}

/** This lists a revision's commit and then its first parents. It lists none if the name is no commit. */
export async function firstParents(repo: Repo, revision: string, count: number): Promise<Ancestor[]> {
  const args = ['log', '-z', `-${count}`, '--first-parent', '--format=%H %s', '--end-of-options'];
  const listing = await repo.text([...args, `${revision}^{commit}`, '--'], { accept: [128] });
  return [...listing.matchAll(/(\w+) ([^\0]*)\0/g)].map(([, id, subject]) => ({ id, subject }));
}
