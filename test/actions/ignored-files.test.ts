// Git overwrites an ignored file without a word. An action names it first, and undo brings it back.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { list } from '../pickers/driver';
import { gitpick } from '../support/gitpick';
import { publish, shared } from './shared';
import { snapshot } from './snapshot';
import { act, forked, read, undoably, undoIn } from './steps';

const NAMED = 'It may overwrite 1 file that git ignores:\n  .env';

function commitEnv(repo) {
  repo.write('.env', 'committed\n');
  repo.git('add', '-f', '.env');
  repo.commit('by mistake');
}

function removeEnv(repo) {
  repo.git('rm', '-q', '.env');
  repo.commit('remove it');
}

/** Declines the action and then agrees to it. Gives the question. */
async function askedBy(repo, picker, action, marked, env = '.env') {
  repo.write(env, 'secret\n');
  const before = snapshot(repo);
  const rows = await list(repo, picker);
  expect(await rows.act(action, marked, { agree: false })).toBeUndefined();
  expect(snapshot(repo)).toEqual(before);
  await undoably(repo, () => rows.act(action, marked));
  expect(snapshot(repo).disk[env]).not.toBe(before.disk[env]);
  return rows.asked;
}

test('a pull asks about what its own fetch brings, and a no takes the fetch back', async () => {
  const { mine, theirs } = shared();
  publish(theirs, 'newer', { '.env': 'theirs\n' });
  expect(await askedBy(mine, 'branches', 'pull', ['main'])).toBe(`Pull into main?\n${NAMED}`);
});

test("an edit during a pull's question is no part of its record", async () => {
  const { mine, theirs } = shared();
  publish(theirs, 'newer', { '.env': 'theirs\n' });
  mine.write('.env', 'secret\n');
  await act(mine, 'branches', 'pull', ['main'], { meanwhile: () => mine.write('a', 'meanwhile\n') });
  await undoIn(mine);
  expect([read(mine, 'a'), read(mine, '.env')]).toEqual(['meanwhile\n', 'secret\n']);
});

test('a file that only your own older commits have is at stake in a pull that rebases, and not in a merge', async () => {
  const { mine, theirs } = shared();
  publish(theirs, 'newer');
  commitEnv(mine);
  removeEnv(mine);
  mine.write('.env', 'secret\n');
  mine.git('config', 'pull.rebase', 'false');
  expect(await act(mine, 'branches', 'pull', ['main'], { agree: false })).toMatch(/^Pulled/);
  await undoIn(mine);
  mine.git('config', 'pull.rebase', 'true');
  expect(await askedBy(mine, 'branches', 'pull', ['main'])).toContain(NAMED);
});

test.each([
  ['apply', 'Apply'],
  ['pop', 'Pop'],
])('%s asks if the stash adds an ignored name', async (action, word) => {
  const repo = forked();
  repo.write('.env', 'stashed\n');
  repo.git('add', '-f', '.env');
  repo.git('stash');
  expect(await askedBy(repo, 'stashes', action, [0])).toBe(`${word} stash@{0}?\n${NAMED}`);
});

test('a bisect names a file that neither of its ends has', async () => {
  const repo = forked();
  commitEnv(repo);
  removeEnv(repo);
  expect(await askedBy(repo, 'hashes', 'bisect', [0, 2])).toContain(NAMED);
});

test.each([
  ['both ends', ['HEAD', 'HEAD~4']],
  ['only its bad end', ['HEAD']],
])('the next step of a bisect that knows %s records such a file', async (_name, ends) => {
  const repo = forked();
  repo.commit('one', { one: '' });
  repo.commit('two', { two: '' });
  commitEnv(repo);
  removeEnv(repo);
  repo.git('bisect', 'start', ...ends);
  repo.git('checkout', '-q', 'main~2');
  repo.write('.env', 'secret\n');
  await undoably(repo, () => act(repo, 'files', 'continue', [0], { answer: 'good' }));
  expect(read(repo, '.env')).toBe('committed\n');
});

test.each([
  ['a branch', () => {}],
  ['no branch', (library) => library.git('switch', '-q', '--detach')],
])("a submodule's update asks about a commit that it has yet to fetch from %s", async (_name, prepare) => {
  const library = newRepo();
  library.commit('library', { '.gitignore': '.env\n' });
  const repo = forked();
  repo.git('submodule', 'add', '-q', library.path, 'sub');
  repo.commit('submodule');
  prepare(library);
  commitEnv(library);
  const id = library.git('rev-parse', 'HEAD');
  repo.git('update-index', '--cacheinfo', `160000,${id},sub`);
  expect(await askedBy(repo, 'submodules', 'update', [0], 'sub/.env')).toBe(`Update sub?\n${NAMED}`);
  expect(new TestRepo(join(repo.path, 'sub')).git('rev-parse', 'HEAD')).toBe(id);
});

/** Git makes the merge again from the commit where its side began, and that commit still has `.env`. */
function withOldFork() {
  const repo = forked();
  commitEnv(repo);
  repo.git('branch', 'side');
  removeEnv(repo);
  repo.git('switch', '-q', 'side');
  repo.commit('side', { side: '' });
  repo.git('switch', '-q', 'main');
  repo.git('merge', '-q', '-m', 'merge', 'side');
  repo.write('.env', 'secret\n');
  return repo;
}

test("a rebase of a merge does not go back over a file that only its side's start has", async () => {
  const repo = withOldFork();
  expect(await act(repo, 'hashes', 'rebase-interactive', [0])).toMatch(/overwrite the untracked \.env/);
  expect(read(repo, '.env')).toBe('secret\n');
});

test('a typed rebase of that merge records the file', async () => {
  const repo = withOldFork();
  gitpick(['run', 'git', 'rebase', '--rebase-merges', '--force-rebase', 'HEAD^'], { cwd: repo.path });
  expect(existsSync(join(repo.path, '.env'))).toBe(false);
  await undoIn(repo);
  expect(read(repo, '.env')).toBe('secret\n');
});

test('a bisect records the mode of a file that only a commit between its ends has changed', async () => {
  const repo = forked();
  const before = read(repo, 'a');
  repo.commit('change', { a: 'changed\n' });
  repo.commit('change back', { a: before });
  chmodSync(join(repo.path, 'a'), 0o600);
  await undoably(repo, () => act(repo, 'hashes', 'bisect', [0, 2]));
  await undoIn(repo);
  expect(statSync(join(repo.path, 'a')).mode & 0o777).toBe(0o600);
});

test('a bisect of a long range names an ignored file too', async () => {
  const repo = forked();
  const commit = (files) =>
    `commit refs/heads/main\ncommitter A <a@example.com> 2000000000 +0000\ndata 0\n${files}\n`;
  const adding = commit('from refs/heads/main^0\nM 644 inline .env\ndata 1\nx');
  const input = adding + commit('').repeat(1000) + commit('D .env\n');
  execFileSync('git', ['fast-import', '--quiet'], { cwd: repo.path, input });
  expect(await askedBy(repo, 'hashes', 'bisect', [0, 1002])).toContain(NAMED);
});

test("a typed switch records what the branch overwrites, although a tag has the branch's name", async () => {
  const repo = forked();
  repo.git('tag', 'both');
  repo.git('switch', '-qc', 'both');
  commitEnv(repo);
  repo.git('switch', '-q', 'main');
  repo.write('.env', 'secret\n');
  gitpick(['run', 'git', 'switch', 'both'], { cwd: repo.path });
  expect(read(repo, '.env')).toBe('committed\n');
  await undoIn(repo);
  expect(read(repo, '.env')).toBe('secret\n');
});
