import { chownSync, existsSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { PICKERS } from '../../pickers';
import { cloneOf, exported, list, values } from './driver';

const NAMES = PICKERS.map(({ name }) => name);
const OPERANDS = { blame: ' a' };

/** Every picker's values, or its message; the first rows are previewed on the way. */
async function survey(place) {
  const look = async (name) => {
    const opened = await list(place, name + (OPERANDS[name] ?? ''), name === 'grep' ? 'text' : '').catch(
      (error) => error.message,
    );
    if (typeof opened === 'string') return [name, opened];
    for (const row of opened.rows.slice(0, 2).keys()) expect(await opened.preview(row), name).not.toBe('');
    return [name, opened.values];
  };
  return Object.fromEntries(await Promise.all(NAMES.map(look)));
}

function busyRepo(...options) {
  const repo = newRepo(...options);
  repo.commit('one', { a: 'text\n', 'sub/é': 'b\n' });
  repo.git('tag', '-m', 'release', 'v1');
  repo.git('remote', 'add', 'origin', '.');
  repo.commit('two', { a: 'text 2\n' });
  repo.write('a', 'stashed\n');
  repo.git('stash');
  repo.write('a', 'text 3\n');
  repo.write('new');
  return repo;
}

test('with no commit yet, every picker opens and invents no row', async () => {
  const repo = newRepo();
  repo.write('a', 'text\n');
  repo.git('add', 'a');
  const none = Object.fromEntries(NAMES.map((name) => [name, []]));
  expect(await survey(repo)).toEqual({
    ...none,
    files: ['a'],
    grep: ['a'],
    review: ['a'],
    pulls: expect.stringContaining('no remote'),
    blame: expect.stringContaining('HEAD'),
    worktrees: [repo.path],
    all: ['a', repo.path],
  });
});

test('a detached HEAD or a rebase under way adds no branch', async () => {
  const repo = newRepo();
  repo.commit('base', { a: '1\n' });
  repo.git('branch', 'topic');
  repo.commit('ours', { a: '2\n' });
  repo.git('switch', '-q', 'topic');
  repo.commit('theirs', { a: '3\n' });
  expect(() => repo.git('rebase', 'main')).toThrow();
  expect(await survey(repo)).toMatchObject({
    branches: ['topic', 'main'],
    refs: ['topic', 'main'],
    files: ['a'],
  });
  expect((await list(repo, 'files')).records).toMatchObject([{ status: 'UU', conflicted: true }]);
});

test('a bare repository has refs and history, and says why it has no files', async () => {
  const bare = cloneOf(busyRepo(), '--bare');
  const found = await survey(bare);
  expect(found).toMatchObject({
    branches: ['main'],
    tags: ['v1'],
    stashes: [],
    reflog: [],
    worktrees: [bare.path],
  });
  expect(found.all).toEqual(['main', 'v1', bare.path, ...found.hashes]);
  expect([found.files, found.grep]).toEqual(Array(2).fill(expect.stringMatching(/no work tree.*bare/)));
  expect((await (await list(bare, 'hashes')).inside(0)).values).toEqual(['a']);
});

test('a shallow clone ends at its boundary, with no invented ref', async () => {
  const hashes = await list(cloneOf(busyRepo(), '--depth=1'), 'hashes');
  expect(hashes.records).toMatchObject([{ parents: [] }]);
  expect(hashes.lines[0]).not.toContain('grafted');
});

test('SHA-256 repositories work', async () => {
  const repo = busyRepo('--object-format=sha256');
  expect(await survey(repo)).toMatchObject({
    hashes: repo.git('log', '--format=%h').split('\n'),
    stashes: ['stash@{0}'],
  });
});

test('inside a submodule or a linked worktree, that one is listed', async () => {
  const outer = newRepo();
  outer.git('submodule', 'add', '-q', busyRepo().path, 'lib');
  outer.commit('add lib');
  const lib = join(outer.path, 'lib');
  expect(await survey({ path: lib })).toMatchObject({
    files: ['a', 'sub/é'],
    tags: ['v1'],
    worktrees: [lib],
  });
  const linked = join(scratchDirectory(), 'linked');
  outer.git('worktree', 'add', '-q', linked);
  expect(await survey({ path: linked })).toMatchObject({
    branches: ['linked', 'main'],
    worktrees: [outer.path, linked],
  });
});

test("outside a repository every picker gives git's reason in one line", async () => {
  const reasons = Object.values(await survey({ path: scratchDirectory() }));
  expect(reasons).toEqual(NAMES.map(() => expect.stringMatching(/^not a git repository[^\n]*$/)));
});

test("a repository that git calls unsafe gives git's reason in one line", async () => {
  const repo = busyRepo();
  if (process.getuid() === 0) chownSync(repo.path, 12345, 12345);
  else exported({ GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' });
  expect(Object.values(await survey(repo))).toEqual(
    NAMES.map(() => expect.stringMatching(/^[^\n]*safe\.directory[^\n]*$/)),
  );
});

test('GIT_DIR and GIT_WORK_TREE lead lists, previews and actions to that repository', async () => {
  const repo = busyRepo();
  const gitDir = join(scratchDirectory(), 'dotfiles');
  renameSync(join(repo.path, '.git'), gitDir);
  exported({ GIT_DIR: gitDir, GIT_WORK_TREE: repo.path });
  const sub = { path: join(repo.path, 'sub') };
  expect(await survey(sub)).toMatchObject({
    files: ['../a', '../new', 'é'],
    tags: ['v1'],
    worktrees: [repo.path],
  });
  await (await list(sub, 'files')).act('discard', ['../a']);
  expect(readFileSync(join(repo.path, 'a'), 'utf8')).toBe('text 2\n');
});

test('settings that change what git prints change no value', async () => {
  const repo = busyRepo();
  const usual = await survey(repo);
  const settings = {
    'color.ui': 'always',
    'color.diff': 'always',
    'color.grep': 'always',
    'color.status': 'always',
    'log.showSignature': 'true',
    'format.pretty': 'oneline',
    'column.ui': 'always',
    'log.decorate': 'short',
    'log.date': 'iso',
    'status.branch': 'true',
    'status.showStash': 'true',
    'status.short': 'true',
    'i18n.logOutputEncoding': 'UTF-16',
    'grep.column': 'true',
    'tag.sort': 'refname',
    'diff.noprefix': 'true',
    'diff.relative': 'true',
    'log.follow': 'true',
  };
  for (const [key, value] of Object.entries(settings)) repo.git('config', key, value);
  exported({ LANGUAGE: 'de', GIT_LITERAL_PATHSPECS: '1', EDITOR: 'false', PAGER: 'false' });
  expect(await survey(repo)).toEqual(usual);
  expect(await (await list(repo, 'files')).preview('a')).toContain(' +text 3\n');
  expect(await (await list(repo, 'stashes')).preview(0)).toContain(' +stashed\n');
  const hashes = await list(repo, 'hashes');
  expect(await hashes.preview(0)).toMatch(/^two\n\w+ Ada /);
  expect((await hashes.inside(0)).values).toEqual(['a']);
});

test('status.showUntrackedFiles=no is honoured, also from GIT_CONFIG_COUNT', async () => {
  const repo = busyRepo();
  exported({
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'status.showUntrackedFiles',
    GIT_CONFIG_VALUE_0: 'no',
  });
  expect(await values(repo, 'files')).toEqual(['a', 'sub/é']);
});

test('listing and previewing never write the index, even a stale one', async () => {
  const repo = busyRepo();
  utimesSync(join(repo.path, 'sub/é'), 1, 1);
  const index = () => statSync(join(repo.path, '.git/index'), { bigint: true });
  const before = index();
  await survey(repo);
  const since = await list(repo, 'files --since=v1');
  await since.preview('a');
  await (await list(repo, 'files')).inside('a');
  expect(since.values).toEqual(['a', 'new']);
  expect([index().ino, index().mtimeNs]).toEqual([before.ino, before.mtimeNs]);
});

test('a partial clone fetches nothing, and says what it lacks with or without its remote', async () => {
  const origin = newRepo();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  origin.commit('one', { old: 'a\nb\nc\nd\n' });
  origin.git('mv', 'old', 'new');
  origin.commit('two', { new: 'a\nb\nc\nd\ne\n' });
  const repo = cloneOf(origin, '--filter=blob:none');
  const marker = join(scratchDirectory(), 'contacted');
  repo.git('config', 'remote.origin.uploadpack', `touch ${marker}; git-upload-pack`);
  for (const remote of ['there', 'gone']) {
    if (remote === 'gone') rmSync(origin.path, { recursive: true });
    const hashes = await list(repo, 'hashes');
    expect(hashes.rows).toHaveLength(2);
    expect(await hashes.preview(0)).toMatch(/^two\n.*\n A new\n D old\n\nThese files have not been fetched/);
    expect((await hashes.inside(0)).values).toEqual(['new', 'old']);
  }
  expect(existsSync(marker)).toBe(false);
});

test('a sparse checkout previews a file that is off the disk', async () => {
  const repo = cloneOf(busyRepo());
  repo.git('sparse-checkout', 'set', 'elsewhere');
  expect(await (await list(repo, 'files')).preview('sub/é')).toMatch(/Not in the work tree.*\n +1 b\n$/);
});
