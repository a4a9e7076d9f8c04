import type { ActionUi } from '../../src/finder/source';
import * as git from '../../src/git/operations';
import { type Ref, revisionOf } from '../../src/git/refs';
import { splitRemoteBranch } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import { listWorktrees } from '../../src/git/worktrees';
import { Failure } from '../../src/system/failure';
import type { Action } from './action';
import { perform } from './perform';
import { onlyOne } from './steps';
import { switchHead } from './switching';

export const notCurrent = (refs: readonly Ref[]): string | undefined =>
  onlyOne(refs) ?? (refs[0].current ? 'it is the current branch' : undefined);

export async function withoutRemote({ type, ref, name, short }: Ref, repo: Repo): Promise<string> {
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

/** Git checks a branch out in one worktree only, so the way to such a branch is to go there. Gives whether it went. */
export async function goToWorktreeOf(name: string, ui: ActionUi, repo: Repo): Promise<boolean> {
  const there = (await listWorktrees(repo)).find(({ branch, current }) => branch === name && !current);
  if (!there) return false;
  const fact = `${name} is checked out in ${there.path}`;
  if (there.prunable !== undefined) throw new Failure(`${fact}, which has gone; remove that worktree first`);
  if (!ui.canChangeDirectory)
    throw new Failure(`${fact}; only a picker that a chord opened can take the shell there`);
  ui.changeDirectory(there.path);
  return true;
}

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
    if (local?.exists && (await goToWorktreeOf(local.name, ui, repo))) return undefined;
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
      async footprint() {
        await git.requireUnmoved(repo, branch);
        return { refs: [branch.ref, ref], verbs: ['Branch'] };
      },
      run: ({ repo }) => repo.change(['branch', '--move', '--', branch.name, name]),
      done: (difference) => difference.cell('refs', ref) && `Renamed ${branch.name} to ${name}`,
    });
  },
};
