// The standby's life, and the callers that it must leave to a cold start. The terminal tests show that it serves alike.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { initLine, SHELLS, sourcing, startShell } from '../shell/session';
import { GITPICK, gitpick, open, PROJECT } from '../support/gitpick';
import { expectEnded, pidIn, stateOf } from '../support/processes';
import { PATH_WITH_GITPICK, script } from '../support/script';
import { directoryFor, setUpStandby, stopStandby, waitingStandby } from '../support/standby';
import { TestTerminal } from '../support/terminal';
import { servedBy } from './served-by';

beforeEach(() => {
  process.env.XDG_RUNTIME_DIR = scratchDirectory('run');
});
afterEach(() => stopStandby());

const processesNaming = (text: string) =>
  execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes(text));

function copyOfGitpick(change = (launcher: string) => launcher) {
  const dist = join(scratchDirectory(), 'dist');
  cpSync(join(PROJECT, 'dist'), dist, { recursive: true });
  writeFileSync(join(dist, 'gitpick'), change(readFileSync(GITPICK, 'latin1')), 'latin1');
  return join(dist, 'gitpick');
}

test('one that has served ends without the teardown of Node, and its caller still gets the exit code', async () => {
  await setUpStandby(GITPICK);
  const directory = directoryFor();
  const circumstances = execFileSync('/bin/sh', ['-c', 'ulimit -a; [ -r /proc/$$/environ ] || id']);
  const args = [GITPICK, '--standby', 'wait', directory.path, String(circumstances)];
  const standby = spawn(process.execPath, args, { stdio: 'ignore', detached: true });
  const ended = once(standby, 'exit');
  directory.appoint(standby.pid, GITPICK);
  await waitingStandby();
  expect(await servedBy()).toBe(standby.pid);
  expect(await ended).toEqual([null, 'SIGKILL']);
});

describe.each(SHELLS)('%s', (name) => {
  test.each([initLine(name), sourcing(name)])(
    'the set-up starts one, which serves a key and ends with the shell: %#',
    async (setUp) => {
      const repo = newRepo();
      repo.commit('first');
      const shell = await startShell(name, {
        cwd: repo.path,
        setUp,
        env: { GITPICK_OPTS: "--preview 'echo by $PPID.'" },
      });
      const first = await waitingStandby();
      await shell.pick('args <ctrl-g>b', `by ${first}.`);
      await expectEnded(first);
      const second = await waitingStandby();
      shell.type('<ctrl-u>exit<enter>');
      await shell.exited;
      await expectEnded(second);
      expect(readdirSync(directoryFor().path)).toEqual(['verdict']);
    },
  );

  test('a script starts none, with the set-up or without', () => {
    spawnSync(name, ['-c', `${initLine(name)}; ${sourcing(name)}; echo a | ${GITPICK} lines -1`]);
    expect(readdirSync(process.env.XDG_RUNTIME_DIR)).toEqual([]);
  });

  test.each(['SIGKILL', 'SIGSTOP'])(
    'after %s to the standby, no key is lost, and another one comes',
    async (signal) => {
      const repo = newRepo();
      repo.commit('first');
      repo.git('branch', 'topic');
      const shell = await startShell(name, { cwd: repo.path });
      const pid = await waitingStandby();
      process.kill(pid, signal);
      await expect.poll(() => stateOf(pid)).toBe(signal === 'SIGKILL' ? '' : 'T');
      shell.type('args <ctrl-g>btop<enter>end<enter>');
      expect(await shell.received()).toEqual(['topic', 'end']);
      expect(await waitingStandby()).not.toBe(pid);
    },
  );

  test('when it is killed in a picker, the shell says so and has a usable terminal', async () => {
    const repo = newRepo();
    repo.commit('first');
    const shell = await startShell(name, { cwd: repo.path });
    const pid = await waitingStandby();
    shell.type('args a <ctrl-g>b');
    await shell.waitFor('1/1');
    process.kill(pid, 'SIGKILL');
    await shell.waitFor('ended by signal 9');
    await shell.lineIs('args a');
    shell.type('<ctrl-c>');
    await shell.lineIs('');
    shell.type('args b<enter>');
    expect(await shell.received()).toEqual(['b']);
  });

  test('CTRL-J in its picker moves, and is not taken for Enter', async () => {
    const repo = newRepo();
    repo.commit('first');
    repo.git('branch', 'topic');
    const shell = await startShell(name, { cwd: repo.path });
    await waitingStandby();
    shell.type('args <ctrl-g>b');
    await shell.waitFor('2/2');
    await expect
      .poll(() => execFileSync('sh', ['-c', `stty -a <${shell.device}`], { encoding: 'utf8' }))
      .toMatch(/-icanon[\s\S]*-inlcr|-inlcr[\s\S]*-icanon/);
    shell.type('<ctrl-j><enter><enter>');
    expect(await shell.received()).toEqual(['topic']);
  });
});

