// Renames that change only a name's case or Unicode form, on a file system that ignores both, as a Mac's does.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { newRepo } from '../../../fixtures/repo';
import { scratchDirectory } from '../../../fixtures/sandbox';
import { onDisk } from '../../actions/snapshot';
import { act, read, status, undoably, undoIn } from '../../actions/steps';

const [COMPOSED, DECOMPOSED] = ['NFC', 'NFD'].map((form) => 'café'.normalize(form));

beforeAll(() => {
  const directory = scratchDirectory();
  writeFileSync(join(directory, COMPOSED), '');
  if (!existsSync(join(directory, DECOMPOSED.toUpperCase())))
    throw new Error('these tests need TMPDIR on a file system that ignores case and Unicode form');
});

const namesIn = (repo) => readdirSync(repo.path).filter((name) => name !== '.git');

/** Git takes the new name for one that exists, so the file goes by a third. */
function rename(repo, from, to) {
  repo.git('mv', from, 'between');
  repo.git('mv', 'between', to);
}

function committed(path) {
  const repo = newRepo();
  // On a Mac, git would otherwise turn both forms into one.
  repo.git('config', 'core.precomposeUnicode', 'false');
  repo.commit('base', { [path]: 'text\n' });
  return repo;
}

describe.each([
  ['a file in another case', 'readme.md', 'README.md', ''],
  ['a folder in another case', 'docs', 'Docs', '/page'],
  ['a file in another Unicode form', COMPOSED, DECOMPOSED, ''],
  ['a folder in another Unicode form', COMPOSED, DECOMPOSED, '/page'],
])('%s', (_name, from, to, inside) => {
  test.each(['discard', 'stash'])('has its old name after the rename is given to %s', async (action) => {
    const repo = committed(from + inside);
    rename(repo, from, to);
    const message = await undoably(repo, () => act(repo, 'files --changed', action, [to + inside]));
    expect([message, namesIn(repo), read(repo, from + inside), status(repo)]).toEqual([
      expect.stringMatching(/^(Discarded|Stashed)/),
      [from],
      'text\n',
      [],
    ]);
  });

  // Git refuses to switch between two Unicode forms, as it takes the old name for an untracked file.
  const moves = [
    ['hashes', 'reset', [1], { answer: 'hard' }],
    ...(from === COMPOSED ? [] : [['branches', 'switch', ['main']]]),
  ];
  test.each(moves)('has its old spelling after the undo of %s: %s', async (...move) => {
    const repo = committed(from + inside);
    repo.git('switch', '-qc', 'renamed');
    rename(repo, from, to);
    repo.commit('rename');
    await undoably(repo, () => act(repo, ...move));
    expect(namesIn(repo)).toEqual([from]);
    await undoIn(repo);
    expect(namesIn(repo)).toEqual([to]);
  });
});

test('a folder that holds a newer file gets its old spelling back, and keeps the file', async () => {
  const repo = committed('docs/page');
  repo.git('switch', '-qc', 'renamed');
  rename(repo, 'docs', 'Docs');
  repo.commit('rename');
  await act(repo, 'branches', 'switch', ['main']);
  repo.write('docs/newer');
  await undoIn(repo);
  expect(Object.keys(onDisk(repo.path)).sort()).toEqual(['.', 'Docs', 'Docs/newer', 'Docs/page']);
});

test('an ignored file that a checkout overwrites by another spelling comes back by its own', async () => {
  const repo = committed('base');
  repo.git('switch', '-qc', 'topic');
  repo.commit('notes', { notes: 'tracked\n' });
  repo.git('switch', '-q', 'main');
  repo.write('.git/info/exclude', 'NOTES\n');
  repo.write('NOTES', 'mine\n');
  await undoably(repo, () => act(repo, 'branches', 'switch', ['topic']));
  await undoIn(repo);
  expect([namesIn(repo).sort(), read(repo, 'NOTES')]).toEqual([['NOTES', 'base'], 'mine\n']);
});

test('an undo does not overwrite a newer file that has the name in another case', async () => {
  const repo = committed('base');
  repo.write('notes');
  await act(repo, 'files', 'discard', ['notes']);
  repo.write('NOTES', 'newer\n');
  await expect(undoIn(repo)).rejects.toThrow('NOTES stands in the way of notes');
  expect(read(repo, 'NOTES')).toBe('newer\n');
});

test('a removal is not discarded over a staged file that has the name in another case', async () => {
  const repo = committed('notes');
  repo.git('rm', '-q', 'notes');
  repo.write('NOTES', 'something else entirely\n');
  repo.git('add', 'NOTES');
  expect(await act(repo, 'files --changed', 'discard', ['notes'])).toMatch(
    /^NOTES stands in the way of notes/,
  );
  expect(read(repo, 'NOTES')).toBe('something else entirely\n');
});
