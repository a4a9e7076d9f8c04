import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { gitpick } from '../support/gitpick';
import { cloneOf, list, values } from './driver';

const ODD_NAMES = [
  'two words.md',
  'é.txt',
  '日本.txt',
  `it's "q".txt`,
  'a -> b',
  'f\\.txt',
  '*',
  '--x',
  'new\nline',
  'a\ttab',
  ':(top)x',
  '[ab]',
  ...(process.platform === 'darwin' ? [] : ['caf\udce9']),
];

describe('files', () => {
  test('odd names are listed once, byte for byte, and previewed as themselves in every state', async () => {
    const repo = newRepo();
    const check = async (mark) => {
      const files = await list(repo, 'files');
      expect(files.values.toSorted()).toEqual(ODD_NAMES.toSorted());
      for (const [i, name] of ODD_NAMES.entries()) {
        expect((await files.preview(name)).match(new RegExp(`${mark}\\d+`, 'g'))).toEqual([`${mark}${i}`]);
      }
    };
    for (const [i, name] of ODD_NAMES.entries()) repo.write(name, `first${i}\n`);
    await check('first');
    repo.commit('add');
    await check('first');
    for (const [i, name] of ODD_NAMES.entries()) repo.write(name, `second${i}\n`);
    await check('second');
  });

  test('changed files come first, then untracked ones, then the rest', async () => {
    const repo = newRepo();
    repo.commit('one', { a: 'a', m: 'm', s: 's', d: 'd' });
    repo.write('m', 'changed');
    repo.write('s', 'changed');
    repo.write('b');
    repo.git('add', 's');
    repo.git('rm', '-q', '--cached', 'd');
    expect((await list(repo, 'files')).lines).toEqual(['D  d', ' M m', 'M  s', '?? b', 'a']);
    const changed = await list(repo, 'files --changed');
    expect(changed.values).toEqual(['d', 'm', 's', 'b']);
    expect(changed.records[2]).toEqual({
      kind: 'file',
      path: 's',
      status: 'M ',
      from: null,
      staged: true,
      unstaged: false,
      untracked: false,
      conflicted: false,
    });
  });

  test('a rename is one row, with its new name as the value', async () => {
    const repo = newRepo();
    repo.commit('one', { 'a b': 'text\n' });
    repo.git('config', 'status.renames', 'false');
    repo.git('mv', 'a b', 'c d');
    const files = await list(repo, 'files');
    expect(files.values).toEqual(['c d']);
    expect(await files.preview('c d')).toContain('a b → c d (renamed)');
  });

  test('an untracked directory gives its files, and a nested repository one row with a listing', async () => {
    const repo = newRepo();
    repo.write('new/deep/a');
    repo.write('nested/inner.txt');
    repo.git('init', '-q', 'nested');
    const files = await list(repo, 'files');
    expect(files.values).toEqual(['nested/', 'new/deep/a']);
    expect(await files.preview('nested/')).toBe('Nested repository\ninner.txt\n');
  });

  test('in a subdirectory the whole repository is listed from there, the files below it first', async () => {
    const repo = newRepo();
    repo.commit('one', { a: 'top\n', 'sub/b': 'b', 'sub/in/c': 'c', 'subway/d': 'd', z: 'z' });
    repo.write('z', 'changed\n');
    repo.write('other/new');
    const files = await list({ path: join(repo.path, 'sub') }, 'files');
    expect(files.values).toEqual(['../z', '../other/new', 'b', 'in/c', '../a', '../subway/d']);
    expect(await files.preview('../a')).toBe('    1 top\n');
    expect(await files.preview('../z')).toContain('+changed');
    expect(await values({ path: join(repo.path, 'sub/in') }, 'files')).toContain('../../a');
  });

  test('--since lists what changed after the merge base, committed or not', async () => {
    const repo = newRepo();
    repo.commit('base', { same: 's', edited: 'e\n', old: 'moved\n', later: 'l' });
    repo.git('switch', '-qc', 'topic');
    repo.git('mv', 'old', 'new');
    repo.commit('work', { edited: 'committed\n' });
    repo.git('switch', '-q', 'main');
    repo.commit('only on main', { theirs: 't' });
    repo.git('switch', '-q', 'topic');
    repo.write('later', 'uncommitted');
    repo.write('same', 's');
    repo.write('fresh');
    const files = await list(repo, 'files --since=main');
    expect(files.lines).toEqual(['M edited', 'M later', 'R new ← old', '? fresh']);
    expect(await files.preview('edited')).toMatch(/-e\n.*\+committed/);
    await expect(list(repo, 'files --since=nowhere')).rejects.toThrow(/nowhere/);
  });
});