test('many shells share one standby, which stays while any of them is open', async () => {
  const shells = await Promise.all([1, 2, 3, 4, 5].map(() => startShell('bash')));
  const { path } = directoryFor();
  await waitingStandby();
  await expect.poll(() => processesNaming(path).length).toBe(1);
  for (const shell of shells.slice(1)) shell.type('exit<enter>');
  await expect
    .poll(() => readdirSync(path).filter((file) => file.startsWith('shell-')))
    .toEqual([`shell-${shells[0].pid}`]);
  expect(processesNaming(path)).toHaveLength(1);
  expect(statSync(path).mode & 0o777).toBe(0o700);
});

test('gitpick.standby=false ends it and starts none, and doctor says which it is', async () => {
  const pid = await setUpStandby(GITPICK);
  expect(gitpick(['doctor']).stdout).toContain(`ok      process ${pid} waits`);
  const env = { HOME: scratchDirectory() };
  writeFileSync(join(env.HOME, '.gitconfig'), '[gitpick]\nstandby = off\n');
  await startShell('bash', { env });
  await expectEnded(pid);
  expect(directoryFor().current).toBeUndefined();
  expect(gitpick(['doctor'], { env }).stdout).toContain('switched off by gitpick.standby');
  expect(gitpick(['doctor']).stdout).toContain('warning none waits');
});

test.each([
  ['open to others', (path) => chmodSync(path, 0o755), 'is open to other users'],
  [
    'a link',
    (path) => spawnSync('sh', ['-c', 'mv "$0" "$0.real"; ln -s "$0.real" "$0"', path]),
    'is not a directory',
  ],
])('a directory that is %s is not used', async (_, spoil, said) => {
  const pid = await setUpStandby(GITPICK);
  spoil(directoryFor().path);
  expect(await servedBy()).not.toBe(pid);
  await expectEnded(pid);
  gitpick(['--set-up', String(process.pid)]);
  expect(processesNaming(directoryFor().path)).toEqual([]);
  expect(gitpick(['doctor']).stdout).toContain(said);
});

