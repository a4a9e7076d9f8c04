// Which records an undo takes, and what it leaves alone.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { undoRecords } from '../../pickers/undo-records';
import { beginRecord } from '../../src/git/undo/recorded';
import { List, repoAt } from '../pickers/driver';
import { GITPICK, open } from '../support/gitpick';
import { collectGarbage, onDisk, snapshot } from './snapshot';
import { act, editorRuns, forked, redoIn, status, undoably, undoIn } from './steps';

async function pickAndAnswer(repo, keys, question, answer) {
  const terminal = open(['undo', '--pick', '--no-preview'], { cwd: repo.path });
  await terminal.waitFor(/(\d+)\/\1/);
  terminal.type(keys);
  await terminal.waitFor(question);
  terminal.type(answer);
  return terminal;
}

describe('with a commit made in another worktree', () => {
  async function committedElsewhere(first = async (_repo) => {}) {
    const repo = forked();
    const other = new TestRepo(join(scratchDirectory(), 'other'));
    repo.git('worktree', 'add', '-q', other.path, 'topic');
    await first(repo);
    other.write('a', 'edited\n');
    other.git('add', 'a');
    editorRuns('echo message >"$1"');
    const before = snapshot(other);
    await act(other, 'files', 'commit', []);
    return { repo, other, before };
  }

  test('a plain undo leaves it alone and says where it is', async () => {
    const { repo, other } = await committedElsewhere();
    const committed = snapshot(other);
    const { status, stderr } = spawnSync(GITPICK, ['undo'], { cwd: repo.path, encoding: 'utf8' });
    expect([status, stderr, snapshot(other)]).toEqual([
      1,
      `gitpick: nothing to undo in this worktree; the latest record, of the commit, is for the worktree ${other.path}, and gitpick undo --pick offers it\n`,
      committed,
    ]);
    expect(await undoIn(other)).toBe(
      `Undid the commit; topic is at ${other.git('rev-parse', '--short=7', 'topic')}`,
    );
    await expect(redoIn(repo)).rejects.toThrow('nothing to redo in this worktree');
  });

  test("a plain undo takes this worktree's own record from below it", async () => {
    const { repo, other } = await committedElsewhere(async (repo) => {
      repo.write('new');
      await act(repo, 'files', 'discard', ['new']);
    });
    expect(await undoIn(repo)).toMatch(/^Restored untracked new; the latest record, of the commit, is for/);
    expect(other.git('log', '-1', '--format=%s')).toBe('message');
  });

  test('undo --pick asks before it takes it back', async () => {
    const { repo, other, before } = await committedElsewhere();
    const terminal = await pickAndAnswer(repo, '<enter>', 'This changes another worktree', 'n');
    await terminal.waitFor((screen) => !screen.includes('This changes'));
    expect(snapshot(other)).not.toEqual(before);
    terminal.type('<enter>');
    await terminal.waitFor('This changes another worktree');
    terminal.type('y');
    expect([await terminal.exited, snapshot(other)]).toEqual([0, before]);
  });
});

describe('a rebase of several steps', () => {
  async function rebased(stage) {
    const repo = forked();
    repo.commit('clash', { a: 'main\n' });
    editorRuns('true');
    const before = snapshot(repo);
    await act(repo, 'branches', 'rebase', ['topic']);
    repo.write('a', 'resolved\n');
    await stage(repo);
    expect(await act(repo, 'files', 'continue', [])).toMatch(/^Finished/);
    return { repo, before, after: snapshot(repo) };
  }

  test('goes back to its start one undo at a time, and forth again with its resolution', async () => {
    const { repo, before, after } = await rebased((repo) => act(repo, 'files', 'stage', ['a']));
    for (let left = 3; left > 0; left--) await undoIn(repo);
    expect(snapshot(repo)).toEqual(before);
    collectGarbage(repo);
    for (let left = 3; left > 0; left--) await redoIn(repo);
    expect(snapshot(repo)).toEqual(after);
  });

  test('goes back whole when its first record is picked, even if the staging was not recorded', async () => {
    const { repo, before } = await rebased((repo) => repo.git('add', 'a'));
    const preview = await (await new List(undoRecords(repoAt(repo), 'undo')).load()).preview(1);
    expect(preview).toMatch(/^This began an operation, so its 1 later step(?![\s\S]*Refused)/);
    const terminal = await pickAndAnswer(repo, '<down><enter>', 'also takes back a later step', 'y');
    expect([await terminal.exited, snapshot(repo)]).toEqual([0, before]);
  });

  test('is not undone over a resolution that git has never been given', async () => {
    const repo = forked();
    repo.commit('clash', { a: 'main\n' });
    await act(repo, 'branches', 'rebase', ['topic']);
    repo.write('a', 'resolved\n');
    await expect(undoIn(repo)).rejects.toThrow('a has changed since');
  });
});

