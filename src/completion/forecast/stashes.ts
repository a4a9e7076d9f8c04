// This file forecasts `git stash apply`, `pop` and `drop`.
import { forecastOutcome } from '../../../pickers/previews/forecast';
import { doubted, files, say } from '../../../pickers/previews/forecast-lines';
import { describeCommit } from '../../git/commits';
import { filesOfCommit } from '../../git/differences';
import { type Doubt, isDoubt, refused, unknown } from '../../git/forecast/doubt';
import { fullNameOf } from '../../git/forecast/refs';
import { type Forecaster, objectOf, type Typed } from './typed';

/** Only `apply` takes a stash by its commit. `pop` and `drop` need its place in the list. */
async function stashOf(typed: Typed): Promise<{ id: string; name: string } | Doubt> {
  const { repo, operands, second } = typed;
  if (operands.length > 1) return refused('it takes only one stash');
  const [word = '0'] = operands;
  const isNumber = /^\d+$/.test(word);
  const name = isNumber ? `stash@{${word}}` : word;
  const id = await objectOf(typed, isNumber ? `refs/${name}` : name);
  if (!id || !(await objectOf(typed, `${id}^2`)))
    return refused(operands.length > 0 ? `${name} is not a stash` : 'there is no stash');
  const ref = /^((?:refs\/)?stash)@\{.+\}$/.exec(name)?.[1];
  if (!ref && second !== 'apply') return refused(`${name} is not of the form stash@{0}`);
  const isPlain = isNumber || !ref || (await fullNameOf(repo, ref)) === 'refs/stash';
  return isPlain ? { id, name } : unknown('a branch or a tag is named stash too');
}

export const stash: Forecaster = {
  options: '-q --quiet',
  covers: ({ second = '' }) => /^(apply|pop|drop)$/.test(second),
  async forecast(typed) {
    const { repo, second, signal } = typed;
    const found = await stashOf(typed);
    if (isDoubt(found)) return doubted(found);
    const { id, name } = found;
    if (second !== 'drop') return forecastOutcome(repo, { verb: 'stash', id }, signal);
    // A stash keeps what was staged in its second parent, and untracked files in a third.
    const parts = await Promise.all([id, `${id}^2`, `${id}^3`].map((part) => objectOf(typed, part)));
    const changes = await Promise.all(parts.map((part) => (part ? filesOfCommit(repo, part, signal) : [])));
    return [
      ...say(`It would drop ${name}: ${await describeCommit(repo, id, '%s')}`, 'warning'),
      ...files(
        [...new Set(changes.flat().map(({ path }) => path))],
        (count) => `That stash has changes to ${count}:`,
      ),
    ];
  },
};
