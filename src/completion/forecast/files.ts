// This file forecasts the commands that change files and leave HEAD alone: clean, restore and checkout of paths.
import { counted } from '../../../pickers/actions/steps';
import {
  doubted,
  type Forecast,
  files,
  losses,
  pathItems,
  say,
} from '../../../pickers/previews/forecast-lines';
import { pathsToClean } from '../../git/forecast/clean';
import { isDoubt } from '../../git/forecast/doubt';
import { type Restoring, restoredBy } from '../../git/forecast/restore';
import { recursesByDefault } from '../../git/recursion';
import {
  type Forecaster,
  has,
  inexact,
  isOnByDefault,
  lastOf,
  objectOf,
  refusal,
  switchOf,
  type Typed,
  targetOf,
} from './typed';

export const clean: Forecaster = {
  options: '-d -f --force -x -X -e --exclude -q --quiet -n --dry-run',
  async forecast(typed) {
    const { repo, given, operands, signal } = typed;
    if (has(typed, '-x') && has(typed, '-X')) return refusal('-x and -X cannot be used together');
    const options = given.flatMap(([name, value]) =>
      /^-(e|-exclude)$/.test(name) ? `--exclude=${value}` : /^-([dfxX]|-force)$/.test(name) ? name : [],
    );
    const paths = await pathsToClean(repo, options, operands, signal);
    const isRefused = !has(typed, '-f --force') && (await isOnByDefault(typed, 'clean.requireforce'));
    const [before, subject] = has(typed, '-n --dry-run')
      ? [say('This is a dry run, which changes nothing.', 'good'), 'A real run']
      : isRefused
        ? [refusal('it needs -f'), 'With -f, it']
        : [[], 'It'];
    if (paths.length === 0) return [...before, ...say(`${subject} would delete nothing.`, 'good')];
    const folders = paths.filter((path) => path.endsWith('/')).length;
    const counts = [
      ...(paths.length > folders ? [counted(paths.length - folders, 'file')] : []),
      ...(folders > 0 ? [counted(folders, 'whole folder')] : []),
    ];
    return [
      ...before,
      ...say(`${subject} would delete ${counts.join(' and ')}:`, 'bad'),
      ...pathItems(paths, 'bad'),
    ];
  },
};

export const RESTORING = '-q --quiet --progress --no-progress --overlay --no-overlay --no-recurse-submodules';

export async function forecastRestoring(typed: Typed, restoring: Restoring): Promise<Forecast> {
  const { repo, signal } = typed;
  const recurses =
    restoring.toDisk && !has(typed, '--no-recurse-submodules') && (await recursesByDefault(repo));
  const restored = await restoredBy(repo, restoring, signal);
  if (isDoubt(restored)) return doubted(restored);
  const { lost, written, removed, inIndex, submodules } = restored;
  if (recurses && submodules.length > 0)
    return inexact(
      `submodule.recurse is set, so git also resets ${submodules[0]}, and may lose your changes there`,
    );
  const isLost = new Set(lost);
  const others = written.filter((path) => !isLost.has(path));
  const changes = [
    ...files(removed, (count) => `It would delete ${count}:`, 'warning'),
    ...files(others, (count) => `It would ${lost.length > 0 ? 'also ' : ''}write ${count}:`),
    ...files(inIndex, (count) => `It would change ${count} in the index:`),
  ];
  if (lost.length > 0) return [...losses(lost), ...changes];
  return changes.length > 0
    ? [...say('No uncommitted change would be lost.', 'good'), ...changes]
    : say('Nothing would change.', 'good');
}

export const restore: Forecaster = {
  options: `${RESTORING} -s --source -S --staged -W --worktree`,
  async forecast(typed) {
    const pathspecs = typed.operands;
    if (pathspecs.length === 0) return refusal('the line names no path');
    const toIndex = has(typed, '-S --staged');
    const word = lastOf(typed, '-s --source')?.[1] ?? (toIndex ? 'HEAD' : undefined);
    if (word?.includes('...')) return inexact(`${word} is on the line`);
    const source = word && (await objectOf(typed, (await targetOf(typed, word))?.id ?? word, 'tree'));
    if (word !== undefined && !source) return refusal(`${word} is not a commit or a tree`);
    const toDisk = !toIndex || has(typed, '-W --worktree');
    return forecastRestoring(typed, {
      source,
      toIndex,
      toDisk,
      pathspecs,
      isOverlay: switchOf(typed, 'overlay') ?? false,
    });
  },
};
