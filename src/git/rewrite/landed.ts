// Which of a stack's commits the trunk has taken already, one by one or squashed.

import { pathsOfCommits } from '../footprint';
import { pathspec } from '../location';
import { asLines } from '../objects';
import { commitsIn } from '../ranges';
import type { Repo } from '../repo';
import type { Node } from './graph';

/** This many of the trunk's commits to the stack's files are compared. */
const MAX_TRUNK_COMMITS = 1000;
/** A squash is looked for among every run of commits, which is too slow for more than these. */
const MAX_SQUASHED = 200;
const MAX_PATHSPECS = 500;

/** A single line of context lets the trunk change nearby lines. A change to the very next line would have conflicted. */
const PATCHES = ['diff-tree', '--stdin', '--root', '--patch', '--unified=1', '--full-index', '--no-renames'];

/** Each line is a commit, and then what to compare it with if that is not its parent. Gives each commit's patch id. */
async function patchIdsOf(
  top: Repo,
  lines: readonly string[],
  limit: readonly string[] = [],
): Promise<Map<string, string>> {
  if (lines.length === 0) return new Map();
  const input = top.stream([...PATCHES, '--', ...limit], {
    input: asLines(lines),
    env: { GIT_DIFF_OPTS: undefined },
  });
  const pairs = (await top.text(['patch-id', '--stable'], { input })).split('\n').filter(Boolean);
  return new Map(pairs.map((pair) => pair.split(' ').reverse() as [string, string]));
}

/** `nodes` are the commits that lead from the trunk's history to the top of the stack. */
export async function landedIn(repo: Repo, trunk: string, nodes: readonly Node[]): Promise<Set<string>> {
  const top = await repo.atTop();
  const plain = nodes.flatMap(({ id, parents }) => (parents.length > 1 ? [] : id));
  const paths = [...new Set(await pathsOfCommits(top, plain))];
  if (paths.length === 0) return new Set();
  const limit = paths.length > MAX_PATHSPECS ? [] : paths.map(pathspec);
  // A stack that has merged the trunk since holds the squashed commit too, so the search starts below the stack.
  const below = nodes[0].parents.map((id) => `^${id}`);
  const search = [
    'rev-list',
    '--no-merges',
    '--full-history',
    `-${MAX_TRUNK_COMMITS}`,
    trunk,
    ...below,
    '--',
    ...limit,
  ];
  const theirs = new Set(
    (await patchIdsOf(top, (await top.text(search)).split('\n').filter(Boolean), limit)).values(),
  );
  const matching = async (lines: readonly string[]): Promise<string[]> =>
    theirs.size === 0
      ? []
      : [...(await patchIdsOf(top, lines))].flatMap(([id, patch]) => (theirs.has(patch) ? id : []));

  const landed = new Set(await matching(plain));
  const hasMerges = plain.length < nodes.length;
  const forkOf = async (id: string): Promise<string | undefined> =>
    hasMerges ? top.text(['merge-base', id, trunk], { accept: [1] }) : nodes[0].parents[0];
  let left = nodes.slice(0, MAX_SQUASHED).map(({ id }) => id);
  // Each round finds the longest run of commits that is one commit of the trunk, and the next starts at its end.
  for (let start: string | undefined; left.length > 0; ) {
    const runs: string[] = [];
    for (const id of left) runs.push(`${id} ${start ?? (await forkOf(id)) ?? ''}`.trim());
    start = (await matching(runs)).at(-1);
    if (!start) break;
    const run = new Set(await commitsIn(top, start, `^${trunk}`));
    for (const id of run) landed.add(id);
    left = left.filter((id) => !run.has(id));
  }
  return landed;
}
