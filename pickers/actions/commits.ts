import { oldestFirst } from '../../src/git/commits';
import { truthIn } from '../../src/git/config-values';
import { footprintOfMovement } from '../../src/git/footprint';
import { newRef, requireStaged } from '../../src/git/operations';
import type { Action, CommitName } from './action';
import { bisect } from './bisect';
import { browse } from './browse';
import { perform } from './perform';
import { REPLAYING_ACTIONS } from './replaying';
import { onlyOne } from './steps';
import { switchHead } from './switching';
import { withEditors } from './terminal';

const idsOf = (commits: readonly CommitName[]): string[] => commits.map(({ id }) => id);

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
      footprint: () => ({ refs: [ref], verbs: ['branch'] }),
      run: ({ repo }) => repo.change(['branch', '--', name, commit.id]),
      done: (difference) => difference.cell('refs', ref) && `Created the branch ${name} at ${commit.hash}`,
    });
  },
};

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
    const isSigned = truthIn(await repo.config(), 'tag.gpgsign');
    const message = await ui.ask(
      isSigned ? 'Message of the signed tag (none opens the editor)' : 'Message (none for a lightweight tag)',
    );
    if (message === undefined) return undefined;
    const options = message.trim() ? ['--cleanup=whitespace', `--message=${message}`] : [];
    return perform(repo, ui, {
      summary: `the creation of the tag ${name}`,
      footprint: () => ({ refs: [ref] }),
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
      async footprint() {
        await requireStaged(repo);
        return footprintOfMovement(repo, { paths: async () => [], verbs: ['commit'] });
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
  bisect,
  ...REPLAYING_ACTIONS,
  fixup,
  browse(({ id }) => ({ commit: id })),
];
