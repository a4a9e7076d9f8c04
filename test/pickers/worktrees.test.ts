import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { forked, undoably, undoIn } from '../actions/steps';
import { open } from '../support/gitpick';
import { list } from './driver';

function worktreeOf(repo, ...args) {
  const linked = new TestRepo(join(scratchDirectory(), 'linked'));
  repo.git('worktree', 'add', '-q', linked.path, ...args);
  return linked;
}

test('a row gains its changes, distance, activity and conflict after it is listed', async () => {
  const repo = forked();
  const [topic, fresh] = [worktreeOf(repo, 'topic'), worktreeOf(repo, '-b', 'fresh')];
  topic.write('a', 'edited\n');
  topic.write('new/one');
  topic.write('new/two');
  utimesSync(join(topic.path, 'a'), 4e9, 4e9);
  const worktrees = await list(repo, 'worktrees');
  const at = (linked) => worktrees.values.indexOf(linked.path);
  expect(worktrees.lines[at(topic)]).toBe(`topic ${topic.path}`);
  expect((await worktrees.json())[at(topic)]).toMatchObject({
    changes: 3,
    ahead: 1,
    behind: 1,
    conflicts: false,
    date: '2096-10-02T07:06:40Z',
  });
  repo.commit('clash', { a: 'main\n' });
  const lines = await (await worktrees.load()).laterLines();
  expect(lines[at(topic)]).toBe(`topic now 3 changed ↑1↓2 conflicts ${topic.path}`);
  expect(lines[at(fresh)]).toMatch(/^fresh \w+ ↓1 \//);
});

test("a worktree's review has its uncommitted work, under paths that lead there, and shares the read marks", async () => {
  const repo = forked();
  const topic = worktreeOf(repo, 'topic');
  topic.write('a', 'edited\n');
  topic.write('new');
  const worktrees = await list(repo, 'worktrees');
  await worktrees.act('review', [topic.path]);
  const files = await worktrees.outcome.load();
  expect(files.values).toEqual(['a', 'b', 'new'].map((name) => join(topic.path, name)));
  expect(await files.preview(0)).toContain('+edited');
  await files.act('mark-read', [0, 1]);
  const marks = async (place, command) => (await list(place, command)).records.map(({ read }) => read);
  expect([await marks(topic, 'review'), await marks(repo, 'review topic')]).toEqual([
    [true, true, false],
    [false, true],
  ]);
  await undoIn(repo);
  expect(await marks(topic, 'review')).toEqual([false, false, false]);
});

test('switching to a branch that another worktree has goes there, or says where it is', async () => {
  const repo = forked();
  const { path } = worktreeOf(repo, 'topic');
  const branches = await list(repo, 'branches');
  await branches.act('switch', ['topic'], { fromShell: true });
  expect(branches.outcome).toBe(path);
  await expect(branches.act('switch', ['topic'])).rejects.toThrow(`topic is checked out in ${path}`);
});

test('new-worktree makes the branch that the query names, unless the query asks for the row', async () => {
  const repo = forked();
  const add = async (picker, rows, query) => {
    const answer = join(repo.path, '.git', `for-${query}`);
    await (await list(repo, picker)).act('new-worktree', rows, { query, answer });
    return new TestRepo(answer).git('branch', '--show-current');
  };
  expect(await add('branches', ['topic'], 'crk')).toBe('crk');
  expect(await add('branches', ['topic'], 'tpc')).toBe('topic');
  expect(await add('worktrees', [], 'other')).toBe('other');
  await expect(add('branches', [], 'a..b')).rejects.toThrow('not a valid branch name');
  const around = scratchDirectory();
  const branches = await list(repo, 'branches');
  await undoably(
    repo,
    () => branches.act('new-worktree', [], { query: 'x', answer: join(around, 'x') }),
    around,
  );
});

test('ALT-W works on a query that matches no row', async () => {
  const repo = forked();
  const picker = open(['branches'], { cwd: repo.path });
  await picker.waitFor('2/2');
  picker.type('fix/login<alt-w>');
  await picker.waitFor('New branch fix/login at');
  picker.type('<enter>');
  await picker.waitFor(/\+ fix\/login/);
  expect(repo.git('worktree', 'list')).toMatch(/-fix-login +\w+ \[fix\/login\]/);
});
