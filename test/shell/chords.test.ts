import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { ALL_SHELLS, aliasLine, COUNT, initLine, SHELLS, startShell } from './session';

let cwd: string;
let worktree: string;
beforeAll(() => {
  const repo = newRepo();
  cwd = repo.path;
  repo.commit('first', { 'my file.txt': '', '-x': '', 'sub/deep.txt': '', 'a+b^c.txt': '', 'at 10:30': '' });
  for (const name of ['topic', "a$(b)'c"]) repo.git('branch', name);
  repo.git('tag', 'v1');
  worktree = `${scratchDirectory()}/it's linked`;
  repo.git('worktree', 'add', '--detach', worktree);
  repo.write('my file.txt', 'stashed');
  repo.git('stash', '-q');
});

const VI_MODE = { bash: 'set -o vi', zsh: 'bindkey -v; KEYTIMEOUT=1', fish: 'fish_vi_key_bindings' };
const OWN_CHORD = {
  bash: `bind '"\\C-gx": "mine"'`,
  zsh: "bindkey -s '^Gx' mine",
  fish: "bind \\cgx 'commandline -i mine'",
};

function gitpickUnder(shell) {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).trim().split('\n');
  const processes = rows.map((row) => row.trim().split(/ +/));
  const family = new Set([String(shell.pid)]);
  for (const _ of processes) for (const [pid, parent] of processes) if (family.has(parent)) family.add(pid);
  return Number(processes.find((words) => family.has(words[0]) && words.includes('widget'))[0]);
}

describe.each(ALL_SHELLS)('%s', (name) => {
  test('a chord puts the pick on the line, with or without CTRL', async () => {
    const shell = await startShell(name, { cwd, setUp: initLine(name) });
    await shell.pick('args <ctrl-g><ctrl-t>', 'v1');
    await shell.lineIs('args v1');
    await shell.pick('<ctrl-g>b', 'topic', '<ctrl-u>(b)<enter>');
    shell.type('end<enter>');
    expect(await shell.received()).toEqual(['v1', "a$(b)'c", 'end']);
  });

  test('the counts to an upstream follow the branches', async () => {
    const repo = newRepo();
    repo.commit('first');
    repo.git('branch', '--track', 'topic', 'main');
    repo.commit('second');
    const shell = await startShell(name, { cwd: repo.path });
    await shell.pick('args <ctrl-g>b', /topic +\S+ ↓1 first/, 'topic<enter>');
    await shell.lineIs('args topic');
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['topic']);
  });

  test('a ref named like an option goes on the line in full', async () => {
    const repo = newRepo();
    repo.commit('first');
    repo.git('update-ref', 'refs/tags/--output=x', 'HEAD');
    const shell = await startShell(name, { cwd: repo.path });
    await shell.pick('args <ctrl-g>t', '--output');
    await shell.pick('<ctrl-g>g', '--output', 'output<enter>');
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['refs/tags/--output=x', 'refs/tags/--output=x']);
  });

  test('a two-line prompt is intact after a pick and after a cancel', async () => {
    const before = {
      bash: "PS1='top\\n$ '",
      zsh: "PS1=$'top\\n$ '",
      fish: "function fish_prompt; echo top; echo -n '$ '; end",
      nu: '$env.PROMPT_COMMAND = "top\\n"',
    }[name];
    const shell = await startShell(name, { cwd, before: `/usr/bin/env seq 30; ${before}`, rows: 24 });
    await shell.pick('args <ctrl-g>t', 'v1');
    await shell.pick('to<ctrl-g>b', 'topic', '<ctrl-c>');
    shell.type('!');
    await shell.lineIs('args v1 to!');
    const buffer = shell.emulator.buffer.active;
    const rows = Array.from({ length: buffer.length }, (_, y) =>
      buffer.getLine(y).translateToString().trimEnd(),
    );
    // Once the screen has scrolled, Nushell draws the whole prompt again.
    const top = name === 'nu' ? '(top\\n)+' : 'top\\n';
    expect(rows.join('\n').trim()).toMatch(new RegExp(`^1\\n[\\d\\n]+\\n30\\n${top}\\$ args v1 to!$`));
  });

  test('outside a repository a chord gives one line, and the command line stays', async () => {
    const shell = await startShell(name, { cwd: scratchDirectory() });
    shell.type('args a <ctrl-g>b');
    await shell.waitFor('gitpick: not a git repository');
    await shell.lineIs('args a');
    shell.type('c<enter>');
    expect(await shell.received()).toEqual(['a', 'c']);
    expect(shell.screen.match(/^gitpick: /gm)).toHaveLength(1);
  });

  test('an editor gets a usable terminal, and a CTRL-C for it costs neither the line nor the pick', async () => {
    const EDITOR = `sh -c 'echo name?; read name; echo "got $name"; exec sleep 600' --`;
    const shell = await startShell(name, { cwd, env: { EDITOR } });
    shell.type('args a deep<ctrl-g>f');
    await shell.waitFor('sub/deep.txt');
    shell.type('<alt-e>');
    await shell.waitFor('name?');
    shell.type('ada<enter>');
    await shell.waitFor(/^ada\ngot ada/m);
    shell.type('<ctrl-c>');
    await shell.waitFor('130');
    shell.type('<ctrl-z><enter>');
    await shell.lineIs('args a sub/deep.txt');
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['a', 'sub/deep.txt']);
  });

  test("the worktrees picker changes the shell's directory, and the line stays", async () => {
    const shell = await startShell(name, { cwd });
    await shell.pick(`args ${name === 'nu' ? '$env.PWD' : '"$PWD"'} <ctrl-g>wlinked`, '1/2', '<alt-s>');
    shell.type('end<enter>');
    expect(await shell.received()).toEqual([worktree, 'end']);
  });

  test('on a git line, a branch is spelt as that place needs it, also behind an alias', async () => {
    const repo = newRepo();
    repo.commit('first');
    for (const kind of ['branch', 'tag']) repo.git(kind, 'foo');
    const shell = await startShell(name, {
      cwd: repo.path,
      before: aliasLine(name, 'grh', 'git reset --hard'),
    });
    for (const [line, value] of [
      ['git reset --hard ', 'heads/foo'],
      ['git switch ', 'foo'],
      ['grh ', 'heads/foo'],
      ['echo ', 'foo'],
    ]) {
      await shell.pick(`<ctrl-u>${line}<ctrl-g>bfoo`, '1/2');
      await shell.lineIs(line + value);
    }
    expect(shell.screen).toContain('echo foo');
  });

  test('the terminal is restored when gitpick is killed', async () => {
    const shell = await startShell(name, { cwd });
    shell.type('args a <ctrl-g>b');
    await shell.waitFor('topic');
    process.kill(gitpickUnder(shell), 'SIGKILL');
    await shell.waitFor('ended by signal 9');
    await shell.lineIs('args a');
    expect(shell.screen).not.toMatch(COUNT);
    expect(shell.emulator.modes).toMatchObject({ mouseTrackingMode: 'none', wraparoundMode: true });
    // CTRL-C cancels the line only if the terminal sends signals again.
    shell.type('<ctrl-c>');
    await shell.lineIs('');
    shell.type('args b<enter>');
    expect(await shell.received()).toEqual(['b']);
  });
});

