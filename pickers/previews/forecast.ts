// Says what a git command would do to a row, for the top of its preview or for an action's question.

import { currentBranch } from '../../src/git/branches';
import { describeCommit } from '../../src/git/commits';
import { localChanges } from '../../src/git/forecast/local-changes';
import { outcomeFor } from '../../src/git/forecast/outcome';
import type { Prediction, Question } from '../../src/git/forecast/question';
import { symbolicRefs } from '../../src/git/forecast/refs';
import { findTrunk, isMerged } from '../../src/git/merged';
import { distanceFromHead, hasCommits, keptOnlyBy, replayedOnto, unsentBelow } from '../../src/git/ranges';
import { recursesByDefault } from '../../src/git/recursion';
import type { Repo } from '../../src/git/repo';
import type { Tone } from '../../src/text/tones';
import { counted } from '../actions/steps';
import { commits, doubted, type Forecast, losses, overwrites, pathItems, say } from './forecast-lines';

export type { Forecast };

async function verdict(repo: Repo, outcome: Prediction, { verb }: Question): Promise<Forecast> {
  switch (outcome.kind) {
    case 'up-to-date':
      return say('Already up to date: nothing would change.', 'good');
    case 'fast-forward':
      return say('A fast-forward.', 'good');
    case 'clean':
      if (verb !== 'switch') return say('Clean: no conflicts.', 'good');
      return outcome.overwritten ? [] : say('No local change is in the way.', 'good');
    case 'empty':
      return say(
        `${outcome.at ? await describeCommit(repo, outcome.at) : 'It'} would change nothing, so git would stop.`,
        'warning',
      );
    case 'in-the-way':
      return [
        ...say('Git would stop, as local changes are in the way:', 'bad'),
        ...pathItems(outcome.paths, 'bad'),
      ];
    case 'refused':
    case 'unknown':
      return doubted(outcome);
    case 'conflicts': {
      const at = outcome.at ? `, at ${await describeCommit(repo, outcome.at)}` : '';
      return [
        ...say(`Conflicts in ${counted(outcome.paths.length, 'file')}${at}:`, 'bad'),
        ...pathItems(outcome.paths, 'bad'),
      ];
    }
  }
}

/** `inexact` is why the outcome must not be tried. */
export async function forecastOutcome(
  repo: Repo,
  question: Question,
  signal?: AbortSignal,
  inexact?: string,
): Promise<Forecast> {
  const { verb, id, upstream = id } = question;
  const outcome: Prediction = inexact
    ? { kind: 'unknown', reason: inexact }
    : await outcomeFor(repo, question, signal);
  const said = [
    ...(await verdict(repo, outcome, question)),
    ...overwrites(outcome.overwritten ?? [], outcome.kind === 'unknown' ? 'may' : 'would'),
  ];
  if (outcome.kind === 'up-to-date' || !(await repo.resolve('HEAD'))) return said;
  const brings = (): Promise<Forecast> =>
    commits(
      repo,
      [id, '^HEAD'],
      (count) => say(`It brings ${counted(count, 'commit')}${count > 0 ? ':' : '.'}`),
      signal,
    );
  if (verb === 'merge') return [...said, ...(await brings())];
  if (verb === 'rebase') {
    const replays = await commits(
      repo,
      replayedOnto(upstream),
      (count) => (count > 0 ? say(`It replays ${counted(count, 'commit')}:`) : []),
      signal,
    );
    return [...said, ...replays, ...(await brings())];
  }
  if (verb !== 'switch') return said;
  const { ahead, behind } = await distanceFromHead(repo, id, signal);
  return [...say(`It is ${ahead} ahead of HEAD and ${behind} behind.`), ...said];
}

