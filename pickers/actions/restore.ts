import type { Difference } from '../../src/git/differences';
import { indexEntries, onDisk } from '../../src/git/entries';
import { changedPaths } from '../../src/git/footprint';
import { changePaths } from '../../src/git/operations';
import type { Action } from './action';
import { perform } from './perform';
import { listed, saying } from './steps';

export const restoreFrom: Action<Difference & { commit: string }> = {
  name: 'restore-from',
  label: 'Restore the file as this commit has it, or had before deleting it',
  group: 'change',
  key: 'alt-r',
  hint: 'restore',
  reloads: true,
  async run(files, ui, repo) {
    const paths = files.map(({ path }) => path);
    const root = await repo.root();
    const { hiddenEdits } = await import('../../src/git/unseen-losses');
    const [shown, hidden, tracked, present] = await Promise.all([
      changedPaths(repo),
      hiddenEdits(repo, paths),
      indexEntries(await repo.atTop(), paths),
      Promise.all(paths.map((path) => onDisk(root, path))),
    ]);
    const changed = new Set([...shown, ...hidden]);
    const lost = paths.filter((path, i) => present[i] && (changed.has(path) || !tracked.has(path)));
    const details = lost.map((path) => `${path}  (has changes that are not committed)`);
    if (lost.length > 0 && !(await ui.confirm(`Overwrite ${listed(lost)}?`, details))) return undefined;
    const sourceOf = ({ commit, status }: (typeof files)[number]): string =>
      status === 'D' ? `${commit}^` : commit;
    return perform(repo, ui, {
      summary: `the restoring of ${listed(paths)}`,
      footprint: () => ({ index: paths, files: paths }),
      async run(git) {
        for (const source of new Set(files.map(sourceOf))) {
          const own = files.filter((file) => sourceOf(file) === source).map(({ path }) => path);
          await changePaths(git.repo, ['restore', '--overlay', `--source=${source}`], own);
        }
      },
      idle: `${listed(paths)} is like that already`,
      done: (difference) =>
        saying(
          'Restored',
          paths.filter((path) => difference.touches(path)),
        ),
    });
  },
};
