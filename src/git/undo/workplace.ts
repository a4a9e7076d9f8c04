// The worktree in which an action runs, or ran.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Failure } from '../../system/failure';
import { encode } from '../../text/bytes';
import { Repo } from '../repo';

export interface Workplace {
  /** Git started at the top of the work tree, if there is one. */
  top: Repo;
  root: string | undefined;
  gitDir: string;
  commonDir: string;
}

export async function workplaceOf(repo: Repo): Promise<Workplace> {
  const { root, gitDir, commonDir } = await repo.locate();
  return { top: root === undefined ? repo : await repo.atTop(), root, gitDir, commonDir };
}

/** The worktree that a record names: this one even if it has moved, or another where it was. */
export async function recordedWorkplace(
  repo: Repo,
  { gitDir, root }: { gitDir: string; root?: string },
): Promise<Workplace> {
  const here = await workplaceOf(repo);
  const own = resolve(here.commonDir, gitDir);
  if (root === undefined || (own === here.gitDir && here.root !== undefined)) return here;
  if (!existsSync(encode(own)) || !existsSync(encode(root)))
    throw new Failure(`the worktree ${root} has gone`);
  return {
    ...here,
    root,
    gitDir: own,
    top: new Repo(['-C', root, `--git-dir=${own}`, `--work-tree=${root}`]),
  };
}
