// No single key changes history, and a question says what is going to happen.
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { list } from '../pickers/driver';
import { snapshot } from './snapshot';
import { act, editorRuns, forked, subjects, undoably } from './steps';

test('merge, rebase, cherry-pick and revert ask with their forecast, and change nothing without a yes', async () => {
  const repo = forked();
  const clash = repo.commit('clash', { a: 'main\n' });
  const topic = repo.git('rev-parse', '--short', 'topic');
  const before = snapshot(repo);
  for (const [picker, action, row, question] of [
    ['branches', 'merge', 'topic', 'Merge topic into main?\nConflicts in 1 file:\n  a'],
    ['branches', 'rebase', 'topic', `Rebase main onto topic?\nConflicts in 1 file, at ${clash} clash`],
    ['hashes --all', 'cherry-pick', topic, `Cherry-pick ${topic} onto main?\nConflicts in 1 file`],
    ['hashes', 'revert', clash, `Revert ${clash} on main?\nClean: no conflicts.\n${clash} clash`],
  ]) {
    const rows = await list(repo, picker);
    expect(await rows.act(action, [row], { agree: false })).toBeUndefined();
    expect(rows.asked).toContain(question);
  }
  expect(snapshot(repo)).toEqual(before);
});

test('with rebase.updateRefs, the question and the receipt of a rebase name every branch that moves', async () => {
  const repo = forked();
  repo.git('config', 'rebase.updateRefs', 'true');
  repo.git('switch', '-qc', 'work');
  repo.commit('work', { work: '' });
  const branches = await list(repo, 'branches');
  expect(await branches.act('rebase', ['topic'])).toBe(
    'Rebased onto topic: 2 commits the same; moved work, main',
  );
  expect(branches.asked).toContain('it also moves main.');
});

test('an action that is unusual during the operation under way asks, and a usual one does not', async () => {
  const repo = forked();
  repo.commit('clash', { a: 'main\n' });
  expect(() => repo.git('rebase', 'topic')).toThrow();
  repo.write('a', 'resolved\n');
  repo.git('add', 'a');
  const before = snapshot(repo);
  const [files, hashes] = [await list(repo, 'files'), await list(repo, 'hashes')];
  await files.act('amend', [], { agree: false });
  expect(files.asked).toMatch(
    /^Run amend during the rebase\?\nRebasing.*\nThis changes the commit before yours, \w+ main work\./,
  );
  await hashes.act('revert', [0], { agree: false });
  expect(hashes.asked).toMatch(
    /^Revert \w+ on HEAD\?\nRebasing.*\nThe rebase has stopped in the middle of a step/,
  );
  await hashes.act('checkout', [1], { agree: false });
  expect(snapshot(repo)).toEqual(before);

  repo.git('rebase', '--abort');
  editorRuns('sed s/^pick/edit/ "$1" >"$1.new"; mv "$1.new" "$1"', 'GIT_SEQUENCE_EDITOR');
  repo.git('rebase', '-i', 'HEAD~');
  editorRuns('echo edited >"$1"');
  expect(await files.act('amend', [], { agree: false })).toMatch(/^Amended/);
});

test('cherry-pick-x records the origin', async () => {
  const repo = forked();
  await act(repo, 'hashes --all', 'cherry-pick-x', [repo.git('rev-parse', '--short', 'topic')]);
  expect(repo.git('log', '-1', '--format=%b')).toContain(repo.git('rev-parse', 'topic'));
});

test('a bisect starts from two marked commits, in any order', async () => {
  const repo = newRepo();
  const hashes = ['1', '2', '3', '4', '5'].map((step) => repo.commit(`step ${step}`, { a: step }));
  expect(await act(repo, 'hashes', 'bisect', [0])).toMatch(/^unavailable: mark a good commit/);
  expect(await undoably(repo, () => act(repo, 'hashes', 'bisect', [0, 4]))).toBe(
    'Bisecting: 4 commits are left',
  );
  expect([subjects(repo)[0], repo.git('rev-parse', '--short', 'bisect/bad')]).toEqual(['step 3', hashes[4]]);
});

test('the files of several commits have the status that the commits amount to', async () => {
  const repo = newRepo();
  repo.commit('base', { back: 'old\n', moved: 'moved\n'.repeat(9), gone: 'gone\n' });
  repo.git('rm', '-q', 'back');
  repo.git('mv', 'moved', 'there');
  repo.commit('one', { added: '1\n', draft: 'draft\n'.repeat(9), gone: 'edited\n' });
  repo.git('rm', '-q', 'gone');
  repo.git('mv', 'draft', 'final');
  repo.commit('two', { added: '2\n', back: 'new\n', there: `${'moved\n'.repeat(9)}more\n` });
  const reflog = await list(repo, 'reflog');
  await reflog.act('show-files', [1, 0]);
  for (const files of [await (await list(repo, 'hashes')).inside(1, 0), await reflog.outcome.load()])
    expect(files.records.map(({ status, path, from }) => [status, path, from])).toEqual([
      ['A', 'added', null],
      ['M', 'back', null],
      ['A', 'final', null],
      ['D', 'gone', null],
      ['R', 'there', 'moved'],
    ]);
});

test.each([
  ['merge', 'Merge topic into main?'],
  ['rebase', 'Rebase main onto topic?'],
  ['switch', 'Switch to topic?'],
])(
  'the question of a %s names the ignored files that git overwrites, and undo has them',
  async (action, question) => {
    const repo = forked();
    repo.git('switch', '-q', 'topic');
    for (const name of ['.env', 'inner', 'logs/today']) repo.write(name, 'theirs\n');
    repo.git('add', '-f', '.');
    repo.commit('ignored names');
    repo.git('switch', '-q', 'main');
    repo.write('.git/info/exclude', 'logs\nbystander\n');
    for (const name of ['.env', 'inner/deep/file', 'logs', 'bystander']) repo.write(name, 'mine\n');
    const before = snapshot(repo);
    const branches = await list(repo, 'branches');
    await branches.act(action, ['topic'], { agree: false });
    expect(branches.asked.split('\n')[0]).toBe(question);
    expect(branches.asked).toContain(
      'It would overwrite 3 files that git ignores:\n  .env\n  inner/deep/file\n  logs',
    );
    expect(snapshot(repo)).toEqual(before);
    await undoably(repo, () => branches.act(action, ['topic']));
    expect(snapshot(repo).disk['.env']).toMatch(/theirs/);
  },
);

test('a switch that overwrites nothing does not ask', async () => {
  const repo = forked();
  repo.write('.env');
  const branches = await list(repo, 'branches');
  expect([await branches.act('switch', ['topic']), branches.asked]).toEqual(['Switched to topic', '']);
});
