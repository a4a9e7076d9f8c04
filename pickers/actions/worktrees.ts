import { relative } from 'node:path';
import { requireRemovable } from '../../src/git/delete';
import type { Repo } from '../../src/git/repo';
import { gitDirsOfWorktrees, type Worktree } from '../../src/git/worktrees';
import { sizesOf } from '../../src/system/trees';
import type { Action } from './action';
import { perform } from './perform';
import { listed, onlyOne, saying } from './steps';

const pathsOf = (worktrees: readonly Worktree[]): string => listed(worktrees.map(({ path }) => path));

export const changeDirectory: Action<Pick<Worktree, 'path' | 'prunable'>> = {
  name: 'cd',
  label: "Change the shell's directory to it",
  group: 'look',
  key: 'alt-s',
  hint: 'cd',
  unavailable(worktrees, ui) {
    if (!ui.canChangeDirectory) return 'works only when opened by a chord in a shell';
    return onlyOne(worktrees) ?? (worktrees[0].prunable === undefined ? undefined : 'its directory has gone');
  },
  async run([worktree], ui) {
    ui.changeDirectory(worktree.path);
    return undefined;
  },
};

function locking(verb: 'lock' | 'unlock', label: string, key: string): Action<Worktree> {
  const applies = ({ main, locked }: Worktree): boolean =>
    !main && (locked === undefined) === (verb === 'lock');
  return {
    name: verb,
    label,
    group: 'ref',
    key,
    reloads: true,
    unavailable(worktrees) {
      if (worktrees.some(applies)) return undefined;
      return worktrees[0].main ? 'it is the main worktree' : `it is ${verb}ed already`;
    },
    async run(rows, ui, repo) {
      const paths = rows.filter(applies).map(({ path }) => path);
      const { commonDir } = await repo.locate();
      const gitDirs = gitDirsOfWorktrees(commonDir);
      const lockOf = (path: string): string =>
        `${relative(commonDir, gitDirs.get(path) ?? `${commonDir}/worktrees`)}/locked`;
      return perform(repo, ui, {
        summary: `the ${verb}ing of ${listed(paths)}`,
        footprint: () => ({ gitFiles: paths.map(lockOf) }),
        async run({ repo }) {
          for (const path of paths) await repo.change(['worktree', verb, '--', path]);
        },
        done: (difference) =>
          saying(
            `${label}ed`,
            paths.filter((path) => difference.cell('gitFiles', lockOf(path))),
          ),
      });
    },
  };
}

export const lock = locking('lock', 'Lock', 'alt-l');
export const unlock = locking('unlock', 'Unlock', 'alt-u');

function whyKept({ main, current, locked }: Worktree): string | undefined {
  if (main) return 'it is the main worktree';
  if (current) return 'it is the current worktree';
  return locked === undefined ? undefined : 'it is locked';
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

async function whatGoes(worktrees: readonly Worktree[], repo: Repo): Promise<string[]> {
  const details: string[] = [];
  let size = 0;
  for (const worktree of worktrees) {
    const { ignored, underWay } = await requireRemovable(repo, worktree);
    details.push(`${worktree.path}  ${worktree.branch}`);
    if (underWay) details.push(`  with ${underWay} under way`);
    if (ignored.length > 0) details.push(`  with ignored files: ${ignored.join(', ')}`);
    if (worktree.prunable === undefined) size += (await sizesOf(['.'], worktree.path)).get('.') ?? 0;
  }
  const limit = await (await import('../../src/git/undo/limits')).sizeLimit(repo);
  const tooLarge = `That is ${megabytes(size)}, and gitpick.undoSize is ${megabytes(limit)}. Older records will go, and so will this one when the next large one is written.`;
  return size > limit ? [...details, tooLarge] : details;
}

export const remove: Action<Worktree> = {
  name: 'remove',
  label: 'Remove',
  group: 'ref',
  key: 'ctrl-x',
  hint: 'remove',
  reloads: true,
  unavailable: (worktrees) => worktrees.map(whyKept).find(Boolean),
  async run(worktrees, ui, repo) {
    const summary = `worktree ${pathsOf(worktrees)}`;
    if (!(await ui.confirm(`Remove ${summary}?`, await whatGoes(worktrees, repo)))) return undefined;
    const { shelveWorktree } = await import('../../src/git/undo/parts/worktrees');
    // One may lie inside another.
    const paths = worktrees.map(({ path }) => path).sort((a, b) => b.length - a.length);
    return perform(repo, ui, {
      summary,
      removes: true,
      async footprint() {
        for (const worktree of worktrees) await requireRemovable(repo, worktree);
        return { worktrees: paths };
      },
      async run({ place, directory }) {
        for (const path of paths) await shelveWorktree(place, path, directory);
      },
      done: (difference) =>
        saying(
          'Removed worktree',
          paths.filter((path) => difference.cell('worktrees', path)),
        ),
    });
  },
};