describe('refs', () => {
  test('branches: the current one, then by last checkout, then by date', async () => {
    const repo = newRepo();
    for (const name of ['first', 'second', 'old', 'new']) {
      repo.commit(name);
      repo.git('branch', name);
    }
    for (const name of ['second', 'first', 'main']) repo.git('switch', '-q', name);
    expect(await values(repo, 'branches')).toEqual(['main', 'first', 'second', 'new', 'old']);
  });

  test('a branch shows ahead and behind, a gone upstream and another worktree', async () => {
    const origin = newRepo();
    origin.commit('one');
    origin.git('branch', 'doomed');
    const repo = cloneOf(origin);
    repo.git('branch', 'doomed', 'origin/doomed');
    repo.git('worktree', 'add', '-q', '-b', 'away', join(scratchDirectory(), 'new\nline'));
    origin.git('branch', '-D', 'doomed');
    origin.commit('theirs');
    repo.commit('ours');
    repo.git('fetch', '-q', '--prune');
    const branches = await list(repo, 'branches');
    expect(branches.lines.map((line) => line.replace(/ \d+y/, ''))).toEqual([
      '* main ↑1↓1 ours',
      '+ away one',
      'doomed gone one',
    ]);
    expect(branches.records[0]).toMatchObject({
      kind: 'branch',
      current: true,
      upstream: 'origin/main',
      ahead: 1,
      behind: 1,
    });
  });

  test('remote branches follow with --all, and lose their remote on request even if it has a slash', async () => {
    const origin = newRepo();
    origin.commit('one');
    origin.git('branch', 'feature/a/b');
    const repo = cloneOf(origin);
    repo.git('remote', 'add', '-f', 'team/ada', origin.path);
    const local = await list(repo, 'branches');
    await local.act('show-all', []);
    const branches = await local.outcome.load();
    expect(local.values).toEqual(['main']);
    expect(branches.values).toEqual([
      'main',
      'origin/feature/a/b',
      'origin/main',
      'team/ada/feature/a/b',
      'team/ada/main',
    ]);
    await branches.act('accept-without-remote', ['origin/feature/a/b', 'team/ada/feature/a/b', 'main']);
    expect(branches.outcome).toEqual(['feature/a/b', 'feature/a/b', 'main']);
  });

  test('a branch and a tag of one name are told apart', async () => {
    const repo = newRepo();
    repo.commit('tagged');
    repo.git('tag', 'v1');
    repo.commit('branched');
    repo.git('branch', 'v1');
    repo.git('config', 'core.warnAmbiguousRefs', 'false');
    repo.git('notes', 'add', '-m', 'note');
    const branches = await list(repo, 'branches');
    expect(branches.values).toEqual(['main', 'v1']);
    expect(await branches.preview('v1')).toContain('branched');
    expect(await values(repo, 'tags')).toEqual(['tags/v1']);
    expect(await values(repo, 'refs')).toEqual(['main', 'heads/v1', 'tags/v1', 'notes/commits']);
  });

  test('tags go by version, a release above its candidates, and may point at anything', async () => {
    const repo = newRepo();
    repo.commit('one', { key: 'public key\n' });
    for (const name of ['v1.9', 'v1.10-rc1', 'v1.2']) repo.git('tag', name);
    repo.git('tag', '-m', 'The tenth', 'v1.10');
    repo.git('tag', 'a-blob', 'HEAD:key');
    const tags = await list(repo, 'tags');
    expect(tags.values).toEqual(['v1.10', 'v1.10-rc1', 'v1.9', 'v1.2', 'a-blob']);
    expect(await tags.preview('v1.10')).toMatch(/The tenth\n+one\n[\s\S]*\+public key/);
    expect(await tags.preview('a-blob')).toMatch(/^public key\n+$/);
  });
});

test('many tags are each listed once in order, and one far down is still told from a branch', async () => {
  const repo = newRepo();
  repo.commit('one');
  const names = Array.from({ length: 250 }, (_, index) => `v${250 - index}`);
  const input = [...names.map((name) => `tags/${name}`), 'heads/v7']
    .map((ref) => `create refs/${ref} HEAD\n`)
    .join('');
  execFileSync('git', ['update-ref', '--stdin'], { cwd: repo.path, input });
  expect(await values(repo, 'tags')).toEqual(names.with(-7, 'tags/v7'));
});

