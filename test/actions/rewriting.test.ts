import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { cloneOf, list } from '../pickers/driver';
import { snapshot } from './snapshot';
import { act, editorRuns, forked, hook, read, status, subjects, undoably, undoIn } from './steps';

const lines = (changes = {}) =>
  Array.from({ length: 30 }, (_, i) => `${changes[i] ?? `line ${i}`}\n`).join('');

/** Four commits, and a file with both staged and unstaged changes. */
function busy() {
  const repo = newRepo();
  repo.commit('one', { work: lines() });
  for (const name of ['two', 'three', 'four']) repo.commit(name, { [name]: `${name}\n` });
  repo.write('work', lines({ 1: 'staged' }));
  repo.write('new', 'new\n');
  repo.git('add', '.');
  repo.write('work', lines({ 1: 'staged, then edited', 20: 'unstaged' }));
  repo.write('untracked');
  return repo;
}

const uncommitted = (repo) => [repo.git('diff', '--cached'), repo.git('diff'), status(repo)];
const authors = (repo) => repo.git('log', '--format=%an %ae %at').split('\n');

test.each([
  ['reword', 2, /^Reworded/, ['four', 'three', 'new words', 'one']],
  ['reword', 3, /^Reworded/, ['four', 'three', 'two', 'new words']],
  ['squash', 1, /^Squashed \w+ into/, ['four', 'new words', 'one']],
  ['drop', 1, /^Dropped/, ['four', 'two', 'one']],
  ['move-earlier', 1, /^Moved "three" one commit earlier/, ['four', 'two', 'three', 'one']],
  ['move-later', 1, /^Moved "three" one commit later/, ['three', 'four', 'two', 'one']],
])(
  '%s of commit %i keeps authors, dates, and staged and unstaged changes apart',
  async (action, row, said, wanted) => {
    const repo = busy();
    repo.git('config', 'rebase.abbreviateCommands', `${row === 1}`);
    editorRuns('echo "new words" >"$1"');
    const [changes, people] = [uncommitted(repo), authors(repo)];
    expect(await undoably(repo, () => act(repo, 'hashes', action, [row]))).toMatch(said);
    expect([subjects(repo), uncommitted(repo)]).toEqual([wanted, changes]);
    expect(people).toEqual(expect.arrayContaining(authors(repo)));
    expect(repo.git('stash', 'list')).toBe('');
  },
);

test('a message that was left as it was changes no commit', async () => {
  editorRuns('true');
  const repo = busy();
  const before = snapshot(repo);
  expect(await act(repo, 'hashes', 'reword', [1])).toBe('Nothing changed: the message is as it was');
  expect(snapshot(repo)).toEqual(before);
});

test('merges above the commit stay merges, and a merge can be reworded', async () => {
  const repo = forked();
  repo.git('merge', '--no-edit', 'topic');
  repo.commit('last');
  const tree = repo.git('rev-parse', 'HEAD^{tree}');
  editorRuns('echo reworded >"$1"');
  await act(repo, 'hashes', 'reword', [repo.git('rev-parse', '--short', 'HEAD~2')]);
  await act(repo, 'hashes', 'reword', [1]);
  expect(subjects(repo, '--first-parent')).toEqual(['last', 'reworded', 'reworded', 'base']);
  expect([repo.git('rev-parse', 'HEAD^{tree}'), repo.git('rev-parse', 'HEAD^^2')]).toEqual([
    tree,
    repo.git('rev-parse', 'topic'),
  ]);
  expect(await act(repo, 'hashes', 'drop', [1])).toMatch(/is a merge; use rebase-interactive/);
});

test('what cannot be rewritten is refused with its reason, and nothing changes', async () => {
  const repo = forked();
  const before = snapshot(repo);
  const topic = repo.git('rev-parse', '--short', 'topic');
  expect(await act(repo, 'hashes --all', 'reword', [topic])).toMatch(/is not on the current branch/);
  expect(await act(repo, 'hashes', 'move-later', [0])).toMatch(/is the last commit already/);
  expect(await act(repo, 'hashes', 'squash', [1])).toMatch(/is the first commit/);
  expect(await act(repo, 'hashes', 'fixup-now', [0])).toBe('nothing is staged; stage a change first');
  expect(snapshot(repo)).toEqual(before);
});

test('a hook that refuses the rebase leaves the staged changes staged', async () => {
  const repo = busy();
  hook(repo, 'pre-rebase', 'echo not today; exit 1');
  const before = snapshot(repo);
  expect(await act(repo, 'hashes', 'drop', [1])).toMatch(/failed, and nothing changed: .*not today/);
  expect(snapshot(repo)).toEqual(before);
});

