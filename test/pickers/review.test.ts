import { readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { forked, redoIn, undoIn } from '../actions/steps';
import { gitpick, open } from '../support/gitpick';
import { cloneOf, list, values } from './driver';

const numbered = (count: number, changes = {}) =>
  Array.from({ length: count }, (_, i) => `${changes[i] ?? i}\n`).join('');
const counts = async (files) =>
  (await files.json()).map(({ path, status, added, removed }) => [path, status, added, removed]);
const readIn = async (repo, command) =>
  (await list(repo, command)).records.filter(({ read }) => read).map(({ path }) => path);

describe('the files of a review', () => {
  test('they are the net change since the branch left the trunk, with no checkout', async () => {
    const repo = newRepo();
    repo.commit('base', {
      a: '1\n2\n',
      back: 'x\n',
      gone: 'gone\n',
      'sub/old': numbered(20),
      '.gitattributes': 'data -diff\n',
    });
    repo.git('switch', '-qc', 'topic');
    repo.git('mv', 'sub/old', 'sub/new\t*');
    repo.git('rm', '-q', 'gone');
    repo.commit('one', { a: '1\n3\n4\n', back: 'y\n', 'sub/new\t*': numbered(21), data: 'text\n' });
    repo.commit('two', { back: 'x\n' });
    repo.git('switch', '-q', 'main');
    repo.commit('main work', { later: 'later\n' });
    repo.git('tag', 'topic');
    const files = await list({ path: join(repo.path, 'sub') }, 'review topic');
    expect(files.values).toEqual(['../a', '../data', '../gone', 'new\t*']);
    expect(await counts(files)).toEqual([
      ['a', 'M', 2, 1],
      ['data', 'A', null, null],
      ['gone', 'D', 0, 1],
      ['sub/new\t*', 'R', 1, 0],
    ]);
    expect(await files.preview(0)).toMatch(/^a \+2 -1 [\s\S]*\+4\n$/);
    expect(await files.preview(3)).toMatch(/^sub\/old → sub\/new.* \+1 /);
  });

  test('diff.renames=copies is obeyed by the row, its counts and its preview', async () => {
    const repo = newRepo();
    repo.commit('base', { a: numbered(20) });
    repo.commit('copy', { a: numbered(20, { 0: 'edited' }), b: numbered(21) });
    repo.git('config', 'diff.renames', 'copies');
    const files = await list(repo, 'review HEAD~..');
    expect((await counts(files))[1]).toEqual(['b', 'C', 1, 0]);
    expect(await files.preview('b')).toMatch(/^a → b.* \+1 /);
  });

  test('a range means what it does to git diff', async () => {
    const repo = forked();
    for (const range of ['main..topic', 'main...topic', '..topic', 'topic...', 'main~..main'])
      expect(await values(repo, `review ${range}`), range).toEqual(
        repo.git('diff', '--name-only', range).split('\n'),
      );
  });

  test('with no operand it has the uncommitted work, but no file that was only touched or changed back', async () => {
    const repo = forked();
    repo.git('switch', '-q', 'topic');
    repo.write('a', 'base\n');
    repo.write('b', 'b\nmore\n');
    repo.write('new/:file', '1\n2\n3');
    utimesSync(join(repo.path, '.gitignore'), 1, 1);
    const objects = repo.git('count-objects');
    const files = await list(repo, 'review');
    expect(await counts(files)).toEqual([
      ['b', 'A', 2, 0],
      ['new/:file', '?', 3, 0],
    ]);
    expect(await files.preview('b')).toContain('+more');
    expect(repo.git('count-objects')).toBe(objects);
    expect(await values(repo, 'review topic')).toEqual(['a', 'b']);
  });

  test("the local trunk's change is what has not been pushed, and a branch of it leaves that out", async () => {
    const repo = cloneOf(forked());
    repo.commit('unpushed', { d: 'd\n' });
    expect([await values(repo, 'review'), await values(repo, 'review main')]).toEqual([['d'], ['d']]);
    repo.git('switch', '-qc', 'next');
    repo.commit('own', { e: 'e\n' });
    expect([await values(repo, 'review'), await values(repo, 'review origin/main')]).toEqual([['e'], []]);
  });

  test('a conflict, a moved submodule and a nested repository are rows too, and all but the last can be marked', async () => {
    const repo = forked();
    const library = forked();
    repo.git('submodule', 'add', '-q', library.path, 'lib');
    repo.commit('clash', { a: 'main\n' });
    expect(() => repo.git('merge', 'topic')).toThrow();
    repo.git('-C', 'lib', 'checkout', '-q', 'HEAD~');
    repo.git('init', '-q', 'nested');
    const files = await list(repo, 'review');
    expect(await counts(files)).toEqual([
      ['a', 'M', 4, 0],
      ['b', 'A', 1, 0],
      ['lib', 'M', 1, 1],
      ['nested/', '?', null, null],
    ]);
    expect(await files.act('mark-read', files.values)).toBe('Marked a, b, lib as read; 3 of 4 read');
    expect(await readIn(repo, 'review')).toEqual(['a', 'b', 'lib']);
  });

  test('a partial clone lists the files that it lacks, and fetches none', async () => {
    const origin = forked();
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const repo = cloneOf(origin, '--filter=blob:none');
    const objects = repo.git('count-objects', '-v');
    const files = await list(repo, 'review origin/topic');
    expect((await counts(files))[0]).toEqual(['a', 'M', null, null]);
    expect(await files.preview('a')).toContain('has not been fetched');
    expect(await (await list(repo, 'branches --all')).preview('origin/topic')).toMatch(/^1 ahead.*\nM +a\n/);
    expect(repo.git('count-objects', '-v')).toBe(objects);
  });

  test('what cannot be reviewed is named in one line', async () => {
    const repo = forked();
    repo.git('switch', '-q', '--orphan', 'apart');
    repo.commit('unrelated');
    const reason = (command) => list(repo, command).catch(({ message }) => message);
    expect(await reason('review nope')).toBe("there is no branch or commit 'nope'");
    expect(await reason('review -- --output=x..')).toBe("there is no branch or commit '--output=x'");
    expect(await reason('review')).toBe('apart and main have no commit in common');
    expect(await reason('review main topic')).toContain('gitpick review main...topic');
    repo.git('branch', '-m', 'main', 'develop');
    expect(await reason('review topic')).toMatch(/^there is no trunk.*review BASE\.\.\.topic$/);
  });
});

describe('read marks', () => {
  test('a mark outlasts a commit and a rebase, and ends when the diff changes', async () => {
    const repo = newRepo();
    repo.commit('base', { a: numbered(30), b: numbered(30), image: '\x000' });
    repo.git('switch', '-qc', 'topic');
    for (const name of ['a', 'b']) repo.write(name, numbered(30, { 20: 'mine' }));
    repo.write('image', '\x001');
    repo.write('new');
    symlinkSync('a', join(repo.path, 'link'));
    const all = ['a', 'b', 'image', 'link', 'new'];
    expect(await (await list(repo, 'review')).act('mark-read', all)).toBe(
      'Marked a, b, image and 2 more as read; 5 of 5 read',
    );
    repo.commit('work');
    expect(await readIn(repo, 'review topic')).toEqual(all);

    repo.git('switch', '-q', 'main');
    repo.commit('elsewhere', { a: `top\n${numbered(30)}`, b: numbered(30, { 18: 'near' }) });
    repo.git('rebase', '-q', 'main', 'topic');
    expect(await readIn(repo, 'review')).toEqual(['a', 'image', 'link', 'new']);
    repo.write('new', 'other\n');
    repo.write('image', '\x002');
    const files = await list(repo, 'review');
    expect(await files.act('mark-read', ['a'])).toBe('Marked a as unread; 1 of 5 read');
    expect(await readIn(repo, 'review')).toEqual(['link']);
    expect(await readIn(repo, 'review topic')).toEqual(['image', 'link', 'new']);
  });

  test('undo takes a mark back, and a file that was edited after it was listed is not marked', async () => {
    const repo = forked();
    await (await list(repo, 'review topic')).act('mark-read', ['a']);
    await undoIn(repo);
    expect(await readIn(repo, 'review topic')).toEqual([]);
    await redoIn(repo);
    expect(await readIn(repo, 'review topic')).toEqual(['a']);

    repo.write('a', 'seen\n');
    const files = await list(repo, 'review');
    repo.write('a', 'not seen\n');
    await expect(files.act('mark-read', ['a'])).rejects.toThrow('a has changed since it was listed');
  });

  test("version 1 is read as documented, a damaged file holds no marks, and a newer one's is left alone", async () => {
    const repo = forked();
    const folder = join(repo.path, '.git/gitpick/read');
    await (await list(repo, 'review topic')).act('mark-read', ['a']);
    expect(readdirSync(folder)).toEqual(['86f7e437faa5a7fce15d1ddcb9eaeaea377667b8']);
    const file = join(folder, readdirSync(folder)[0]);
    const [before, after] = ['main', 'topic'].map((side) => `100644 ${repo.git('rev-parse', `${side}:a`)}`);
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({
      version: 1,
      path: 'a',
      diffs: [{ from: null, before, after }],
    });

    writeFileSync(file, '{"version":1,"diffs":[{"from":null,"before":"100644 --output=x"');
    expect(await readIn(repo, 'review topic')).toEqual([]);
    writeFileSync(file, '{"version":2}');
    await expect((await list(repo, 'review topic')).act('mark-read', ['a'])).rejects.toThrow(
      'a newer gitpick',
    );
    expect(readFileSync(file, 'utf8')).toBe('{"version":2}');
  });
});

test('ALT-F on a branch opens its review, where the counts arrive and ALT-R moves on to the next unread file', async () => {
  const repo = forked();
  const picker = open(['branches', '--json'], { cwd: repo.path });
  await picker.waitFor('2/2');
  picker.type('topic<alt-f>');
  await picker.waitFor(/review topic>[\s\S]*M +\+1 +-1 a/);
  picker.type('<alt-r>');
  await picker.waitFor(/✓ M +\+1 +-1 a/);
  picker.type('<enter>');
  expect(JSON.parse((await picker.result()).stdout)).toMatchObject({
    value: 'b',
    added: 1,
    removed: 0,
    read: false,
  });
  const printed = gitpick(['review', 'topic', '--filter', 'a', '--json'], { cwd: repo.path });
  expect(JSON.parse(printed.stdout)).toMatchObject({
    kind: 'file',
    value: 'a',
    added: 1,
    removed: 1,
    read: true,
  });
});
