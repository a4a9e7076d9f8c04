// What a command that moves HEAD or the work tree may change, so that it can be recorded first.

import { relative } from 'node:path';
import { headEntries, SUBMODULE_MODE } from './entries';
import { GitFailure } from './failure';
import { pathsAtStake } from './hidden-edits';
import { hasHook } from './hooks';
import { asLines } from './objects';
import { commitsIn } from './ranges';
import { type Recursion, recursesByDefault, recursionsOf } from './recursion';
import { headBranch, headCommit, ownIds } from './ref-files';
import type { Repo } from './repo';
import { statAt } from './spellings';
import type { Scope } from './undo/record';

export interface Footprint extends Scope {
  /** Commits that may lose their last ref. They are saved before git runs. */
  atRisk?: readonly string[];
  /** HEAD's commit, where git moves the work tree and may touch files that nobody foresaw. */
  movesFrom?: string;
  /** The first words of what git writes to a reflog, by which an interrupted action is told from later work. */
  verbs?: readonly string[];
  /** The tracked paths that may have had edits. Without it, any may. */
  edited?: readonly string[];
  /** Git itself removes or moves the `worktrees`, so their files are linked into the record first. */
  removesWorktrees?: boolean;
  /** The submodules that git goes on into, at any depth. */
  submodules?: readonly { path: string; gitDir: string; footprint: Footprint }[];
}

/** Where git notes an operation under way. It keeps some as refs and some as files. */
const OPERATION_REFS = [
  'refs/rewritten/',
  'CHERRY_PICK_HEAD',
  'REVERT_HEAD',
  'MERGE_AUTOSTASH',
  'REBASE_HEAD',
  'ORIG_HEAD',
  'AUTO_MERGE',
];
const OPERATION_FILES = [
  ...['MERGE_HEAD', 'MERGE_MSG', 'MERGE_MODE', 'MERGE_RR', 'SQUASH_MSG'],
  ...['rebase-merge', 'rebase-apply', 'sequencer'],
];

const NAMES = ['diff-tree', '-r', '-z', '--name-only', '--no-renames', '--ignore-submodules=none'];
const split = (text: string): string[] => text.split('\0').filter(Boolean);

/** Tracked paths whose index entry or file is not HEAD's. */
export async function changedPaths(repo: Repo): Promise<string[]> {
  const args = [
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '--untracked-files=no',
    '--ignore-submodules=dirty',
  ];
  return split(await repo.text(args)).map((entry) => entry.slice('XY '.length));
}

export async function pathsBetween(repo: Repo, from: string | undefined, to: string): Promise<string[]> {
  const top = await repo.atTop();
  return split(
    await top.text(from ? [...NAMES, from, to, '--'] : ['ls-tree', '-r', '-z', '--name-only', to]),
  );
}

/** What these commits change, against their first parents. */
export async function pathsOfCommits(
  repo: Repo,
  ids: readonly string[],
  ...options: string[]
): Promise<string[]> {
  const args = [...NAMES, '--diff-merges=first-parent', ...options, '--root', '--no-commit-id', '--stdin'];
  return ids.length > 0 ? split(await (await repo.atTop()).text(args, { input: asLines(ids) })) : [];
}

/** What replaying these commits writes. To make a merge again, git goes back to where each of its sides began. */
export const pathsToReplay = (repo: Repo, ids: readonly string[]): Promise<string[]> =>
  pathsOfCommits(repo, ids, '--diff-merges=separate');

const NOT_ADDED = '--diff-filter=a';

/**
 * Where HEAD lacks a file that a change is made to, git follows a rename and writes another file. That can be any which
 * HEAD has gained since the change's base.
 */
async function renameTargets(
  repo: Repo,
  head: string | undefined,
  changed: readonly string[],
  bases: readonly string[],
): Promise<string[]> {
  const top = await repo.atTop();
  if (!head || changed.length === 0) return [];
  const committed = await headEntries(top, changed, head);
  if (changed.every((path) => committed.has(path))) return [];
  let gained = '';
  for (const base of bases)
    gained += (await top.text([...NAMES, '--diff-filter=A', base, head, '--']).catch(noneIfFailed)) ?? '';
  return split(gained);
}

/** What picking, reverting or applying these commits may write. */
export async function pathsToApply(
  repo: Repo,
  head: string | undefined,
  ids: readonly string[],
): Promise<string[]> {
  const [paths, changed] = await Promise.all([
    pathsOfCommits(repo, ids),
    pathsOfCommits(repo, ids, NOT_ADDED),
  ]);
  return [
    ...paths,
    ...(await renameTargets(
      repo,
      head,
      changed,
      ids.map((id) => `${id}^`),
    )),
  ];
}

/** What merging a commit may write. */
export async function pathsToMerge(repo: Repo, head: string | undefined, id: string): Promise<string[]> {
  const base = head && (await repo.text(['merge-base', head, id]).catch(noneIfFailed));
  if (!base || base === head) return pathsBetween(repo, base || undefined, id);
  const [paths, changed] = await Promise.all([
    pathsBetween(repo, base, id),
    (await repo.atTop()).text([...NAMES, NOT_ADDED, base, id, '--']),
  ]);
  return [...paths, ...(await renameTargets(repo, head, split(changed), [base]))];
}

function noneIfFailed(error: unknown): undefined {
  if (!(error instanceof GitFailure)) throw error;
}

