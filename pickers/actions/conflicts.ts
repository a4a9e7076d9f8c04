// Resolving conflicts. A rebase swaps ours and theirs, so every label, question and message names the branch.
import type { ConflictSide } from '../../src/git/conflict-markers';
import {
  type MarkedConflict,
  readConflicted,
  takeSideOfConflicts,
  takeSideOfFiles,
} from '../../src/git/conflicts';
import { pathspec } from '../../src/git/location';
import type { Repo } from '../../src/git/repo';
import { isConflicted, type WorkFile } from '../../src/git/status';
import { sidesOfConflict } from '../../src/git/under-way';
import { type Action, onlyFor } from './action';
import { edit } from './edit';
import { perform } from './perform';
import { counted, listed, runProgram, saying } from './steps';

const SIDES = ['ours', 'theirs'] as const;

const named = async (repo: Repo, side: ConflictSide): Promise<string> =>
  `${(await sidesOfConflict(repo))[side]} (${side})`;

const taking = (side: ConflictSide): Omit<Action<unknown>, 'run'> => ({
  name: `take-${side}`,
  label: `Take ${side} in a conflict`,
  labelNow: async (_rows, repo) => `Take ${side}: ${(await sidesOfConflict(repo))[side]}`,
  group: 'conflict',
  key: `alt-${side[0]}`,
  hint: side,
  reloads: true,
});

const unavailable = (files: readonly WorkFile[]): string | undefined =>
  files.some(isConflicted) ? undefined : 'there is no conflict';
const conflictedPaths = (files: readonly WorkFile[]): string[] =>
  files.filter(isConflicted).map(({ path }) => path);

/** The status letters in which a side has no file. */
const LACKING = { ours: /^(D.|UA)/, theirs: /^(.D|AU)/ };

const takeFile = (side: ConflictSide): Action<WorkFile> => ({
  ...taking(side),
  unavailable,
  async run(files, ui, repo) {
    const [paths, name] = [conflictedPaths(files), await named(repo, side)];
    const details = files
      .filter(isConflicted)
      .map(
        ({ path, status = '' }) =>
          `${path}  (${LACKING[side].test(status) ? 'that side has no such file, so it is deleted' : "the whole file: the other side's changes, and your edits, go"})`,
      );
    if (!(await ui.confirm(`Take ${listed(paths)} from ${name}?`, details))) return undefined;
    return perform(repo, ui, {
      summary: `the taking of ${listed(paths)} from ${name}`,
      footprint: () => ({ index: paths, files: paths }),
      run: (git) => takeSideOfFiles(git.repo, paths, side),
      done: (difference) =>
        paths.every((path) => difference.cell('index', path))
          ? `Took ${listed(paths)} from ${name}`
          : undefined,
    });
  },
});

const mergetool: Action<WorkFile> = {
  name: 'mergetool',
  label: 'Resolve it in the merge tool',
  group: 'conflict',
  reloads: true,
  unavailable,
  run(files, ui, repo) {
    const paths = conflictedPaths(files);
    const command = repo.command(['mergetool', '--', ...paths.map(pathspec)]);
    return perform(repo, ui, {
      summary: `the merging of ${listed(paths)} in the tool`,
      footprint: () => ({ index: paths, files: paths.flatMap((path) => [path, `${path}.orig`]) }),
      run: (git) => git.unlocked(() => runProgram(ui, command, 'git mergetool')),
      done: (difference) =>
        saying(
          'Resolved',
          paths.filter((path) => difference.cell('index', path)),
        ),
    });
  },
};

export const CONFLICT_ACTIONS = [...SIDES.map(takeFile), mergetool].map((action) =>
  onlyFor(isConflicted, action),
);

/** A conflicted file opens at its first conflict. */
export const editFile: Action<WorkFile> = {
  ...edit,
  async run([first, ...rest], ui, repo) {
    const [conflict] = isConflicted(first) ? (await readConflicted(repo, first.path)).conflicts : [];
    return edit.run([{ path: first.path, line: conflict && conflict.start + 1 }, ...rest], ui, repo);
  },
};

export const ONE_CONFLICT_ACTIONS = SIDES.map(
  (side): Action<MarkedConflict> => ({
    ...taking(side),
    async run(conflicts, ui, repo) {
      const paths = [...new Set(conflicts.map(({ path }) => path))];
      const what = `the side of ${await named(repo, side)} in ${counted(conflicts.length, 'conflict')}`;
      let left = 0;
      return perform(repo, ui, {
        summary: `the taking of ${what} of ${listed(paths)}`,
        footprint: () => ({ index: paths, files: paths }),
        writesOwnFiles: true,
        async run() {
          for (const path of paths)
            left += await takeSideOfConflicts(
              repo,
              conflicts.filter((one) => one.path === path),
              side,
            );
        },
        done: (difference) =>
          paths.every((path) => difference.touches(path))
            ? `Took ${what}. ${left > 0 ? `${left} left` : `None is left; go back, and stage ${listed(paths)}`}`
            : undefined,
      });
    },
  }),
);