test('commits that have been pushed are rewritten only after a question', async () => {
  const repo = cloneOf(forked());
  repo.commit('local', { local: '' });
  editorRuns('echo reworded >"$1"');
  const hashes = await list(repo, 'hashes');
  await hashes.act('reword', [0], { agree: false });
  expect([hashes.asked, subjects(repo)[0]]).toEqual(['', 'reworded']);
  await hashes.act('reword', [1], { agree: false });
  expect(hashes.asked).toMatch(/^Rewrite 2 commits\?\nThis is already pushed, to origin\/main\./);
  expect(subjects(repo)[1]).toBe('main work');
});

test('fixup-now folds in the staged changes, and leaves other fixup commits alone', async () => {
  const repo = busy();
  repo.git('config', 'rebase.autoSquash', 'true');
  repo.git('commit', '--only', '--allow-empty', '-m', 'fixup! three');
  repo.git('restore', '--staged', 'work');
  expect(await undoably(repo, () => act(repo, 'hashes', 'fixup-now', [3]))).toMatch(/^Folded/);
  expect(subjects(repo)).toEqual(['fixup! three', 'four', 'three', 'two', 'one']);
  expect(repo.git('show', '--format=', '--name-only', 'HEAD~3')).toBe('new\ntwo');
  expect(status(repo)).toEqual([' M work', '?? untracked']);
});

test("rebase-interactive gives the user's editor a list that starts with the picked commit", async () => {
  const repo = busy();
  const changes = uncommitted(repo);
  editorRuns('sed 1d "$1" >"$1.new"; mv "$1.new" "$1"', 'GIT_SEQUENCE_EDITOR');
  expect(await undoably(repo, () => act(repo, 'hashes', 'rebase-interactive', [2]))).toMatch(/^Rebased/);
  expect([subjects(repo), uncommitted(repo)]).toEqual([['four', 'three', 'one'], changes]);
});

test.each(['continue', 'skip', 'abort-operation'])(
  'a rewrite stops at a conflict, and %s brings the staged changes back',
  async (action) => {
    const repo = busy();
    for (const text of ['a', 'b']) {
      repo.write('two', `${text}\n`);
      repo.git('commit', '-qm', text, 'two');
    }
    const changes = uncommitted(repo);
    editorRuns('true');
    expect(await undoably(repo, () => act(repo, 'hashes', 'drop', [1]))).toMatch(
      /stopped at a conflict in two/,
    );
    const files = await list(repo, 'files');
    expect(await files.source.notice()).toMatch(/^Rebasing main onto \w+ four, step 2 of 2$/);
    if (action === 'continue') await files.act('take-theirs', ['two']);
    expect(await undoably(repo, () => files.act(action, []))).toMatch(
      /^(Finished the rebase: .*dropped; moved main|Aborted the rebase)$/,
    );
    expect([uncommitted(repo), await files.source.notice()]).toEqual([changes, undefined]);
    expect(read(repo, 'two')).toBe(action === 'skip' ? 'two\n' : 'b\n');
  },
);

test.each([
  ['s', ['A  four', 'A  new', 'MM work', '?? untracked']],
  ['mixed', [' M work', '?? four', '?? new', '?? untracked']],
  ['hard', ['?? untracked']],
])('reset takes the answer %j, and asks with the forecast', async (answer, wanted) => {
  const repo = busy();
  const hashes = await list(repo, 'hashes');
  expect(await undoably(repo, () => hashes.act('reset', [1], { answer }))).toMatch(/^Reset main to/);
  expect(hashes.asked).toMatch(/1 commit would leave main:\n.*four/);
  expect(hashes.asked.includes('would be lost')).toBe(answer === 'hard');
  expect(status(repo)).toEqual(wanted);
});

test('create-tag makes a lightweight or an annotated tag, and refuses a bad name', async () => {
  const repo = busy();
  await undoably(repo, () => act(repo, 'hashes', 'create-tag', [1], { answer: ['v1', '#1 release'] }));
  await act(repo, 'hashes', 'create-tag', [0], { answer: ['v2', ''] });
  expect(repo.git('tag', '--format=%(objecttype) %(subject)')).toBe('tag #1 release\ncommit four');
  expect(await act(repo, 'hashes', 'create-tag', [0], { answer: '-d' })).toBe("'-d' is not a valid tag name");
});

