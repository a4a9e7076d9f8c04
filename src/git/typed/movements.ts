// The stakes of the subcommands that move HEAD or its branch, and the work tree with it.

import { readFileSync } from 'node:fs';
import { decode, encode } from '../../text/bytes';
import { footprintOfMovement, pathsBetween, pathsToApply, pathsToMerge, pathsToReplay } from '../footprint';
import { hasHook } from '../hooks';
import { resolveAll } from '../objects';
import { commitsIn } from '../ranges';
import { ownIds } from '../ref-files';
import type { Repo } from '../repo';
import { statAt } from '../spellings';
import { Arguments } from './arguments';
import { patchOptions, restoring } from './files';
import { listed, listIgnored, orNone, pathsOfPatches } from './paths';
import { fetchedRefs } from './refs';
import { type FindStakes, flattened, objectOf, objectsOf, unforeseen, withoutFiles } from './stakes';
import { recursesBy } from './submodules';

const BRANCHES = 'refs/heads/';
const NOTES = 'refs/notes/';
const INDEX_HOOKS = ['post-index-change', 'reference-transaction'];
const COMMIT_HOOKS = ['pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-commit', 'post-rewrite'];
const STEPS = '--continue --skip --abort --quit --edit-todo';
const STRATEGY = '-s --strategy -X --strategy-option';
const MESSAGE = '-m --message -F --file --cleanup';

const between = (repo: Repo, head: string | undefined, ids: readonly string[]): Promise<string[]> =>
  flattened(ids.map((id) => pathsBetween(repo, head, id).catch(orNone)));

/** The text of these files in the worktree's git directory, as far as they are there. */
async function notesOf(repo: Repo, names: readonly string[]): Promise<string> {
  const { gitDir } = await repo.locate();
  const files = names.map((name) => `${gitDir}/${name}`).filter(statAt);
  return files.map((file) => decode(readFileSync(encode(file)))).join('\n');
}

/** An operation under way either applies the commits that are left on its list, or goes back to where it began. */
async function pathsUnderWay(repo: Repo, head: string | undefined): Promise<string[]> {
  const [list, starts] = await Promise.all([
    notesOf(repo, ['rebase-merge/git-rebase-todo', 'sequencer/todo']),
    notesOf(repo, ['rebase-merge/orig-head', 'rebase-apply/orig-head', 'sequencer/head']),
  ]);
  const words = [...list.matchAll(/^\w+ (?:-[Cc] )?([0-9a-f]{4,64})\b/gm)].map(([, id]) => id);
  const left = (await resolveAll(repo, words)).filter((id) => id !== undefined);
  return flattened([
    pathsToApply(repo, head, left),
    pathsToReplay(repo, left),
    between(repo, head, starts.split('\n').filter(Boolean)),
  ]);
}

/** Git also takes a name for the branch that one remote has. */
async function checkedOutBy(repo: Repo, word: string | undefined): Promise<string[]> {
  const id = await objectOf(repo, word);
  if (id || !word) return id ? [id] : [];
  const remote = await repo.text(['for-each-ref', '--format=%(objectname)', `refs/remotes/*/${word}`]);
  return remote.split('\n').filter(Boolean);
}

const switching: FindStakes = async (command) => {
  const { repo, name } = command;
  const args = new Arguments(
    command.args,
    '-b -B -c -C --create --force-create --orphan --conflict --pathspec-from-file',
  );
  const [first, ...others] = args.operands;
  const named = name === 'switch' ? args.allOperands[0] : first;
  // Where a tag has a branch's name, these two commands take the branch, unlike the rest of git.
  const [branch, targets] = await Promise.all([
    named ? repo.resolve(BRANCHES + named) : undefined,
    checkedOutBy(repo, named),
  ]);
  const ends = [...new Set([branch ?? [], targets].flat())];
  const pathspecs = [...(targets.length > 0 ? others : args.operands), ...(args.afterDashes ?? [])];
  if (name === 'checkout' && (pathspecs.length > 0 || args.has('-p --patch --pathspec-from-file'))) {
    // A lone word may be a file and also the branch of a remote.
    if (targets.length <= 1)
      return restoring(command, targets[0], args.has('--pathspec-from-file') ? [] : pathspecs);
  }
  const empties = name === 'switch' && args.has('--orphan');
  return footprintOfMovement(repo, {
    paths: (head) => (empties && head ? pathsBetween(repo, undefined, head) : between(repo, head, ends)),
    target: ends[0],
    keepsEdits: !args.has('-f --force -m --merge --discard-changes --conflict'),
    recurses: recursesBy(args),
    refs: [BRANCHES],
    verbs: ['checkout', 'branch'],
  });
};

