// The pull requests that a forge publishes as refs. This is the one listing that uses the network.
import { readFile } from 'node:fs/promises';
import { Failure } from '../system/failure';
import { run } from '../system/process';
import { decode, encode } from '../text/bytes';
import { GitFailure } from './failure';
import { asLines } from './objects';
import { remoteNames } from './remotes';
import type { Repo } from './repo';

export interface Pull {
  number: number;
  remote: string;
  /** This is its full name on the remote. */
  ref: string;
  id: string;
  /** The remote's ref that it is to be merged into. `HEAD` stands for the remote's trunk. */
  target: string | undefined;
}

const PULL_REF = /^(\w+)\t(refs\/(?:pull|merge-requests)\/(\d+)\/head)$/gm;

/** In a fork, `upstream` is where the pull requests are. */
export async function remoteOfPulls(repo: Repo, wanted: string | undefined): Promise<string> {
  const [config] = await Promise.all([repo.config(), repo.locate()]);
  const names = remoteNames(config);
  const name = wanted ?? ['upstream', 'origin'].find((usual) => names.includes(usual)) ?? names[0];
  if (name === undefined)
    throw new Failure('there is no remote to ask for pull requests; add one with git remote add');
  if (!names.includes(name)) throw new Failure(`there is no remote '${name}'`);
  return name;
}

/** The highest number is first. The picker has the terminal, so git cannot ask for a password here. */
export async function listPulls(repo: Repo, remote: string, signal?: AbortSignal): Promise<Pull[]> {
  const args = ['ls-remote', '--', remote, 'HEAD', 'refs/pull/*/head', 'refs/merge-requests/*/head'];
  const exit = await run(repo.command(args, { GIT_TERMINAL_PROMPT: '0' }), { signal });
  if (exit.code !== 0) throw new Failure(`cannot ask ${remote}: ${new GitFailure(exit).message}`);
  const listing = decode(exit.stdout);
  const target = /^\w+\tHEAD$/m.test(listing) ? 'HEAD' : undefined;
  return [...listing.matchAll(PULL_REF)]
    .map(([, id, ref, number]) => ({ number: Number(number), remote, ref, id, target }))
    .sort((a, b) => b.number - a.number);
}

export interface CommitSummary {
  subject: string;
  author: string;
  time: number;
}

/** Describes those of the commits that have been fetched, by id. */
export async function fetchedAmong(
  repo: Repo,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<Map<string, CommitSummary>> {
  if (ids.length === 0) return new Map();
  const args = ['log', '-z', '--no-walk', '--ignore-missing', '--stdin', '--format=%H%n%ct%n%aN%n%s'];
  // In a partial clone, an older git fails at the first commit that it lacks.
  const log = await repo
    .text(args, { input: asLines(ids), signal })
    .catch((error) => (error instanceof GitFailure ? '' : Promise.reject(error)));
  const commits = log.split('\0').map((commit) => commit.split('\n'));
  return new Map(commits.map(([id, time, author, subject]) => [id, { time: Number(time), author, subject }]));
}

/** Such a fetch brings the commits, and moves no ref. */
export const fetchArgs = (remote: string, refs: readonly string[]): string[] => [
  ...['fetch', '--no-tags', '--no-recurse-submodules', '--refmap=', '--write-fetch-head'],
  ...['--', remote, ...refs],
];

/** The commits that it brought, in the order of its refs, of which the first was `ref`. */
export async function lastFetched(repo: Repo, ref: string): Promise<string[]> {
  const lines = decode(await readFile(encode(`${(await repo.locate()).gitDir}/FETCH_HEAD`)))
    .trimEnd()
    .split('\n');
  if (!lines[0].includes(`'${ref}'`)) throw new Failure('another fetch ran at the same moment; try again');
  return lines.map((line) => line.split('\t')[0]);
}
