import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { list, values } from './driver';

test('all: each kind in its turn, with its own value, preview and actions', async () => {
  const repo = newRepo();
  const hash = repo.commit('one', { same: 'same\n', edited: '1\n' });
  repo.git('tag', 'v1');
  repo.git('branch', 'topic');
  repo.write('edited', 'stashed\n');
  repo.git('stash');
  repo.write('edited', '2\n');
  repo.write('new');
  const all = await list(repo, 'all');
  expect(all.values).toEqual(['edited', 'new', 'main', 'topic', 'v1', 'stash@{0}', repo.path, 'same', hash]);
  const kinds = ['file', 'file', 'branch', 'branch', 'tag', 'stash', 'worktree', 'file', 'commit'];
  expect(all.lines.map((line) => line.split(' ')[0])).toEqual(kinds);
  expect(all.records.map(({ kind }) => kind)).toEqual(kinds);
  expect(await all.preview('stash@{0}')).toContain('+stashed');
  expect((await all.inside(hash)).values).toEqual(['edited', 'same']);
  expect(await all.act('delete', ['topic', 'v1'])).toBe('unavailable: rows of another kind are marked');
  expect(await all.act('stage', ['edited', 'new'])).toBe('Staged edited, new');
});

describe('filters in hashes', () => {
  function history() {
    const repo = newRepo();
    const by = (name, subject, files) => {
      repo.git('config', 'user.name', name);
      repo.git('config', 'user.email', 'x@example.com');
      repo.commit(subject, files);
    };
    by('Ada L', 'first', { 'src/a.c': 'malloc(1);\n' });
    by('Grace [bot]', 'second', { 'src/b c.c': 'MALLOC\nfree();\n', 'doc/a': 'free();\n' });
    repo.clock = Math.floor(Date.now() / 1000) - 3 * 86_400;
    by('Ada L', 'third', { 'doc/a': 'malloc\n' });
    return repo;
  }

  test('each narrows through git, alone and together', async () => {
    const repo = history();
    const expected = {
      'author:ada': 'third first',
      'author:ADA': '',
      'author:[bot]': 'second',
      'author:a.a': '',
      'author:ada\\ l': 'third first',
      'author:ada author:grace': 'third second first',
      'path:src/': 'second first',
      'path:src/b\\ c.c': 'second',
      'path:*.c': 'second first',
      'since:2w': 'third',
      'since:2d': '',
      'since:2024-01-01': 'third',
      'diff:malloc': 'third first',
      'diff:malloc diff:free': 'third',
      'author:ada diff:MALLOC': '',
      'author:ada path:src': 'first',
      'author:': 'third second first',
      'diff:--all': '',
    };
    const hashes = await list(repo, 'hashes');
    const found = {};
    for (const query of Object.keys(expected))
      found[query] = (await hashes.load(query)).records.map(({ subject }) => subject).join(' ');
    expect(found).toEqual(expected);
    expect((await list(repo, 'hashes -- doc', 'path:src')).records).toMatchObject([{ subject: 'second' }]);
    expect((await hashes.load('author:ada')).lines.join()).not.toContain('●');
  });

  test('other words stay for the matcher, and a quote makes a filter plain text', async () => {
    const { splitQuery } = (await list(newRepo(), 'hashes')).source;
    expect(splitQuery('fix author:ada !test').fuzzy).toBe('fix !test');
    expect(splitQuery('author:ada path:x').fuzzy).toBe('');
    for (const query of ["'author:ada", 'xpath:y', 'fix\\ diff:x'])
      expect(splitQuery(query)).toEqual({ listing: '', fuzzy: query });
  });
});

describe('grep', () => {
  test('it searches the whole repository with smart case, and previews at the line', async () => {
    const repo = newRepo();
    repo.commit('one', { 'new\nline:1': 'a\n\tNeedle\n', 'sub/b': 'needle --x\n', binary: '\0needle' });
    const sub = { path: join(repo.path, 'sub') };
    const grep = await list(sub, 'grep', 'needle');
    expect(grep.values).toEqual(['../new\nline:1', 'b']);
    expect(grep.records[0]).toEqual({ kind: 'line', path: 'new\nline:1', line: 2, text: '\tNeedle' });
    expect([grep.source.previewLine(grep.row(0)), await grep.preview(0)]).toEqual([
      2,
      '    1 a\n>   2     Needle\n',
    ]);
    const counts = [];
    for (const query of ['Need.e', '--x', 'absent', '']) counts.push((await grep.load(query)).rows.length);
    expect(counts).toEqual([1, 1, 0, 0]);
    await expect(grep.load('[')).rejects.toThrow(/\[/);
    expect(await values(sub, 'grep needle -- .')).toEqual(['b']);
  });

  test('a huge line is cut down to the part with the match', async () => {
    const repo = newRepo();
    repo.commit('one', { min: `${'x'.repeat(300_000)}needle${'y'.repeat(300_000)}` });
    const [{ text }] = (await list(repo, 'grep', 'needle')).records;
    expect(text).toMatch(/^x{1,99}needley{1,999}$/);
  });
});

describe("a user's picker", () => {
  function declaring(settings) {
    const repo = newRepo();
    for (const [key, value] of Object.entries(settings))
      repo.git('config', `gitpick.picker.prs.${key}`, value);
    return repo;
  }

  test('its value is a field of the line, which reaches the preview as text in any quotes', async () => {
    const marker = join(scratchDirectory(), 'ran');
    const title = `it's "$(touch ${marker})"; *`;
    const repo = declaring({ value: '1', preview: `printf '[%s]' {1} "is {2}" 'is {2}' {9}` });
    repo.write('lines', `12\t${title}\r\n\x1b[32m13\x1b[m\tlast`);
    repo.git('config', 'gitpick.picker.prs.list', `cat ${repo.path}/lines`);
    const prs = await list(repo, 'prs');
    expect(prs.values).toEqual(['12', '13']);
    expect(await prs.preview('12')).toBe(`[12][is ${title}][is ${title}][]`);
    expect(existsSync(marker)).toBe(false);
  });

  test('fields part at blanks or at a delimiter, and the whole line is the usual value', async () => {
    expect(await values(declaring({ list: 'echo " a  b:c"', value: '2' }), 'prs')).toEqual(['b:c']);
    expect(await values(declaring({ list: 'echo " a  b:c"', value: '2', delimiter: ':' }), 'prs')).toEqual([
      'c',
    ]);
    expect(await values(declaring({ list: 'echo " a  b:c"' }), 'prs')).toEqual([' a  b:c']);
  });

  test('a bad declaration or a failing command is named', async () => {
    await expect(list(declaring({ chord: 'pr' }), 'prs')).rejects.toThrow('gitpick.picker.prs.chord');
    await expect(list(declaring({ chord: 'p' }), 'prs')).rejects.toThrow(
      'gitpick.picker.prs.list is not set',
    );
    await expect(list(declaring({ list: 'true', value: 'x' }), 'prs')).rejects.toThrow(
      'gitpick.picker.prs.value',
    );
    await expect(list(declaring({ list: 'echo not logged in >&2; false' }), 'prs')).rejects.toThrow(
      'not logged in',
    );
  });
});
