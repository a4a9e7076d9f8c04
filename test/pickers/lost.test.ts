// `gitpick lost`: what no branch has any more, and how it comes back.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { onDisk } from '../actions/snapshot';
import { gitpick, open } from '../support/gitpick';
import { list } from './driver';

/** Plain git loses one piece of each kind here, the oldest first. */
function repoWithLosses() {
  const repo = newRepo();
  repo.commit('base', { a: 'a\n' });
  repo.git('switch', '-qc', 'topic');
  repo.commit('on topic', { t: 'topic line\n' });
  repo.git('switch', '-q', 'main');
  repo.git('branch', '-D', 'topic');
  for (const name of ['dropped', 'kept below', 'kept']) {
    repo.write('a', `${name}\n`);
    repo.write('new', `untracked in ${name}\n`);
    repo.git('stash', '-um', name);
  }
  repo.git('stash', 'drop', 'stash@{2}');
  repo.commit('before amend', { b: 'first try\n' });
  repo.write('b', 'second try\n');
  repo.git('commit', '-qa', '--amend', '-m', 'after amend');
  repo.commit('lower', { c: 'lower line\n' });
  repo.commit('upper', { d: 'upper line\n' });
  repo.git('reset', '-q', '--hard', 'HEAD~2');
  repo.write('dir/staged', '\n  only staged\n');
  repo.git('add', 'dir');
  repo.git('write-tree');
  repo.git('reset', '-q', '--hard');
  return repo;
}

const described = ({ records }) =>
  records.map(({ what, subject, line, path, branch, name }) =>
    [what, subject ?? line ?? path, branch ?? name].join('|'),
  );

const LOSSES = [
  'staged|only staged|staged',
  'reset away|upper|',
  'reset away|lower|',
  'amended|before amend|',
  'dropped stash|On main: dropped|',
  'deleted branch|on topic|topic',
];

test('each kind of loss is listed once, the newest first, and the search writes nothing', async () => {
  const repo = repoWithLosses();
  const before = onDisk(join(repo.path, '.git'));
  expect(described(await list(repo, 'lost'))).toEqual(LOSSES);
  const printed = gitpick(['lost', '--filter', '', '--json'], { cwd: repo.path }).values.map((line) =>
    JSON.parse(line),
  );
  expect(described({ records: printed })).toEqual(LOSSES);
  expect(gitpick(['lost', '--filter', ''], { cwd: repo.path }).values).toEqual(
    printed.map(({ value }) => value),
  );
  expect(onDisk(join(repo.path, '.git'))).toEqual(before);
});

test('with no reflog, and once git has packed them, the objects themselves are found', async () => {
  const repo = repoWithLosses();
  repo.git('reflog', 'expire', '--expire=now', 'HEAD', 'refs/heads/main');
  const packAll =
    "git cat-file --batch-all-objects --batch-check='%(objectname)' | git pack-objects -q .git/objects/pack/pack";
  execSync(`${packAll}; git prune-packed`, { cwd: repo.path });
  expect(described(await list(repo, 'lost'))).toEqual([
    ...['upper', 'lower', 'before amend'].map((subject) => `commit|${subject}|`),
    'dropped stash|On main: dropped|',
    'commit|on topic|',
    'staged|only staged|staged',
  ]);
});

test('the rows of the reflogs come before the objects are searched', async () => {
  const { source } = await list(repoWithLosses(), 'lost');
  const first = await source.list('', new AbortController().signal).next();
  expect(first.value.rows.map(({ subject }) => subject)).toEqual([
    'upper',
    'lower',
    'before amend',
    'on topic',
  ]);
});

