import { basename, dirname, resolve } from 'node:path';
import { deleteRefs } from '../../src/git/delete';
import * as git from '../../src/git/operations';
import { type Ref, revisionOf } from '../../src/git/refs';
import { splitRemoteBranch } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';
import { forecastDeletion } from '../previews/forecast';
import type { Action } from './action';
import { perform } from './perform';
import { listed, onlyOne, saying } from './steps';
import { switchHead } from './switching';

export const notCurrent = (refs: readonly Ref[]): string | undefined =>
  onlyOne(refs) ?? (refs[0].current ? 'it is the current branch' : undefined);

async function withoutRemote({ type, ref, name, short }: Ref, repo: Repo): Promise<string> {
  let bare = type.endsWith('branch') ? name : short;
  if (type === 'remote-branch') bare = splitRemoteBranch(await repo.config(), name).branch;
  // `origin/-f` must not turn into an option.
  return bare.startsWith('-') ? ref : bare;
}

export const acceptWithoutRemote: Action<Ref> = {
  name: 'accept-without-remote',
  label: 'Pick it without its remote',
  group: 'look',
  key: 'alt-enter',
  async run(refs, ui, repo) {
    ui.accept(await Promise.all(refs.map((ref) => withoutRemote(ref, repo))));
    return undefined;
  },
};

export const switchTo: Action<Ref> = {
  name: 'switch',
  label: 'Switch to it',
  group: 'ref',
  key: 'alt-s',
  hint: 'switch',
  reloads: true,
  unavailable: notCurrent,
  async run([ref], ui, repo) {
    const local = await git.localBranchFor(repo, ref);
    const onBranch = local?.exists
      ? ['--no-guess', '--', local.name]
      : [`--create=${local?.name}`, '--track', ref.ref];
    return switchHead(repo, ui, {
      name: ref.name,
      args: local ? onBranch : ['--detach', revisionOf(ref)],
      id: local?.exists ? `refs/heads/${local.name}` : ref.id,
      branch: local?.name,
      check: () => git.requireUnmoved(repo, ref),
    });
  },
};

export const checkOutTag: Action<Ref> = {
  ...switchTo,
  name: 'checkout',
  label: 'Check out (detaches HEAD)',
  group: 'ref',
  hint: 'check out',
};

export const createFromQuery: Action<Ref> = {
  name: 'create-branch',
  label: 'Create a branch from the query, and switch to it',
  group: 'ref',
  key: 'alt-n',
  needsNoRow: true,
  reloads: true,
  async run(_refs, ui, repo) {
    const name = ui.query.trim() || (await ui.ask('New branch'))?.trim();
    if (!name) return undefined;
    await git.newRef(repo, 'branch', name);
    return switchHead(repo, ui, { name, args: [`--create=${name}`], branch: name, isNew: true });
  },
};

export const rename: Action<Ref> = {
  name: 'rename',
  label: 'Rename',
  group: 'ref',
  key: 'alt-r',
  reloads: true,
  unavailable: (refs) =>
    onlyOne(refs) ?? (refs[0].type === 'branch' ? undefined : 'it is not a local branch'),
  async run([branch], ui, repo) {
    const name = (await ui.ask(`Rename ${branch.name} to`, branch.name))?.trim();
    if (!name || name === branch.name) return undefined;
    const ref = await git.newRef(repo, 'branch', name);
    return perform(repo, ui, {
      summary: `the renaming of ${branch.name} to ${name}`,
      renamed: { before: branch.name, after: name },
      async reach() {
        await git.requireUnmoved(repo, branch);
        return { refs: [branch.ref, ref], verbs: ['Branch'] };
      },
      run: ({ repo }) => repo.change(['branch', '--move', '--', branch.name, name]),
      done: (difference) => difference.cell('refs', ref) && `Renamed ${branch.name} to ${name}`,
    });
  },
};

function addingWorktree(ref: Ref, local: git.LocalBranch | undefined, path: string): string[] {
  if (!local) return ['--detach', '--', path, ref.ref];
  // Git hands the name on to `git branch` and `git checkout` without a `--`.
  if (local.name.startsWith('-'))
    throw new Failure(`git would take the name ${local.name} for an option; rename it`);
  return local.exists ? ['--', path, local.name] : ['--track', '-b', local.name, '--', path, ref.ref];
}

export const newWorktree: Action<Ref> = {
  name: 'new-worktree',
  label: 'Check it out in a new worktree',
  group: 'ref',
  key: 'alt-w',
  reloads: true,
  unavailable: (refs) => onlyOne(refs) ?? (refs[0].checkedOut ? 'it is checked out already' : undefined),
  async run([ref], ui, repo) {
    const { root, prefix, commonDir } = await repo.locate();
    const home = (basename(commonDir) === '.git' ? dirname(commonDir) : (root ?? commonDir)).replace(
      /\.git$/,
      '',
    );
    const beside = `${home}-${(await withoutRemote(ref, repo)).replaceAll('/', '-')}`;
    const path = (await ui.ask('New worktree at', beside))?.replace(
      /^~(?=\/)/,
      () => process.env.HOME ?? '~',
    );
    if (!path) return undefined;
    const local = await git.localBranchFor(repo, ref);
    const args = addingWorktree(ref, local, path);
    const inFull = resolve(root === undefined || prefix === undefined ? '.' : `${root}/${prefix}`, path);
    return perform(repo, ui, {
      summary: `the adding of the worktree ${path}`,
      async reach() {
        await git.requireUnmoved(repo, ref);
        return { worktrees: [inFull], refs: local ? [`refs/heads/${local.name}`] : [], verbs: ['branch'] };
      },
      run: (git) => git.inTerminal(['worktree', 'add', ...args]),
      done: (difference) => difference.cell('worktrees', inFull) && `Added the worktree ${path}`,
    });
  },
};

function whyKept({ type, ref, name, current, checkedOut }: Ref): string | undefined {
  if (type === 'remote-branch') return `${name} belongs to its remote`;
  if (ref === 'refs/stash') return 'stashes are dropped in their own picker';
  if (current) return `${name} is the current branch`;
  return checkedOut ? `${name} is checked out in another worktree` : undefined;
}

const withType = ({ type, name }: Ref): string => `${type} ${name}`;

export const deleteRef: Action<Ref> = {
  name: 'delete',
  label: 'Delete',
  group: 'ref',
  key: 'ctrl-x',
  hint: 'delete',
  reloads: true,
  unavailable: (refs) => refs.map(whyKept).find(Boolean),
  async run(refs, ui, repo) {
    const details: string[] = [];
    for (const ref of refs) {
      const forecast =
        ref.type === 'branch'
          ? await forecastDeletion(
              repo,
              ref,
              refs.map((other) => other.ref),
            )
          : [];
      details.push(`${ref.name}  ${ref.subject}`, ...forecast.map(({ text }) => `  ${text}`));
    }
    const summary = listed(refs.map(withType));
    if (!(await ui.confirm(`Delete ${summary}?`, details))) return undefined;
    return perform(repo, ui, {
      summary,
      removes: true,
      async reach() {
        for (const ref of refs) await git.requireUnmoved(repo, ref);
        return { refs: refs.map(({ ref }) => ref), atRisk: refs.map(({ id }) => id) };
      },
      run: (git) => deleteRefs(git.repo, refs),
      done: (difference) =>
        saying('Deleted', refs.filter(({ ref }) => difference.cell('refs', ref)).map(withType)),
    });
  },
};