/** A path in this worktree's git directory, from the common one. */
export async function ownGitFile(repo: Repo, name: string): Promise<string> {
  const { gitDir, commonDir } = await repo.locate();
  return relative(commonDir, `${gitDir}/${name}`);
}

export interface Movement extends Pick<Footprint, 'refs' | 'atRisk' | 'verbs' | 'gitFiles'> {
  /** The paths that git is expected to write, given HEAD's commit. */
  paths(head: string | undefined): Promise<readonly string[]>;
  /** The current branch may leave commits behind. */
  rewrites?: boolean;
  /** The commit whose files git checks out, if it is known. */
  target?: string;
  /** Git writes `paths` and no others, as a plain switch does, so other changed files need no record. */
  keepsEdits?: boolean;
  /** Git goes on into submodules. By default that is as `submodule.recurse` says. */
  recurses?: boolean;
}

/** A switch runs these hooks. */
const SWITCH_HOOKS = ['post-checkout', 'post-index-change', 'reference-transaction'];

/** Git removes a directory that stands where it has to write a file, with any repository in it. */
async function directoriesInTheWay(
  repo: Repo,
  paths: readonly string[],
  target: string | undefined,
): Promise<string[]> {
  const root = await repo.root();
  const directories = target ? paths.filter((path) => statAt(`${root}/${path}`)?.isDirectory()) : [];
  const entries = await headEntries(await repo.atTop(), directories, target);
  return directories.filter((path) => entries.get(path)?.some(({ mode }) => mode !== SUBMODULE_MODE));
}

async function footprintOfSubmodule({
  path,
  inner,
  id,
}: Recursion): Promise<NonNullable<Footprint['submodules']>> {
  if (!inner) return [];
  const { gitDir } = await inner.locate();
  // Git moves a submodule's HEAD with no word in its reflog.
  const verbs = ['', 'checkout', 'reset'];
  // The files of one that goes are recorded as those of the repository around it.
  if (!id)
    return [
      {
        path,
        gitDir,
        footprint: {
          refs: ['HEAD'],
          index: [...(await pathsBetween(inner, undefined, 'HEAD')), ...(await pathsAtStake(inner))],
          gitFiles: ['config'],
          verbs,
        },
      },
    ];
  const target = await inner.resolve(`${id}^{commit}`);
  const paths = async (head?: string): Promise<string[]> => (target ? pathsBetween(inner, head, target) : []);
  const { submodules = [], ...footprint } = await footprintOfMovement(inner, {
    paths,
    target,
    recurses: true,
    verbs,
  });
  return [
    { path, gitDir, footprint },
    ...submodules.map((nested) => ({ ...nested, path: `${path}/${nested.path}` })),
  ];
}

/** HEAD and its branch, the stashes (for an autostash), any operation under way, and all files that may change. */
export async function footprintOfMovement(repo: Repo, movement: Movement): Promise<Footprint> {
  const { paths, refs = [], gitFiles = [], atRisk = [], rewrites, verbs, target } = movement;
  await repo.root();
  const keepsEdits = movement.keepsEdits && !(await hasHook(repo, SWITCH_HOOKS));
  const [[head, written], branch, changed, recursions] = await Promise.all([
    headCommit(repo).then(async (id) => [id, await paths(id)] as const),
    headBranch(repo),
    keepsEdits ? [] : pathsAtStake(repo),
    (movement.recurses ?? (await recursesByDefault(repo))) ? recursionsOf(repo, target) : [],
  ]);
  const all = new Set([...changed, ...written]);
  const reached = recursions.filter(({ path }) => !keepsEdits || all.has(path));
  const entered = [
    ...(await directoriesInTheWay(repo, [...all], target)),
    ...reached.flatMap(({ path, inner, id }) =>
      all.has(path) && Boolean(inner) !== Boolean(id) ? path : [],
    ),
  ];
  return {
    refs: [...new Set(['HEAD', ...(branch ? [branch] : []), ...refs, ...OPERATION_REFS])],
    gitFiles: await Promise.all([...OPERATION_FILES, ...gitFiles].map((name) => ownGitFile(repo, name))),
    // Even a plain switch makes a stash of the autostash that a failed merge has left.
    stashes: !keepsEdits || Boolean((await ownIds(repo, ['MERGE_AUTOSTASH']))[0]),
    index: [...all],
    files: [...all, ...entered.map((path) => `${path}/.git`)],
    movesFrom: keepsEdits ? undefined : head,
    atRisk: [...atRisk, ...(head && (rewrites || !branch) ? [head] : [])],
    verbs,
    edited: changed,
    submodules: (await Promise.all(reached.map(footprintOfSubmodule))).flat(),
  };
}

/** The branches above `base` that `rebase.updateRefs` would move too. */
export async function stackedBranches(repo: Repo, base: string | undefined): Promise<string[]> {
  if (!(await repo.setting('rebase.updaterefs'))) return [];
  const limits = ['--merged=HEAD', ...(base ? [`--no-merged=${base}`] : [])];
  return (await repo.text(['for-each-ref', '--format=%(refname)', ...limits, 'refs/heads']))
    .split('\n')
    .filter(Boolean);
}

/** What a rebase onto `base` writes. With no base, every commit is replayed. */
export async function pathsToRebase(
  repo: Repo,
  head: string | undefined,
  base: string | undefined,
): Promise<string[]> {
  const own = head ? await commitsIn(repo, head, ...(base ? [`^${base}`] : [])) : [];
  return [...(base ? await pathsBetween(repo, head, base) : []), ...(await pathsToReplay(repo, own))];
}
