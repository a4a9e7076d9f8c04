// What is Nushell's own. The tests of the chords and of completion run in it too.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { quote } from '../../src/shell/quote';
import { tokenize } from '../../src/shell/tokenize';
import { open } from '../support/gitpick';
import { initLine, startShell } from './session';

let repo: ReturnType<typeof newRepo>;
beforeAll(() => {
  repo = newRepo();
  repo.commit('first', { 'my dir/my file': '' });
  repo.git('branch', 'topic');
});

const unit = fc.constantFrom(
  ...' \t\n\x1b\'"\\$`#~*?[]{}()<>|&;=^-+,:._@/019abdefxé😀\u202e',
  ...['..', '...', 'true', 'null', 'inf', 'kb', 'sec', 'o>', '1234567', '2024-01-02', "r#'"],
);

test('a value comes back as the same string, for a program and for a command of the shell', () => {
  // As in any shell, a word that starts with a dash is an option; gitpick spells such picks otherwise.
  const values = fc
    .sample(fc.string({ unit, minLength: 1, maxLength: 4 }), 3000)
    .filter((text) => text[0] !== '-');
  const words = values.map((value) => quote('nu', value)).join(' ');
  const script = join(scratchDirectory(), 'script.nu');
  const run = (text) => {
    writeFileSync(script, text);
    return execFileSync('nu', ['-n', script], { encoding: 'utf8' });
  };
  expect(run(`^printf '%s\\0' ${words}`).split('\0').slice(0, -1)).toEqual(values);
  const strings = `def strings [...words] { $words | where ($it | describe) == string | str join (char nul) }`;
  expect(run(`${strings}; print -n (strings ${words})`).split('\0')).toEqual(values);
  expect(tokenize('nu', words)[0].words.map(({ value }) => value)).toEqual(values);
});

test('a pick in mid-line keeps its lead-in and the rest, after letters of several code points', async () => {
  const shell = await startShell('nu', { cwd: repo.path });
  await shell.pick('args e\u0301é --from=main..top last<left><left><left><left><left><ctrl-g>b', '1/2');
  await shell.waitFor("'--from=main..topic'");
  shell.type('next<enter>');
  expect(await shell.received()).toEqual(['e\u0301é', '--from=main..topic', 'next', 'last']);
});

test('completion knows a program that is marked with a caret, and a name in backticks', async () => {
  const shell = await startShell('nu', { cwd: repo.path });
  shell.type('^git rm `my dir/my f<ctrl-space>');
  expect(await shell.lineIs("^git rm 'my dir/my file'")).toContain('^git');
});

test('text typed behind the pick reaches the line, and an Enter there runs nothing', async () => {
  const shell = await startShell('nu', { cwd: repo.path });
  await shell.pick('args <ctrl-g>btop', '1/2', '<enter>more<enter>');
  expect(await shell.lineIs('args topic more')).toBe('$ args topic more');
});

test('a name that Nushell cannot hold is refused, and the line stays', async () => {
  const odd = newRepo();
  odd.write('caf\udce9', '');
  const shell = await startShell('nu', { cwd: odd.path });
  await shell.pick('args a <ctrl-g>f', '1/1');
  await shell.waitFor(/not UTF-8[\s\S]*args a$/);
  shell.type('<enter>');
  expect(await shell.received()).toEqual(['a']);
});

test('the chords work in vi mode, with the prefix of the settings', async () => {
  const HOME = scratchDirectory();
  writeFileSync(join(HOME, '.gitconfig'), '[gitpick]\nprefix = ctrl-o');
  const shell = await startShell('nu', {
    cwd: repo.path,
    env: { HOME },
    before: "$env.config.edit_mode = 'vi'",
  });
  shell.type('args top<ctrl-o>');
  await shell.waitFor('worktrees');
  await shell.pick('b', '1/2');
  expect(await shell.lineIs('args topic')).toBe('$ args topic');
});

test("fzf's keys pick a file, a directory and an earlier command", async () => {
  const shell = await startShell('nu', { cwd: repo.path, setUp: initLine('nu', '--fzf-keys') });
  await shell.pick('args file<ctrl-t>', '1/2');
  await shell.lineIs("args 'my dir/my file'");
  shell.type('$env.PWD<enter>');
  await shell.received();
  await shell.pick('<alt-c>', 'my dir');
  await shell.lineIs('');
  await shell.pick('<ctrl-r>', '1/1');
  await shell.lineIs("args 'my dir/my file' $env.PWD");
  shell.type('<enter>');
  expect(await shell.received()).toEqual(['my dir/my file', `${repo.path}/my dir`]);
});

test('a placeholder is quoted for Nushell when it runs the commands', async () => {
  const value = 'it\'s "$x" \\ (y)';
  const finder = open(['lines', '--bind', 'load:become:print {}'], { input: value, env: { SHELL: 'nu' } });
  expect((await finder.result()).values).toEqual([value]);
});