test.each([
  ['with /proc', () => GITPICK],
  ['without /proc, as on macOS', () => copyOfGitpick((text) => text.replaceAll('/proc/$$', '/no-proc/$$$$'))],
])(
  '%s, it takes on directory, environment, umask and streams, and keeps no variable in a file',
  async (_, make) => {
    const program = make();
    const pid = await setUpStandby(program, { OF_THE_SET_UP: 'stale' });
    const report = 'echo "$PPID ${PWD##*/} $(umask) $SECRET [$OF_THE_SET_UP]" >seen';
    const terminal = script(
      `mkdir sub; cd sub; umask 027; printf 'a\\nb\\n' >in
    SECRET=$(printf 'hush%s' hush) ${program} lines --preview '${report}' --bind 'f1:execute(echo "got $SECRET"; read x)' <in >out; echo "code $? $(cat out)"`,
    );
    const seen = join(terminal.cwd, 'sub/seen');
    await expect
      .poll(() => existsSync(seen) && readFileSync(seen, 'utf8'))
      .toMatch(new RegExp(`^${pid} sub 0?027 hushhush \\[\\]\n$`));
    terminal.type('<f1>');
    await terminal.waitFor('got hushhush');
    expect(spawnSync('grep', ['-r', '-D', 'skip', 'hushhush', directoryFor().path]).status).toBe(1);
    expect(processesNaming('hushhush')).toEqual([]);
    terminal.type('<enter>');
    await terminal.waitFor('2/2');
    terminal.type('b<enter>');
    expect(await terminal.waitFor('code')).toContain('code 0 b');
  },
);

test('where sh is bash, it serves too, and CTRL-C reaches only the editor', async () => {
  const bin = scratchDirectory();
  symlinkSync(execFileSync('sh', ['-c', 'command -v bash'], { encoding: 'utf8' }).trim(), join(bin, 'sh'));
  const program = copyOfGitpick((text) => text.replace('#!/bin/sh', `#!${bin}/sh`));
  const pid = await setUpStandby(program);
  const picker = open(
    ['lines', '--preview', 'echo by $PPID.', '--bind', 'f1:execute(echo editing; exec sleep 600)'],
    { program, input: 'a\n' },
  );
  await picker.waitFor(`by ${pid}.`);
  picker.type('<f1>');
  await picker.waitFor('editing');
  picker.type('<ctrl-c>');
  await picker.waitFor('1/1');
  picker.type('<enter>');
  expect(await picker.result()).toMatchObject({ code: 0, stdout: 'a\n', stderr: '' });
});

test.each([
  ['a /dev/fd argument', { more: '--history <(echo old)' }],
  ['a variable that names a descriptor', { before: 'FZF_DEFAULT_OPTS_FILE=<(echo --cycle)' }],
  ['another priority', { before: 'nice -n 3' }],
  ['other limits', { before: 'ulimit -t 1000;' }],
])('a caller with %s starts cold, and the next is served', async (_, how) => {
  const pid = await setUpStandby(GITPICK);
  expect(await servedBy(how)).not.toBe(pid);
  const next = await waitingStandby();
  expect(await servedBy()).toBe(next);
});

test('a caller that has SIGCHLD blocked comes to its end', async () => {
  await setUpStandby(GITPICK);
  const before = `perl -MPOSIX -e 'sigprocmask SIG_BLOCK, POSIX::SigSet->new(SIGCHLD); exec @ARGV'`;
  await expect(servedBy({ before })).resolves.toEqual(expect.any(Number));
});

test('a job in the background does not get the keys of the shell', async () => {
  await setUpStandby(GITPICK);
  const shell = new TestTerminal('bash', ['--norc', '-i'], { env: { PATH: PATH_WITH_GITPICK, PS1: '$ ' } });
  shell.type('set -b; seq 9 | gitpick lines &<enter>');
  await shell.waitFor('Stopped');
  shell.type('echo $((6 * 7)); kill -9 %1<enter>');
  expect(await shell.waitFor(/^42/m)).not.toContain('9/9');
});

test('one that is busy or half started is passed over', async () => {
  const pid = await setUpStandby(GITPICK);
  writeFileSync(join(directoryFor().placeOf(pid), 'claimed'), '');
  expect(await servedBy()).not.toBe(pid);
  // A claim that nobody follows up does not last.
  await expectEnded(pid);
  await waitingStandby();
  stopStandby();
  const silent = spawn('sleep', ['600']);
  directoryFor().appoint(silent.pid, GITPICK);
  expect(await servedBy().finally(() => silent.kill())).not.toBe(silent.pid);
});

