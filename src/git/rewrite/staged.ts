// Git's autostash brings every change back as unstaged. This stages again what was staged.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Failure } from '../../system/failure';
import { encode } from '../../text/bytes';
import { GitFailure } from '../failure';
import { unstage } from '../operations';
import { pathsBetween } from '../reach';
import type { Repo } from '../repo';

/** What was staged is the difference between these two trees. */
export type Staged = readonly [head: string, index: string];

/** Git's directory for a rebase under way. A note in it ends with the rebase, whoever finishes that. */
const inRebase = async (repo: Repo, name = ''): Promise<Buffer> =>
  encode(`${(await repo.locate()).gitDir}/rebase-merge/${name}`);
const NOTE = 'gitpick-staged';

export const stagedNow = async (repo: Repo): Promise<Staged> => [
  await repo.text(['rev-parse', 'HEAD^{tree}']),
  await repo.text(['write-tree']),
];

/** What was staged before the rewrite that is under way, if gitpick began that. */
export async function stagedBefore(repo: Repo): Promise<Staged | undefined> {
  const note = await inRebase(repo, NOTE);
  const [, head, index] = (existsSync(note) && /^(\w+) (\w+)$/.exec(readFileSync(note, 'latin1'))) || [];
  return head ? [head, index] : undefined;
}

async function stageAgain(repo: Repo, [head, index]: Staged): Promise<void> {
  const top = await repo.atTop();
  const paths = await pathsBetween(top, head, index);
  if (paths.length === 0) return;
  const input = await top.bytes([
    'diff-tree',
    '-r',
    '--binary',
    '--full-index',
    '--no-renames',
    '--ignore-submodules=none',
    head,
    index,
    '--',
  ]);
  await unstage(top, paths);
  await top.change(['apply', '--cached', '--3way', '--whitespace=nowarn'], { input }).catch(async (error) => {
    if (!(error instanceof GitFailure)) throw error;
    await unstage(top, paths);
    throw new Failure('what was staged no longer applies by itself, so all your changes are unstaged');
  });
}

/** If the pre-rebase hook refuses, git leaves the changes in its autostash, with no rebase to continue or abort. */
async function endFalseStart(repo: Repo): Promise<void> {
  const autostash = await inRebase(repo, 'autostash');
  if (!existsSync(autostash) || existsSync(await inRebase(repo, 'head-name'))) return;
  await repo.change(['stash', 'apply', '--quiet', readFileSync(autostash, 'latin1').trim()]);
  rmSync(await inRebase(repo), { recursive: true });
}

/** Runs a step of a rebase. If that is its last, and the changes have come back, the staged ones are staged. */
export async function keepingStaged(
  repo: Repo,
  staged: Staged | undefined,
  step: () => Promise<unknown>,
): Promise<void> {
  if (!staged) return void (await step());
  const stash = await repo.resolve('refs/stash');
  try {
    await step();
  } finally {
    await endFalseStart(repo);
    if (existsSync(await inRebase(repo))) writeFileSync(await inRebase(repo, NOTE), staged.join(' '));
    else if (stash === (await repo.resolve('refs/stash'))) await stageAgain(repo, staged);
  }
}
