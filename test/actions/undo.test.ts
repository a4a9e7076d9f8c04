import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { repoWithVersion1Records } from '../../fixtures/undo-v1';
import { addVersion2Records, beforeVersion2Records } from '../../fixtures/undo-v2';
import { undo } from '../../src/git/undo/journal';
import { cloneOf, list, repoAt, values } from '../pickers/driver';
import { collectGarbage, onDisk, snapshot } from './snapshot';
import { read, redoIn, undoIn } from './steps';

const store = (repo) => join(repo.path, '.git/gitpick/undo');

function withTopic() {
  const repo = newRepo();
  repo.commit('base', { a: 'base\n' });
  repo.git('switch', '-qc', 'topic');
  repo.commit('only here', { b: 'b\n' });
  repo.git('switch', '-q', 'main');
  return repo;
}

describe('after gc has pruned everything', () => {
  test('a branch comes back with its upstream, though its remote branch has gone too', async () => {
    const repo = cloneOf(withTopic());
    repo.git('branch', 'v1.x', 'origin/topic');
    repo.git('branch', 'v1', 'origin/main');
    const [id, config] = [
      repo.git('rev-parse', 'v1.x'),
      repo.git('config', '--get-regexp', '^branch').split('\n').sort(),
    ];
    await (await list(repo, 'branches')).act('delete', ['v1.x']);
    repo.git('branch', '-dr', 'origin/topic');
    collectGarbage(repo);
    expect(() => repo.git('cat-file', '-e', id)).toThrow();
    expect(await undoIn(repo)).toBe('Restored branch v1.x');
    expect([
      repo.git('rev-parse', 'v1.x'),
      repo.git('config', '--get-regexp', '^branch').split('\n').sort(),
    ]).toEqual([id, config]);
    expect(repo.git('fsck', '--no-dangling')).toBe('');
    expect(await undoIn(repo)).toBeUndefined();
  });

  test('an annotated tag comes back as the same object', async () => {
    const repo = withTopic();
    repo.git('tag', '-m', 'release notes', 'v1', 'topic');
    repo.git('branch', '-D', 'topic');
    const tag = repo.git('cat-file', 'tag', 'v1');
    await (await list(repo, 'tags')).act('delete', ['v1']);
    collectGarbage(repo);
    await undoIn(repo);
    expect([repo.git('cat-file', 'tag', 'v1'), repo.git('show', 'v1:b')]).toEqual([tag, 'b']);
  });

  test('stashes come back in their order, though the commit below them was amended', async () => {
    const repo = withTopic();
    for (const name of ['older', 'newer']) {
      repo.write(name);
      repo.git('stash', '-u', '-m', name);
    }
    const before = repo.git('stash', 'list', '--format=%gd %H %gs');
    await (await list(repo, 'stashes')).act('drop', [1, 0]);
    repo.git('commit', '-q', '--amend', '-m', 'reworded');
    repo.git('branch', '-D', 'topic');
    collectGarbage(repo);
    await undoIn(repo);
    expect(repo.git('stash', 'list', '--format=%gd %H %gs')).toBe(before);
    expect(repo.git('fsck', '--no-dangling')).toBe('');
  });

  test('every sort of discarded change comes back exactly, in the index and on the disk', async () => {
    const repo = newRepo();
    const committed = [
      'edited',
      'staged',
      'both',
      'deleted',
      'removed',
      'uncached',
      'old',
      'mode',
      'retyped',
      'clash',
      '*',
    ];
    repo.commit('base', {
      ...Object.fromEntries(committed.map((name) => [name, `${name}\n`])),
      '.gitattributes': 'crlf text\n',
    });
    repo.git('switch', '-qc', 'side');
    repo.commit('theirs', { clash: 'theirs\n' });
    repo.git('switch', '-q', 'main');
    repo.commit('ours', { clash: 'ours\n' });
    const { index, status } = snapshot(repo);
    expect(() => repo.git('merge', 'side')).toThrow();
    for (const name of ['staged', 'both', 'added']) repo.write(name, `staged ${name}\n`);
    repo.git('add', 'staged', 'both', 'added');
    for (const name of ['edited', 'both', '*', 'intended', 'crlf', 'secret', '-new\nline'])
      repo.write(name, 'on\r\ndisk\0');
    if (process.platform !== 'darwin') repo.write('caf\udce9');
    repo.git('add', '-N', 'intended', 'crlf');
    repo.git('rm', '-q', 'removed');
    repo.git('rm', '-q', '--cached', 'uncached');
    repo.git('mv', 'old', 'new');
    for (const name of ['deleted', 'retyped']) rmSync(join(repo.path, name));
    for (const name of ['retyped', 'dangling']) symlinkSync('nowhere', join(repo.path, name));
    chmodSync(join(repo.path, 'mode'), 0o755);
    chmodSync(join(repo.path, 'secret'), 0o710);
    const dirty = snapshot(repo);
    const files = await list(repo, 'files --changed');
    await files.act('discard', files.values);
    expect(files.asked).toContain('both  (staged and unstaged changes)');
    expect(snapshot(repo)).toMatchObject({ index, status });
    collectGarbage(repo);
    await undoIn(repo);
    expect(snapshot(repo)).toEqual(dirty);
  });

  test('a detached worktree comes back with the commit that only it had', async () => {
    const repo = withTopic();
    const other = new TestRepo(join(scratchDirectory(), 'other'));
    repo.git('worktree', 'add', '-q', '--detach', other.path);
    other.commit('unreachable', { c: 'c\n' });
    await (await list(repo, 'worktrees')).act('remove', [1]);
    collectGarbage(repo);
    await undoIn(repo);
    expect(read(other, 'c')).toBe('c\n');
  });
});

