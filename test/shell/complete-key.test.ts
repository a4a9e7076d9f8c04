import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { ALL_SHELLS, aliasLine, initLine, SHELLS, startShell } from './session';

let cwd: string;
beforeAll(() => {
  const repo = newRepo();
  cwd = repo.path;
  repo.commit('first', { 'note-a': '', 'note-b': '', unique: '' });
  for (const name of ['topic', 'other']) repo.git('branch', name);
  repo.write('my file');
});

/** Readline drops a CTRL-SPACE that comes in one burst with the text before it. */
async function typeLine(shell, line: string) {
  shell.type(line);
  await shell.lineIs(line);
}

const EARLIER = [
  ['bash', `bind '"\\C-@": "mine"'`],
  ['bash', `bind -x '"\\C-@": READLINE_LINE+="mine"; READLINE_POINT=99'`],
  ['zsh', "bindkey -s '^ ' mine"],
  ['zsh', "mine() { LBUFFER+=mine }; zle -N mine; bindkey '^ ' mine"],
  ['fish', "bind -k nul 'commandline -i mine' end-of-line"],
];

test.each(EARLIER)('%s: with no rule, the key does what it did before: %s', async (name, before) => {
  const shell = await startShell(name, { cwd, before, after: initLine(name) });
  await typeLine(shell, 'args ');
  shell.type('<ctrl-space> next<enter>');
  expect(await shell.received()).toEqual(['mine', 'next']);
});

describe.each(ALL_SHELLS)('%s', (name) => {
  test('CTRL-SPACE opens the picker that the command needs, through an alias of the shell', async () => {
    const shell = await startShell(name, {
      cwd,
      before: `${aliasLine(name, 'g', 'git')}; ${aliasLine(name, 'gsw', 'g switch')}`,
    });
    await typeLine(shell, 'true; gsw ');
    await shell.pick('<ctrl-space>', 'other', 'top<enter>');
    expect(await shell.lineIs('true; gsw topic')).toBe('$ true; gsw topic');
  });
});

// In Nushell a key cannot fall back to what it did before, and pmy never ran there.
describe.each(SHELLS)('%s', (name) => {
  test('TAB can be the key: it completes for git, and is plain TAB elsewhere', async () => {
    const HOME = scratchDirectory();
    writeFileSync(join(HOME, '.gitconfig'), '[gitpick]\ncompleteKey = tab\n');
    const shell = await startShell(name, { cwd, env: { HOME } });
    shell.type('git add <tab>');
    await shell.lineIs("git add 'my file'");
    shell.type('<ctrl-u>args uni<tab>');
    await shell.lineIs('args unique');
    shell.type('note-<tab><tab>');
    expect(await shell.waitFor(/note-a +note-b/)).toContain('args unique note-');
  });

  test('PMY_TRIGGER_KEY names the key, exported or not', async () => {
    const before = name === 'fish' ? "set PMY_TRIGGER_KEY '^O'" : "PMY_TRIGGER_KEY='^O'";
    const shell = await startShell(name, { cwd, before, setUp: initLine(name) });
    shell.type('git add <ctrl-o>');
    expect(await shell.lineIs("git add 'my file'")).toBe("$ git add 'my file'");
  });
});

test("bash's menu-complete still cycles behind the key", async () => {
  const shell = await startShell('bash', { cwd, before: "bind 'TAB: menu-complete'; PMY_TRIGGER_KEY='^I'" });
  shell.type('args note<tab><tab><enter>');
  expect(await shell.received()).toEqual(['note-b']);
});
