// The commits that a rewrite makes anew, and whether they can be made anew at all.

import { Failure } from '../../system/failure';
import { describeCommit } from '../commits';
import { asLines, readBlobs, resolveAll } from '../objects';
import { commitsIn } from '../ranges';
import { Repo } from '../repo';

export interface Node {
  id: string;
  parents: string[];
  subject: string;
}

export const isInHead = async (repo: Repo, id: string): Promise<boolean> =>
  (await commitsIn(repo, '-1', id, '^HEAD')).length === 0;

/** Parents come before their children. */
export async function nodesIn(repo: Repo, ...revisions: string[]): Promise<Node[]> {
  const format = '--format=%H %P%n%s';
  const log = await repo.text(['log', '-z', '--topo-order', '--reverse', format, ...revisions, '--']);
  return log
    .split('\0')
    .slice(0, -1)
    .map((entry) => {
      const [ids, subject] = entry.split('\n');
      const [id, ...parents] = ids.trim().split(' ');
      return { id, parents, subject };
    });
}

const parentsOfCommits = async (repo: Repo, ids: readonly string[]): Promise<string[][]> =>
  (await repo.text(['rev-list', '--no-walk=unsorted', '--parents', '--stdin'], { input: asLines(ids) }))
    .split('\n')
    .map((line) => line.split(' '));

/** The commit below all of these, or none if the rewrite starts at a root. */
export async function baseOf(repo: Repo, ids: readonly string[]): Promise<string | undefined> {
  const parents = await resolveAll(
    repo,
    ids.map((id) => `${id}^`),
  );
  if (parents.includes(undefined)) return undefined;
  return (
    (await repo.text(['merge-base', '--octopus', ...(parents as string[])], { accept: [1] })) || undefined
  );
}

/** These commits and all that are built on them, in the order of `nodes`. */
export function withDescendants(nodes: readonly Node[], ids: readonly string[]): Node[] {
  const found = new Set(ids);
  for (const { id, parents } of nodes) if (parents.some((parent) => found.has(parent))) found.add(id);
  return nodes.filter(({ id }) => found.has(id));
}

/** Those of the commits that are built on none of the others. */
export function oldestOf(nodes: readonly Node[]): string[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return nodes.flatMap(({ id, parents }) => (parents.some((parent) => ids.has(parent)) ? [] : id));
}

/**
 * A shallow clone hides the parents of its oldest commits, and `git replace` can show other parents than a commit
 * has. Git would take such a commit to have added every file, and a copy of it would lose its real history.
 */
export async function requireTrueParents(repo: Repo, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  const shown = await parentsOfCommits(repo, ids);
  const plain = new Repo([...repo.globalArgs, '--no-replace-objects']);
  let at = 0;
  for await (const commit of readBlobs(
    plain,
    shown.map(([id]) => id),
  )) {
    const [id, ...parents] = shown[at++];
    const header = commit.toString('latin1').split('\n\n', 1)[0];
    if ((header.match(/(?<=^parent )\w+$/gm) ?? []).join() === parents.join()) continue;
    const hash = await describeCommit(repo, id, '%h');
    const isShallow = parents.length === 0 && (await repo.text(['rev-parse', '--is-shallow-repository']));
    throw new Failure(
      isShallow === 'true'
        ? `this shallow clone lacks the commits before ${hash}; fetch them with git fetch --deepen=1`
        : `${hash} is shown with other parents than it has, by git replace or a graft`,
    );
  }
}
