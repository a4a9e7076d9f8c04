// Attributes and settings that change what git's diff, blame and conflicts show.
import { chmodSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { takeSideOfConflicts, withConflictMarkers } from '../../src/git/conflicts';
import { list, repoAt } from './driver';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const numbered = (count) => Array.from({ length: count }, (_, i) => `line ${i + 1}\n`).join('');

function repoWith(attributes, config = {}) {
  const repo = newRepo();
  repo.write('.git/info/attributes', attributes);
  for (const [key, value] of Object.entries(config)) repo.git('config', key, value);
  return repo;
}

const SHOUTING = ['f diff=loud\n', { 'diff.loud.textconv': 'tr -d "\\000" <"$1" | tr a-z A-Z | sed 1d; :' }];
const WIDE = ['f working-tree-encoding=UTF-16LE\n'];

describe('diffs and contents', () => {
  test.each([
    ['textconv', SHOUTING, ['\0\nold\n', '\0\nnew\n'], /^ +1 OLD\n$/, /-OLD\n.*\+NEW/],
    ['working-tree-encoding', WIDE, ['old é\n', 'new é\n'].map(utf16), /^ +1 old é\n$/, /-old é\n.*\+new é/],
    ['binary', ['f binary\n'], ['old\n', 'new\n'], /^Binary file, as its attributes say/, /f \(binary\)/],
    ['-diff', ['f -diff\n'], ['old\n', 'new\n'], /^Binary file, as its attributes say/, /f \(binary\)/],
    ['diff', ['f diff\n'], ['\0old\n', '\0new\n'], /^ +1 .old\n$/, /-.old\n.*\+.new/],
    ['a binary driver', ['f diff=x\n', { 'diff.x.binary': 'true' }], ['a\n', 'b\n'], /^Binary/, /\(binary\)/],
    ['a command', ['f diff=x\n', { 'diff.x.command': 'echo own' }], ['a\n', 'b\n'], /1 a/, /^own f /m],
    ['eol', ['f eol=crlf\n'], ['a\r\nb\r\n', 'a\r\nc\r\n'], /^ +1 a\n/, /f \+1 -1 [^␍]*$/],
    [
      'a filter',
      ['f filter=x\n', { 'filter.x.clean': 'sed /junk/d' }],
      ['a\n', 'junk\nb\n'],
      /1 a/,
      /f \+1 -1 /,
    ],
    [
      'xfuncname',
      ['f diff=x\n', { 'diff.x.xfuncname': '^line 2$' }],
      [numbered(20), numbered(19)],
      /1 line 1/,
      /@@ 17 line 2 /,
    ],
  ])(
    'a file and its change are previewed as git reads them, with %s',
    async (_, setUp, texts, content, diff) => {
      const repo = repoWith(...setUp);
      repo.commit('one', { f: texts[0] });
      mkdirSync(join(repo.path, 'sub'));
      const preview = async () => (await list({ path: join(repo.path, 'sub') }, 'files')).preview('../f');
      expect(await preview()).toMatch(content);
      repo.write('f', texts[1]);
      expect(await preview()).toMatch(diff);
    },
  );

  test.each([
    ['true', 'A copy, R moved, M source'],
    ['copies', 'C copy, R moved, M source'],
    ['false', 'A copy, A moved, D old, M source'],
  ])("with diff.renames=%s, a commit's files are those that git lists", async (value, expected) => {
    const repo = repoWith('', { 'diff.renames': value });
    repo.commit('one', { source: numbered(30), old: 'quite another text\n' });
    repo.git('mv', 'old', 'moved');
    repo.commit('two', { copy: numbered(30), source: numbered(31) });
    const { records } = await (await list(repo, 'hashes')).inside(0);
    expect(records.map(({ status, path }) => `${status} ${path}`).join(', ')).toBe(expected);
  });

  test("the mailmap names a commit's author, unless log.mailmap is off", async () => {
    const repo = newRepo();
    repo.commit('one', { '.mailmap': 'Countess <ada@example.com>\n' });
    expect((await list(repo, 'blame .mailmap')).records[0].author).toBe('Countess');
    expect(await (await list(repo, 'hashes')).preview(0)).toMatch(/^one\n\w+ Countess /);
    repo.git('config', 'log.mailmap', 'false');
    expect(await (await list(repo, 'hashes')).preview(0)).toMatch(/^one\n\w+ Ada /);
  });

  test('the row of a link that has become a folder shows only the link, also in its hunks and its commit', async () => {
    const repo = newRepo();
    symlinkSync('target', join(repo.path, 'é*'));
    repo.commit('one');
    rmSync(join(repo.path, 'é*'));
    repo.write('é*/inner', 'inside\n');
    repo.git('add', '-A');
    const files = await list(repo, 'files');
    const onlyLink = /\(deleted, symbolic link\)(?![\s\S]*inside)/;
    expect(await files.preview('é*')).toMatch(onlyLink);
    expect((await files.inside('é*')).rows).toHaveLength(1);
    repo.commit('two');
    expect(await (await (await list(repo, 'hashes')).inside(0)).preview('é*')).toMatch(onlyLink);
  });

  test.each([
    [90_000, 'the diff of f is over 8 MiB, the limit for hunks'],
    [340_000, 'f is over 32 MiB, the limit for hunks'],
  ])('the hunks of %i new lines give a note about the limit', async (lines, note) => {
    const repo = newRepo();
    repo.write('f', `${'x'.repeat(99)}\n`.repeat(lines));
    repo.git('add', '-N', 'f');
    await expect((await list(repo, 'files')).inside('f')).rejects.toThrow(note);
  });
});

describe('blame', () => {
  test.each([
    ['textconv', SHOUTING, (text) => `\0\n${text}`],
    ['working-tree-encoding', WIDE, utf16],
    ['a filter', ['f filter=x\n', { 'filter.x.clean': 'sed /junk/d' }], (text) => `junk\n${text}`],
  ])("with %s, the rows are git's lines and commits", async (_, setUp, stored) => {
    const repo = repoWith(...setUp);
    repo.commit('one', { f: stored('a\nb\n') });
    repo.commit('two', { f: stored('new\na\nb too\n') });
    for (const revision of [[], ['HEAD']]) {
      const blame = await list(repo, ['blame', ...revision, '--', 'f']);
      expect(blame.records.map(({ id, line, text }) => `${id} ${line}) ${text}`).join('\n')).toBe(
        repo.git('blame', '-sl', '--root', ...revision, '--', 'f'),
      );
      expect((await blame.inside(2)).source.opensAt).toBe(1);
    }
  });

  test("the history of a converted line is refused by the setting's name", async () => {
    const repo = repoWith(...SHOUTING);
    repo.commit('one', { f: 'a\nb\n' });
    expect(await (await list(repo, 'blame f')).act('line-history', [0])).toContain('diff.loud.textconv');
  });
});

describe('conflicts', () => {
  /** Each version is the content of `f`, or a function that makes `f`. */
  function conflicted(versions, setUp = ['']) {
    const repo = repoWith(...setUp);
    const commit = (version) => {
      if (typeof version === 'function') version(join(repo.path, 'f'), repo);
      else if (version !== undefined) repo.write('f', version);
      repo.commit('change');
    };
    const [base, ours, theirs] = versions;
    commit(base);
    repo.git('switch', '-qc', 'side');
    commit(theirs);
    repo.git('switch', '-q', 'main');
    commit(ours);
    expect(() => repo.git('merge', 'side')).toThrow();
    return repo;
  }

  const QUOTED = '<<<<<<< HEAD\nx\n=======\ny\n>>>>>>> side\n';
  const TEXTS = ['base\n', 'ours\n', 'theirs\n'];

  test.each([
    ['short markers', TEXTS, ['f conflict-marker-size=3\n']],
    ['long markers below quoted ones', TEXTS.map((text) => QUOTED + text), ['f conflict-marker-size=12\n']],
    ['quoted markers of the same size', TEXTS.map((text) => QUOTED + text)],
    ['quoted markers inside a side', ['base\n', `ours\n${QUOTED}`, 'theirs\n']],
    ['a heading that is underlined', ['base\n', 'Heading\n=======\nours\n', 'theirs\n']],
    ['the base shown', ['A\n=======\n', 'ours\n', 'theirs\n'], ['', { 'merge.conflictStyle': 'diff3' }]],
    ['no last newline', ['base', 'ours', 'theirs']],
    ['Windows line ends', TEXTS.map((text) => text.replace('\n', '\r\n')), ['f eol=crlf\n']],
    ['UTF-16', TEXTS.map(utf16), WIDE],
  ])('with %s there is one conflict, and taking a side gives that side', async (_, versions, setUp) => {
    const repo = conflicted(versions, setUp);
    const file = join(repo.path, 'f');
    const marked = readFileSync(file);
    expect(await withConflictMarkers(repoAt(repo), ['f'])).toEqual(['f']);
    const files = await list(repo, 'files');
    expect(await files.preview('f')).toMatch(/ours: main[\s\S]* ours\n[\s\S]*theirs: side.*\n.* theirs\n/);
    const { rows } = await files.inside('f');
    expect(rows).toHaveLength(1);
    for (const [i, side] of ['ours', 'theirs'].entries()) {
      repo.write('f', marked);
      await takeSideOfConflicts(repoAt(repo), rows, side);
      expect(readFileSync(file)).toEqual(Buffer.from(versions[i + 1]));
    }
    expect(await files.preview('f')).toContain('No conflict markers are left');
  });

  const link = (target) => (file) => [rmSync(file, { force: true }), symlinkSync(target, file)];
  const added = (mode) => (file, repo) => [repo.write('f'), chmodSync(file, mode)];
  const nested = (subject) => (file) => {
    mkdirSync(file, { recursive: true });
    const inner = new TestRepo(file);
    inner.git('init', '-q');
    inner.git('checkout', '-q', '--orphan', subject);
    inner.commit(subject);
  };

  test.each([
    [
      'binary content',
      ['\0a', '\0bb', '\0ccc'],
      [''],
      /binary files\. The work tree has ours/,
      /3 bytes/,
      /4 bytes/,
    ],
    ['-merge', TEXTS, ['f -merge\n'], /merge attribute/, /\+ours/, /\+theirs/],
    ['merge.default', TEXTS, ['', { 'merge.default': 'binary' }], /not to merge/, /\+ours/, /\+theirs/],
    [
      'a merge driver',
      TEXTS,
      ['f merge=x\n', { 'merge.x.driver': 'false' }],
      /driver x/,
      /\+ours/,
      /\+theirs/,
    ],
    ['textconv', TEXTS.map((text) => `\0\n${text}`), SHOUTING, /binary files/, /\+OURS/, /\+THEIRS/],
    ['symbolic links', ['a', 'b', 'c'].map(link), [''], /symbolic links/, /link to b/, /link to c/],
    ['modes', [undefined, added(0o755), added(0o644)], [''], /executable on only/, /executable/, /^File, 2/m],
    ['a submodule', ['a', 'b', 'c'].map(nested), [''], /submodule/, /Commit \w+ b/, /Commit \w+ c/],
  ])(
    'a conflict of %s says why it has no markers, and shows both sides',
    async (_, versions, setUp, ...parts) => {
      const preview = await (await list(conflicted(versions, setUp), 'files')).preview('f', { width: 120 });
      expect(preview.split(/^(?:ours: main|theirs: side) .*/m)).toEqual(
        parts.map((part) => expect.stringMatching(part)),
      );
    },
  );
});
