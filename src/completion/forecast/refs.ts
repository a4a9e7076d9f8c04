// This file forecasts the commands that move or delete a branch: commit --amend, reset and branch -d.
import { listed } from '../../../pickers/actions/steps';
import { forecastDeletion, forecastReset } from '../../../pickers/previews/forecast';
import { doubted, type Forecast, files, say } from '../../../pickers/previews/forecast-lines';
import { describeCommit } from '../../git/commits';
import { amendedBy } from '../../git/forecast/amend';
import { isDoubt } from '../../git/forecast/doubt';
import { localChanges } from '../../git/forecast/local-changes';
import { isAncestor, remoteBranchesWith, symbolicRefs } from '../../git/forecast/refs';
import { listWorktrees } from '../../git/worktrees';
import {
  ambiguity,
  type Forecaster,
  has,
  inexact,
  isAlsoFile,
  lastOf,
  notACommit,
  objectOf,
  refusal,
  switchOf,
  type Typed,
} from './typed';

export const amend: Forecaster = {
  options: `--amend -a --all -o --only --allow-empty -m --message -e --edit --no-edit -q --quiet -v --verbose -n --verify
    --no-verify -s --signoff --no-signoff -S --gpg-sign --no-gpg-sign --reset-author --author --date`,
  covers: (typed) => has(typed, '--amend'),
  async forecast(typed) {
    const { repo, operands: pathspecs, signal } = typed;
    const isPartial = pathspecs.length > 0 || has(typed, '-o --only');
    if (isPartial && has(typed, '-a --all')) return refusal('-a cannot be used with paths or --only');
    if (lastOf(typed, '-m --message')?.[1].trim() === '') return inexact('the message may be empty');
    const takes = isPartial ? 'only' : has(typed, '-a --all') ? 'all' : 'staged';
    const amended = await amendedBy(
      repo,
      { takes, pathspecs, allowsEmpty: has(typed, '--allow-empty') },
      signal,
    );
    if (isDoubt(amended)) return doubted(amended);
    const { head, paths } = amended;
    const [commit, pushed] = await Promise.all([
      describeCommit(repo, head),
      remoteBranchesWith(repo, head, signal),
    ]);
    return [
      ...say(`It would replace ${commit}`),
      ...(pushed.length > 0
        ? say(`That commit is on ${listed(pushed)} already, and would stay there.`, 'warning')
        : []),
      ...(paths.length > 0
        ? files(paths, (count) => `It would add your changes to ${count}:`)
        : say("The commit's files would stay as they are.")),
    ];
  },
};

const MODES = '--soft --mixed --hard';

export const reset: Forecaster = {
  options: `${MODES} -q --quiet --recurse-submodules --no-recurse-submodules`,
  /** A reset of paths moves no branch. */
  async covers(typed) {
    const { operands, dashesAt } = typed;
    if (has(typed, '-p --patch') || operands.length > Math.min(1, dashesAt ?? 1)) return false;
    return (
      operands.length === 0 || has(typed, '--soft --hard') || Boolean(await objectOf(typed, operands[0]))
    );
  },
  async forecast(typed) {
    const { repo, signal } = typed;
    const [word = 'HEAD'] = typed.operands;
    const id = await objectOf(typed, word);
    if (!id) return typed.operands.length > 0 ? notACommit(word) : inexact('HEAD has no commit yet');
    if (typed.operands.length > 0 && (await isAlsoFile(typed, word))) return ambiguity(word);
    const mode = lastOf(typed, MODES)?.[0];
    if (
      mode === '--soft' &&
      ((await objectOf(typed, 'MERGE_HEAD')) || (await localChanges(repo, signal)).conflicted.length > 0)
    )
      return refusal('a soft reset cannot be made in the middle of a merge');
    return forecastReset(repo, id, mode === '--hard', signal, switchOf(typed, 'recurse-submodules'));
  },
};

/** Without force, git deletes a branch only if its upstream has all of it, or HEAD does if there is no upstream. */
async function whyKept(typed: Typed, name: string, id: string): Promise<Forecast> {
  const { repo, signal } = typed;
  const holder = (await listWorktrees(repo, signal)).find(({ branch }) => branch === name);
  if (holder) return refusal(`${name} is checked out${holder.current ? '' : ` in ${holder.path}`}`);
  if (has(typed, '-D -f --force')) return [];
  const upstream = await objectOf(typed, `${name}@{upstream}`);
  return (await isAncestor(repo, id, upstream ?? 'HEAD'))
    ? []
    : refusal(`${upstream ? 'its upstream' : 'HEAD'} lacks some of its commits; it needs -D`);
}

export const deletion: Forecaster = {
  options: '-d -D --delete -f --force -r --remotes -q --quiet',
  covers: (typed) => has(typed, '-d -D --delete'),
  async forecast(typed) {
    const { repo, operands, row, signal } = typed;
    if (operands.length === 0) return refusal('the line names no branch');
    const isRemote = has(typed, '-r --remotes');
    const refOf = (name: string): string => `refs/${isRemote ? 'remotes' : 'heads'}/${name}`;
    const symbolic = await symbolicRefs(repo, signal);
    const names = row === undefined ? operands : [row];
    const forecast: Forecast = [];
    for (const name of names) {
      const ref = refOf(name);
      const id = await objectOf(typed, ref);
      if (names.length > 1) forecast.push(...say(name, 'head'));
      if (/^-$|@\{/.test(name) || symbolic.includes(ref))
        forecast.push(...inexact(`${name} stands for another branch`));
      else if (!id) forecast.push(...refusal(`there is no branch ${name}`));
      else
        forecast.push(
          ...(await forecastDeletion(repo, { ref, id }, operands.map(refOf), signal)),
          ...(isRemote ? [] : await whyKept(typed, name, id)),
        );
    }
    return forecast;
  },
};
