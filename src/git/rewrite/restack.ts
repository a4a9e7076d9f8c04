// What rebasing a branch and those below it onto the trunk would do.

import { Failure } from '../../system/failure';
import { TooOld, Trial } from '../forecast/trial';
import { findTrunk } from '../merged';
import { commitsIn } from '../ranges';
import { classifyRef, type Ref } from '../refs';
import type { Repo } from '../repo';
import { type Node, nodesIn } from './graph';
import { landedIn } from './landed';
import { type TodoPlan, todoOf } from './todo';

/** Each takes a few gits to try. */
const MAX_TRIED = 100;

export interface Restack {
  trunk: { name: string; id: string };
  nodes: Node[];
  /** These commits are applied anew. The others are merges, or the trunk has them. */
  kept: Node[];
  landed: Node[];
  /** The branch stands on the trunk's tip already, and has nothing to leave out. */
  isInPlace: boolean;
}

/** The remote's trunk is taken, unless the local one has all its commits. */
async function newestTrunk(repo: Repo, branch: Ref): Promise<Restack['trunk']> {
  const trunk = await findTrunk(repo);
  if (!trunk) throw new Failure('restack needs a trunk: origin/HEAD, or a branch main or master');
  if (trunk.name === branch.name)
    throw new Failure(`${branch.name} is the trunk; pull it, or restack another branch`);
  const [first, local] = trunk.refs;
  const ref = local && (await commitsIn(repo, '-1', first, `^${local}`)).length === 0 ? local : first;
  return { name: classifyRef(ref).name, id: await repo.text(['rev-parse', '--verify', ref]) };
}

export async function planRestack(repo: Repo, branch: Ref): Promise<Restack> {
  const trunk = await newestTrunk(repo, branch);
  if (!(await repo.text(['merge-base', branch.id, trunk.id], { accept: [1] })))
    throw new Failure(`${branch.name} and ${trunk.name} have no commit in common here`);
  const nodes = await nodesIn(repo, branch.id, `^${trunk.id}`);
  if (nodes.length === 0) throw new Failure(`${branch.name} has no commit that ${trunk.name} lacks`);
  const taken = await landedIn(repo, trunk.id, nodes);
  const plain = nodes.filter(({ parents }) => parents.length < 2);
  const kept = plain.filter(({ id }) => !taken.has(id));
  const isInPlace = kept.length === nodes.length && nodes[0].parents[0] === trunk.id;
  return { trunk, nodes, kept, landed: plain.filter(({ id }) => taken.has(id)), isInPlace };
}

/** As in git's own rebase, the commits are put in one line, and the merges are left out. */
export function todoOfRestack({ trunk, nodes, kept }: Restack, labels: TodoPlan['labels']): string[] {
  const line = nodes.map((node, i) => ({ ...node, parents: [nodes[i - 1]?.id ?? trunk.id] }));
  const dropped = nodes.filter((node) => !kept.includes(node));
  const edit = new Map(dropped.map(({ id }) => [id, []]));
  const todo = todoOf({ nodes: line, edit, onto: trunk.id, labels });
  return todo.length > 0 ? todo : ['noop'];
}

export type RestackOutcome =
  | { kind: 'clean' }
  | { kind: 'conflicts'; at: string; paths: string[] }
  | { kind: 'unknown'; reason: string };

export function tryRestack(repo: Repo, { trunk, kept }: Restack): Promise<RestackOutcome> {
  return Trial.run(repo, undefined, async (trial): Promise<RestackOutcome> => {
    let tree = trunk.id;
    for (const { id, parents } of kept.slice(0, MAX_TRIED)) {
      const merged = await trial.apply(tree, parents[0], id);
      if (merged.untried) return { kind: 'unknown', reason: `${merged.untried} would run` };
      if (merged.conflicts) return { kind: 'conflicts', at: id, paths: merged.conflicts };
      tree = merged.tree;
    }
    return kept.length > MAX_TRIED
      ? { kind: 'unknown', reason: `the first ${MAX_TRIED} commits are clean, and the rest were not tried` }
      : { kind: 'clean' };
  }).catch((error) => {
    if (error instanceof TooOld) return { kind: 'unknown', reason: 'trying a merge needs git 2.38 or later' };
    throw error;
  });
}
