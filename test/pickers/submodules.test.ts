import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { read, undoably } from '../actions/steps';
import { cloneOf, list } from './driver';

function withLibrary() {
  const library = newRepo();
  library.commit('library one', { f: 'one\n' });
  library.commit('library two', { f: 'two\n', 'dir/g': '' });
  const repo = newRepo();
  for (const name of ['a b', 'c']) repo.git('submodule', 'add', '-q', library.path, name);
  repo.commit('add them');
  return repo;
}

test('each submodule has its state and a preview, and update can be undone', async () => {
  const repo = withLibrary();
  new TestRepo(join(repo.path, 'a b')).git('checkout', '-q', 'HEAD~');
  repo.write('c/f', 'edited\n');
  repo.write('c/new');
  const rows = await list(repo, 'submodules');
  expect(rows.lines).toEqual([
    expect.stringMatching(/^a b \w+ at another commit$/),
    expect.stringMatching(/modified, untracked files$/),
  ]);
  expect(await rows.preview(0)).toMatch(/< library two\n[\s\S]*Log\n.*library one/);
  expect(await undoably(repo, () => rows.act('update', [0]))).toMatch(/^Updated a b to \w+ library two$/);
  expect(await rows.act('update', [1])).toBe('Nothing changed: c is up to date');
  await rows.act('cd', [1], { fromShell: true });
  expect([rows.outcome, read(repo, 'c/f')]).toEqual([join(repo.path, 'c'), 'edited\n']);
});

test('update checks out one submodule of a fresh clone, and undo empties it again', async () => {
  const repo = cloneOf(withLibrary());
  repo.git('submodule', 'init', '-q');
  const rows = await list(repo, 'submodules');
  expect(await undoably(repo, () => rows.act('update', ['c']))).toMatch(/^Updated c/);
  expect(rows.records.map(({ checkedOut }) => checkedOut)).toEqual([false, true]);
});
