// The settings that change how git lays out a diff or a blame either apply, or are named as not applied.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { list } from './driver';

function repoWith(config, files) {
  const repo = newRepo();
  for (const [key, value] of Object.entries(config)) repo.git('config', key, value);
  repo.commit('first', files);
  return repo;
}

const diffOf = async (place, options?) => (await list(place, 'files --changed')).preview(0, options);

const SPACED = ['a ', ' \tb', '\tc', '        d', '    e', '\t    f', 'g\t', 'h'];

test.each([
  ['', ''],
  ['-trailing-space,tab-in-indent', ''],
  ['-blank-at-eol,-space,indent-with-non-tab,tabwidth=4', ''],
  ['tab-in-indent', 'f -whitespace'],
  ['-trail,tabwidth=4', 'f whitespace'],
  ['indent', 'f whitespace=tab,-trail'],
])(
  'core.whitespace=%s and the attributes "%s" mark the lines that git finds fault with',
  async (value, attributes) => {
    const repo = repoWith({ 'core.whitespace': value }, { f: '', '.gitattributes': attributes });
    repo.write('f', `${SPACED.join('\n')}\n`);
    const check = spawnSync('git', ['diff', '--check'], { cwd: repo.path, encoding: 'utf8' }).stdout;
    const marked = (await diffOf(repo)).match(/\d(?= \+.*[·→])/g) ?? [];
    expect(marked).toEqual(check.match(/(?<=^f:)\d/gm) ?? []);
    expect(marked.length > 0).toBe(attributes !== 'f -whitespace');
  },
);

test('each file of a commit is marked by its own attributes', async () => {
  const repo = repoWith({}, { '.gitattributes': 'b -whitespace\n', a: 'one \n', b: 'two \n', c: 'three \n' });
  expect(await (await list(repo, 'hashes')).preview(0)).toMatch(/\+one·\n.*\+two \n.*\+three·\n/s);
});

test('diff.wsErrorHighlight chooses the side that is marked', async () => {
  const repo = repoWith({ 'diff.wsErrorHighlight': 'old' }, { f: 'gone \n' });
  repo.write('f', '12345 \n');
  expect(await diffOf(repo)).toMatch(/-gone·\n.*\+12345 \n/);
});

test.each([
  [{}, 'colour'],
  [{ 'diff.wordRegex': '[^[:space:]]+' }, 'text-colour'],
  [{ 'diff.wordRegex': '[^[:space:]]+', 'diff.own.wordRegex': '.' }, 'u'],
])('with %o the changed word is %s', async (config, word) => {
  const repo = repoWith(config, { f: 'set the text-color to red\n', '.gitattributes': 'f diff=own\n' });
  repo.write('f', 'set the text-colour to red\n');
  const added = (await diffOf(repo, { color: true })).split('\n').at(-2);
  expect(added.match(/(?<=\[(?:\d+;)*7(?:;\d+)*m)[^\x1b]+/g)).toEqual([word]);
});

test('a diff names the settings that it does not apply, where git would apply them', async () => {
  const repo = repoWith({ 'diff.relative': 'true' }, { f: 'old\n', 'dir/g': '' });
  repo.write('f', 'new\n');
  expect(await diffOf(repo)).not.toContain('not applied');
  repo.git('config', 'diff.wordRegex', '\\<[[:graph:]]+');
  expect(await diffOf({ path: join(repo.path, 'dir') })).toMatch(
    /diff.wordRegex is not applied.*\+new.*diff.relative is not applied/s,
  );
});

test('blame shows the author and the date as git does, and names what it does not apply', async () => {
  const config = { 'blame.showEmail': 'true', 'blame.date': 'short', 'blame.coloring': 'repeatedLines' };
  const repo = repoWith({ ...config, 'blame.blankBoundary': 'false' }, { f: 'line\n' });
  const [, email, date] = /\((\S+) (\S+)/.exec(repo.git('blame', 'f'));
  const rows = await list(repo, 'blame f');
  expect(rows.lines[0]).toContain(` ${date} ${email} 1 line`);
  expect((await rows.preview(0)).match(/.* is not applied/g)).toEqual(['blame.coloring is not applied']);
});
