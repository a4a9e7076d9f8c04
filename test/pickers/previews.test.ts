import { chmodSync, existsSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { exported, list, VIEW, withoutColor } from './driver';

/** Puts a script first on PATH. */
function install(name, script) {
  const directory = scratchDirectory('bin');
  writeFileSync(join(directory, name), `#!/bin/sh\n${script}\n`);
  chmodSync(join(directory, name), 0o755);
  exported({ PATH: `${directory}:${process.env.PATH}` });
}

function editedRepo() {
  const repo = newRepo();
  repo.commit('one', { a: 'old\n', 'b c.js': 'const b = 1;\n' });
  repo.write('a', 'new\n');
  return repo;
}

test('a file both staged and modified has two labelled diffs', async () => {
  const repo = editedRepo();
  repo.git('add', 'a');
  repo.write('a', 'newer\n');
  expect(await (await list(repo, 'files')).preview('a')).toMatch(
    /^Staged\n[\s\S]*-old\n.*\+new\n\nUnstaged\n[\s\S]*-new\n.*\+newer\n$/,
  );
});

test('each sort of file has a preview that fits it', async () => {
  const library = newRepo();
  library.commit('library one', { inner: '1' });
  const repo = newRepo();
  for (const name of ['still', 'moved']) repo.git('submodule', 'add', '-q', library.path, name);
  symlinkSync('/etc/passwd', join(repo.path, 'link'));
  repo.commit('base', { deleted: 'was here\n', both: 'base\n', half: 'base\n', image: '\0a', empty: '' });
  repo.git('switch', '-qc', 'side');
  repo.commit('theirs', { both: 'theirs\n', half: 'kept\n' });
  repo.git('switch', '-q', 'main');
  repo.git('rm', '-q', 'half');
  repo.commit('ours', { both: 'ours\n' });
  expect(() => repo.git('merge', 'side')).toThrow();
  new TestRepo(join(repo.path, 'moved')).commit('library two');
  rmSync(join(repo.path, 'deleted'));
  repo.write('image', '\0b');
  repo.write('fresh.bin', '\0abc');
  repo.write('fresh', 'no newline');
  const files = await list(repo, 'files');
  const expected = {
    fresh: /^ +1 no newline\n$/,
    deleted: /\(deleted\)[\s\S]*-was here/,
    both: /^Conflict: both modified\nours: main .*\n.* ours\ntheirs: side .*\n.* theirs\n/,
    half: /^Conflict: deleted by main \(ours\), changed by side \(theirs\)\n.* kept\n$/,
    image: /image \(binary\)/,
    'fresh.bin': /^Binary file, 4 bytes\n$/,
    empty: /^Empty file\n$/,
    link: /^Symbolic link to \/etc\/passwd\n$/,
    still: /^Submodule\ninner\n$/,
    moved: /Submodule moved .*\n {2}> library two/,
  };
  for (const [name, pattern] of Object.entries(expected))
    expect(await files.preview(name), name).toMatch(pattern);
});

test("without gitpick.preview.diff, a commit is shown as git shows it, in git's colours or the user's", async () => {
  const repo = editedRepo();
  repo.git('config', 'gitpick.preview.diff', 'false');
  repo.commit('two\n\n- not a removal');
  const preview = async () => (await list(repo, 'hashes')).preview(0, { color: true });
  const usual = await preview();
  expect(withoutColor(usual)).toMatch(/two\n *\n {4}- not a removal\n---\n a \| 2 \+-\n[\s\S]*@@/);
  expect(usual).toContain('\n    - not a removal\n---\n');
  expect(usual).toContain('\x1b[31m-old\x1b[m\n\x1b[32m+new\x1b[m');
  repo.git('config', 'color.diff.new', 'blue bold');
  expect(await preview()).toContain('\x1b[1;34m+new');
});

test('a merge is previewed against its first parent', async () => {
  const repo = newRepo();
  repo.commit('base');
  repo.git('switch', '-qc', 'side');
  repo.commit('side', { brought: 'in\n' });
  repo.git('switch', '-q', 'main');
  repo.git('merge', '--no-ff', '--no-edit', 'side');
  const hashes = await list(repo, 'hashes');
  expect(await hashes.preview(0)).toContain('+in');
  expect((await hashes.inside(0)).values).toEqual(['brought']);
});

test("core.pager filters diffs at the pane's width, and less is not started", async () => {
  const repo = editedRepo();
  const started = join(scratchDirectory(), 'less');
  install('less', `touch ${started}`);
  install('delta', 'echo "delta $* $COLUMNS"; cat');
  const preview = async (pager, width) => {
    repo.git('config', 'core.pager', pager);
    return (await list(repo, 'files')).preview('a', { width });
  };
  expect(await preview('delta --dark', 57)).toMatch(/^Unstaged\ndelta --dark --width=57 57\ndiff/);
  expect(await preview('delta -w 9', 33)).toContain('delta -w 9 33');
  expect(await preview('tr a-z A-Z | less --tabs=4 -RFX', 80)).toContain('+NEW');
  expect(await preview('LESS=R less -S', 80)).toContain('+new');
  expect(existsSync(started)).toBe(false);
});

test('FZF_GIT_PAGER outranks pager.diff, which outranks core.pager', async () => {
  const repo = editedRepo();
  repo.git('config', 'core.pager', 'echo core');
  repo.git('config', 'pager.diff', 'echo diff');
  expect(await (await list(repo, 'hashes')).preview(0)).toBe('core\n');
  expect(await (await list(repo, 'files')).preview('a')).toBe('Unstaged\ndiff\n');
  exported({ FZF_GIT_PAGER: 'echo "fzf $FZF_PREVIEW_COLUMNS"' });
  expect(await (await list(repo, 'files')).preview('a')).toBe('Unstaged\nfzf 80\n');
});

test('a pager that is missing is named above the plain diff', async () => {
  const repo = editedRepo();
  repo.git('config', 'core.pager', 'no-such-pager');
  expect(await (await list(repo, 'files')).preview('a')).toMatch(/no-such-pager.*not found\n[\s\S]*\+new/);
});

test('content goes through bat with BAT_STYLE, or through FZF_GIT_CAT', async () => {
  const files = await list(editedRepo(), 'files');
  install('bat', 'echo "$@"; cat');
  exported({ BAT_STYLE: 'grid' });
  expect(await files.preview('b c.js', { color: true })).toMatch(
    /--terminal-width=80 --file-name=b c.js --style=grid\nconst b = 1;\n$/,
  );
  exported({ FZF_GIT_CAT: 'sed s/const/let/' });
  expect(await files.preview('b c.js', { color: true })).toBe('let b = 1;\n');
});

test('FZF_GIT_COLOR and FZF_GIT_PREVIEW_COLOR switch colour off in rows and in previews', async () => {
  const repo = editedRepo();
  const colored = async () => {
    const hashes = await list(repo, 'hashes');
    const tones = hashes.source
      .columns(hashes.row(0), VIEW)
      .flatMap(({ pieces }) => pieces.map(({ tone }) => tone));
    return [tones.some(Boolean), (await hashes.preview(0, { color: true })).includes('\x1b')];
  };
  expect(await colored()).toEqual([true, true]);
  exported({ FZF_GIT_COLOR: 'never' });
  expect(await colored()).toEqual([false, false]);
  exported({ FZF_GIT_PREVIEW_COLOR: 'always' });
  expect(await colored()).toEqual([false, true]);
});

test("no escape sequence in a repository's text survives in any preview", async () => {
  const hidden = (text) => `\x1b[8m${text}\x1b]0;title\x07`;
  const repo = newRepo();
  repo.git('config', 'user.name', `A${hidden('da')}x`);
  repo.commit(hidden('subject'), { [hidden('name')]: hidden('content\n'), kept: hidden('content\n') });
  repo.git('tag', '-m', hidden('message'), 'v1');
  repo.write(hidden('name'), hidden('stashed\n'));
  repo.git('stash', '-m', hidden('stash'));
  repo.write(hidden('name'), hidden('edit\n'));
  symlinkSync(hidden('target'), join(repo.path, 'link'));
  for (const variables of [{}, { FZF_GIT_CAT: 'cat', FZF_GIT_PAGER: 'sed s/x/x/' }]) {
    exported(variables);
    for (const name of ['all', 'reflog', 'refs', 'grep content']) {
      const opened = await list(repo, name);
      for (const row of opened.rows.keys()) {
        const preview = await opened.preview(row, { color: true });
        expect(preview).not.toMatch(/\x1b\[8m|\x1b]/);
        expect(withoutColor(preview)).toContain('␛[8m');
      }
    }
  }
});
