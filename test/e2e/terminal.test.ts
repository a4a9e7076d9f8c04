import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK, open } from '../support/gitpick';
import { expectRestored } from '../support/modes';
import { expectEnded, pidIn, stateOf } from '../support/processes';
import { PATH_WITH_GITPICK, script } from '../support/script';
import { TestTerminal } from '../support/terminal';

function repoWithBranches(count = 3) {
  const repo = newRepo();
  repo.commit('first', { 'a.txt': 'a\n' });
  for (let n = 1; n < count; n++) repo.git('branch', `topic-${n}`);
  return repo;
}

describe.each(['--height=100%', '--height=10'])('with %s', (height) => {
  const WITH_CHILD = `before=$(stty -g); echo above
    seq 9 | sh -c 'echo $$ >pid; exec "$@"' sh gitpick lines ${height} --preview 'sleep 600 & echo $! >child; wait'
    echo "code $?"; [ "$before" = "$(stty -g)" ] && echo same modes`;

  test.each([
    ['SIGTERM', 143],
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGQUIT', 131],
  ])('%s restores the terminal and leaves no child', async (signal, code) => {
    const terminal = script(WITH_CHILD);
    await terminal.waitFor('9/9');
    const child = await pidIn(join(terminal.cwd, 'child'));
    process.kill(await pidIn(join(terminal.cwd, 'pid')), signal);
    await terminal.exited;
    expect(terminal.screen).toBe(`above\ncode ${code}\nsame modes`);
    expectRestored(terminal);
    await expectEnded(child);
  });

  test('a crash restores the terminal, and says so in one line', async () => {
    const fault = join(scratchDirectory(), 'fault.js');
    writeFileSync(fault, "process.on('SIGUSR2', () => { throw new Error('boom'); });");
    const terminal = script(WITH_CHILD.replace('sh gitpick', `sh node --require ${fault} ${GITPICK}`));
    await terminal.waitFor('9/9');
    const child = await pidIn(join(terminal.cwd, 'child'));
    process.kill(await pidIn(join(terminal.cwd, 'pid')), 'SIGUSR2');
    await terminal.exited;
    expect(terminal.screen).toBe('above\ngitpick: internal error: boom\ncode 2\nsame modes');
    expectRestored(terminal);
    await expectEnded(child);
  });

  test('between two pipes, the screen and an editor use the terminal and only the pick is printed', async () => {
    const editor = 'test -t 0 && test -t 1 && echo editing {} && read line && echo "$line" >typed';
    const terminal = script(
      `echo above; seq 9 | gitpick lines ${height} --bind 'f1:execute:${editor}' | sed 's/^/got /'; cat typed`,
    );
    await terminal.waitFor('9/9');
    terminal.type('<f1>');
    await terminal.waitFor('editing 1');
    terminal.type('hello<enter>');
    await terminal.waitFor('9/9');
    terminal.type('5<enter>');
    await terminal.exited;
    expect(terminal.screen).toMatch(/^above\n(editing 1\nhello\n)?got 5\nhello$/);
    expectRestored(terminal);
  });

  test('CTRL-Z stops it under a shell with job control, and fg brings it back', async () => {
    const cwd = scratchDirectory();
    const shell = new TestTerminal('bash', ['--norc', '-i'], {
      cwd,
      env: { PATH: PATH_WITH_GITPICK, PS1: '$ ' },
    });
    shell.type(`seq 9 | sh -c 'echo $$ >pid; exec gitpick lines ${height}' >picked<enter>`);
    await shell.waitFor('9/9');
    shell.type('<ctrl-z>');
    await shell.waitFor(/Stopped.*\n(.*\n)?\$$/);
    expect(stateOf(await pidIn(join(cwd, 'pid')))).toBe('T');
    expect(shell.screen).not.toContain('9/9');
    shell.type('fg; echo "got $(cat picked)"<enter>');
    await shell.waitFor('9/9');
    shell.type('7<enter>');
    await shell.waitFor('got 7');
  });
});

test('CTRL-Z never hangs where no shell would take the terminal', async () => {
  const alone = open(['lines'], { input: 'a\nb\n' });
  await alone.waitFor('2/2');
  alone.type('<ctrl-z>b');
  await alone.waitFor('1/2');
  alone.type('<enter>');
  expect((await alone.result()).values).toEqual(['b']);

  const shell = new TestTerminal('bash', ['--norc', '-i'], { env: { PATH: PATH_WITH_GITPICK } });
  shell.type('echo "got $(seq 9 | gitpick lines)"<enter>');
  await shell.waitFor('9/9');
  shell.type('<ctrl-z>4');
  await shell.waitFor('1/9');
  shell.type('<enter>');
  await shell.waitFor('got 4');
});

