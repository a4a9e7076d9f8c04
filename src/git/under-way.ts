// The merge, rebase, cherry-pick, revert or bisect that has been begun and not finished.

import { existsSync, readFileSync } from 'node:fs';
import { Failure } from '../system/failure';
import { decode, encode } from '../text/bytes';
import { currentBranch } from './branches';
import { describeCommit } from './commits';
import { type Footprint, footprintOfMovement, pathsBetween, pathsToApply, pathsToReplay } from './footprint';
import { formerFilesIn } from './ignored';
import { resolveAll } from './objects';
import { commitsIn } from './ranges';
import { classifyRef } from './refs';
import type { Repo } from './repo';
import { branchesTakenAlong, originOfRebase } from './rewrite/notes';
import { uncommittedBefore } from './rewrite/uncommitted';

export interface Operation {
  /** Also the git command that goes on with it. */
  kind: 'merge' | 'rebase' | 'cherry-pick' | 'revert' | 'am' | 'bisect';
  /** Such as `Rebasing topic onto main, step 2 of 5`. */
  title: string;
  /** What git's two sides of a conflict are. */
  ours: string;
  theirs: string;
  /** A rebase has stopped between two steps, as `edit` and `break` ask, and not in the middle of one. */
  isPaused?: boolean;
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

/** Reads git's notes on an operation. One that is not there is empty. */
async function notesOf(repo: Repo): Promise<{ has(name: string): boolean; read(name: string): string }> {
  const { gitDir } = await repo.locate();
  const has = (name: string): boolean => existsSync(encode(`${gitDir}/${name}`));
  return { has, read: (name) => (has(name) ? decode(readFileSync(encode(`${gitDir}/${name}`))).trim() : '') };
}

export const bisectTerms = async (repo: Repo): Promise<string[]> =>
  ((await notesOf(repo)).read('BISECT_TERMS') || 'bad\ngood').split('\n');

/** The commit that a bisect asks about. It is HEAD, unless the bisect checks nothing out. */
export const commitInQuestion = async (repo: Repo): Promise<string> =>
  (await repo.resolve('BISECT_HEAD')) ?? repo.text(['rev-parse', 'HEAD']);

/** Gives the step and the number of steps. The labels and commands that gitpick adds to a list are not counted. */
function progressOf(directory: string, read: (name: string) => string): string[] {
  const note = (name: string): string => read(`${directory}/${name}`);
  if (!note('gitpick-origin'))
    return (directory === 'rebase-merge' ? ['msgnum', 'end'] : ['next', 'last']).map(note);
  const [done, left] = ['done', 'git-rebase-todo'].map(
    (list) =>
      note(list)
        .match(/^\w+ (-[cC] )?[\da-f]{4,}\b/gm)
        ?.filter((line) => !/^(reset|label) /.test(line)).length ?? 0,
  );
  return [`${done}`, `${done + left}`];
}

export async function operationUnderWay(repo: Repo): Promise<Operation | undefined> {
  const { has, read } = await notesOf(repo);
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
    const [step, steps] = progressOf(rebase, read);
    const progress = step && `, step ${step} of ${steps}`;
    if (has('rebase-apply/applying'))
      return { kind: 'am', title: `Applying patches${progress}`, ours, theirs: 'the patch' };
    const moving = classifyRef((await originOfRebase(repo)).ref).name;
    const onto = read(`${rebase}/onto`) && (await nameOf(repo, read(`${rebase}/onto`)));
    const theirs = replayed ? `${moving} (${await describeCommit(repo, replayed)})` : moving;
    // Git also notes `amend` when a fixup conflicts, so the last command tells.
    const last = read('rebase-merge/done').split('\n').at(-1) ?? '';
    const isPaused =
      /^(break|b|exec|x)\b/.test(last) || (/^(edit|e) /.test(last) && has('rebase-merge/amend'));
    return {
      kind: 'rebase',
      title: `Rebasing ${moving} onto ${onto}${progress}`,
      ours: onto,
      theirs,
      isPaused,
    };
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
  return { kind: 'bisect', title: `Bisecting: ${await stateOfBisect(repo)}`, ours, theirs: 'the other side' };
}

export async function requireNoOperation(repo: Repo): Promise<void> {
  const operation = await operationUnderWay(repo);
  if (operation) throw new Failure(`a ${operation.kind} is under way; continue or abort that first`);
}

async function stateOfBisect(repo: Repo): Promise<string> {
  const [bad, good] = await bisectTerms(repo);
  const [worst, best] = await Promise.all([
    repo.resolve(`refs/bisect/${bad}`),
    repo.text(['for-each-ref', '--count=1', `refs/bisect/${good}-*`]),
  ]);
  if (!worst || !best) return `no ${worst ? good : bad} commit has been named yet`;
  const left = await repo.text(['rev-list', '--count', worst, '--not', `--glob=refs/bisect/${good}-*`, '--']);
  return left === '1'
    ? `the first ${bad} commit is ${await describeCommit(repo, worst)}`
    : `${left} commits are left`;
}

const BISECT_FILES = 'LOG START TERMS NAMES EXPECTED_REV ANCESTORS_OK HEAD FIRST_PARENT RUN'
  .split(' ')
  .map((name) => `BISECT_${name}`);

/** A longer range would be slow to go through, and is taken to change every file. */
const MOST_COMMITS_READ = 1000;

/** The paths that a bisect may write. Git does not tell beforehand which commit it tries next. */
export async function pathsToBisect(repo: Repo, bad: string, good: readonly string[]): Promise<string[]> {
  const range = [bad, '--not', ...good];
  const [head, ids] = await Promise.all([
    repo.resolve('HEAD'),
    commitsIn(repo, `-${MOST_COMMITS_READ + 1}`, ...range),
  ]);
  const within =
    ids.length > MOST_COMMITS_READ
      ? [pathsBetween(repo, undefined, bad), formerFilesIn(repo, range)]
      : [pathsToReplay(repo, ids)];
  return (await Promise.all([pathsBetween(repo, head, bad), ...within])).flat();
}

/** The next answer may make HEAD the bad commit, or the first good one. */
async function pathsOfBisectUnderWay(repo: Repo): Promise<string[]> {
  const [bad, good] = await bisectTerms(repo);
  const [worst, best] = await Promise.all([
    repo.resolve(`refs/bisect/${bad}`),
    repo.text(['for-each-ref', '--format=%(objectname)', `refs/bisect/${good}-*`]),
  ]);
  const known = best ? best.split('\n') : ['HEAD'];
  const tips = worst ? [worst, 'HEAD'] : ['HEAD'];
  return (await Promise.all(tips.map((tip) => pathsToBisect(repo, tip, known)))).flat();
}

/** What going on with an operation, or giving it up, may change. `foreseen` are the paths of a bisect that is new. */
export async function footprintOfOperation(
  repo: Repo,
  { kind }: Pick<Operation, 'kind'>,
  foreseen?: readonly string[],
): Promise<Footprint> {
  const { read } = await notesOf(repo);
  const inRebase = (name: string): string => read(`rebase-merge/${name}`) || read(`rebase-apply/${name}`);
  const existing = async (names: readonly string[]): Promise<string[]> =>
    (
      await resolveAll(
        repo,
        names.filter(Boolean).map((name) => `${name}^{commit}`),
      )
    ).filter((id) => id !== undefined);
  const todo = `${inRebase('git-rebase-todo')}\n${read('sequencer/todo')}`;
  const [coming, starts] = await Promise.all([
    existing([...todo.matchAll(/^(?:\w+|exec .* merge) (?:-[cC] )?([\da-f]{4,})\b/gm)].map(([, id]) => id)),
    existing([inRebase('orig-head'), read('sequencer/head'), read('BISECT_START')]),
  ]);
  const stashed = await existing([inRebase('autostash'), 'MERGE_AUTOSTASH']);
  // The last step of a rewrite gives these paths their flags back.
  const { intended = [], assumedUnchanged = [] } = (await uncommittedBefore(repo)) ?? {};
  const paths = async (head?: string): Promise<string[]> => [
    ...intended,
    ...assumedUnchanged,
    ...(foreseen ?? (kind === 'bisect' ? await pathsOfBisectUnderWay(repo) : [])),
    ...(kind === 'rebase' ? await pathsToReplay(repo, coming) : []),
    ...(await pathsToApply(repo, head, [...coming, ...stashed])),
    ...(await Promise.all(starts.map((id) => pathsBetween(repo, head, id)))).flat(),
  ];
  const branches = `${inRebase('head-name')}\n${inRebase('update-refs')}`.match(/^refs\/.*/gm) ?? [];
  return footprintOfMovement(repo, {
    paths,
    refs: kind === 'bisect' ? ['refs/bisect/'] : [...branches, ...(await branchesTakenAlong(repo))],
    gitFiles: kind === 'bisect' ? BISECT_FILES : [],
    rewrites: true,
    verbs: [kind, 'commit', 'checkout', 'reset', 'rewritten'],
  });
}

/** A conflict with no operation under way comes from a squash merge, a stash, or a change that was applied alone. */
export async function sidesOfConflict(repo: Repo): Promise<Pick<Operation, 'ours' | 'theirs'>> {
  const operation = await operationUnderWay(repo);
  if (operation && operation.kind !== 'bisect') return operation;
  const { has } = await notesOf(repo);
  const mayBeStash = !has('MERGE_MSG') && (await repo.resolve('refs/stash'));
  const theirs = has('SQUASH_MSG')
    ? 'the squashed commits'
    : `the ${mayBeStash ? 'stashed or ' : ''}applied changes`;
  return { ours: (await currentBranch(repo)) ?? 'HEAD', theirs };
}
