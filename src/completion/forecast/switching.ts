// This file forecasts `git switch`, and `git checkout`, which either switches or restores.
import { forecastOutcome } from '../../../pickers/previews/forecast';
import type { Forecast } from '../../../pickers/previews/forecast-lines';
import { localChanges } from '../../git/forecast/local-changes';
import { trackingRefOf } from '../../git/push/target';
import { remoteNames } from '../../git/remotes';
import { listWorktrees } from '../../git/worktrees';
import { forecastRestoring, RESTORING } from './files';
import {
  ambiguity,
  type Forecaster,
  has,
  inexact,
  isAlsoFile,
  isOnByDefault,
  lastOf,
  notACommit,
  objectOf,
  refusal,
  switchOf,
  type Typed,
  targetOf,
} from './typed';

const SWITCHING = '-q --quiet --progress --no-progress -d --detach -t --track --no-track --guess --no-guess';
const NEW_BRANCH = '-b -c --create';
const ANY_BRANCH = `${NEW_BRANCH} -B -C --force-create`;
const LEAVING_BRANCH = `${ANY_BRANCH} -d --detach -t --track --no-track`;

/** This finds the commits of the remotes' branches of this name. If there is just one, git makes a local branch of it. */
async function guessesFor(typed: Typed, word: string): Promise<string[]> {
  const config = await typed.repo.config();
  const guesses = switchOf(typed, 'guess') ?? (await isOnByDefault(typed, 'checkout.guess'));
  if (!guesses || has(typed, LEAVING_BRANCH)) return [];
  const refs = remoteNames(config).flatMap(
    (remote) => trackingRefOf(config, remote, `refs/heads/${word}`) ?? [],
  );
  return (await Promise.all(refs.map((ref) => objectOf(typed, ref)))).filter((id) => id !== undefined);
}

async function forecastSwitch(typed: Typed, needsBranch: boolean): Promise<Forecast> {
  const { repo, operands, signal } = typed;
  if (operands.length > 1) return refusal('it takes only one branch');
  const [word = 'HEAD'] = operands;
  if (word.includes('...')) return inexact(`${word} is on the line`);
  const target = await targetOf(typed, word);
  const guesses = target ? [] : await guessesFor(typed, word);
  if (guesses.length > 1) return inexact(`several remotes have a branch ${word}`);
  const id = target?.id ?? guesses[0];
  if (!id) return notACommit(word);
  const isLeaving = has(typed, LEAVING_BRANCH);
  if (needsBranch && target && !target.branch && !isLeaving)
    return refusal(`${word} is not a local branch; it needs --detach or -c`);
  const made = lastOf(typed, NEW_BRANCH)?.[1];
  if (made && (await objectOf(typed, `refs/heads/${made}`)))
    return refusal(`the branch ${made} exists already`);
  if (
    target?.branch === word &&
    has(typed, ANY_BRANCH) &&
    (await objectOf(typed, `refs/tags/${word}`, 'object'))
  )
    return inexact(`${word} is both a branch and a tag`);
  const worktrees = target?.branch && !isLeaving ? await listWorktrees(repo, signal) : [];
  const holder = worktrees.find(({ branch, current }) => branch === target?.branch && !current);
  if (holder) return refusal(`${holder.branch} is checked out in ${holder.path}`);
  return forecastOutcome(repo, { verb: 'switch', id }, signal);
}

export const switching: Forecaster = {
  options: `${SWITCHING} -c --create -C --force-create`,
  forecast: (typed) => forecastSwitch(typed, true),
};

export const checkout: Forecaster = {
  options: `${SWITCHING} ${RESTORING} -b -B -f --force`,
  async forecast(typed) {
    const { operands, dashesAt } = typed;
    if ((dashesAt ?? 0) > 1) return refusal('it takes only one revision before --');
    const first = dashesAt === 0 ? undefined : operands[0];
    if (first?.includes('...')) return inexact(`${first} is on the line`);
    const commit = first && (await targetOf(typed, first))?.id;
    const source = first && (await objectOf(typed, commit || first, 'tree'));
    const isGuessed =
      first && !source && operands.length === 1 && (await guessesFor(typed, first)).length > 0;
    if (first && (isGuessed || (source && operands.length > 1)) && (await isAlsoFile(typed, first)))
      return ambiguity(first);
    const pathspecs = operands.slice(source || isGuessed || dashesAt === 1 ? 1 : 0);
    const force = lastOf(typed, '-f --force');
    if (pathspecs.length === 0)
      return force
        ? inexact(`${force[0]} is on the line, and may discard your changes`)
        : forecastSwitch(typed, false);
    if (first && dashesAt === 1 && !source) return notACommit(first);
    if (has(typed, LEAVING_BRANCH)) return refusal('it cannot restore paths and switch branches at once');
    // With -f, git passes over the files that have conflicts.
    if (force && (await localChanges(typed.repo, typed.signal)).conflicted.length > 0)
      return inexact('there are conflicts to resolve first');
    const isOverlay = switchOf(typed, 'overlay') ?? true;
    return forecastRestoring(typed, {
      source: source || undefined,
      toIndex: Boolean(source),
      toDisk: true,
      isOverlay,
      pathspecs,
    });
  },
};
