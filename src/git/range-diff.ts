// How the commits of one range became those of another, as `git range-diff` pairs them.
import { asLines, resolveAll } from './objects';
import type { Repo } from './repo';

export type Fate = 'same' | 'changed' | 'new' | 'dropped';

export interface PairedCommit {
  id: string;
  hash: string;
}

export interface CommitPair {
  fate: Fate;
  /** A new commit has no `before`, and a dropped one has no `after`. */
  before?: PairedCommit;
  after?: PairedCommit;
  /** The subject is the older one's, where there are two. */
  subject: string;
  /** The diff between the two patches, without git's indent. Only a changed commit has one. */
  diff: string[];
}

export interface RangeDiffOptions {
  /** This is git's `--creation-factor`. The higher it is, the more two commits may differ and still be a pair. */
  creationFactor?: number;
  signal?: AbortSignal;
}

const FATES: Record<string, Fate> = { '=': 'same', '!': 'changed', '>': 'new', '<': 'dropped' };
const HEADER = /^ {0,3}(?:\d+|-): +([\da-f]+|-+) ([=!<>]) +(?:\d+|-): +([\da-f]+|-+) ?(.*)$/s;
const INDENT = '    ';
const PINNED = ['-c', 'core.abbrev=no', '-c', 'diff.suppressBlankEmpty=false'];

/** Each commit's hash is its id as the output has it. */
export function parseRangeDiff(output: string): CommitPair[] {
  const commit = (id: string): PairedCommit | undefined => (id[0] === '-' ? undefined : { id, hash: id });
  const pairs: CommitPair[] = [];
  for (const line of output.split('\n')) {
    const [, before, sign, after, subject] = HEADER.exec(line) ?? [];
    if (sign)
      pairs.push({ fate: FATES[sign], before: commit(before), after: commit(after), subject, diff: [] });
    else if (line.startsWith(INDENT)) pairs.at(-1)?.diff.push(line.slice(INDENT.length));
  }
  return pairs;
}

async function pairsOf(repo: Repo, ranges: string[], options: RangeDiffOptions): Promise<CommitPair[]> {
  const { creationFactor, signal } = options;
  // Git refuses a range whose two ends are one commit, so the other range is then listed by itself.
  const ends = await resolveAll(
    repo,
    ranges.flatMap((range) => range.split('..').map((end) => `${end}^{commit}`)),
  );
  const empty = [0, 1].find((side) => ends[2 * side] && ends[2 * side] === ends[2 * side + 1]);
  const format = empty === 0 ? '-: - > 1: %H %s' : '1: %H < -: - %s';
  const args =
    empty === undefined
      ? [
          'range-diff',
          '--no-color',
          '--no-notes',
          ...(creationFactor ? [`--creation-factor=${creationFactor}`] : []),
          ...ranges,
        ]
      : ['log', '--reverse', '--no-merges', `--format=${format}`, ranges[1 - empty], '--'];
  return parseRangeDiff(await repo.text([...PINNED, ...args], { signal, startsPrograms: true }));
}

/** Both ranges have the form `base..tip`, and either may be empty. Git leaves merges out. The oldest pair is first. */
export async function rangeDiff(
  repo: Repo,
  before: string,
  after: string,
  options: RangeDiffOptions = {},
): Promise<CommitPair[]> {
  const { signal } = options;
  const pairs = await pairsOf(repo, [before, after], options);
  const commits = pairs.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  if (commits.length === 0) return pairs;
  const input = asLines(commits.map(({ id }) => id));
  const names = await repo.text(['log', '--no-walk', '--stdin', '--format=%H %h'], { input, signal });
  const hashes = new Map(names.split('\n').map((line) => line.split(' ') as [string, string]));
  for (const commit of commits) commit.hash = hashes.get(commit.id) ?? commit.id;
  return pairs;
}