test('records of version 1 are restored', async () => {
  const repo = repoWithVersion1Records();
  for (let left = 4; left > 0; left--) expect(await undoIn(repo)).toMatch(/^Restored/);
  expect([
    read(repo, 'a'),
    lstatSync(join(repo.path, 'a')).mode & 0o777,
    readlinkSync(join(repo.path, 'link')),
  ]).toEqual(['edited\n', 0o755, 'a']);
  expect(repo.git('show', ':a', 'stash:a', 'topic:a')).toBe('staged\nstashed\ntopic');
  expect([repo.git('config', 'branch.topic.remote'), repo.git('stash', 'list')]).toEqual([
    'origin',
    'stash@{0}: On main: idea',
  ]);
  expect([repo.git('tag', '-n'), repo.git('status', '--short', 'intended')]).toEqual([
    expect.stringMatching(/^v1 +notes$/),
    ' A intended',
  ]);
  expect(read({ path: `${repo.path}-w` }, 'a')).toBe('base\n');
});

test('records of version 2 are undone and redone', async () => {
  const repo = beforeVersion2Records();
  // Those records did not keep the dates of stashes.
  const state = () => ({ ...snapshot(repo), stashes: repo.git('stash', 'list', '--format=%H %gs') });
  const before = [state(), onDisk(`${repo.path}-w`)];
  addVersion2Records(repo);
  expect(await redoIn(repo)).toMatch(/^Redid the creation of the branch again/);
  const after = state();
  collectGarbage(repo);
  for (let left = 7; left > 0; left--) expect(await undoIn(repo)).toMatch(/^(Undid|Restored)/);
  expect([state(), onDisk(`${repo.path}-w`)]).toEqual(before);
  for (let left = 7; left > 0; left--) expect(await redoIn(repo)).toMatch(/^(Redid|Removed)/);
  expect(state()).toEqual(after);
});

test('the question says what would go, and a refusal changes and records nothing', async () => {
  const repo = withTopic();
  const branches = await list(repo, 'branches');
  await branches.act('delete', ['topic'], { agree: false });
  expect(branches.asked).toMatch(
    /^Delete branch topic\?\ntopic {2}only here\n {2}Not merged. 1 commit exists nowhere else:/,
  );
  expect([branches.values, existsSync(store(repo))]).toEqual([['main', 'topic'], false]);
});

test('records add no row to any list, nor to git log --all', async () => {
  const repo = withTopic();
  repo.write('a', 'edited');
  await (await list(repo, 'files')).act('discard', ['a']);
  await (await list(repo, 'branches')).act('delete', ['topic']);
  expect([
    repo.git('log', '--all', '--format=%s'),
    await values(repo, 'refs --all'),
    await values(repo, 'files'),
  ]).toEqual(['base', ['main'], ['a']]);
});