test.each([[[0]], [[1]], [[3]], [[0, 1, 2, 3]]])(
  'after the drop of stashes %j is undone, all have their dates, authors and messages',
  async (rows) => {
    const repo = forked();
    for (const name of ['oldest', '', 'twice', 'twice']) {
      repo.write('a', `${name}\n`);
      const id = repo.git('stash', 'create');
      repo.git(
        '-c',
        `user.name=Author of ${name}`,
        'update-ref',
        '--create-reflog',
        ...(name ? ['-m', name] : []),
        'refs/stash',
        id,
      );
    }
    const log = () => readFileSync(join(repo.path, '.git/logs/refs/stash'), 'utf8');
    const before = log();
    await act(repo, 'stashes', 'drop', rows);
    collectGarbage(repo);
    await undoIn(repo);
    expect([log(), repo.git('rev-parse', 'stash')]).toEqual([before, before.split('\n')[3].split(' ')[1]]);
  },
);

test('a worktree that git itself removes by force comes back', async () => {
  const repo = forked();
  const path = join(scratchDirectory(), 'tree');
  repo.git('worktree', 'add', '-q', path, 'topic');
  new TestRepo(path).write('a', 'edited\n');
  const before = onDisk(path);
  const { finish } = await beginRecord(repoAt(repo), {
    summary: 'the removal',
    footprint: () => ({ worktrees: [path], removesWorktrees: true }),
  });
  repo.git('worktree', 'remove', '--force', path);
  await finish();
  await undoIn(repo);
  expect([onDisk(path), status(new TestRepo(path))]).toEqual([before, [' M a']]);
});

test('discarding the only file of a new folder removes the folders that this empties', async () => {
  const repo = forked();
  repo.write('new/deep/file');
  repo.write('kept/deep/file');
  repo.write('kept/.env');
  await undoably(repo, () => act(repo, 'files', 'discard', ['new/deep/file', 'kept/deep/file']));
  expect(['new', 'kept/deep', 'kept'].map((name) => existsSync(join(repo.path, name)))).toEqual([
    false,
    false,
    true,
  ]);
});

describe('where a symbolic link and a folder have changed places', () => {
  const link = (repo) => symlinkSync('a', join(repo.path, 'name'));
  const folder = (repo) => repo.write('name/inner');
  function replaced(old, now) {
    const repo = forked();
    old(repo);
    repo.commit('old');
    rmSync(join(repo.path, 'name'), { recursive: true });
    now(repo);
    repo.git('add', '-A');
    return repo;
  }

  test('unstaging the new link leaves the removal of the folder staged', async () => {
    const repo = replaced(folder, link);
    await act(repo, 'files', 'unstage', ['name']);
    expect(repo.git('diff', '--cached', '--name-status')).toBe('D\tname/inner');
  });

  test('the old link cannot be unstaged alone while the folder has its place in the index', async () => {
    const repo = replaced(link, folder);
    expect(await act(repo, 'files', 'unstage', ['name'])).toMatch(/^name\/inner stands in the way of name/);
    expect(status(repo)).toEqual(['D  name', 'A  name/inner']);
    await act(repo, 'files', 'unstage', ['name', 'name/inner']);
    expect(repo.git('diff', '--cached')).toBe('');
  });
});
