// For each action, the plain git commands that it stands for.
import { lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { entryPathspec } from '../../src/git/location';
import { gitDirOf } from './snapshot';

const has = (repo, path) => {
  try {
    return lstatSync(join(repo.path, path));
  } catch {
    return undefined;
  }
};
const succeeds = (repo, ...args) => {
  try {
    return repo.git(...args) !== undefined;
  } catch {
    return false;
  }
};
const isConflicted = ({ status }) => /U|AA|DD/.test(status);
const bothNames = ({ path, from }) => (from ? [from, path] : [path]);
const mainline = ({ id }, repo) => (succeeds(repo, 'rev-parse', '--verify', `${id}^2`) ? ['-m', '1'] : []);
const bare = ({ name }) => name.replace('origin/', '');

function stage(file, repo) {
  const isFolder = has(repo, file.path)?.isDirectory() && !file.submodule && !file.path.endsWith('/');
  if (isFolder || !has(repo, file.path)) return [['rm', '-qf', '--cached', '--', file.path]];
  return [['add', '-A', '-f', '--', ...(file.status[1] === 'R' ? bothNames(file) : [file.path])]];
}

function discard(file, repo) {
  const { path, from, status } = file;
  const restore = ['restore', '--source=HEAD', '--staged'];
  // Unlike `git clean`, a discard removes the folders that it empties.
  const emptying = ['-c', `alias.empty=!rmdir -p '${dirname(path)}' || true`, 'empty'];
  if (status === '??') return [['clean', '-f', '--', path], emptying];
  if (isConflicted(file))
    return [
      succeeds(repo, 'cat-file', 'blob', `HEAD:./${path}`)
        ? ['checkout', 'HEAD', '--', path]
        : ['rm', '-qf', '--', path],
    ];
  // With this pathspec, `git restore` would also bring back a folder of that name, whose files are other rows.
  if (status === 'AM') return [['rm', '-qf', '--', path]];
  const old = from ? [[...restore, ...(has(repo, from) ? [] : ['--worktree']), '--', from]] : [];
  return [[...restore, '--worktree', '--', path], ...old];
}

function switching(ref, repo) {
  if (ref.type === 'branch') return [['switch', '--', ref.name]];
  if (ref.type !== 'remote-branch') return [['switch', '--detach', ref.short]];
  return [
    succeeds(repo, 'show-ref', `refs/heads/${bare(ref)}`)
      ? ['switch', bare(ref)]
      : ['switch', '-c', bare(ref), '-t', ref.ref],
  ];
}

function adding(ref, repo, path) {
  if (ref.type === 'branch') return [['worktree', 'add', path, ref.name]];
  if (ref.type !== 'remote-branch') return [['worktree', 'add', '--detach', path, ref.ref]];
  const isLocal = succeeds(repo, 'show-ref', `refs/heads/${bare(ref)}`);
  return [
    ['worktree', 'add', ...(isLocal ? [path, bare(ref)] : ['--track', '-b', bare(ref), path, ref.ref])],
  ];
}

/** Under core.fileMode=false, a plain `git add` would not take the side's mode. */
function modeOfSide(repo, path, side) {
  const entries = repo.git('--literal-pathspecs', 'ls-files', '--stage', '--', path);
  const [, mode] = new RegExp(`^(\\d+) \\w+ ${side === 'ours' ? 2 : 3}\\t`, 'm').exec(entries);
  return { 100644: ['--chmod=-x'], 100755: ['--chmod=+x'] }[mode] ?? [];
}

const taking =
  (side) =>
  ({ path }, repo) =>
    succeeds(repo, 'rev-parse', '--verify', `:${side === 'ours' ? 2 : 3}:${path}`)
      ? [
          ['checkout', `--${side}`, '--', path],
          ['add', '-f', ...modeOfSide(repo, path, side), '--', path],
        ]
      : [['rm', '-qf', '--', path]];

const NOTES = { 'rebase-merge': 'rebase', MERGE_HEAD: 'merge', REVERT_HEAD: 'revert' };
const stepping = (step) => (_row, repo) => {
  const isNoted = (name) => has({ path: gitDirOf(repo) }, name);
  const kind = Object.entries(NOTES).find(([name]) => isNoted(name))?.[1] ?? 'cherry-pick';
  return isNoted('BISECT_START') ? undefined : [[kind, `--${step}`]];
};

const picking =
  (...options) =>
  (commit, repo) => [['cherry-pick', ...options, ...mainline(commit, repo), commit.id]];

/** These actions change something and are not among the twins, each for its reason. */
export const LEFT_OUT = {
  push: 'Undo cannot take it back, and twin-push.ts compares it.',
  'delete-on-remote': 'It changes the remote, which a snapshot does not hold.',
  'mark-read': 'It changes only the marks of gitpick itself.',
  undo: 'Every case runs it, and killed.test.ts kills it.',
  redo: 'It is the same operation as undo.',
  edit: 'The editor makes the change, and it is not recorded.',
};

/**
 * The picker, the action, what its message starts with when all goes well, and git's commands if it has any. After a
 * picker, `>` stands for the list inside one of its rows.
 */
export const TWINS = [
  ['files --changed', 'stage', 'Staged', stage],
  [
    'files --changed',
    'unstage',
    'Unstaged',
    (file) => [['reset', '-q', '--', ...bothNames(file).map(entryPathspec)]],
  ],
  ['files --changed', 'discard', 'Discarded', discard],
  ['files --changed', 'stash', 'Stashed', (file) => [['stash', 'push', '-u', '--', ...bothNames(file)]]],
  ['refs --all', 'switch', 'Switched to|HEAD is now', switching],
  ['refs --all', 'merge', 'Merged', (ref) => [['merge', '--no-edit', ref.short]]],
  ['refs --all', 'rebase', 'Rebased', (ref) => [['rebase', ref.short]]],
  ['refs --all', 'new-worktree', 'Added', adding],
  [
    'refs',
    'delete',
    'Deleted',
    (ref) => [ref.type === 'branch' ? ['branch', '-D', ref.name] : ['update-ref', '-d', ref.ref]],
  ],
  ['branches', 'rename', 'Renamed', (ref, _repo, name) => [['branch', '-m', ref.name, name]]],
  ['branches', 'create-branch', 'Switched to the new', (_ref, _repo, name) => [['switch', '-c', name]]],
  ['hashes --all', 'checkout', 'HEAD is now', ({ id }) => [['switch', '--detach', id]]],
  ['hashes --all', 'branch-here', 'Created', ({ id }, _repo, name) => [['branch', name, id]]],
  ['hashes --all', 'cherry-pick', 'Cherry-picked', picking()],
  ['hashes --all', 'cherry-pick-x', 'Cherry-picked', picking('-x')],
  [
    'hashes',
    'revert',
    'Reverted',
    (commit, repo) => [['revert', '--no-edit', ...mainline(commit, repo), commit.id]],
  ],
  ['hashes', 'fixup', 'Committed', ({ id }) => [['commit', `--fixup=${id}`]]],
  ['files', 'commit', 'Committed', () => [['commit']]],
  ['files', 'amend', 'Amended', () => [['commit', '--amend']]],
  ['hashes --all', 'reset', 'Reset', ({ id }, _repo, mode) => [['reset', `--${mode}`, id, '--']]],
  ['hashes', 'create-tag', 'Created', ({ id }, _repo, name) => [['tag', '-m', name, name, id]]],
  ...['ours', 'theirs'].map((side) => ['files --changed', `take-${side}`, 'Took', taking(side)]),
  ...['continue', 'skip', 'abort'].map((step) => [
    'files',
    step.replace('abort', 'abort-operation'),
    'Finished|Aborted|Went on',
    stepping(step),
  ]),
  ['stashes', 'apply', 'Applied', ({ name }) => [['stash', 'apply', name]]],
  ['stashes', 'pop', 'Popped', ({ name }) => [['stash', 'pop', name]]],
  ['stashes', 'drop', 'Dropped', ({ name }) => [['stash', 'drop', name]]],
  ['worktrees', 'remove', 'Removed', ({ path }) => [['worktree', 'remove', path]]],
  ['worktrees', 'lock', 'Locked', ({ path }) => [['worktree', 'lock', path]]],
  ['worktrees', 'unlock', 'Unlocked', ({ path }) => [['worktree', 'unlock', path]]],
  ['hashes', 'reword', 'Reworded|Made'],
  ['hashes', 'squash', 'Squashed'],
  ['hashes', 'move-earlier', 'Moved'],
  ['hashes', 'move-later', 'Moved'],
  ['hashes', 'drop', 'Dropped'],
  ['hashes', 'rebase-interactive', 'Rebased'],
  ['hashes >', 'split-commit', 'Moved'],
  ['branches', 'restack', 'Restacked'],
  ['hashes', 'fixup-now', 'Folded'],
  ['files', 'absorb', 'Absorbed'],
  ['files --changed >', 'stage', 'Staged'],
  ['files --changed >', 'unstage', 'Unstaged'],
  ['files --changed >', 'discard', 'Discarded'],
  ...['ours', 'theirs'].map((side) => ['files --changed >', `take-${side}`, 'Took']),
  ['files --changed', 'mergetool', 'Resolved'],
  ['files --changed', 'ignore-file', 'Ignored|Added to'],
  ['hashes --all >', 'restore-from', 'Restored'],
  ['hashes', 'bisect', 'Bisect'],
  ['submodules', 'update', 'Updated'],
  ...['branch', 'stash', 'file'].map((what) => ['lost', `recover-${what}`, 'Brought back']),
  ['branches', 'pull', 'Pulled|Fetched'],
  ['branches', 'set-upstream', 'The upstream', ({ name }, _repo, to) => [['branch', '-u', to, '--', name]]],
  ['remotes', 'fetch', 'Fetched', ({ name }) => [['fetch', name]]],
];