const reset: FindStakes = async ({ repo, args: words }) => {
  const args = new Arguments(words, '--pathspec-from-file');
  const named = await objectOf(repo, args.operands[0]);
  const paths = (head: string | undefined): Promise<string[]> =>
    between(repo, head, named && !args.has('--soft') ? [named] : []);
  const footprint = await footprintOfMovement(repo, {
    paths,
    target: named ?? 'HEAD',
    recurses: recursesBy(args),
    verbs: ['reset'],
  });
  if (!args.has('--hard --merge --keep')) return withoutFiles(footprint);
  // Only a hook can touch a file that is not foreseen, and looking for one afterwards takes a `git status`.
  return (await hasHook(repo, INDEX_HOOKS)) ? footprint : { ...footprint, movesFrom: undefined };
};

/** The commit that ends a merge also applies the merge's autostash. */
const commit: FindStakes = async ({ repo, name, args: words }) => {
  const args = new Arguments(words, `${MESSAGE} -c -C -t --author --date --fixup --squash --trailer`);
  const [[autostash], isHooked] = await Promise.all([
    ownIds(repo, ['MERGE_AUTOSTASH']),
    hasHook(repo, COMMIT_HOOKS),
  ]);
  const stages =
    name !== 'commit' ||
    args.allOperands.length > 0 ||
    args.has('-a --all -p --patch --interactive --pathspec-from-file');
  const footprint = await footprintOfMovement(repo, {
    paths: async () => [],
    // A commit of what is staged leaves the index and the files as they are.
    keepsEdits: !autostash && !isHooked && !stages,
    refs: [NOTES],
    recurses: false,
    verbs: ['commit'],
  });
  return { ...(autostash ? footprint : withoutFiles(footprint)), isRoutine: true };
};

const merge: FindStakes = ({ repo, args: words }) => {
  const args = new Arguments(words, `${STRATEGY} ${MESSAGE} --into-name`);
  const named = args.has(STEPS) || args.allOperands.length > 0 ? args.allOperands : ['@{upstream}'];
  const ids = objectsOf(repo, named);
  return footprintOfMovement(repo, {
    paths: async (head) => flattened((await ids).map((id) => pathsToMerge(repo, head, id).catch(orNone))),
    verbs: ['merge', 'commit', 'reset'],
  });
};

