import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { PICKERS } from '../../pickers';
import { undo } from '../../src/git/undo/journal';
import { list, repoAt } from '../pickers/driver';

const records = (repo) => readdirSync(join(repo.path, '.git/gitpick/undo'));

function busyRepo() {
  const repo = newRepo();
  repo.commit('one', { a: '1\n' });
  repo.git('branch', 'topic');
  repo.git('tag', 'v1');
  repo.commit('two', { a: '2\n' });
  repo.write('a', 'stashed\n');
  repo.git('stash');
  repo.write('a', 'edited\n');
  return repo;
}

function longHistory(length) {
  const repo = newRepo();
  const commit = (_, index) =>
    `commit refs/heads/main\ncommitter A <a@example.com> ${index} +0000\ndata 200\n${'x'.repeat(200)}\n`;
  execFileSync('git', ['fast-import', '--quiet'], {
    cwd: repo.path,
    input: Array.from({ length }, commit).join(''),
  });
  return repo;
}

/** The gits that this process has started in a repository. */
function gitsIn(repo) {
  const lines = execFileSync('ps', ['-Aww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split('\n');
  return lines
    .map((line) => line.trim().split(/ +/))
    .filter(([, parent, ...args]) => parent === `${process.pid}` && args.includes(repo.path))
    .map(([pid]) => Number(pid));
}

const hashesOf = (repo) =>
  PICKERS.find(({ name }) => name === 'hashes').open(repoAt(repo), { flags: new Map(), operands: [] });

test('a git killed in mid-listing leaves whole rows and a message', async () => {
  const repo = longHistory(5000);
  const source = hashesOf(repo);
  const subjects = new Set();
  const listing = async () => {
    for await (const { rows } of source.list('', new AbortController().signal)) {
      if (subjects.size === 0) process.kill(gitsIn(repo)[0], 'SIGKILL');
      for (const row of rows) subjects.add(source.record(row).subject);
    }
  };
  await expect(listing()).rejects.toThrow('git was killed by a signal');
  expect([...subjects]).toEqual(['x'.repeat(200)]);
});

test('history is read only as far as it is wanted, and its git ends with the listing', async () => {
  const repo = longHistory(5000);
  const stop = new AbortController();
  const { value } = await hashesOf(repo).list('', stop.signal).next();
  expect(value.rows.length).toBeLessThan(100);
  expect(gitsIn(repo)).toHaveLength(1);
  stop.abort();
  await expect.poll(() => gitsIn(repo)).toEqual([]);
});

test('branches whose distance from their upstream is slow to count get it in the end', async () => {
  const repo = longHistory(3000);
  const names = Array.from({ length: 60 }, (_, index) => `old-${index}`);
  const root = repo.git('rev-parse', 'main~2999');
  execFileSync('git', ['update-ref', '--stdin'], {
    cwd: repo.path,
    input: names.map((name) => `create refs/heads/${name} ${root}\n`).join(''),
  });
  appendFileSync(
    join(repo.path, '.git/config'),
    names.map((name) => `[branch "${name}"]\nremote = .\nmerge = refs/heads/main\n`).join(''),
  );
  expect((await list(repo, 'branches')).records.map(({ behind }) => behind)).toEqual([
    0,
    ...names.map(() => 2999),
  ]);
});

test('a held index.lock stops changes with its name, loses nothing, and does not stop listing', async () => {
  const repo = busyRepo();
  repo.write('.git/index.lock', '');
  const files = await list(repo, 'files');
  await expect(files.act('stage', ['a'])).rejects.toThrow(/index\.lock/);
  await expect(files.act('discard', ['a'])).rejects.toThrow(/index\.lock/);
  await expect(files.act('stash', ['a'])).rejects.toThrow(/index\.lock/);
  expect(await files.preview('a')).toContain('+edited');
  expect([records(repo), existsSync(join(repo.path, '.git/index.lock'))]).toEqual([[], true]);
});

test("a corrupt object, index or ref gives git's message, never an empty list", async () => {
  const repo = busyRepo();
  const spoil = (path) => {
    chmodSync(join(repo.path, '.git', path), 0o644);
    writeFileSync(join(repo.path, '.git', path), 'rubbish');
  };
  const objectOf = (name) => repo.git('rev-parse', name).replace(/^../, 'objects/$&/');
  const [blob, stash, parent] = ['HEAD:a', 'stash', 'HEAD~'].map(objectOf);
  spoil(blob);
  await expect((await list(repo, 'hashes')).preview(0)).rejects.toThrow(/corrupt|unable to/);
  spoil(stash);
  spoil(parent);
  for (const name of ['stashes', 'hashes', 'branches', 'tags'])
    await expect(list(repo, name), name).rejects.toThrow(/corrupt|unable to|missing/);
  spoil('index');
  await expect(list(repo, 'files')).rejects.toThrow(/index/);
  spoil('refs/heads/main');
  await expect(list(repo, 'hashes')).rejects.toThrow(/broken/);
});

test('an action refuses a ref that has moved or gone since it was listed, even during the question', async () => {
  const repo = busyRepo();
  const [branches, tags, stashes] = await Promise.all(
    ['branches', 'tags', 'stashes'].map((name) => list(repo, name)),
  );
  const meanwhile = () => repo.git('branch', '-f', 'topic', 'main');
  await expect(branches.act('delete', ['topic'], { meanwhile })).rejects.toThrow(
    'topic has moved since it was listed',
  );
  for (const action of ['switch', 'merge', 'rebase', 'rename', 'new-worktree']) {
    await expect(branches.act(action, ['topic'], { answer: 'other' }), action).rejects.toThrow(
      'topic has moved',
    );
  }
  repo.git('tag', '-d', 'v1');
  await expect(tags.act('checkout', ['v1'])).rejects.toThrow('v1 has gone');
  repo.git('stash', 'drop');
  repo.git('stash', '-m', 'newer');
  await expect(stashes.act('drop', [0])).rejects.toThrow('stash@{0} has gone');
  expect([repo.git('stash', 'list'), repo.git('branch', '--list', 'topic'), records(repo)]).toEqual([
    'stash@{0}: On main: newer',
    '  topic',
    [],
  ]);
});

test('nothing is destroyed where the record cannot be written', async () => {
  const repo = busyRepo();
  // Unlike a mode, a file in the directory's place stops root too.
  repo.write('.git/gitpick');
  for (const [picker, action, row] of [
    ['files', 'discard', 'a'],
    ['branches', 'delete', 'topic'],
    ['tags', 'delete', 'v1'],
    ['stashes', 'drop', 'stash@{0}'],
  ]) {
    const opened = await list(repo, picker);
    const before = opened.lines;
    await expect(opened.act(action, [row])).rejects.toThrow(
      /^nothing was done, as it could not be recorded for undo: not a directory/,
    );
    expect((await opened.load()).lines).toEqual(before);
  }
});

test('an undo that a locked index interrupts can be run again', async () => {
  const repo = busyRepo();
  repo.git('add', 'a');
  await (await list(repo, 'files')).act('discard', ['a']);
  repo.write('.git/index.lock', '');
  await expect(undo(repoAt(repo))).rejects.toThrow(/index\.lock.*the record is kept/);
  rmSync(join(repo.path, '.git/index.lock'));
  await undo(repoAt(repo));
  expect([repo.git('status', '--porcelain'), readFileSync(join(repo.path, 'a'), 'utf8')]).toEqual([
    'M  a',
    'edited\n',
  ]);
});