describe('commit and amend', () => {
  test("they use git's editor and hooks, and undo leaves the changes staged", async () => {
    const repo = busy();
    editorRuns('echo typed >"$1"');
    hook(repo, 'commit-msg', 'printf "\\nHooked\\n" >>"$1"');
    expect(await undoably(repo, () => act(repo, 'files', 'commit', []))).toMatch(/^Committed \w+ typed$/);
    expect(repo.git('log', '-1', '--format=%b').trim()).toBe('Hooked');
    expect(await act(repo, 'files', 'commit', [])).toBe('nothing is staged; stage a change first');
    repo.git('add', 'work');
    expect(await undoably(repo, () => act(repo, 'files', 'amend', []))).toMatch(/^Amended, as \w+ typed$/);
    expect([subjects(repo).length, status(repo)]).toEqual([5, ['?? untracked']]);
  });

  test('an empty message commits nothing, and a file that is edited meanwhile survives undo', async () => {
    const repo = busy();
    editorRuns(': >"$1"');
    expect(await act(repo, 'files', 'commit', [])).toMatch(/failed, and nothing changed: Aborting commit/);
    editorRuns('echo typed >"$1"; echo newer >work');
    await act(repo, 'files', 'commit', []);
    await undoIn(repo);
    expect([subjects(repo)[0], read(repo, 'work')]).toEqual(['four', 'newer\n']);
  });

  test('the first commit can be made and undone', async () => {
    const repo = newRepo();
    repo.write('a');
    repo.git('add', 'a');
    editorRuns('echo first >"$1"');
    expect(await undoably(repo, () => act(repo, 'files', 'commit', []))).toMatch(/^Committed/);
  });
});

describe('absorb', () => {
  const FIRST = { 3: 'a3', 4: 'a4', 12: 'a12', 20: 'a20' };
  const BOTH = { ...FIRST, 8: 'b8', 13: 'b13', 21: 'b21' };

  function topic() {
    const repo = newRepo();
    repo.commit('base', { 'f é': lines() });
    repo.git('switch', '-qc', 'topic');
    repo.commit('first', { 'f é': lines(FIRST) });
    repo.commit('second', { 'f é': lines(BOTH) });
    return repo;
  }

  test('each hunk goes into the commit that wrote its lines, and unclear ones stay staged', async () => {
    const repo = topic();
    const staged = { ...BOTH, 3: 'a3\ninserted', 8: 'B8', 12: 'both', 13: 'both', 20: 'beside', 27: 'trunk' };
    repo.write('f é', lines(staged));
    repo.write('new');
    repo.git('add', '.');
    repo.write('f é', lines({ ...staged, 0: 'unstaged' }));
    const [tree, diff] = [repo.git('write-tree'), repo.git('diff')];
    const files = await list(repo, 'files');
    expect(await undoably(repo, () => files.act('absorb', []))).toBe(
      'Absorbed 2 hunks into 2 commits, and left 4 hunks staged: 2 commits changed; moved topic',
    );
    expect(files.asked.replace(/Into \w+/g, 'Into').split('\n')).toEqual([
      'Absorb 2 hunks into 2 commits?',
      'Into first',
      '  f é:5',
      'Into second',
      '  f é:10',
      'f é:14 stays staged: its lines come from several commits',
      'f é:22 stays staged: a later commit changed the line next to it',
      'f é:29 stays staged: no commit of this branch wrote its lines',
      'new stays staged: it is not a change to lines of text',
    ]);
    expect(`${repo.git('show', 'HEAD~:f é')}\n`).toBe(lines({ ...FIRST, 3: 'a3\ninserted' }));
    expect(`${repo.git('show', 'HEAD:f é')}\n`).toBe(lines({ ...BOTH, 3: 'a3\ninserted', 8: 'B8' }));
    expect([subjects(repo), repo.git('write-tree'), repo.git('diff')]).toEqual([
      ['second', 'first', 'base'],
      tree,
      diff,
    ]);
  });

  test('a refused plan changes nothing, and the first and last lines of a file can be absorbed', async () => {
    const repo = topic();
    repo.commit('third', { g: 'one\ntwo\nthree' });
    repo.write('g', 'zero\none\ntwo\nthree\nfour');
    repo.git('add', 'g');
    const before = snapshot(repo);
    await act(repo, 'files', 'absorb', [], { agree: false });
    expect(snapshot(repo)).toEqual(before);
    expect(await act(repo, 'files', 'absorb', [])).toMatch(/^Absorbed 2 hunks into 1 commit:/);
    expect([status(repo), subjects(repo).length]).toEqual([[], 4]);
  });
});
