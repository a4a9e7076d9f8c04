import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { cloneOf, list } from './driver';

const subjects = (commits) => commits.records.map(({ subject }) => subject);

test('a remote leads to its branches, their commits, and the files of those', async () => {
  const origin = newRepo();
  origin.commit('one', { a: '1\n', 'sub/b': '1\n' });
  origin.commit('two', { a: '2\n' });
  origin.git('mv', 'a', 'c');
  origin.commit('three', { 'sub/b': '3\n' });
  const repo = cloneOf(origin);
  repo.git('remote', 'add', '-f', 'origin/old', origin.path);
  const branches = await (await list({ path: join(repo.path, 'sub') }, 'remotes')).inside('origin');
  expect(branches.values).toEqual(['origin/main']);
  const commits = await branches.inside(0);
  expect(subjects(commits)).toEqual(['three', 'two', 'one']);
  const files = await commits.inside(0);
  expect(files.lines).toEqual(['R ../c ← ../a', 'M b']);
  expect(await files.preview('b')).toMatch(/^commit \w+ three\n\nsub\/b \+1 -1 .*\n@@.*\n.*-1\n.*\+3\n$/);

  await commits.act('show-files', [2, 0]);
  const both = await commits.outcome.load();
  expect(both.lines).toEqual(['A ../c', 'A b']);
  expect(await both.preview('b')).toMatch(/three[\s\S]*\+3\n\ncommit \w+ one[\s\S]*\+1\n$/);
  await files.act('history', ['../c']);
  expect(subjects(await files.outcome.load())).toEqual(['three', 'two', 'one']);
});

test('tags and reflog entries lead to commits, and stashes to files', async () => {
  const repo = newRepo();
  repo.commit('one', { a: '1\n' });
  repo.git('tag', '-m', 'first', 'v1');
  repo.commit('two');
  expect(subjects(await (await list(repo, 'tags')).inside('v1'))).toEqual(['one']);
  expect(subjects(await (await list(repo, 'reflog')).inside('HEAD@{1}'))).toEqual(['one']);
  repo.write('a', '2\n');
  repo.write('new', 'untracked\n');
  repo.git('stash', '-u');
  const files = await (await list(repo, 'stashes')).inside(0);
  expect(files.values).toEqual(['a', 'new']);
  expect([await files.preview('a'), await files.preview('new')]).toEqual([
    expect.stringContaining('+2'),
    expect.stringContaining('+untracked'),
  ]);
});

describe('hunks', () => {
  const staged = (repo, name) => `${repo.git('show', `:${name}`)}\n`;
  const block = (middle) => `a\nb\nc\nd\n${middle}\ne\nf\ng\nh\n`;

  test('one of several that look alike is staged and unstaged in its own place, and keeps its key', async () => {
    const repo = newRepo();
    const name = 'sub/b/it\'s "odd"\t*';
    repo.commit('one', { [name]: block('x').repeat(4) });
    const top = `${'top\n'.repeat(18)}`;
    repo.write(name, top + block('x') + block('y').repeat(3));
    chmodSync(join(repo.path, name), 0o755);
    for (const setting of ['diff.noprefix=true', 'diff.context=0', 'apply.whitespace=error'])
      repo.git('config', ...setting.split('='));
    const hunks = await (await list({ path: join(repo.path, 'sub') }, 'files')).inside(0);
    const keys = hunks.rows.map(hunks.source.key);
    expect(new Set(keys).size).toBe(4);
    expect(await hunks.preview(1)).toMatch(/-x\n +32 \+y\n.* e\n.* f\n.* g\n$/);
    await hunks.act('stage', [1]);
    expect(staged(repo, name)).toBe(block('x') + block('y') + block('x').repeat(2));
    expect(hunks.records.map(({ staged }) => staged)).toEqual([false, true, false, false]);
    expect(hunks.rows.map(hunks.source.key)).toEqual(keys);
    await hunks.act('stage', [0, 3, 2]);
    await hunks.act('unstage', [2]);
    expect(staged(repo, name)).toBe(top + block('x') + block('y') + block('x') + block('y'));
    expect(repo.git('ls-files', '-s')).toMatch(/^100644/);
  });

  test('CRLF, bytes that are not UTF-8 and a missing last newline are staged exactly', async () => {
    const repo = newRepo();
    repo.commit('one', { a: 'one\r\ntwo' });
    repo.write('a', Buffer.from('one\r\ncaf\xe9 \r\n@@ end', 'latin1'));
    const hunks = await (await list(repo, 'files')).inside('a');
    await hunks.act('stage', [0]);
    expect(repo.git('status', '--porcelain')).toBe('M  a');
  });

  test('a hunk of a renamed file is unstaged without its rename, and a new file whole', async () => {
    const repo = newRepo();
    repo.commit('one', { old: block('x') });
    repo.git('mv', 'old', 'new name');
    repo.write('new name', block('y'));
    repo.write('added');
    repo.git('add', '.');
    const hunks = await (await list(repo, 'files')).inside('added', 'new name');
    await hunks.act('unstage', [0, 1]);
    expect(repo.git('status', '--porcelain')).toBe('RM old -> "new name"\n?? added');
  });

  test('a hunk that was edited since it was listed is not staged', async () => {
    const repo = newRepo();
    repo.commit('one', { a: block('x'), same: 'same' });
    repo.write('a', block('y'));
    const files = await list(repo, 'files');
    const hunks = await files.inside('a');
    repo.write('a', block('z'));
    await expect(hunks.act('stage', [0])).rejects.toThrow('a has changed since');
    expect(files.source.inside([files.row('same')])).toBeUndefined();
  });
});
