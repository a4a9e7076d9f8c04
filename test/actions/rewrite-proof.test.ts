// A rewrite leaves the files at the tip as they should be, or changes nothing and says why.
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { cloneOf, list } from '../pickers/driver';
import { snapshot } from './snapshot';
import { act, editorRuns, forked, hook, read, status, subjects, undoably } from './steps';

const treeOf = (repo) => repo.git('rev-parse', 'HEAD^{tree}');
const hashOf = (repo, name) => repo.git('rev-parse', '--short', name);

describe('merges', () => {
  /** The first merge resolves a conflict and adds a fix, and the second takes nothing from its side. */
  function merged() {
    const repo = newRepo();
    repo.commit('base', { a: 'base\n' });
    repo.git('switch', '-qc', 'work');
    const low = repo.commit('low', { low: 'low\n' });
    repo.git('switch', '-qc', 'side');
    const side = repo.commit('side', { a: 'side\n', side: 'side\n' });
    repo.git('switch', '-qc', 'unwanted', low);
    repo.commit('unwanted', { unwanted: '' });
    repo.git('switch', '-q', 'work');
    repo.commit('own', { a: 'own\n' });
    expect(() => repo.git('merge', 'side')).toThrow();
    repo.commit('merge\n\n#1 is fixed', { a: 'both\n', fix: 'fix\n' });
    repo.git('merge', '-q', '--strategy=ours', '-m', 'ours', 'unwanted');
    repo.git('branch', '-D', 'side', 'unwanted');
    return { repo, low, side };
  }
  const merges = (repo) => repo.git('log', '--merges', '--format=%an %at %B');

  test('a reword below them keeps their own changes, messages and notes', async () => {
    const { repo, low } = merged();
    repo.git('config', 'notes.rewriteRef', 'refs/notes/commits');
    repo.git('notes', 'add', '-m', 'noted', 'HEAD~');
    const before = [treeOf(repo), merges(repo)];
    editorRuns('echo reworded >"$1"');
    const hashes = await list(repo, 'hashes');
    expect(await hashes.act('reword', [low])).toBe(
      `Reworded ${low}: 3 commits the same, 1 changed, 2 merges kept; moved work`,
    );
    expect([treeOf(repo), merges(repo)]).toEqual(before);
    expect([hashes.asked, repo.git('notes', 'show', 'HEAD~')]).toEqual(['', 'noted']);
    expect(hashes.output).toMatch(/changed \w+ → \w+ low\n[\s\S]*\+ +reworded/);
  });

  test('absorb and drop below them change only what they were asked to', async () => {
    const { repo, side } = merged();
    const messages = merges(repo);
    repo.write('low', 'mended\n');
    repo.write('side', 'mended\n');
    repo.git('add', '.');
    const tree = repo.git('write-tree');
    expect(await act(repo, 'files', 'absorb', [])).toMatch(/^Absorbed 2 hunks into 2 commits/);
    expect([treeOf(repo), merges(repo), status(repo)]).toEqual([tree, messages, []]);
    expect(await act(repo, 'hashes', 'drop', [hashOf(repo, 'HEAD~3')])).toMatch(/^Dropped/);
    expect([repo.git('diff', '--name-status', tree), merges(repo)]).toEqual(['D\tlow', messages]);
    expect(repo.git('rev-list', 'HEAD')).not.toContain(side);
  });

  test("git's own rebase is preceded by a warning about such a merge", async () => {
    const { repo, low } = merged();
    const hashes = await list(repo, 'hashes');
    await hashes.act('rebase-interactive', [low], { agree: false });
    expect(hashes.asked).toContain(`merge ${hashOf(repo, 'HEAD~')}, ${hashOf(repo, 'HEAD')} itself`);
  });
});

test('a move that would change the files at the tip is taken back', async () => {
  const repo = forked();
  for (const text of ['on\n', 'base\n']) repo.commit(text.trim(), { a: text });
  repo.write('c', 'staged\n');
  repo.git('add', 'c');
  const before = snapshot(repo);
  expect(await act(repo, 'hashes', 'move-earlier', [0])).toMatch(
    /failed, and nothing changed: the last commit would end up with other content in a$/,
  );
  expect(snapshot(repo)).toEqual(before);
});

test('a fixup that conflicts changes nothing unless the user agrees to stop, and an abort removes it', async () => {
  const repo = forked();
  for (const text of ['one', 'two']) repo.commit(text, { a: `${text}\n` });
  repo.write('a', 'three\n');
  repo.git('add', 'a');
  repo.write('a', 'unstaged\n');
  const before = snapshot(repo);
  expect(await act(repo, 'hashes', 'fixup-now', [1], { agree: false })).toMatch(
    /failed, and nothing changed: \w+ fixup! one conflicts in a$/,
  );
  expect(snapshot(repo)).toEqual(before);
  expect(await act(repo, 'hashes', 'fixup-now', [1])).toMatch(/stopped at a conflict in a/);
  await act(repo, 'files', 'abort-operation', []);
  expect(snapshot(repo)).toEqual(before);
});

test.each([
  ['fixup-now', 'a hook refuses the rebase', (repo) => hook(repo, 'pre-rebase', 'exit 1')],
  ['reword', 'the message is emptied', () => editorRuns(': >"$1"')],
])('%s leaves nothing behind when %s', async (action, _name, spoil) => {
  const repo = forked();
  repo.write('a', 'staged\n');
  repo.git('add', 'a');
  spoil(repo);
  const before = snapshot(repo);
  expect(await act(repo, 'hashes', action, [0])).toMatch(/failed, and nothing changed/);
  expect(snapshot(repo)).toEqual(before);
});

