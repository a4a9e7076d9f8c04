// The stakes of the subcommands that change refs, settings and worktrees, and leave this work tree alone.
import { basename, relative } from 'node:path';
import { currentBranch } from '../branches';
import { ownGitFile } from '../footprint';
import { statAt } from '../spellings';
import { realPath } from '../undo/parts/worktrees';
import { gitDirsOfWorktrees } from '../worktrees';
import { Arguments } from './arguments';
import type { GitCommand } from './command';
import { absolutePath } from './paths';
import { type FindStakes, objectOf } from './stakes';

const FETCHED = ['refs/remotes/', 'refs/tags/'];

/** Local branches are left out unless a refspec leads to them, as the user may commit while a fetch is running. */
export async function fetchedRefs({ repo, args }: GitCommand): Promise<string[]> {
  const settings = [...(await repo.config())].filter(([key]) => /^remote\..*\.fetch$/.test(key));
  const targets = [...args, ...settings.flatMap(([, values]) => values)].flatMap(
    (refspec) => /^[^:@]*:(?!\/\/)(.+)$/.exec(refspec)?.[1] ?? [],
  );
  const folderOf = (target: string): string => /^refs\/[\w-]+\/|^refs\//.exec(target)?.[0] ?? 'refs/heads/';
  const setsUpstream = args.includes('--set-upstream') ? ['refs/heads/'] : [];
  return [...new Set([...FETCHED, ...targets.map(folderOf), ...setsUpstream])];
}

const fetch: FindStakes = async (command) => ({ refs: await fetchedRefs(command), verbs: ['fetch'] });

const branch: FindStakes = async ({ repo, args: words }) => {
  const args = new Arguments(words, '-u --set-upstream-to');
  const verbs = ['branch', 'Branch'];
  if (!args.has('-m -M --move')) return { refs: ['refs/heads/', 'refs/remotes/'], verbs };
  const [after, before = await currentBranch(repo)] = args.allOperands.toReversed();
  const refs = [before, after].map((name) => `refs/heads/${name}`);
  const [old, taken] = await Promise.all(refs.map((ref) => objectOf(repo, ref)));
  // Git's own renaming back would not bring back a branch that has been overwritten.
  const isPlain = before && after && old && !taken;
  return isPlain ? { refs, renamed: { before, after }, verbs } : { refs: ['HEAD', 'refs/heads/'], verbs };
};

const config: FindStakes = async ({ repo }) => ({
  gitFiles: ['config', await ownGitFile(repo, 'config.worktree')],
});

const remote: FindStakes = () => ({ refs: FETCHED, gitFiles: ['config'], verbs: ['fetch', 'remote'] });

const worktree: FindStakes = async ({ repo, args: words }) => {
  const [step, path, destination] = new Arguments(words, '-b -B --reason --expire').allOperands;
  if (step === 'prune') return { gitFiles: ['worktrees'] };
  if (step === 'lock' || step === 'unlock') {
    const { commonDir } = await repo.locate();
    const gitDirs = [...gitDirsOfWorktrees(commonDir).values()];
    return { gitFiles: gitDirs.map((gitDir) => `${relative(commonDir, gitDir)}/locked`) };
  }
  if (path === undefined) return undefined;
  if (step === 'add')
    return { worktrees: [await absolutePath(repo, path)], refs: ['refs/heads/'], verbs: ['branch'] };
  if (step !== 'move' && step !== 'remove') return undefined;
  // Git also takes the end of a worktree's path for the whole, if only one ends like that.
  const all = [...gitDirsOfWorktrees((await repo.locate()).commonDir).keys()];
  const ending = all.filter((one) => one.endsWith(`/${path}`));
  const from = ending.length === 1 ? ending[0] : realPath(await absolutePath(repo, path));
  if (!all.includes(from)) return undefined;
  if (destination === undefined) return { worktrees: [from], removesWorktrees: true };
  const to = await absolutePath(repo, destination);
  return {
    worktrees: [from, statAt(to)?.isDirectory() ? `${to}/${basename(from)}` : to],
    removesWorktrees: true,
  };
};

const anyRef: FindStakes = () => ({ refs: ['HEAD', 'refs/'], stashes: true });

export const REF_COMMANDS: Record<string, FindStakes> = {
  branch,
  tag: () => ({ refs: ['refs/tags/'] }),
  notes: () => ({ refs: ['refs/notes/'], verbs: ['notes'] }),
  replace: () => ({ refs: ['refs/replace/'] }),
  fetch,
  remote,
  config,
  worktree,
  'update-ref': anyRef,
  'symbolic-ref': anyRef,
  'fast-import': anyRef,
  reflog: anyRef,
  refs: anyRef,
  push: () => undefined,
  pick: () => undefined,
};
