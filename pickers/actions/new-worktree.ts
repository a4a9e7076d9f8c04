// Checks out a ref in a new worktree, or a new branch that the query names.
import { basename, dirname, resolve } from 'node:path';
import type { ActionUi } from '../../src/finder/source';
import { type LocalBranch, localBranchFor, newRef, requireUnmoved } from '../../src/git/operations';
import type { Ref } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';
import type { Action } from './action';
import { perform } from './perform';
import { withoutRemote } from './refs';
import { onlyOne } from './steps';

interface Addition {
  question: string;
  /** The new folder is named after this. */
  name: string;
  branch: LocalBranch | undefined;
  /** These are the arguments of `git worktree add`. */
  argsFor(path: string): string[];
  check?(): Promise<void>;
}

async function add(
  repo: Repo,
  ui: ActionUi,
  { question, name, branch, argsFor, check }: Addition,
): Promise<string | undefined> {
  // Git hands the name on to `git branch` and `git checkout` without a `--`.
  if (branch?.name.startsWith('-'))
    throw new Failure(`git would take the name ${branch.name} for an option; rename it`);
  const { root, prefix, commonDir } = await repo.locate();
  const home = (basename(commonDir) === '.git' ? dirname(commonDir) : (root ?? commonDir)).replace(
    /\.git$/,
    '',
  );
  const answer = await ui.ask(question, `${home}-${name.replaceAll('/', '-')}`);
  const path = answer?.replace(/^~(?=\/)/, () => process.env.HOME ?? '~');
  if (!path) return undefined;
  const inFull = resolve(root === undefined || prefix === undefined ? '.' : `${root}/${prefix}`, path);
  return perform(repo, ui, {
    summary: `the adding of the worktree ${path}`,
    async footprint() {
      await check?.();
      return { worktrees: [inFull], refs: branch ? [`refs/heads/${branch.name}`] : [], verbs: ['branch'] };
    },
    run: (git) => git.inTerminal(['worktree', 'add', ...argsFor(path)]),
    done: (difference) => difference.cell('worktrees', inFull) && `Added the worktree ${path}`,
  });
}

async function addForRef(ref: Ref, ui: ActionUi, repo: Repo): Promise<string | undefined> {
  const branch = await localBranchFor(repo, ref);
  return add(repo, ui, {
    question: 'New worktree at',
    name: await withoutRemote(ref, repo),
    branch,
    argsFor(path) {
      if (!branch) return ['--detach', '--', path, ref.ref];
      return branch.exists ? ['--', path, branch.name] : ['--track', '-b', branch.name, '--', path, ref.ref];
    },
    check: () => requireUnmoved(repo, ref),
  });
}

/** A branch that does not exist yet starts at HEAD. */
async function addForName(name: string, ui: ActionUi, repo: Repo): Promise<string | undefined> {
  const exists = Boolean(await repo.resolve(await newRef(repo, 'branch', name)));
  return add(repo, ui, {
    question: `${exists ? 'Worktree for' : 'New branch'} ${name} at`,
    name,
    branch: { name, exists },
    argsFor: (path) => (exists ? ['--', path, name] : ['--no-track', '-b', name, '--', path, 'HEAD']),
  });
}

function hasInOrder(text: string, letters: string): boolean {
  let at = 0;
  return [...letters].every((letter) => {
    at = text.indexOf(letter, at) + 1;
    return at > 0;
  });
}

/** Almost any word matches some subject by chance, so the query is a new name unless it plainly asks for the row. */
function isNewName(query: string, { name, subject, checkedOut }: Ref): boolean {
  const word = query.trim().toLowerCase();
  if (!/^[^\s'^!][^\s:$]*$/.test(word) || query.trim() === name) return false;
  return checkedOut || !(hasInOrder(name.toLowerCase(), word) || subject.toLowerCase().includes(word));
}

export const newWorktree: Action<Ref> = {
  name: 'new-worktree',
  label: 'Check it out in a new worktree',
  group: 'ref',
  key: 'alt-w',
  reloads: true,
  unavailable: (refs, { query }) =>
    onlyOne(refs) ??
    (refs[0].checkedOut && !isNewName(query, refs[0]) ? 'it is checked out already' : undefined),
  run: ([ref], ui, repo) =>
    isNewName(ui.query, ref) ? addForName(ui.query.trim(), ui, repo) : addForRef(ref, ui, repo),
};

export const newWorktreeFromQuery: Action<unknown> = {
  name: newWorktree.name,
  label: 'Create a branch from the query, in a new worktree',
  group: 'ref',
  key: newWorktree.key,
  needsNoRow: true,
  reloads: true,
  async run(_rows, ui, repo) {
    const name = ui.query.trim() || (await ui.ask('Branch for the new worktree'))?.trim();
    return name ? addForName(name, ui, repo) : undefined;
  },
};
