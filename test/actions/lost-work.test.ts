import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { repoWithVersion1Records } from '../../fixtures/undo-v1';
import { undoRecords } from '../../pickers/undo-records';
import { undo } from '../../src/git/undo/journal';
import { exported, List, list, repoAt } from '../pickers/driver';
import { collectGarbage, onDisk, snapshot } from './snapshot';
import { act, forked, hook, read, redoIn, stashedBeforeRename, status, undoIn } from './steps';

describe('a removed worktree', () => {
  function crowded(parent = scratchDirectory()) {
    const repo = forked();
    const tree = new TestRepo(join(parent, 'tree'));
    repo.git('worktree', 'add', '-q', tree.path, 'topic');
    repo.git('worktree', 'add', '-q', '--detach', join(tree.path, 'inner/tree'));
    tree.write('.env', 'secret\n');
    tree.git('sparse-checkout', 'set', '--no-cone', '/*', '!/c');
    tree.write('b', 'stashed by the rebase\n');
    tree.git('-c', 'sequence.editor=echo break >>', 'rebase', '-qi', '--autostash', 'main');
    repo.git('config', 'sparse.expectFilesOutsideOfPatterns', 'true');
    tree.git('update-index', '--skip-worktree', 'a');
    tree.write('a', 'hidden edit\n');
    return { repo, tree };
  }

  /** Linux has a second file system there; elsewhere this is the first test again. */
  function elsewhere() {
    const parent = mkdtempSync(
      join(existsSync('/dev/shm') ? '/dev/shm' : scratchDirectory(), 'gitpick-test-'),
    );
    onTestFinished(() => rmSync(parent, { recursive: true }));
    return parent;
  }

  test.each([
    ['beside the repository', scratchDirectory],
    ['on another file system', elsewhere],
  ])(
    'comes back with ignored files, a nested worktree, a stopped rebase and hidden edits: %s',
    async (_where, parent) => {
      const { repo, tree } = crowded(parent());
      const before = [onDisk(tree.path), onDisk(join(repo.path, '.git/worktrees'))];
      const worktrees = await list(repo, 'worktrees');
      expect(await worktrees.act('remove', [tree.path])).toMatch(/^Removed worktree/);
      expect(worktrees.asked).toMatch(/a rebase under way\n.*ignored files: .env, inner\//);
      expect(readdirSync(join(tree.path, '..'))).toEqual([]);
      repo.git('worktree', 'prune');
      collectGarbage(repo);
      await undoIn(repo);
      expect([onDisk(tree.path), onDisk(join(repo.path, '.git/worktrees'))]).toEqual(before);
      tree.git('rebase', '--continue');
      expect(read(tree, 'b')).toBe('stashed by the rebase\n');
    },
  );

  test('is detached if its branch has been taken, and waits while its path is', async () => {
    const repo = forked();
    const [path, other] = ['tree', 'tree'].map((name) => join(scratchDirectory(), name));
    repo.git('worktree', 'add', '-q', path, 'topic');
    new TestRepo(path).write('.env', 'first\n');
    await act(repo, 'worktrees', 'remove', [1]);
    repo.git('worktree', 'add', '-q', path, 'topic');
    new TestRepo(path).write('.env', 'second\n');
    await expect(undoIn(repo)).rejects.toThrow('exists again');
    repo.git('worktree', 'move', path, other);
    expect(await undoIn(repo)).toMatch(/detached, because topic is checked out elsewhere/);
    expect(
      [path, other].map((at) => [
        read({ path: at }, '.env'),
        new TestRepo(at).git('branch', '--show-current'),
      ]),
    ).toEqual([
      ['first\n', ''],
      ['second\n', 'topic'],
    ]);
  });
});

test('discarding a rename leaves a new file of its old name alone', async () => {
  const repo = forked();
  repo.git('mv', 'a', 'moved');
  repo.write('a', 'new\n');
  await act(repo, 'files', 'discard', ['moved']);
  expect([status(repo), read(repo, 'a')]).toEqual([[' M a'], 'new\n']);
});

test.each([
  [
    'of today',
    async () => {
      const repo = forked();
      repo.write('a', 'discarded\n');
      await act(repo, 'files', 'discard', ['a']);
      return repo;
    },
  ],
  ['of version 1', repoWithVersion1Records],
])(
  'a record %s does not overwrite a newer edit to a file that is assumed unchanged',
  async (_which, make) => {
    const repo = await make();
    repo.git('update-index', '--assume-unchanged', 'a');
    repo.write('a', 'newer\n');
    await expect(undoIn(repo)).rejects.toThrow('a has changed since');
    expect(read(repo, 'a')).toBe('newer\n');
  },
);

test('a file that is edited while its discard is being recorded is not discarded', async () => {
  const repo = forked();
  repo.write('a', 'staged\n');
  repo.git('add', 'a');
  const spy = new TestRepo(scratchDirectory());
  hook(
    spy,
    'git',
    `case "$*" in *pack-objects*) echo newer >'${repo.path}/a' ;; esac\nPATH=\${PATH#*:} exec git "$@"`,
  );
  exported({ PATH: `${spy.path}/.git/hooks:${process.env.PATH}` });
  expect(await act(repo, 'files', 'discard', ['a'])).toMatch(
    /^nothing was done.*a changed while it was being recorded/,
  );
  expect(read(repo, 'a')).toBe('newer\n');
});

test('when a smudge filter fails in a discard, the message points to undo, which has the file', async () => {
  const repo = forked();
  repo.write('.git/info/attributes', 'a filter=broken\n');
  for (const [key, value] of Object.entries({ clean: 'cat', smudge: 'false', required: 'true' }))
    repo.git('config', `filter.broken.${key}`, value);
  repo.write('a', 'precious\n');
  expect(await act(repo, 'files', 'discard', ['a'])).toMatch(
    /failed, and a changed on the way: .*filter.*gitpick undo takes it back/,
  );
  await undoIn(repo);
  expect(read(repo, 'a')).toBe('precious\n');
});

test('a switch that overwrites an ignored file, or a folder of them, can be undone', async () => {
  const repo = forked();
  repo.git('switch', '-q', 'topic');
  for (const name of ['.env', 'inner']) repo.write(name, 'tracked\n');
  repo.git('add', '-f', '.env', 'inner');
  repo.commit('ignored elsewhere');
  repo.git('switch', '-q', 'main');
  for (const name of ['.env', 'inner/deep/file']) repo.write(name, 'mine\n');
  const before = snapshot(repo);
  await act(repo, 'branches', 'switch', ['topic']);
  expect(read(repo, 'inner')).toBe('tracked\n');
  await undoIn(repo);
  expect(snapshot(repo)).toEqual(before);
});

test('a change that follows a rename to a file that nobody foresaw is undone too', async () => {
  const repo = stashedBeforeRename();
  const before = snapshot(repo);
  await act(repo, 'stashes', 'pop', [0]);
  expect(status(repo)).toEqual([' M renamed']);
  await undoIn(repo);
  expect(snapshot(repo)).toEqual(before);
});

describe('undo refuses, and changes nothing, after', () => {
  test.each([
    [
      'a commit on top of a merge',
      ['branches', 'merge', ['topic']],
      (repo) => repo.commit('newer'),
      'main has moved',
    ],
    [
      'a commit of what was staged',
      ['files', 'stage', ['c']],
      (repo) => repo.git('commit', '-m', 'x'),
      'c has been committed',
    ],
    [
      'an edit to a merged file',
      ['branches', 'merge', ['topic']],
      (repo) => repo.write('b', 'newer'),
      'b has changed',
    ],
    [
      'a switch by hand',
      ['branches', 'merge', ['topic']],
      (repo) => repo.git('switch', '--detach'),
      'HEAD has moved',
    ],
    [
      'a switch to a new branch',
      ['hashes', 'branch-here', [0]],
      (repo) => repo.git('switch', 'new'),
      'new is checked out',
    ],
    [
      'a file in a new worktree',
      ['branches', 'new-worktree', ['topic']],
      (repo) => repo.write('new/.env'),
      'has changed',
    ],
  ])('%s', async (_name, action, work, reason) => {
    const repo = forked();
    repo.write('c', 'edited\n');
    await act(repo, ...action, { answer: 'new' });
    work(repo);
    const before = snapshot(repo);
    await expect(undoIn(repo)).rejects.toThrow(reason);
    expect(snapshot(repo)).toEqual(before);
  });
});

test('a dropped stash returns to its place, below one that was made since', async () => {
  const repo = forked();
  const stash = (name) => [repo.write('a', name), repo.git('stash', '-m', name)];
  ['1', '2', '3'].forEach(stash);
  await act(repo, 'stashes', 'drop', [1]);
  stash('4');
  await undoIn(repo);
  const stack = () => repo.git('stash', 'list', '--format=%gs').replace(/\D/g, '');
  expect(stack()).toBe('4321');
  expect([await redoIn(repo), stack()]).toEqual(['Removed stash "2" again', '431']);
});

test('the store keeps to gitpick.undoSize by dropping its oldest records', async () => {
  const repo = forked();
  repo.git('config', 'gitpick.undoSize', '1m');
  for (const name of ['1', '2', '3', '4']) {
    repo.write(name, name.repeat(400_000));
    await act(repo, 'files', 'discard', [name]);
  }
  expect([await undoIn(repo), await undoIn(repo), await undoIn(repo)]).toEqual([
    'Restored untracked 4',
    'Restored untracked 3',
    undefined,
  ]);
  expect(statSync(join(repo.path, '3')).size).toBe(400_000);
  repo.git('config', 'gitpick.undoSize', 'huge');
  expect(await act(repo, 'files', 'discard', ['3'])).toMatch(/^gitpick.undoSize must be a size/);
});

test('the preview of a record shows what would come back, and why it cannot yet', async () => {
  const repo = forked();
  await act(repo, 'branches', 'merge', ['topic']);
  repo.write('c', 'c\nprecious\n');
  await act(repo, 'files', 'discard', ['c']);
  const records = await new List(undoRecords(repoAt(repo), 'undo')).load();
  expect(records.values).toEqual(['changes to c', 'the merge of topic']);
  expect(await records.preview(0)).toMatch(/^c changes\nc \+1 .*\n@@.*\n.* c\n.*\+precious\n/);
  expect(await records.preview(1)).toMatch(
    /main moves to \w+\n- \w+ Merge branch 'topic'[\s\S]*-topic\n.*\+base\nb is deleted/,
  );
  repo.write('c', 'newer\n');
  expect(await records.preview(0)).toMatch(/^Refused for now: c has changed since/);
});

test('discarding a new file that has the old name of a renamed one leaves the rename as it is', async () => {
  const repo = forked();
  repo.git('mv', 'c', 'moved');
  repo.write('c', 'new\n');
  await act(repo, 'files', 'discard', ['c']);
  expect(repo.git('status', '--short')).toBe('R  c -> moved');
  await undo(repoAt(repo));
  expect(repo.git('status', '--short')).toBe('R  c -> moved\n?? c');
});