// Nushell cannot be handed keys, and binds no sequence of two. nu.test.ts has its versions of the rest.
describe.each(SHELLS)('%s', (name) => {
  test('a branch that would read as an option without its remote goes on the line in full', async () => {
    const repo = newRepo();
    repo.commit('first');
    repo.git('remote', 'add', 'origin', repo.path);
    repo.git('update-ref', 'refs/heads/-zz', 'HEAD');
    repo.git('update-ref', 'refs/remotes/origin/-qq', 'HEAD');
    const shell = await startShell(name, { cwd: repo.path });
    await shell.pick('args <ctrl-g>b', '-zz', 'zz<alt-enter>');
    await shell.pick('<ctrl-g>b<alt-a>', /origin\/-qq +\S+ first/, 'qq<alt-enter>');
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['refs/heads/-zz', 'refs/remotes/origin/-qq']);
  });

  test('keys typed with no gap are neither lost nor echoed', async () => {
    const shell = await startShell(name, { cwd });
    shell.type('args <ctrl-g>btopic<enter>onx<bspace>e <ctrl-g><ctrl-t><enter>é<enter>echo nex');
    await shell.lineIs('echo nex');
    shell.type('<ctrl-u>');
    expect(await shell.received()).toEqual(['topic', 'one', 'v1', 'é']);
    expect(shell.raw).not.toMatch(/\^[GTM]/);
  });

  test('the word under the cursor is the query, and its lead-in stays', async () => {
    const shell = await startShell(name, { cwd });
    shell.type('args --from=main..top<ctrl-g>b<enter>"my f<ctrl-g>f<enter>a+b^<ctrl-g>f<enter>');
    shell.type('nothing<ctrl-g>t<enter>-- -x<ctrl-g>f<enter><enter>');
    const expected = ['--from=main..topic', 'my file.txt', 'a+b^c.txt', 'nothing', 'v1', '--', './-x'];
    expect(await shell.received()).toEqual(expected);
  });

  test.each(['before', 'after'])('chords work in both vi keymaps, switched on %s set-up', async (when) => {
    const shell = await startShell(name, { cwd, [when]: VI_MODE[name] });
    await shell.pick('args <ctrl-g>t', 'v1');
    await shell.lineIs('args v1');
    shell.type('<esc>');
    await expect.poll(() => shell.emulator.buffer.active.cursorX).toBe('$ args v1'.length);
    await shell.pick('<ctrl-g>btop', '1/3');
    shell.type('aend<enter>');
    expect(await shell.received()).toEqual(['v1', 'topic', 'end']);
  });

  test.each(['before', 'after'])("the user's own chord, bound %s set-up, works beside ours", async (when) => {
    const shell = await startShell(name, { cwd, [when]: OWN_CHORD[name] });
    shell.type('args <ctrl-g>t<enter><ctrl-g>x');
    await shell.lineIs('args v1 mine');
    shell.type(' <ctrl-g><ctrl-b>topic<enter><enter>');
    expect(await shell.received()).toEqual(['v1', 'mine', 'topic']);
  });

  test('a paste right behind the pick reaches the line as text', async () => {
    const shell = await startShell(name, { cwd });
    shell.type('args <ctrl-g>t<enter>"\x1b[200~a\rb\x1b[201~"<enter>');
    expect(await shell.received()).toEqual(['v1', 'a\nb']);
  });

  test('a pick in mid-line leaves the rest and the kill ring alone', async () => {
    const shell = await startShell(name, { cwd });
    shell.type(`killed<ctrl-u>args é $HOME ~ ${'<left>'.repeat(2)}`);
    await shell.pick('<ctrl-g>t', 'v1');
    shell.type('<ctrl-y> ');
    await shell.lineIs('args é $HOME v1 killed ~');
    expect(shell.screen).toBe('$ args é $HOME v1 killed ~');
  });

  test('CTRL-S works under flow control, and the terminal is left as it was', async () => {
    const shell = await startShell(name, { cwd, before: 'stty ixon' });
    const modes = `args "$(stty -g </dev/tty)"<enter>`.replace(/"\$(.*)"/, name === 'fish' ? '$1' : '$&');
    shell.type(modes);
    const before = await shell.received();
    shell.type('args <ctrl-g>');
    await shell.waitFor('stashes');
    await shell.pick('<ctrl-s>', 'stash@{0}');
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['stash@{0}']);
    await expect.poll(() => shell.emulator.modes.bracketedPasteMode).toBe(true);
    shell.type(modes);
    expect(await shell.received()).toEqual(before);
  });
});