export async function forecastReset(
  repo: Repo,
  id: string,
  isHard: boolean,
  signal?: AbortSignal,
  recurses?: boolean,
): Promise<Forecast> {
  const branch = (await currentBranch(repo)) ?? 'HEAD';
  const sentence = (count: number): Forecast =>
    count > 0
      ? say(`${counted(count, 'commit')} would leave ${branch}:`, 'warning')
      : say(`No commit leaves ${branch}.`, 'good');
  const leaving = await commits(repo, ['HEAD', `^${id}`], sentence, signal);
  if (!isHard) return leaving;
  const { unseenLosses } = await import('../../src/git/unseen-losses');
  const [{ staged, edited, deleted, conflicted, moved }, unseen] = await Promise.all([
    localChanges(repo, signal),
    unseenLosses(repo, id, recurses),
  ]);
  const entered = (recurses ?? (await recursesByDefault(repo))) ? moved : [];
  const lost = [...new Set([...conflicted, ...staged, ...edited, ...deleted, ...entered, ...unseen])];
  if (lost.length === 0) return [...leaving, ...say('No uncommitted change would be lost.', 'good')];
  return [...losses(lost), ...leaving];
}

/** `leaving` are the branches that go with it. */
export async function forecastDeletion(
  repo: Repo,
  branch: { ref: string; id: string },
  leaving: readonly string[],
  signal?: AbortSignal,
): Promise<Forecast> {
  const [trunk, symbolic] = await Promise.all([findTrunk(repo), symbolicRefs(repo, signal)]);
  const isTrunk = trunk?.refs.includes(branch.ref);
  const merged = (await isMerged(repo, trunk, branch, signal)) ? `Merged into ${trunk?.name}` : '';
  const isAhead =
    trunk && !merged && (await hasCommits(repo, [branch.id, ...trunk.refs.map((ref) => `^${ref}`)], signal));
  const sentence = (count: number): Forecast => {
    const alone = `${counted(count, 'commit')} exist${count === 1 ? 's' : ''} nowhere else:`;
    const kept = 'Other refs have all its commits.';
    if (isTrunk) return say(`This is the trunk. ${count > 0 ? alone : kept}`, count > 0 ? 'bad' : 'warning');
    if (merged) return say(count > 0 ? `${merged} by a squash or a rebase. ${alone}` : `${merged}.`, 'good');
    if (count > 0) return say(`Not merged. ${alone}`, 'bad');
    if (!trunk || branch.ref.endsWith(`/${trunk.name}`)) return say(kept, 'good');
    return say(
      isAhead
        ? 'Not merged into the trunk, but other refs have all its commits.'
        : 'It has no commits of its own.',
      'good',
    );
  };
  return commits(repo, keptOnlyBy(branch.id, [branch.ref, ...leaving, ...symbolic]), sentence, signal);
}

export interface Destination {
  remote: string;
  /** The remote's branch as the user knows it, such as `origin/topic`. */
  there: string;
  /** The commit that it is at, if it exists. */
  theirs: string | undefined;
  /** The remote has just been asked, so the answer is not that of the last fetch. */
  isFresh?: boolean;
}

export async function forecastSending(
  repo: Repo,
  id: string,
  { remote, there, theirs, isFresh }: Destination,
  signal?: AbortSignal,
): Promise<Forecast> {
  const state = (text: string, tone: Tone): Forecast =>
    say(isFresh ? text.replace(/^it /, 'It ') : `As last fetched, ${text}`, tone);
  const sends = (count: number): Forecast =>
    say(`It sends ${counted(count, 'commit')}${count > 0 ? ':' : '.'}`);
  if (!theirs)
    return [
      ...state(`${there.replace(`${remote}/`, '')} is new to ${remote}.`, 'good'),
      ...(await commits(repo, unsentBelow(id, remote), sends, signal)),
    ];
  if (theirs === id) return state(`${there} is up to date.`, 'good');
  const force = (count: number): Forecast =>
    count > 0
      ? state(`it needs force, and would drop ${counted(count, 'commit')} of ${there}:`, 'bad')
      : state('it needs no force.', 'good');
  return [
    ...(await commits(repo, [theirs, `^${id}`], force, signal)),
    ...(await commits(repo, [id, `^${theirs}`], sends, signal)),
  ];
}
