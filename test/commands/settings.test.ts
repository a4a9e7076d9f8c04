import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { gitpick, open } from '../support/gitpick';

function repoWith(settings: Record<string, string> = {}) {
  const repo = newRepo();
  repo.commit('first: subject');
  repo.git('branch', 'topic');
  repo.git('update-ref', 'refs/remotes/origin/far', 'HEAD');
  for (const [name, value] of Object.entries(settings)) repo.git('config', name, value);
  return repo;
}

test("options for all pickers yield to a picker's, then to GITPICK_OPTS, then to the command line", async () => {
  const repo = repoWith({
    'gitpick.options': '--prompt all: --pointer A --marker A --header A --all',
    'gitpick.branches.options': '--pointer B --marker B --header B',
  });
  const picker = open(['branches', '--header', 'from-flag'], {
    cwd: repo.path,
    env: { GITPICK_OPTS: '--marker C --header C' },
  });
  await picker.waitFor('3/3');
  picker.type('<btab>');
  expect(await picker.waitFor('(1)')).toMatch(/^all:.*\n.*\n {2}from-flag.*\nBC.*main/);
  expect(gitpick(['stashes', '-f', ''], { cwd: repo.path })).toMatchObject({ code: 1, stderr: '' });
});

test("an action's key can be changed, and the header and the menu show it", async () => {
  const repo = repoWith({ 'gitpick.key.menu': 'f2', 'gitpick.key.copy': 'ctrl-t' });
  const picker = open(['branches'], { cwd: repo.path });
  await picker.waitFor(/2\/2[\s\S]*f2 actions/);
  picker.type('<ctrl-t>');
  await picker.waitFor('Copied main');
  picker.type('<f2>copy');
  expect(await picker.waitFor('actions> copy')).toBeTruthy();
  await picker.waitFor(/Copy the value +ctrl-t/);
});

test("a picker's chord can be changed, and takes the letter from its old owner", async () => {
  const repo = repoWith({ 'gitpick.branches.chord': 't' });
  const menu = open(['menu'], { cwd: repo.path });
  expect(await menu.waitFor('worktrees')).toMatch(/ t +branches[\s\S]*^ +tags/m);
  menu.type('<ctrl-t>top<enter>');
  expect((await menu.result()).values).toEqual(['topic']);
});

test.each([
  ['gitpick.prefix', 'hyper-x'],
  ['gitpick.tmux', 'sometimes'],
  ['gitpick.tags.chord', 'tt'],
  ['gitpick.key.nonsense', 'f2'],
  ['gitpick.key.copy', 'nokey'],
  ['gitpick.options', '--nope'],
  ['gitpick.branches.options', "--prompt 'open"],
])('a bad %s is named', (name, value) => {
  const { code, stderr } = gitpick(['branches', '-f', ''], { cwd: repoWith({ [name]: value }).path });
  expect(code).toBe(2);
  expect(stderr).toMatch(new RegExp(`^gitpick: ${name}: .+\n$`));
});

test("a git picker takes fzf's colours, layout and keys, but its values and previews stay", async () => {
  const FZF_DEFAULT_OPTS = `-d : --print-query --preview 'echo theirs' --unheard-of x --color pointer:#010203 --layout=default --with-nth 2 --tac --expect f3
    --bind 'f5:new-action,ctrl-t:up,enter:become(echo wrong),start:reload(echo wrong)' --pointer '>'`;
  const picker = open(['branches'], { cwd: repoWith().path, env: { FZF_DEFAULT_OPTS } });
  await picker.waitFor(/│.*first: su[\s\S]*2\/2.*\nbranches>/);
  expect(picker.raw).toContain('38;2;1;2;3');
  expect(picker.screen).not.toContain('theirs');
  picker.type('<ctrl-t><enter>');
  expect((await picker.result()).stdout).toBe('topic\n');
});

test('lines read FZF_DEFAULT_OPTS_FILE, then FZF_DEFAULT_OPTS, and name the one at fault', () => {
  const file = join(scratchDirectory(), 'fzfrc');
  writeFileSync(file, '\ufeff# mine\r\n--tac\r\n--print-query\r\n');
  const run = (env: object) => gitpick(['lines', '-f', ''], { input: 'a\nb\n', env });
  expect(run({ FZF_DEFAULT_OPTS_FILE: file, FZF_DEFAULT_OPTS: '--no-print-query' }).values).toEqual([
    'b',
    'a',
  ]);
  expect(run({ FZF_DEFAULT_OPTS: '--nope' }).stderr).toBe(
    'gitpick: FZF_DEFAULT_OPTS: unknown option: --nope\n',
  );
  expect(run({ FZF_DEFAULT_OPTS_FILE: `${file}x` }).stderr).toContain('FZF_DEFAULT_OPTS_FILE: cannot read');
});

test("newer fzf versions' decorations are accepted", () => {
  const parts = ['list', 'input', 'header', 'footer'];
  const args = [
    ...'--wrap --wrap-sign=x --multi-line --ambidouble --gap --gap-line --style=full --ghost=x --gutter=x'.split(
      ' ',
    ),
    ...parts.flatMap((part) => [`--${part}-border`, `--${part}-label=x`, `--${part}-label-pos=2`]),
  ];
  expect(
    gitpick(['lines', '-f', 'a', ...args, '--color=list-border:1,selected-bg:2'], { input: 'a\n' }).values,
  ).toEqual(['a']);
});

test('an action whose key is none has no key in the header, and can still be bound', async () => {
  const changed = newRepo();
  changed.commit('first', { 'a.txt': 'a', 'b.txt': 'b' });
  changed.write('a.txt', 'changed');
  for (const action of ['stage', 'toggle-down']) changed.git('config', `gitpick.key.${action}`, 'none');
  const picker = open(['files', '--no-preview', '--bind', 'f2:stage+down+accept'], {
    cwd: changed.path,
    cols: 200,
  });
  expect(await picker.waitFor(/discard[\s\S]*b\.txt/)).not.toMatch(/none| stage|mark/);
  picker.type('<f2>');
  expect((await picker.result()).values).toEqual(['b.txt']);
  expect(changed.git('status', '--short')).toBe('M  a.txt');
});