describe('history', () => {
  test('a subject is shown as typed, and a hex word in it is not the value', async () => {
    const repo = newRepo();
    const hash = repo.commit('undo cafe1234 | {red-fg}x{/}');
    const hashes = await list(repo, 'hashes');
    expect(hashes.values).toEqual([hash]);
    expect(hashes.lines[0]).toMatch(/● \(HEAD, main\) undo cafe1234 \| \{red-fg\}x\{\/\} Ada$/);
    expect(hashes.records).toEqual([
      {
        kind: 'commit',
        id: repo.git('rev-parse', 'HEAD'),
        hash,
        parents: [],
        refs: ['HEAD', 'refs/heads/main'],
        author: 'Ada',
        date: '2023-11-14T22:16:20Z',
        subject: 'undo cafe1234 | {red-fg}x{/}',
      },
    ]);
  });

  test('hashes takes revisions, paths and --all, and never an option', async () => {
    const repo = newRepo();
    const [a, b] = [repo.commit('a', { a: '1' }), repo.commit('b', { b: '1' })];
    repo.git('switch', '-qc', 'side');
    const c = repo.commit('c', { a: '2' });
    repo.git('switch', '-q', 'main');
    repo.write('HEAD');
    expect(await values(repo, 'hashes')).toEqual([b, a]);
    expect(await values(repo, 'hashes --all')).toEqual([c, b, a]);
    expect(await values(repo, 'hashes main..side')).toEqual([c]);
    expect(await values(repo, 'hashes -- a')).toEqual([a]);
    expect((await list(repo, 'hashes side -- a')).lines.map((line) => line.split(' ')[2])).toEqual([
      '●',
      '●',
    ]);
    await expect(list(repo, 'hashes --output=x')).rejects.toThrow(/--output=x/);
    await expect(list(repo, 'hashes nowhere')).rejects.toThrow(/nowhere/);
  });

  test('stashes show their branch and message, and preview untracked files too', async () => {
    const repo = newRepo();
    repo.commit('one', { a: 'a\n' });
    repo.write('a', 'edited\n');
    repo.write('new', 'untracked\n');
    repo.git('stash', '-u', '-m', 'half: done');
    repo.write('a', 'again\n');
    repo.git('stash');
    repo.git('config', 'log.date', 'iso');
    const stashes = await list(repo, 'stashes');
    expect(stashes.values).toEqual(['stash@{0}', 'stash@{1}']);
    expect(stashes.records[1]).toMatchObject({ kind: 'stash', branch: 'main', message: 'half: done' });
    expect(await stashes.preview(1)).toMatch(/\+edited[\s\S]*\+untracked/);
  });

  test('a reflog entry has the time of the move, and the number that git resolves', async () => {
    const repo = newRepo();
    repo.commit('one');
    repo.commit('two');
    repo.git('branch', '-m', 'renamed');
    repo.git('reset', '-q', '--hard', 'HEAD~');
    const movedAt = new Date(repo.clock * 1000).toISOString().replace('.000', '');
    const reflog = await list(repo, 'reflog');
    expect(reflog.records[0]).toMatchObject({
      name: 'HEAD@{0}',
      date: movedAt,
      action: 'reset: moving to HEAD~',
      subject: 'one',
    });
    expect(reflog.records.at(-1)).toMatchObject({ action: 'commit (initial)', subject: 'one' });
    expect(reflog.values).toEqual(repo.git('reflog', '--format=%gd').split('\n'));
  });
});

test('remotes mask credentials, in rows and in records', async () => {
  const repo = newRepo();
  repo.git('remote', 'add', 'a', 'https://ada:s3cr@t@example.com/x.git');
  repo.git('remote', 'add', 'b', 'https://s3cr3t@example.com/x.git?access_token=s3cr3t');
  repo.git('remote', 'add', 'c', 'ssh://git@example.com/x (fetch)');
  expect((await list(repo, 'remotes')).records.map(({ url }) => url)).toEqual([
    'https://***@example.com/x.git',
    'https://***@example.com/x.git?access_token=***',
    'ssh://git@example.com/x (fetch)',
  ]);
});

test('a worktree gives its whole path, and previews its own status', async () => {
  const repo = newRepo();
  repo.commit('one');
  const other = new TestRepo(join(scratchDirectory(), 'with some spaces'));
  repo.git('worktree', 'add', '-q', '--lock', '-b', 'away', other.path);
  other.write('only-there');
  const worktrees = await list(repo, 'worktrees');
  expect(worktrees.lines).toEqual([`* main ${repo.path}`, `away locked ${other.path}`]);
  expect(await worktrees.preview(other.path)).toMatch(/\?\? only-there[\s\S]*one/);
});

test('a subject in a legacy encoding reads in a branch row as git log shows it', async () => {
  const repo = newRepo();
  repo.write('.git/message', Buffer.from('d6d0cec4', 'hex'));
  repo.git('-c', 'i18n.commitEncoding=GB18030', 'commit', '-q', '--allow-empty', '-F', '.git/message');
  expect((await list(repo, 'branches')).records[0].subject).toBe('中文');
});

test('a value that git would take for something else, or warn about, is spelt out', async () => {
  const repo = newRepo();
  const hash = repo.commit('one', { a: '1' });
  repo.write('a', '2');
  repo.git('stash');
  for (const name of [hash, 'stash']) repo.git('branch', name);
  const id = repo.git('rev-parse', 'HEAD');
  expect(await values(repo, 'hashes')).toEqual([id.slice(0, hash.length + 1)]);
  expect(await values(repo, 'stashes')).toEqual(['refs/stash@{0}']);
  expect(await values(repo, 'all')).toEqual(expect.arrayContaining([`heads/${hash}`, 'heads/stash']));
  expect(await values(repo, 'branches')).toEqual(expect.arrayContaining([hash, 'stash']));
});

test('an accent matches whether it is one character or two', () => {
  const repo = newRepo();
  const hashes = ['NFC', 'NFD'].map((form) => repo.commit('café'.normalize(form))).sort();
  for (const form of ['NFC', 'NFD'])
    expect(gitpick(['hashes', '--filter', 'café'.normalize(form)], { cwd: repo.path }).values.sort()).toEqual(
      hashes,
    );
});