describe('newer work is never overwritten', () => {
  test.each([
    ['edited', (repo) => repo.write('a', 'newer\n')],
    ['staged', (repo) => [repo.write('a', 'newer\n'), repo.git('add', 'a')]],
    ['committed', (repo) => repo.commit('newer', { a: 'newer\n' })],
    ['created again', (repo) => repo.write('dir/new', 'newer\n')],
    ['made a directory', (repo) => repo.write('dir/new/inner')],
    ['put behind a link', (repo) => [symlinkSync(scratchDirectory(), join(repo.path, 'dir'))]],
  ])('a file that was %s stops the whole undo, and the record stays', async (_name, work) => {
    const repo = withTopic();
    repo.write('a', 'discarded\n');
    repo.write('dir/new');
    await (await list(repo, 'files')).act('discard', ['a', 'dir/new']);
    work(repo);
    const before = [repo.git('status', '--porcelain', '-uall'), read(repo, 'a')];
    await expect(undoIn(repo)).rejects.toThrow(
      /^cannot restore changes to a, dir\/new: .*; the record is kept in /,
    );
    expect([repo.git('status', '--porcelain', '-uall'), read(repo, 'a')]).toEqual(before);
    expect(readdirSync(store(repo))).toHaveLength(1);
  });

  test('a branch of the same name stops the undo until it is renamed', async () => {
    const repo = withTopic();
    await (await list(repo, 'branches')).act('delete', ['topic']);
    repo.git('branch', 'topic');
    await expect(undoIn(repo)).rejects.toThrow('topic exists again');
    repo.git('branch', '-m', 'topic', 'newer');
    await undoIn(repo);
    expect(repo.git('log', '-1', '--format=%s', 'topic')).toBe('only here');
  });

  test('a deleted file is not discarded over a directory that has taken its name', async () => {
    const repo = withTopic();
    rmSync(join(repo.path, 'a'));
    repo.write('a/precious');
    await expect((await list(repo, 'files')).act('discard', ['a'])).rejects.toThrow('a is not a file now');
    expect(read(repo, 'a/precious')).toBe('a/precious\n');
  });
});

test('files return to their own worktree, from whichever their record is picked', async () => {
  const repo = withTopic();
  const other = new TestRepo(join(scratchDirectory(), 'other'));
  repo.git('worktree', 'add', '-q', other.path, 'topic');
  other.write('a', 'edited\n');
  await (await list(other, 'files')).act('discard', ['a']);
  await undo(repoAt(repo), readdirSync(store(repo))[0]);
  expect([read(other, 'a'), read(repo, 'a')]).toEqual(['edited\n', 'base\n']);
});

test('a record expires after 30 days, or as gitpick.undoDays says', async () => {
  const repo = withTopic();
  await (await list(repo, 'branches')).act('delete', ['topic']);
  const old = `${Date.now() - 31 * 86_400_000}`;
  renameSync(join(store(repo), readdirSync(store(repo))[0]), join(store(repo), old));
  expect(await undoIn(repo)).toBeUndefined();
  const discardSomething = async () => {
    repo.write('new');
    await (await list(repo, 'files')).act('discard', ['new']);
    return readdirSync(store(repo));
  };
  repo.git('config', 'gitpick.undoDays', '40');
  expect(await discardSomething()).toContain(old);
  repo.git('config', '--unset', 'gitpick.undoDays');
  expect(await discardSomething()).not.toContain(old);
});

test.each([
  ['{"version":4}', 'was written by a newer gitpick'],
  ['{"version":1,"summ', 'is damaged'],
  [
    '{"version":1,"summary":"x","kind":"files","items":[{"path":"../out","head":[],"index":[],"disk":null}]}',
    'is damaged',
  ],
])('the record %s is refused and left alone', async (text, reason) => {
  const repo = withTopic();
  mkdirSync(store(repo), { recursive: true });
  repo.write(`.git/gitpick/undo/${Date.now()}/record.json`, text);
  await expect(undoIn(repo)).rejects.toThrow(reason);
  expect(readdirSync(store(repo))).toHaveLength(1);
});

test('deletions and undos that run at once each take their own turn', async () => {
  const repo = withTopic();
  for (const name of ['a', 'b', 'c', 'd']) {
    repo.write('a', name);
    repo.git('stash', '-m', name);
  }
  const lists = await Promise.all([0, 1, 2].map(() => list(repo, 'stashes')));
  await Promise.all(lists.map((stashes, row) => stashes.act('drop', [row])));
  expect(repo.git('stash', 'list', '--format=%gs')).toBe('On main: a');
  const said = await Promise.all([0, 1, 2, 3].map(() => undoIn(repo)));
  expect(said.sort()).toEqual([...['b', 'c', 'd'].map((name) => `Restored stash "${name}"`), undefined]);
});
