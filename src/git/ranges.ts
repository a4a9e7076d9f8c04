// Questions about a range of commits. A range is a list of revisions, such as `[tip, '^base']`.
import type { Repo } from './repo';

export type Range = readonly string[];

const linesOf = async (repo: Repo, args: readonly string[], signal?: AbortSignal): Promise<string[]> =>
  (await repo.text([...args, '--'], { signal })).split('\n').filter(Boolean);

/** The commits that `git rev-list` gives for these revisions. */
export const commitsIn = (repo: Repo, ...revisions: string[]): Promise<string[]> =>
  linesOf(repo, ['rev-list', ...revisions]);

export const hasCommits = async (repo: Repo, range: Range, signal?: AbortSignal): Promise<boolean> =>
  (await linesOf(repo, ['rev-list', '-1', ...range], signal)).length > 0;

export const countCommits = async (repo: Repo, range: Range, signal?: AbortSignal): Promise<number> =>
  Number((await linesOf(repo, ['rev-list', '--count', ...range], signal))[0]);

export async function countByKind(repo: Repo, range: Range): Promise<{ plain: number; merges: number }> {
  const [plain, merges] = await Promise.all(
    ['--no-merges', '--merges'].map((option) => countCommits(repo, [option, ...range])),
  );
  return { plain, merges };
}

/** The newest commits of a range, each as its hash and subject. */
export const newestIn = (repo: Repo, range: Range, limit: number, signal?: AbortSignal): Promise<string[]> =>
  linesOf(repo, ['log', `-${limit}`, '--format=%h %s', ...range], signal);

/** Each commit of a range is mapped to its parents. */
export async function parentsIn(repo: Repo, range: Range): Promise<Map<string, string[]>> {
  const lines = (await commitsIn(repo, '--parents', ...range)).map((line) => line.split(' '));
  return new Map(lines.map(([id, ...parents]) => [id, parents]));
}

export async function distanceFromHead(
  repo: Repo,
  id: string,
  signal?: AbortSignal,
): Promise<{ ahead: number; behind: number }> {
  const [counts] = await linesOf(repo, ['rev-list', '--count', '--left-right', `HEAD...${id}`], signal);
  const [behind, ahead] = counts.split('\t').map(Number);
  return { ahead, behind };
}

/** This range has the commits that a rebase of HEAD would replay. */
export const replayedOnto = (upstream: string): Range => [
  ...['--no-merges', '--right-only', '--cherry-pick'],
  `${upstream}...HEAD`,
];

/** This range has the commits below `id` that no branch of the remote has, or of any remote if none is named. */
export const unsentBelow = (id: string, remote?: string): Range => [
  ...[id, '--not'],
  remote === undefined ? '--remotes' : `--remotes=${remote}`,
];

/** This range has the commits below `id` that no ref would keep once these refs had gone. Stashes do not count. */
export const keptOnlyBy = (id: string, refs: readonly string[]): Range => [
  ...[id, '--not'],
  ...[...refs, 'refs/stash'].map((ref) => `--exclude=${ref.replace(/[*?[\\]/g, '\\$&')}`),
  '--glob=refs/*',
];
