// The stakes of the subcommands that work on files and on the index, and move no ref.
import { basename } from 'node:path';
import { changedPaths, footprintOfMovement, ownGitFile, pathsBetween } from '../footprint';
import { recursesByDefault } from '../recursion';
import { statAt } from '../spellings';
import { Arguments } from './arguments';
import type { GitCommand } from './command';
import {
  absolutePath,
  listed,
  listIgnored,
  listUntracked,
  pathsOfPatches,
  pathsToClean,
  plainPaths,
} from './paths';
import { type FindStakes, flattened, objectOf, type Stakes, unforeseen } from './stakes';
import { recursesBy, submodule, withSubmodules } from './submodules';

/** Up to this many paths are recorded outright, which is quicker than asking git which of them have changes. */
const FEW_PATHS = 50;
const FROM_FILE = '--pathspec-from-file';

const both = (paths: readonly string[]): Stakes => ({ index: paths, files: paths });

const pathspecsIn = (args: Arguments): string[] => (args.has(FROM_FILE) ? [] : args.allOperands);

async function among(
  paths: readonly string[],
  wanted: () => readonly string[] | Promise<readonly string[]>,
): Promise<readonly string[]> {
  if (paths.length <= FEW_PATHS) return paths;
  const kept = new Set(await wanted());
  return paths.filter((path) => kept.has(path));
}

const add: FindStakes = async (command) => {
  const args = new Arguments(command.args, `--chmod ${FROM_FILE}`);
  if (args.isDryRun) return undefined;
  const pathspecs = pathspecsIn(args);
  const edited = (tracked: string[]): Promise<readonly string[]> | string[] =>
    args.has('--chmod --renormalize') ? tracked : among(tracked, () => changedPaths(command.repo));
  const untracked = args.has('-f --force')
    ? listed(command, ['--others'], pathspecs)
    : listUntracked(command, pathspecs);
  const index = await flattened([listed(command, ['--cached'], pathspecs).then(edited), untracked]);
  return { index, isRoutine: true };
};

const rm: FindStakes = async (command) => {
  const args = new Arguments(command.args, FROM_FILE);
  if (args.isDryRun || (args.allOperands.length === 0 && !args.has(FROM_FILE))) return undefined;
  const paths = await listed(command, ['--cached'], pathspecsIn(args));
  return args.has('--cached') ? { index: paths } : withSubmodules(command.repo, paths);
};

const mv: FindStakes = async (command) => {
  const { repo, args } = command;
  const sources = new Arguments(args).allOperands;
  const target = sources.pop();
  if (target === undefined) return undefined;
  const isFolder = statAt(await absolutePath(repo, target))?.isDirectory();
  const targets = isFolder ? sources.map((source) => `${target}/${basename(source)}`) : [target];
  const [paths, tracked] = await Promise.all([
    plainPaths(repo, [...sources, ...targets]),
    listed({ ...command, pathspecOptions: ['--literal-pathspecs'] }, ['--cached'], sources),
  ]);
  return withSubmodules(repo, paths, tracked);
};

/** `git restore` and `git checkout` with paths. With no source, the files come from the index. */
export async function restoring(
  command: GitCommand,
  source: string | undefined,
  pathspecs: readonly string[],
): Promise<Stakes> {
  const { repo } = command;
  const matched = await listed(
    command,
    ['--cached', ...(source ? [`--with-tree=${source}`] : [])],
    pathspecs,
  );
  const paths = async (head: string | undefined): Promise<string[]> =>
    source ? pathsBetween(repo, head, source) : [];
  const recurses = recursesBy(new Arguments(command.args)) ?? (await recursesByDefault(repo));
  if (matched.length <= FEW_PATHS && !recurses) return both(matched);
  const {
    index = [],
    edited,
    submodules,
  } = await footprintOfMovement(repo, { paths, target: source, recurses });
  return { ...both(await among(matched, () => index)), edited, submodules };
}

const restore: FindStakes = async (command) => {
  const args = new Arguments(command.args, `-s --source --conflict ${FROM_FILE}`);
  const isStaged = args.has('-S --staged');
  const source = await objectOf(
    command.repo,
    args.valuesOf('-s --source').at(-1) ?? (isStaged ? 'HEAD' : undefined),
  );
  const stakes = await restoring(command, source, pathspecsIn(args));
  return isStaged && !args.has('-W --worktree') ? { index: stakes.index } : stakes;
};

const clean: FindStakes = async (command) =>
  new Arguments(command.args, '-e --exclude').isDryRun
    ? undefined
    : { files: await pathsToClean(command), entersRepositories: true };

export const patchOptions = (args: Arguments): string[] => [
  ...args.valuesOf('-p').map((count) => `-p${count}`),
  ...args.valuesOf('--directory').map((folder) => `--directory=${folder}`),
];

const apply: FindStakes = async (command) => {
  const args = new Arguments(command.args, '-p -C --directory --include --exclude --whitespace');
  if (args.has('--check --stat --numstat --summary') && !args.has('--apply')) return undefined;
  const paths = await pathsOfPatches(command.repo, args.allOperands, patchOptions(args));
  if (paths.length === 0) return unforeseen(command, {}, true);
  return both([...paths, ...(args.has('--reject') ? paths.map((path) => `${path}.rej`) : [])]);
};

const updateIndex: FindStakes = async (command) => {
  const { repo, args } = command;
  const named = args.filter((word) => !word.startsWith('--')).map((word) => word.replace(/^\d+,\w+,/, ''));
  const isWide = args.some((word) => /^(--stdin|--index-info|--again|-g)$/.test(word));
  const others = isWide ? [listed(command, ['--cached']), listUntracked(command)] : [];
  return { index: await flattened([plainPaths(repo, named), ...others]) };
};

const readTree: FindStakes = async (command) => {
  const { repo } = command;
  const args = new Arguments(command.args, '--prefix --index-output');
  const [prefix = ''] = args.valuesOf('--prefix').map((folder) => folder.replace(/(?<=.)\/?$/, '/'));
  const inTrees = args.operands.map(async (word) => {
    const id = await objectOf(repo, word);
    return id ? (await pathsBetween(repo, undefined, id)).map((path) => prefix + path) : [];
  });
  const paths = await flattened([listed(command, ['--cached']), ...inTrees]);
  return args.has('-u') ? both(paths) : { index: paths };
};

const checkoutIndex: FindStakes = (command) => {
  const args = new Arguments(command.args, '--prefix --stage');
  return args.has('--prefix --temp') ? undefined : restoring(command, undefined, args.allOperands);
};

/** Git removes the ignored files of a folder that leaves the checkout. */
const sparseCheckout: FindStakes = async (command) => {
  const [tracked, ignored] = await Promise.all([listed(command, ['--cached']), listIgnored(command)]);
  const own = ['config.worktree', 'info/sparse-checkout'].map((name) => ownGitFile(command.repo, name));
  return {
    index: tracked,
    files: [...tracked, ...ignored.filter((path) => path.includes('/'))],
    gitFiles: ['config', ...(await Promise.all(own))],
  };
};

export const FILE_COMMANDS: Record<string, FindStakes> = {
  add,
  stage: add,
  rm,
  mv,
  restore,
  clean,
  apply,
  submodule,
  'update-index': updateIndex,
  'read-tree': readTree,
  'checkout-index': checkoutIndex,
  'sparse-checkout': sparseCheckout,
};