test('a record gives its files, and the name of a branch that HEAD was never on', async () => {
  const repo = newRepo();
  repo.commit('base', { a: 'a\n' });
  repo.git('branch', 'side', repo.git('commit-tree', '-pHEAD', '-mon side', 'HEAD^{tree}'));
  repo.write('a', 'edited\n');
  for (const line of ['branch -D side', 'checkout a'])
    gitpick(['run', 'git', ...line.split(' ')], { cwd: repo.path });
  const lost = await list(repo, 'lost');
  expect(described(lost).sort()).toEqual(['deleted branch|on side|side', 'file|a|']);
  expect(await lost.preview('a')).toMatch(/a, before git checkout a[\s\S]*edited/);
  expect(described(await list(repo, 'lost', 'diff:edited'))).toEqual(['file|a|']);

  await expect(lost.act('recover-file', ['a'], { answer: 'a' })).rejects.toThrow(
    'a exists, and is never overwritten',
  );
  await expect(lost.act('recover-file', ['a'], { answer: '../out' })).rejects.toThrow(
    'not a file of the work tree',
  );
  expect(await lost.act('recover-file', ['a'])).toBe('Brought back a.recovered');
  expect(['a', 'a.recovered'].map((name) => readFileSync(join(repo.path, name), 'utf8'))).toEqual([
    'a\n',
    'edited\n',
  ]);
  gitpick(['undo'], { cwd: repo.path });
  expect(existsSync(join(repo.path, 'a.recovered'))).toBe(false);
});

test.each([
  ['diff:first\\ try', ['amended|before amend|']],
  ['diff:untracked\\ in', ['dropped stash|On main: dropped|']],
  ['diff:only', ['staged|only staged|staged']],
  ['diff:line diff:per', ['reset away|upper|']],
])('%s keeps the rows that hold the text', async (query, rows) => {
  expect(described(await list(repoWithLosses(), 'lost', query))).toEqual(rows);
});

test('rows come back as a branch, a stash and a file, and a name that is taken is refused', async () => {
  const repo = repoWithLosses();
  const lost = await list(repo, 'lost');
  expect(await Promise.all([0, 4, 5].map((row) => lost.preview(row)))).toEqual(
    ['only staged', 'untracked in dropped', 'topic line'].map((text) => expect.stringContaining(text)),
  );
  expect(await lost.act('recover-stash', [5])).toBe('unavailable: takes only stashes');
  await expect(lost.act('recover-branch', [5], { answer: 'main' })).rejects.toThrow('already exists');
  expect(await lost.act('recover-branch', [5])).toMatch(/^Brought back \w+ as the branch topic$/);
  expect(await lost.act('recover-stash', [4])).toBe('Brought back as stash@{0}');
  expect(await lost.act('recover-file', [0])).toBe('Brought back staged');
  expect(repo.git('log', '-1', '--format=%s', 'topic')).toBe('on topic');
  expect(repo.git('stash', 'list', '--format=%gs')).toBe(
    'On main: dropped\nOn main: kept\nOn main: kept below',
  );
  expect(readFileSync(join(repo.path, 'staged'), 'utf8')).toBe('\n  only staged\n');
  expect(described(lost)).toEqual(LOSSES.slice(0, 4));
});

test('an empty stash list points here, and a new repository has no lost work', async () => {
  const cwd = newRepo().path;
  expect(await open(['stashes'], { cwd }).waitFor('no stashes')).toContain('gitpick lost');
  expect(await open(['lost'], { cwd }).waitFor('no lost work')).toContain('0/0');
});

test('a renamed branch is not called deleted, and a merge is not taken for a stash by its first word', async () => {
  const repo = newRepo();
  repo.commit('base');
  repo.git('switch', '-qc', 'old');
  repo.commit('side');
  repo.git('switch', '-qC', 'main', 'main');
  repo.git('merge', '-q', '--no-ff', '-m', 'On second thought: merge', 'old');
  repo.git('reset', '-q', '--hard', 'HEAD~');
  repo.git('branch', '-m', 'old', 'new');
  repo.git('branch', '-f', 'new', 'main');
  expect(described(await list(repo, 'lost'))).toEqual([
    'reset away|side|',
    'reset away|On second thought: merge|',
  ]);
});