/** Other branches are left out unless the rebase may move them, as another worktree may commit to them meanwhile. */
async function branchesRebased(repo: Repo, args: Arguments, named: string | undefined): Promise<string[]> {
  const [notes, setting] = await Promise.all([
    notesOf(repo, ['rebase-merge/head-name', 'rebase-apply/head-name', 'rebase-merge/update-refs']),
    repo.setting('rebase.updaterefs'),
  ]);
  if (!args.has(STEPS) && (setting || args.has('--update-refs'))) return [BRANCHES];
  const noted = notes.split('\n').filter((line) => line.startsWith('refs/'));
  return [...noted, ...(named && /^[^\s*?[\\]+[^/]$/.test(`/${named}`) ? [BRANCHES + named] : [])];
}

const rebase: FindStakes = async ({ repo, args: words }) => {
  const args = new Arguments(words, `${STRATEGY} --onto -x --exec -C --whitespace --empty`);
  const [upstream, branch] = args.has('--root')
    ? [undefined, ...args.allOperands]
    : [args.allOperands[0] ?? '@{upstream}', args.allOperands[1]];
  async function paths(head: string | undefined): Promise<string[]> {
    if (args.has(STEPS)) return pathsUnderWay(repo, head);
    const [base, tip = head, onto] = await Promise.all([
      objectOf(repo, upstream),
      objectOf(repo, branch),
      checkedOutBy(repo, args.valuesOf('--onto').at(-1)),
    ]);
    if (!tip || (upstream && !base)) return [];
    const own = await commitsIn(repo, tip, ...(base ? [`^${base}`] : [])).catch(orNone);
    const targets = [...(onto.length > 0 ? onto : base ? [base] : []), ...(branch ? [tip] : [])];
    return flattened([between(repo, head, targets), pathsToReplay(repo, own)]);
  }
  const refs = [NOTES, ...(await branchesRebased(repo, args, branch))];
  return footprintOfMovement(repo, { paths, refs, verbs: ['rebase'] });
};

const picking: FindStakes = ({ repo, name, args: words }) => {
  const args = new Arguments(words, '-m --mainline --strategy -X --strategy-option --cleanup');
  const named = args.allOperands.map((word) => (word === '-' ? '@{-1}' : word));
  async function paths(head: string | undefined): Promise<string[]> {
    if (named.length === 0) return pathsUnderWay(repo, head);
    const ids = await commitsIn(repo, '--no-walk', '--end-of-options', ...named).catch(orNone);
    return pathsToApply(repo, head, ids);
  }
  return footprintOfMovement(repo, { paths, verbs: [name, 'commit', 'reset'] });
};

const pull: FindStakes = async (command) => {
  const args = new Arguments(command.args);
  const refs = await flattened([
    [NOTES],
    fetchedRefs(command),
    branchesRebased(command.repo, args, undefined),
  ]);
  return unforeseen(command, { refs, verbs: ['pull', 'fetch'] });
};

const am: FindStakes = (command) => {
  const args = new Arguments(command.args, '-p -C --directory --include --exclude --patch-format');
  const paths = (): Promise<string[]> => pathsOfPatches(command.repo, args.allOperands, patchOptions(args));
  return unforeseen(command, { paths, verbs: ['am'] });
};

const BISECT_FILES = 'START LOG TERMS NAMES EXPECTED_REV ANCESTORS_OK FIRST_PARENT RUN'.split(' ');

const bisect: FindStakes = (command) =>
  unforeseen(command, {
    refs: ['refs/bisect/', 'BISECT_HEAD'],
    gitFiles: BISECT_FILES.map((name) => `BISECT_${name}`),
    verbs: ['checkout'],
  });

const stash: FindStakes = (command) => {
  const { repo } = command;
  const args = new Arguments(command.args, '-m --message --pathspec-from-file');
  const [step, ...operands] = command.args[0]?.startsWith('-') ? [] : args.allOperands;
  if (/^(drop|clear|store|import)$/.test(step)) return { stashes: true };
  async function applied(head: string | undefined): Promise<string[]> {
    const word = operands[step === 'branch' ? 1 : 0] ?? '0';
    const id = await objectOf(repo, /^\d+$/.test(word) ? `refs/stash@{${word}}` : word);
    if (!id) return [];
    // A stash has what was staged in its second parent, and the untracked files in its third.
    const parts = await objectsOf(repo, [id, `${id}^2`, `${id}^3`]);
    return flattened([
      pathsToApply(repo, head, parts),
      between(repo, head, step === 'branch' ? [`${id}^`] : []),
    ]);
  }
  const taken = (): Promise<string[]> =>
    flattened([
      args.has('-u --include-untracked -a --all')
        ? listed(command, ['--others', '--exclude-standard', '--directory'])
        : [],
      args.has('-a --all') ? listIgnored(command) : [],
    ]);
  return footprintOfMovement(repo, {
    paths: /^(apply|pop|branch)$/.test(step) ? applied : taken,
    refs: step === 'branch' ? [BRANCHES] : [],
    verbs: ['checkout', 'branch', 'reset'],
  });
};

export const MOVING_COMMANDS: Record<string, FindStakes> = {
  checkout: switching,
  switch: switching,
  reset,
  commit,
  citool: commit,
  merge,
  rebase,
  'cherry-pick': picking,
  revert: picking,
  pull,
  am,
  bisect,
  stash,
};