describe.each(['bash', 'zsh'])('%s', (name) => {
  test("after a pause, the menu still leads to the user's own chord and to ours", async () => {
    const shell = await startShell(name, { cwd, before: `KEYTIMEOUT=1; ${OWN_CHORD[name]}` });
    await shell.pick('args <ctrl-g>t', 'v1');
    shell.type('<ctrl-g>');
    await shell.waitFor('worktrees');
    shell.type('x');
    await shell.lineIs('args v1 mine');
    shell.type(' <ctrl-g>');
    await shell.waitFor('worktrees');
    shell.type('t<enter><enter>');
    expect(await shell.received()).toEqual(['v1', 'mine', 'v1']);
  });
});

test.each(['zsh', 'fish'])(
  '%s: a CTRL-S right behind the prefix is not lost to flow control',
  async (name) => {
    const shell = await startShell(name, { cwd });
    shell.type('args ');
    await expect.poll(() => shell.emulator.buffer.active.cursorX).toBe('$ args '.length);
    await shell.pick('<ctrl-g><ctrl-s>', 'stash@{0}');
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['stash@{0}']);
  },
);

test("zsh: keys that only begin like the user's own chord are typed", async () => {
  const shell = await startShell('zsh', { cwd, before: "bindkey -s '^Gxy' mine" });
  shell.type('args <ctrl-g>xz<enter>');
  expect(await shell.received()).toEqual(['xz']);
});

test('after rev: a path is marked as relative in a subdirectory, unless the colon is its own', async () => {
  const shell = await startShell('bash', { cwd: `${cwd}/sub` });
  shell.type('args HEAD:deep<ctrl-g>f<enter>"../at 10:3<ctrl-g>f<enter><enter>');
  expect(await shell.received()).toEqual(['HEAD:./deep.txt', '../at 10:30']);
});

test("zsh's global aliases do not change a pick", async () => {
  const shell = await startShell('zsh', { cwd, before: 'alias -g v1=other' });
  shell.type('args <ctrl-g>t<enter><enter>');
  expect(await shell.received()).toEqual(['v1']);
});
