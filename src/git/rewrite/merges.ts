// Which merges hold changes that merging anew would not bring back.
import { GitFailure } from '../failure';
import { TooOld, Trial } from '../forecast/trial';
import type { Repo } from '../repo';
import type { Node } from './graph';

/** Each takes a few gits to try. */
const MAX_TRIED = 20;

/** A merge that cannot be tried is among them, since it may have such changes. */
export async function mergesWithOwnChanges(repo: Repo, nodes: readonly Node[]): Promise<Node[]> {
  const merges = nodes.filter(({ parents }) => parents.length > 1);
  if (merges.length === 0 || merges.length > MAX_TRIED) return merges;
  return Trial.run(repo, undefined, async (trial) => {
    const found: Node[] = [];
    for (const merge of merges) {
      const [ours, theirs, third] = merge.parents;
      const automatic = third ? undefined : await trial.merge(ours, theirs).catch(noneIfRefused);
      if (automatic?.tree !== (await repo.resolve(`${merge.id}^{tree}`))) found.push(merge);
    }
    return found;
  });
}

function noneIfRefused(error: unknown): undefined {
  if (!(error instanceof TooOld || error instanceof GitFailure)) throw error;
}