test('after an upgrade the old one does not serve, and a new one does', async () => {
  const program = copyOfGitpick();
  const old = await setUpStandby(program);
  writeFileSync(program, `${readFileSync(program, 'latin1')}\n`, 'latin1');
  expect(await servedBy({ program })).not.toBe(old);
  await expectEnded(old);
  const next = await waitingStandby();
  expect(await servedBy({ program })).toBe(next);
});

test("the set-up's Node is kept, whatever PATH and NODE_OPTIONS say later", async () => {
  const pid = await setUpStandby(GITPICK);
  const bin = scratchDirectory();
  writeFileSync(join(bin, 'node'), '#!/bin/sh\nexit 9', { mode: 0o755 });
  const before = `PATH=${bin}:$PATH NODE_OPTIONS=--import=absent`;
  expect(await servedBy({ before })).toBe(pid);
  const next = await waitingStandby();
  expect(await servedBy({ before: `${before} nice -n 3` })).not.toBe(next);
});

test('a caller that is killed takes its picker and the children with it', async () => {
  const pid = await setUpStandby(GITPICK);
  const terminal = script(
    `seq 9 | sh -c 'echo $$ >pid; exec "$@"' sh gitpick lines --preview 'echo $$ >child; sleep 600'; sleep 600`,
  );
  const child = await pidIn(join(terminal.cwd, 'child'));
  process.kill(await pidIn(join(terminal.cwd, 'pid')), 'SIGKILL');
  await expectEnded(pid);
  await expectEnded(child);
});

test('SIGTERM while an editor runs ends both', async () => {
  const pid = await setUpStandby(GITPICK);
  const terminal = script(
    `seq 9 | sh -c 'echo $$ >pid; exec "$@"' sh gitpick lines --bind 'start:execute(echo $$ >editor; exec sleep 600)'; echo "code $?"`,
  );
  const editor = await pidIn(join(terminal.cwd, 'editor'));
  process.kill(await pidIn(join(terminal.cwd, 'pid')), 'SIGTERM');
  await terminal.waitFor('code 143');
  await expectEnded(editor);
  await expectEnded(pid);
});

test('input that the picker does not use is left to the next reader, and output that cannot be written is an error', async () => {
  const repo = newRepo();
  repo.commit('first');
  const pid = await setUpStandby(GITPICK);
  const inRepo = { cwd: repo.path, program: 'sh', env: { PATH: PATH_WITH_GITPICK } };
  expect(gitpick(['-c', 'gitpick branches -1; cat'], { ...inRepo, input: 'rest\n' }).values).toEqual([
    'main',
    'rest',
  ]);
  await expectEnded(pid);
  await waitingStandby();
  expect(gitpick(['-c', 'gitpick branches -1 1</dev/null'], inRepo)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^gitpick: cannot write the output: .*\n$/),
  });
});

test.each(SHELLS)('the launcher prints the %s script that Node would, without starting Node', (shell) => {
  const bin = scratchDirectory();
  for (const flags of [[], ['--fzf-keys']]) {
    const fromNode = gitpick([GITPICK, 'init', shell, ...flags], { program: process.execPath });
    expect(gitpick(['init', shell, ...flags], { env: { PATH: bin } })).toEqual(fromNode);
  }
});

test("its gits get the caller's directory and variables, whatever characters they hold", async () => {
  const repo = newRepo();
  repo.commit('first');
  repo.write("it's\nodd/only-here");
  const standby = await setUpStandby(GITPICK);
  const env = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'gitpick.files.options' };
  const picker = open(['files', '--preview', 'echo by $PPID.'], {
    cwd: join(repo.path, "it's\nodd"),
    env: { ...env, GIT_CONFIG_VALUE_0: `--prompt "é\\\\ \\$x' "` },
  });
  await picker.waitFor(`by ${standby}.`);
  await picker.waitFor("é\\ $x' ");
  picker.type('only<enter>');
  expect((await picker.result()).values).toEqual(['only-here']);
});