test('closing the terminal ends gitpick and its children', async () => {
  const terminal = script(
    `seq 9 | sh -c 'echo $$ >pid; exec "$@"' sh gitpick lines --preview 'trap "" TERM HUP; echo $$ >child; sleep 600'; :`,
  );
  const pids = await Promise.all(['pid', 'child'].map((name) => pidIn(join(terminal.cwd, name))));
  terminal.kill('SIGKILL');
  for (const pid of pids) await expectEnded(pid);
});

test.each([
  [{ TERM: 'no-such-terminal' }, '╭──'],
  [{ TERM: 'screen-256color' }, '╭──'],
  [{ TERM: 'linux' }, '┌──'],
  [{ LANG: 'C' }, '+--'],
  [{ LC_ALL: 'en_US.ISO-8859-1' }, '+--'],
])('with %o it starts quietly and draws %s', async (env, corner) => {
  const picker = open(['hashes'], { cwd: repoWithBranches().path, env });
  await picker.waitFor(/Ada 20\d\d-/);
  expect(picker.screen).toContain(corner);
  if (corner === '+--') expect(picker.raw).toMatch(/^[\0-\x7f]*$/);
  picker.type('<enter>');
  const { code, stderr } = await picker.result();
  // Some sh say by themselves that a locale is not installed.
  expect([code, stderr.replace(/^.*setlocale.*\n/gm, '')]).toEqual([0, '']);
});

test('NO_COLOR leaves no colour in rows or preview', async () => {
  const picker = open(['hashes', '-q', 'fir'], { cwd: repoWithBranches().path, env: { NO_COLOR: '1' } });
  await picker.waitFor(/Ada 20\d\d-/);
  expect(picker.raw).not.toMatch(/\x1b\[[\d;]*;(3|4|9|10)\d[;m]/);
});

test('a git picker opens under the prompt, and leaves what was there', async () => {
  const terminal = script("seq 25; printf 'partial'; gitpick branches >/dev/null; echo ' end'", {
    cwd: repoWithBranches().path,
    rows: 30,
  });
  await terminal.waitFor('3/3');
  expect(terminal.lines.slice(8, 11).map((line) => line.slice(0, 9).trim())).toEqual([
    '25',
    'partial',
    'branches>',
  ]);
  expect(terminal.lines[29]).toContain('╰');
  terminal.type('<esc>');
  await terminal.exited;
  expect(terminal.screen).toMatch(/\n25\npartial end$/);
});

test('the preview goes below in a narrow terminal, and CTRL-/ moves it: right, below, hidden', async () => {
  const picker = open(['branches', '--height=100%'], { cwd: repoWithBranches().path });
  const isRight = (screen: string) => /^branches>.*╭/.test(screen);
  const isBelow = (screen: string) => /^╭?─+╮?$/m.test(screen) && !isRight(screen);
  await picker.waitFor(isRight);
  picker.resize(70, 30);
  await picker.waitFor(isBelow);
  picker.resize(120, 30);
  await picker.waitFor(isRight);
  picker.type('<ctrl-/>');
  await picker.waitFor(isBelow);
  picker.type('<ctrl-/>');
  await picker.waitFor((screen) => screen.includes('3/3') && !isBelow(screen) && !isRight(screen));
  picker.type('<ctrl-/>');
  expect(await picker.waitFor(isRight)).toContain('3/3');
});

test('in a very small terminal the keys give their line to a row', async () => {
  const picker = open(['branches'], { cwd: repoWithBranches().path, cols: 60, rows: 6 });
  expect(await picker.waitFor(/^▌ \* main/m)).not.toContain('ctrl-space');
});

test('a double click picks the row under the mouse, wherever the picker has opened', async () => {
  const terminal = script('seq 40; echo "got $(gitpick branches)"', { cwd: repoWithBranches().path });
  await terminal.waitFor('3/3');
  const y = terminal.lines.findIndex((line) => /^ +topic-2/.test(line)) + 1;
  terminal.write(`\x1b[<0;6;${y}M\x1b[<0;6;${y}m`.repeat(2));
  expect(await terminal.waitFor('got')).toContain('got topic-2');
});

test('a paste is text: its line breaks do not pick', async () => {
  const picker = open(['lines'], { input: 'one\none two\n' });
  await picker.waitFor('2/2');
  picker.write('\x1b[200~one\rtwo\n\x1b[201~');
  await picker.waitFor(/1\/2.*\n> one two$/);
  picker.type('<ctrl-c>');
  expect(await picker.result()).toMatchObject({ code: 130, stdout: '' });
});

test('copying sends the value to the terminal, and is reachable without Alt', async () => {
  const picker = open(['branches'], { cwd: repoWithBranches().path });
  await picker.waitFor('3/3');
  picker.type('<f1>copy<enter>');
  await picker.waitFor('Copied main');
  expect(picker.raw).toContain(`\x1b]52;c;${btoa('main')}\x07`);
});
