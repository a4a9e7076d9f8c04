// Whether a push needs force, and whether it may have it.

import { Failure } from '../../system/failure';
import { truthIn } from '../config-values';
import { asLines } from '../objects';
import { commitsIn } from '../ranges';
import type { Ref } from '../refs';
import type { Repo } from '../repo';

/** `theirs` is the commit that the remote's branch `there` is at. */
export async function needsForce(repo: Repo, branch: Ref, theirs: string, there: string): Promise<boolean> {
  if (!(await repo.resolve(`${theirs}^{commit}`)))
    throw new Failure(`${there} has commits that have not been fetched; pull them first`);
  if ((await commitsIn(repo, '-1', theirs, `^${branch.id}`)).length === 0) return false;
  const earlier = await commitsIn(repo, '--walk-reflogs', branch.ref);
  // A branch that has been at that commit was taken back on purpose.
  if ((await commitsIn(repo, '-1', branch.id, `^${theirs}`)).length === 0 && !earlier.includes(theirs))
    throw new Failure(`${branch.name} is only behind ${there}, so there is nothing to push; pull it`);
  // Git skips this check for a lease that names its commit, as gitpick's does.
  if (truthIn(await repo.currentConfig(), 'push.useforceifincludes')) {
    const input = asLines([theirs, ...earlier.map((id) => `^${id}`)]);
    if (await repo.text(['rev-list', '-1', '--stdin'], { input }))
      throw new Failure(
        `push.useForceIfIncludes is set, and ${branch.name} has never had the last commit of ${there}; pull it first`,
      );
  }
  return true;
}
