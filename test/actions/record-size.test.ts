// A record holds what its change destroys, and no more.
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beginRecord } from '../../src/git/undo/recorded';
import { readSaved, savedFiles } from '../../src/git/undo/saved-files';
import { listStored } from '../../src/git/undo/store';
import { list, repoAt } from '../pickers/driver';
import { collectGarbage, snapshot } from './snapshot';
import { act, editorRuns, forked, hook, read, undoably, undoIn } from './steps';

const MEGABYTE = 1 << 20;
const store = (repo) => join(repo.path, '.git/gitpick/undo');

/** The sizes of the files in the store, by their names within their records. */
function stored(repo) {
  const names = readdirSync(store(repo), { recursive: true, encoding: 'utf8' });
  return names.flatMap((name) => {
    const stats = statSync(join(store(repo), name));
    return stats.isFile() ? { name: name.replace(/^\d+\//, ''), size: stats.size } : [];
  });
}
const bytesStored = (repo) => stored(repo).reduce((sum, { size }) => sum + size, 0);

function commitLarge(repo, megabytes = 2) {
  repo.write('large', randomBytes(megabytes * MEGABYTE));
  repo.commit('large');
}

function withManyEdits() {
  const repo = forked();
  const names = Array.from({ length: 20 }, (_, i) => `many/${i}`);
  repo.commit('many', Object.fromEntries(names.map((name) => [name, 'committed\n'])));
  for (const name of names) repo.write(name, `edited\0${name}`);
  return { repo, names };
}

test('many small files go into one archive, from which each can be read', async () => {
  const { repo, names } = withManyEdits();
  await undoably(repo, async () => {
    await act(repo, 'files', 'discard', names);
    expect(
      stored(repo)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['files/1.archive', 'record.json']);
    const { value: record } = await listStored(repoAt(repo), 'undo').next();
    const contents = savedFiles(record).map(({ path, id }) => [path, readSaved(record, id).toString()]);
    expect(contents.sort()).toEqual(names.map((name) => [name, `edited\0${name}`]).sort());
  });
});

test('a switch saves none of the edits that it carries along, even while it runs', async () => {
  const { repo } = withManyEdits();
  repo.git('branch', 'next', repo.git('commit-tree', '-p', 'HEAD', '-m', 'next', 'HEAD^{tree}'));
  const branches = await list(repo, 'branches');
  const [{ run }] = branches.source.actions(branches.row('next')).filter(({ name }) => name === 'switch');
  let meanwhile = [];
  const runInTerminal = async () => {
    meanwhile = stored(repo).map(({ name }) => name);
    return { code: 0, stderr: repo.git('switch', 'next') };
  };
  await run([branches.row('next')], { runInTerminal, print() {} });
  expect(meanwhile).toEqual(['record.json']);
});

test('of the files that were saved, only those that changed stay in the record', async () => {
  const { repo } = withManyEdits();
  hook(repo, 'post-checkout', 'echo hook >many/7');
  await undoably(repo, async () => {
    await act(repo, 'branches', 'create-branch', [0], { answer: 'next' });
    expect(stored(repo).filter(({ name }) => name.startsWith('files/'))).toEqual([
      { name: 'files/2.archive', size: 57 },
    ]);
  });
});

test('a large file that a commit has is not copied', async () => {
  const repo = forked();
  commitLarge(repo, 5);
  const bytes = read(repo, 'large');
  await act(repo, 'branches', 'switch', ['topic']);
  expect([existsSync(join(repo.path, 'large')), bytesStored(repo) < 10_000]).toEqual([false, true]);
  await undoIn(repo);
  expect(read(repo, 'large') === bytes).toBe(true);
});

test.each([
  ['on the trunk', () => {}],
  [
    'on a detached HEAD with no trunk',
    (repo) => [repo.git('switch', '--detach'), repo.git('branch', '-m', 'main', 'develop')],
  ],
])('with no remote, amending %s saves one commit and not the history', async (_name, prepare) => {
  const repo = forked();
  commitLarge(repo);
  repo.commit('last', { a: 'last\n' });
  prepare(repo);
  editorRuns('echo amended >"$1"');
  const before = snapshot(repo);
  await act(repo, 'branches', 'delete', ['topic']);
  await act(repo, 'files', 'amend', []);
  expect(bytesStored(repo)).toBeLessThan(20_000);
  collectGarbage(repo);
  await undoIn(repo);
  await undoIn(repo);
  expect(snapshot(repo)).toEqual(before);
});

test('the size limit gives up history that a reflog has before the only copy of a file', async () => {
  const repo = forked();
  repo.git('config', 'gitpick.undoSize', '1m');
  repo.write('precious');
  await act(repo, 'files', 'discard', ['precious']);
  for (let time = 0; time < 2; time++) {
    commitLarge(repo);
    expect(await act(repo, 'hashes', 'reset', [1], { answer: 'hard' })).toMatch(/\(hard\)$/);
  }
  expect(bytesStored(repo)).toBeLessThan(3 * MEGABYTE);
  expect(readdirSync(store(repo))).toHaveLength(3);
});

test('the question warns of files beyond the size limit, and the message names the files that it drops', async () => {
  const repo = forked();
  repo.git('config', 'gitpick.undoSize', '1m');
  repo.write('precious');
  repo.write('large', randomBytes(2 * MEGABYTE));
  await act(repo, 'files', 'discard', ['precious']);
  const files = await list(repo, 'files');
  expect(await files.act('discard', ['large'])).toMatch(/undo has forgotten untracked precious$/);
  expect(files.asked).toContain('With large this is more than gitpick.undoSize');
});

test('the record of a typed command leaves out what does not fit, and keeps the rest', async () => {
  const repo = forked();
  repo.git('config', 'gitpick.undoSize', '1m');
  repo.write('inner/large', randomBytes(2 * MEGABYTE));
  repo.write('.env', 'secret\n');
  const { unkept, finish } = await beginRecord(repoAt(repo), {
    summary: 'the cleaning',
    footprint: () => ({ files: ['inner', '.env'] }),
  });
  repo.git('clean', '-fdx');
  expect([unkept, (await finish()).destroyed]).toEqual([['inner'], ['.env']]);
  expect([await undoIn(repo), read(repo, '.env')]).toEqual(['Undid the cleaning, in .env', 'secret\n']);
});
