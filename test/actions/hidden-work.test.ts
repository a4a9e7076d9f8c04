// Work that `git status` does not show, and that git destroys all the same.
import { chmodSync, existsSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { unseenLosses } from '../../src/git/unseen-losses';
import { list, repoAt } from '../pickers/driver';
import { onDisk, snapshot } from './snapshot';
import { act, forked, hook, read, redoIn, status, undoably, undoIn } from './steps';

const LONG_AGO = new Date(2020, 0);

/** The index then takes the file for unchanged without reading it again. */
function settle(repo, name) {
  utimesSync(join(repo.path, name), LONG_AGO, LONG_AGO);
  repo.git('add', name);
}

function filtered(repo, name) {
  repo.write('.git/info/attributes', `${name} filter=lower\n`);
  repo.git('config', 'filter.lower.clean', 'tr A-Z a-z');
  repo.write(name, read(repo, name).toUpperCase());
  utimesSync(join(repo.path, name), LONG_AGO, LONG_AGO);
}

async function resetHard(repo, to) {
  const commits = await list(repo, 'hashes --all');
  await commits.act('reset', [repo.git('rev-parse', '--short', to)], { answer: 'hard' });
  return commits.asked;
}

test.each([
  [
    'a file that is assumed unchanged',
    '.gitignore',
    (repo) => [
      repo.git('update-index', '--assume-unchanged', '.gitignore'),
      repo.write('.gitignore', 'mine\n'),
    ],
  ],
  [
    'what a filter hides, in a file that the commits share',
    '.gitignore',
    (repo) => [filtered(repo, '.gitignore')],
  ],
  [
    'what a filter hides, after the index has seen it',
    'a',
    (repo) => [filtered(repo, 'a'), settle(repo, 'a')],
  ],
  [
    'line endings',
    'a',
    (repo) => [repo.git('config', 'core.autocrlf', 'input'), repo.write('a', 'base\r\n'), settle(repo, 'a')],
  ],
  [
    'an edit that kept its size and time',
    'a',
    (repo) => {
      repo.git('config', 'core.trustCtime', 'false');
      settle(repo, 'a');
      repo.write('a', 'BASE\n');
      utimesSync(join(repo.path, 'a'), LONG_AGO, LONG_AGO);
    },
  ],
  ['an ignored file', 'b', (repo) => [repo.write('.git/info/exclude', 'b\n'), repo.write('b', 'mine\n')]],
])('the question of a hard reset names %s, and undo brings it back', async (_name, path, hide) => {
  const repo = forked();
  hide(repo);
  const precious = read(repo, path);
  const before = onDisk(repo.path);
  expect(await resetHard(repo, 'topic')).toContain(`to 1 file would be lost:\n  ${path}\n`);
  expect(read(repo, path)).not.toBe(precious);
  await undoIn(repo);
  expect(onDisk(repo.path)).toEqual(before);
});

test('line endings that a checkout makes are no loss', async () => {
  const repo = forked();
  repo.git('config', 'core.autocrlf', 'true');
  rmSync(join(repo.path, 'a'));
  repo.git('checkout', 'a');
  expect([read(repo, 'a'), await unseenLosses(repoAt(repo), 'topic')]).toEqual(['base\r\n', []]);
});

test('a mode that core.fileMode hides comes back', async () => {
  const repo = forked();
  repo.git('config', 'core.fileMode', 'false');
  const file = join(repo.path, '.gitignore');
  chmodSync(file, 0o755);
  utimesSync(file, LONG_AGO, LONG_AGO);
  await resetHard(repo, 'topic');
  expect(statSync(file).mode & 0o100).toBe(0);
  await undoIn(repo);
  expect(statSync(file).mode & 0o777).toBe(0o755);
});

test('a repository that stands where a hard reset writes a file comes back with its history', async () => {
  const repo = forked();
  repo.git('init', '-q', 'b');
  const nested = new TestRepo(join(repo.path, 'b'));
  nested.commit('only here', { inner: 'inner\n' });
  expect(await unseenLosses(repoAt(repo), 'topic')).toEqual(['b/']);
  await resetHard(repo, 'topic');
  expect(read(repo, 'b')).toBe('b\n');
  await undoIn(repo);
  expect([nested.git('log', '--format=%s'), status(nested)]).toEqual(['only here', []]);
});

test('restoring a file from a commit asks before it overwrites a hidden edit', async () => {
  const repo = forked();
  repo.git('update-index', '--assume-unchanged', 'c');
  repo.write('c', 'mine\n');
  const files = await (await list(repo, 'hashes')).inside(0);
  await files.act('restore-from', ['c'], { agree: false });
  expect([files.asked, read(repo, 'c')]).toEqual([expect.stringMatching(/^Overwrite c\?/), 'mine\n']);
});

test('an edit that a hook destroys during a switch comes back', async () => {
  const repo = forked();
  repo.write('.gitignore', 'mine\n');
  hook(repo, 'post-checkout', 'echo hook >.gitignore');
  await undoably(repo, () => act(repo, 'branches', 'switch', ['topic']));
});

describe('with submodule.recurse', () => {
  /** `topic` has no submodule, `main~` has its first commit, and `main` its second. */
  function withSubmodule() {
    const [repo, library] = [forked(), newRepo()];
    library.commit('first', { inner: 'first\n', other: 'other\n' });
    repo.git('submodule', '-q', 'add', library.path, 'sub');
    repo.commit('add it');
    const sub = new TestRepo(join(repo.path, 'sub'));
    sub.commit('second', { inner: 'second\n' });
    repo.commit('move it');
    repo.git('config', 'submodule.recurse', 'true');
    return { repo, sub, both: () => [snapshot(repo), snapshot(sub)] };
  }

  test.each(['main', 'main~'])(
    'a hard reset to %s names the edits in a submodule, and undo brings them back',
    async (to) => {
      const { repo, sub, both } = withSubmodule();
      sub.write('other', 'staged\n');
      sub.git('add', 'other');
      sub.write('other', 'precious\n');
      const before = both();
      expect(await resetHard(repo, to)).toMatch(/would be lost:\n.*sub\/other/);
      expect(read(sub, 'other')).toBe('other\n');
      const after = both();
      sub.git('gc', '-q', '--prune=now');
      await undoIn(repo);
      expect(both()).toEqual(before);
      await redoIn(repo);
      expect(both()).toEqual(after);
    },
  );

  test('newer work in a submodule stops the whole undo', async () => {
    const { repo, sub, both } = withSubmodule();
    await resetHard(repo, 'main~');
    sub.write('inner', 'newer\n');
    const before = both();
    await expect(undoIn(repo)).rejects.toThrow('in sub/, inner has changed since');
    expect(both()).toEqual(before);
  });

  test('a submodule that a hard reset removes comes back with its edits', async () => {
    const { repo, sub, both } = withSubmodule();
    sub.write('other', 'precious\n');
    expect(await unseenLosses(repoAt(repo), 'topic')).toEqual(['sub/other']);
    const before = both();
    await resetHard(repo, 'topic');
    expect(existsSync(sub.path)).toBe(false);
    await undoIn(repo);
    expect(both()).toEqual(before);
    await redoIn(repo);
    expect(existsSync(sub.path)).toBe(false);
  });
});

test.each([
  ['branches', 'merge', 'side'],
  ['hashes side', 'cherry-pick', 0],
  ['stashes', 'apply', 0],
])(
  '%s: a hidden edit comes back after a %s that followed a rename to its file',
  async (picker, action, row) => {
    const repo = newRepo();
    const lines = 'line\n'.repeat(20);
    repo.commit('base', { old: lines });
    repo.write('old', `${lines}more\n`);
    repo.git('stash');
    repo.git('switch', '-qc', 'side');
    repo.commit('more', { old: `${lines}more\n` });
    repo.git('switch', '-q', 'main');
    repo.git('mv', 'old', 'renamed');
    repo.commit('rename');
    filtered(repo, 'renamed');
    settle(repo, 'renamed');
    await undoably(repo, () => act(repo, picker, action, [row]));
    expect(read(repo, 'renamed')).toBe(`${lines}more\n`);
  },
);

test("undoing a switch takes back the stash that git made of a failed merge's autostash", async () => {
  const repo = forked();
  repo.write('c', 'edited\n');
  repo.write('.git/MERGE_AUTOSTASH', `${repo.git('stash', 'create')}\n`);
  repo.git('restore', 'c');
  await undoably(repo, () => act(repo, 'branches', 'switch', ['topic']));
  expect(snapshot(repo).stashes).toHaveLength(1);
});