test('the oldest commit of a shallow clone is never taken for a first commit', async () => {
  const origin = forked();
  origin.commit('last', { d: '' });
  const repo = cloneOf(origin, '--depth=2');
  const before = snapshot(repo);
  const tries = [
    ['squash', 0],
    ...['squash', 'reword', 'drop', 'move-later', 'rebase-interactive', 'revert', 'cherry-pick'].map(
      (name) => [name, 1],
    ),
  ];
  const hashes = await list(repo, 'hashes');
  for (const [action, row] of tries as [string, number][])
    await expect(hashes.act(action, [row]), action).rejects.toThrow(
      'this shallow clone lacks the commits before',
    );
  expect(snapshot(repo)).toEqual(before);
  expect(await act(cloneOf(origin, '--depth=1'), 'files', 'amend', [])).toMatch(/shallow clone/);
  origin.git('replace', '--graft', 'HEAD', 'topic');
  expect(await act(origin, 'hashes', 'reword', [0])).toMatch(/other parents than it has/);
});

test('a file that is ignored now stays on the disk, though older commits have it', async () => {
  const repo = newRepo();
  repo.commit('base');
  repo.commit('settings', { '.env': 'old\n', settings: '' });
  repo.commit('later', { later: '' });
  repo.write('.env', 'secret\n');
  const file = join(repo.path, '.env');
  chmodSync(file, 0o600);
  await act(repo, 'files', 'ignore-file', ['.env']);
  expect(await act(repo, 'hashes', 'fixup-now', [0])).toMatch(/^Folded/);
  editorRuns('echo reworded >"$1"');
  expect(await act(repo, 'hashes', 'reword', [1])).toMatch(/^Reworded/);
  expect(await act(repo, 'hashes', 'rebase-interactive', [1])).toMatch(/overwrite the untracked \.env/);
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['secret\n', 0o600]);
  expect(repo.git('ls-files')).toBe('later\nsettings');
});

test('a file that was added with -N, or whose edit status hides, is as it was after a rewrite', async () => {
  const repo = forked();
  repo.git('switch', '-q', 'topic');
  repo.write('b', 'staged\n');
  repo.git('add', 'b');
  repo.write('a', 'unstaged\n');
  repo.write('new');
  repo.git('add', '-N', 'new');
  repo.git('update-index', '--assume-unchanged', '.gitignore');
  repo.write('.gitignore', 'hidden\n');
  expect(await act(repo, 'files', 'absorb', [])).toMatch(/^Absorbed 1 hunk/);
  expect([status(repo), subjects(repo), read(repo, '.gitignore')]).toEqual([
    [' M a', ' A new'],
    ['topic work', 'base'],
    'hidden\n',
  ]);
  expect(repo.git('ls-files', '-v', '.gitignore')).toBe('h .gitignore');
});

test.each([
  ['goes through', 'new', 'new'],
  ['is taken back', '', 'main work'],
])(
  'a file that is edited while the message is written survives a reword that %s',
  async (_name, message, subject) => {
    const repo = forked();
    repo.write('c', 'staged\n');
    repo.git('add', 'c');
    editorRuns(`echo "${message}" >"$1"; echo meanwhile >a`);
    await act(repo, 'hashes', 'reword', [0]);
    expect([subjects(repo)[0], read(repo, 'a'), status(repo), repo.git('stash', 'list')]).toEqual([
      subject,
      'meanwhile\n',
      [' M a', 'M  c'],
      '',
    ]);
    expect(repo.git('branch', '--show-current')).toBe('main');
  },
);

describe('a file that was added with -N, and that an older commit has too', () => {
  function intending() {
    const repo = newRepo();
    repo.commit('base', { a: 'a\n' });
    repo.commit('add', { notes: 'old\n' });
    repo.commit('other', { b: 'b\n' });
    repo.git('rm', '-q', 'notes');
    repo.commit('remove');
    repo.commit('last', { c: 'c\n' });
    repo.write('notes', 'mine\n');
    repo.git('add', '-N', 'notes');
    return repo;
  }

  test.each([0, 1, 2])('stays as it is when the commit in row %i moves earlier', async (row) => {
    const repo = intending();
    expect(await act(repo, 'hashes', 'move-earlier', [row])).toMatch(/^Moved/);
    expect([status(repo), read(repo, 'notes')]).toEqual([[' A notes'], 'mine\n']);
  });

  test('stays as it is when a conflict takes the rewrite back', async () => {
    const repo = intending();
    await act(repo, 'hashes', 'move-earlier', [2]);
    const before = snapshot(repo);
    expect(await act(repo, 'hashes', 'move-earlier', [1])).toMatch(/nothing changed|^Nothing changed/);
    expect(snapshot(repo)).toEqual(before);
  });
});

test('undoing the last step of a rewrite takes away the flags that the step gave back', async () => {
  const repo = forked();
  repo.commit('first', { a: 'first\n' });
  repo.commit('second', { a: 'second\n' });
  repo.git('update-index', '--assume-unchanged', 'c');
  repo.write('new');
  repo.git('add', '-N', 'new');
  expect(await act(repo, 'hashes', 'drop', [1])).toMatch(/stopped at a conflict/);
  await undoably(repo, () => act(repo, 'files', 'skip', []));
  expect([repo.git('ls-files', '-v', 'c'), status(repo)]).toEqual(['h c', [' A new']]);
});
