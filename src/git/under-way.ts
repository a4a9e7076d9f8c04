// The merge, rebase, cherry-pick, revert or bisect that has been begun and not finished.
import { existsSync, readFileSync } from 'node:fs';
import { decode, encode } from '../text/bytes';
import { currentBranch } from './branches';
import { resolveAll } from './objects';
import { classifyRef } from './refs';
import type { Repo } from './repo';

export interface Operation {
  /** Also the git command that goes on with it. */
  kind: 'merge' | 'rebase' | 'cherry-pick' | 'revert' | 'am' | 'bisect';
  /** Such as `Rebasing topic onto main, step 2 of 5`. */
  title: string;
  /** What git's two sides of a conflict are. */
  ours: string;
  theirs: string;
}

/** A branch at the commit if there is one, else its hash and subject. */
async function nameOf(repo: Repo, id: string): Promise<string> {
  const refs = await repo.text([
    'for-each-ref',
    '--count=1',
    '--format=%(refname)',
    `--points-at=${id}`,
    'refs/heads',
    'refs/remotes',
    'refs/tags',
  ]);
  return refs ? classifyRef(refs).name : describeCommit(repo, id);
}

const describeCommit = (repo: Repo, id: string): Promise<string> =>
  repo.text(['log', '-1', '--format=%h %s', id, '--']);

export async function operationUnderWay(repo: Repo): Promise<Operation | undefined> {
  const { gitDir } = await repo.locate();
  const has = (name: string): boolean => existsSync(encode(`${gitDir}/${name}`));
  const read = (name: string): string =>
    has(name) ? decode(readFileSync(encode(`${gitDir}/${name}`))).trim() : '';
  const rebase = ['rebase-merge', 'rebase-apply'].find(has);
  // With the reftable format, the last two are not files.
  const mayBeBusy =
    rebase ||
    ['MERGE_HEAD', 'BISECT_LOG', 'sequencer', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'reftable'].some(has);
  if (!mayBeBusy) return undefined;
  const [[picked, reverted, replayed], branch] = await Promise.all([
    resolveAll(repo, ['CHERRY_PICK_HEAD', 'REVERT_HEAD', 'REBASE_HEAD']),
    currentBranch(repo),
  ]);
  const ours = branch ?? 'HEAD';

  if (rebase) {
    const [step, steps] = (rebase === 'rebase-merge' ? ['msgnum', 'end'] : ['next', 'last']).map((name) =>
      read(`${rebase}/${name}`),
    );
    const progress = step && `, step ${step} of ${steps}`;
    if (has('rebase-apply/applying'))
      return { kind: 'am', title: `Applying patches${progress}`, ours, theirs: 'the patch' };
    const moving = classifyRef(read(`${rebase}/head-name`)).name;
    const onto = read(`${rebase}/onto`) && (await nameOf(repo, read(`${rebase}/onto`)));
    const theirs = replayed ? `${moving} (${await describeCommit(repo, replayed)})` : moving;
    return { kind: 'rebase', title: `Rebasing ${moving} onto ${onto}${progress}`, ours: onto, theirs };
  }
  if (has('MERGE_HEAD')) {
    const theirs = await nameOf(repo, read('MERGE_HEAD').split('\n')[0]);
    return { kind: 'merge', title: `Merging ${theirs} into ${ours}`, ours, theirs };
  }
  const todo = read('sequencer/todo').match(/^(pick|revert) /gm) ?? [];
  const id = picked ?? reverted;
  if (id || todo.length > 0) {
    const isRevert = id ? !picked : todo[0] === 'revert ';
    const commit = id ? await describeCommit(repo, id) : 'commits';
    const title = `${isRevert ? 'Reverting' : 'Cherry-picking'} ${commit}${todo.length > 1 ? `, ${todo.length - 1} more to come` : ''}`;
    return {
      kind: isRevert ? 'revert' : 'cherry-pick',
      title,
      ours,
      theirs: isRevert ? `the revert of ${commit}` : commit,
    };
  }
  if (!has('BISECT_LOG')) return undefined;
  const [bad, good] = (read('BISECT_TERMS') || 'bad\ngood').split('\n');
  const left = await repo
    .text(['rev-list', '--count', `refs/bisect/${bad}`, '--not', `--glob=refs/bisect/${good}-*`, '--'])
    .catch(() => '');
  return {
    kind: 'bisect',
    title: `Bisecting, ${left ? `${left} commits left` : `no ${bad} commit named yet`}`,
    ours,
    theirs: 'the other side',
  };
}

/** A conflict with no operation under way comes from a stash. */
export async function sidesOfConflict(repo: Repo): Promise<Pick<Operation, 'ours' | 'theirs'>> {
  const operation = await operationUnderWay(repo);
  return operation && operation.kind !== 'bisect'
    ? operation
    : { ours: (await currentBranch(repo)) ?? 'HEAD', theirs: 'the stashed changes' };
}
