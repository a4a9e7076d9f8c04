import { oldestFirst } from '../../src/git/commits';
import { resolveAll } from '../../src/git/objects';
import { newRef } from '../../src/git/operations';
import { pathsOfCommits, reachOfMovement } from '../../src/git/reach';
import type { Repo } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';
import type { Action } from './action';
import { browse } from './browse';
import { perform } from './perform';
import { listed, onlyOne, saying } from './steps';
import { switchHead } from './switching';
import { withEditors } from './terminal';

export interface CommitName {
  id: string;
  hash: string;
}

const idsOf = (commits: readonly CommitName[]): string[] => commits.map(({ id }) => id);
const hashesOf = (commits: readonly CommitName[]): string => listed(commits.map(({ hash }) => hash));

export const showInPager: Action<CommitName> = {
  name: 'diff',
  label: 'Show the full diff in the pager',
  group: 'look',
  key: 'ctrl-d',
  hint: 'diff',
  async run(commits, ui, repo) {
    await (await import('./pager')).page('show', idsOf(commits), ui, repo);
    return undefined;
  },
};

const diffBetween: Action<CommitName> = {
  name: 'diff-between',
  label: 'Diff between the two marked',
  group: 'look',
  key: 'alt-v',
  unavailable: (commits) => (new Set(idsOf(commits)).size === 2 ? undefined : 'mark two commits'),
  async run(commits, ui, repo) {
    await (await import('./pager')).page('diff', await oldestFirst(repo, idsOf(commits)), ui, repo);
    return undefined;
  },
};

const checkOut: Action<CommitName> = {
  name: 'checkout',
  label: 'Check out (detaches HEAD)',
  group: 'ref',
  key: 'alt-s',
  reloads: true,
  unavailable: onlyOne,
  run: ([{ id, hash }], ui, repo) => switchHead(repo, ui, { name: hash, args: ['--detach', id], id }),
};

const branchHere: Action<CommitName> = {
  name: 'branch-here',
  label: 'Create a branch here',
  group: 'ref',
  key: 'alt-n',
  reloads: true,
  unavailable: onlyOne,
  async run([commit], ui, repo) {
    const name = (await ui.ask(`New branch at ${commit.hash}`))?.trim();
    if (!name) return undefined;
    const ref = await newRef(repo, 'branch', name);
    return perform(repo, ui, {
      summary: `the creation of the branch ${name}`,
      reach: () => ({ refs: [ref], verbs: ['branch'] }),
      run: ({ repo }) => repo.change(['branch', '--', name, commit.id]),
      done: (difference) => difference.cell('refs', ref) && `Created the branch ${name} at ${commit.hash}`,
    });
  },
};

/** Picks apply oldest first and reverts newest first. A merge counts against its first parent. */
const replaying =
  (verb: 'cherry-pick' | 'revert', done: string): Action<CommitName>['run'] =>
  async (commits, ui, repo) => {
    const ids = await oldestFirst(repo, idsOf(commits));
    if (verb === 'revert') ids.reverse();
    const hasMerge = (
      await resolveAll(
        repo,
        ids.map((id) => `${id}^2`),
      )
    ).some(Boolean);
    const options = [...(verb === 'revert' ? ['--no-edit'] : []), ...(hasMerge ? ['--mainline=1'] : [])];
    return perform(repo, ui, {
      summary: `the ${verb} of ${hashesOf(commits)}`,
      reach: () => reachOfMovement(repo, { paths: () => pathsOfCommits(repo, ids), verbs: [verb] }),
      run: (git) => git.inTerminal([verb, ...options, ...ids]),
      async done({ step }) {
        if (!step?.to) return undefined;
        const made = await repo.text([
          'rev-list',
          '--count',
          step.to,
          ...(step.from ? [`^${step.from}`] : []),
          '--',
        ]);
        const replayed = ids.slice(0, Number(made));
        return saying(
          done,
          commits.filter(({ id }) => replayed.includes(id)).map(({ hash }) => hash),
        );
      },
    });
  };

const cherryPick: Action<CommitName> = {
  name: 'cherry-pick',
  label: 'Cherry-pick onto the current branch',
  group: 'commit',
  key: 'alt-p',
  reloads: true,
  run: replaying('cherry-pick', 'Cherry-picked'),
};

const revert: Action<CommitName> = {
  name: 'revert',
  label: 'Revert',
  group: 'commit',
  key: 'alt-r',
  reloads: true,
  run: replaying('revert', 'Reverted'),
};

export async function requireStaged(repo: Repo): Promise<void> {
  if (!(await repo.text(['diff', '--cached', '--name-only', '--ignore-submodules=none'])))
    throw new Failure('nothing is staged; stage a change first');
}

const createTag: Action<CommitName> = {
  name: 'create-tag',
  label: 'Create a tag here',
  group: 'ref',
  reloads: true,
  unavailable: onlyOne,
  async run([{ id, hash }], ui, repo) {
    const name = (await ui.ask(`New tag at ${hash}`))?.trim();
    if (!name) return undefined;
    const ref = await newRef(repo, 'tag', name);
    const message = await ui.ask('Message (none for a lightweight tag)');
    if (message === undefined) return undefined;
    const options = message.trim() ? ['--cleanup=whitespace', `--message=${message}`] : [];
    return perform(repo, ui, {
      summary: `the creation of the tag ${name}`,
      reach: () => ({ refs: [ref] }),
      // With tag.gpgSign, git asks for a message in any case.
      run: async (git) => git.inTerminal(['tag', ...options, '--', name, id], await withEditors(repo)),
      done: (difference) => difference.cell('refs', ref) && `Created the tag ${name} at ${hash}`,
    });
  },
};

const fixup: Action<CommitName> = {
  name: 'fixup',
  label: 'Commit the staged changes as its fixup',
  group: 'commit',
  key: 'alt-x',
  reloads: true,
  unavailable: onlyOne,
  run: ([commit], ui, repo) =>
    perform(repo, ui, {
      summary: `the commit of a fixup for ${commit.hash}`,
      async reach() {
        await requireStaged(repo);
        return reachOfMovement(repo, { paths: async () => [], verbs: ['commit'] });
      },
      run: (git) => git.inTerminal(['commit', `--fixup=${commit.id}`]),
      done: ({ step }) => step && `Committed a fixup for ${commit.hash}`,
    }),
};

export const COMMIT_ACTIONS: readonly Action<CommitName>[] = [
  showInPager,
  diffBetween,
  checkOut,
  branchHere,
  createTag,
  cherryPick,
  revert,
  fixup,
  browse(({ id }) => ({ commit: id })),
];
