// CTRL-C, CTRL-Z and a closed terminal, at seeded moments between a launcher's claim and the picker's first frame.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { statOf } from '../../src/system/terminal-device';
import { ALL_SHELLS, COUNT, startShell } from '../shell/session';
import { GITPICK } from '../support/gitpick';
import { expectRestored } from '../support/modes';
import { expectEnded, pidIn, stateOf } from '../support/processes';
import { PATH_WITH_GITPICK, script } from '../support/script';
import { directoryFor, setUpStandby, stopStandby } from '../support/standby';

const CASES = Number(process.env.CASES ?? 3);
const LONG = { timeout: 60_000 + CASES * 10_000 };

/** Milliseconds after the claim. The hand-over is at the start of this span, so the short ones are the most common. */
const moments = () =>
  fc.sample(fc.noBias(fc.integer({ min: 0, max: 1000 })), CASES).map((part) => 25 * (part / 1000) ** 3);

beforeAll(() => {
  const busy = spawn('/bin/sh', ['-c', 'while kill -0 $PPID; do :; done'], { stdio: 'ignore' });
  return () => void busy.kill();
});
beforeEach(() => {
  process.env.XDG_RUNTIME_DIR = scratchDirectory('run');
});
afterEach(() => stopStandby());

/** Nushell may start a job before it gives the job the terminal, and would then get the key itself. */
const keepsTerminal = ({ name, pid }) =>
  name === 'nu' && existsSync('/proc/self') && Number(statOf(pid)[5]) === pid;

/** Types the keys, and returns at that moment of the hand-over. A timer would be too coarse. */
async function reach(shell, keys: string, moment: number) {
  const standby = await setUpStandby(GITPICK);
  const directory = directoryFor();
  shell.type(keys);
  const deadline = Date.now() + 20_000;
  while (directory.isWaiting(standby) || keepsTerminal(shell)) {
    if (Date.now() > deadline) throw new Error(`the standby was never called:\n${shell.screen}`);
    await new Promise(setImmediate);
  }
  for (const until = performance.now() + moment; performance.now() < until; );
  return standby;
}

/** Opens a shell whose `modes` gives the terminal's modes as a command finds them. */
async function shellFor(name) {
  const repo = newRepo();
  repo.commit('first');
  const shell = await startShell(name, { cwd: repo.path, env: { PATH: PATH_WITH_GITPICK }, cols: 300 });
  const file = join(scratchDirectory(), 'modes');
  async function modes() {
    await shell.lineIs('');
    rmSync(file, { force: true });
    shell.type(`sh -c 'stty -g >${file}; clear; echo read'<enter>`);
    await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toMatch(/\n$/);
    await shell.waitFor(/^read\n+\$$/);
    return readFileSync(file, 'utf8');
  }
  return Object.assign(shell, { name, modes, usual: await modes() });
}

describe.each(ALL_SHELLS)('%s', (name) => {
  // A shell that is still starting the last command of a pipeline would let that one miss the key. So gitpick starts
  // only once that command runs. Nushell may give the terminal to a pipeline's last command alone, and it does not
  // close a pipe of its own once the job has been stopped.
  function pipeline() {
    if (name === 'nu') return '"1\\n" | gitpick lines<enter>';
    const file = join(scratchDirectory(), 'started');
    const first = `sh -c 'until [ -e ${file} ]; do :; done; exec gitpick lines'`;
    return `seq 9 | ${first} | sh -c ': >${file}; exec cat'<enter>`;
  }

  test('CTRL-C ends the job, and the terminal keeps its modes', LONG, async () => {
    const shell = await shellFor(name);
    for (const moment of moments()) {
      const standby = await reach(shell, pipeline(), moment);
      shell.type('<ctrl-c>');
      await expectEnded(standby);
      expect(await shell.modes(), `after ${moment} ms`).toBe(shell.usual);
      expect(shell.emulator.modes.mouseTrackingMode).toBe('none');
      expect(shell.emulator.buffer.active.type).toBe('normal');
    }
  });

  test('CTRL-Z stops the job with nothing drawn, and it works when it is continued', LONG, async () => {
    const shell = await shellFor(name);
    for (const moment of moments()) {
      await reach(shell, pipeline(), moment);
      shell.type('<ctrl-z>');
      await shell.waitFor(/stopped|suspended|frozen/i);
      await shell.lineIs('');
      expect(shell.screen, `after ${moment} ms`).not.toMatch(COUNT);
      expect(await shell.modes(), `after ${moment} ms`).toBe(shell.usual);
      await shell.pick(name === 'nu' ? 'job unfreeze<enter>' : 'fg<enter>', /([19])\/\1/);
      await shell.waitFor(/^1$/m);
      expect(await shell.modes()).toBe(shell.usual);
    }
  });

  test('a closed terminal ends the standby', LONG, async () => {
    for (const moment of moments()) {
      // One that this process started later would inherit the terminal's other end, and hold it open.
      await setUpStandby(GITPICK);
      const shell = await startShell(name, { env: { PATH: PATH_WITH_GITPICK } });
      const standby = await reach(shell, pipeline(), moment);
      shell.hangUp();
      await expectEnded(standby);
    }
  });

  test('CTRL-C in a chord gives the prompt back, and the terminal keeps its modes', LONG, async () => {
    const shell = await shellFor(name);
    for (const moment of moments()) {
      const standby = await reach(shell, '<ctrl-g>', moment);
      shell.type('<ctrl-c>');
      await expectEnded(standby);
      // A key that has failed drops what is typed just after it.
      await expect.poll(() => shell.type('x') ?? shell.screen, { interval: 400 }).toMatch(/\$ x+$/);
      shell.type('<ctrl-u>');
      expect(await shell.modes(), `after ${moment} ms`).toBe(shell.usual);
    }
  });
});

test('a picker that is continued in the background stops again, and leaves the keys to the shell', async () => {
  const shell = await shellFor('bash');
  await setUpStandby(GITPICK);
  shell.type('set -b; seq 9 | gitpick lines<enter>');
  await shell.waitFor('9/9');
  shell.type('<ctrl-z>');
  await shell.waitFor('Stopped');
  await shell.lineIs('');
  shell.type('clear; bg<enter>');
  await shell.waitFor(/&\n[\s\S]*Stopped/);
  shell.type('args mine<enter>');
  expect(await shell.received()).toEqual(['mine']);
  await shell.pick('fg<enter>', '9/9', '7<enter>');
  await shell.waitFor(/^7$/m);
});

test('SIGTSTP from another process stops the caller with the terminal put back, and SIGCONT goes on', async () => {
  const standby = await setUpStandby(GITPICK);
  const shell = await shellFor('bash');
  const file = join(scratchDirectory(), 'pid');
  shell.type(`seq 9 | sh -c 'echo $$ >${file}; exec gitpick lines --preview "echo by \\$PPID."'<enter>`);
  await shell.waitFor(`by ${standby}.`);
  const launcher = await pidIn(file);
  process.kill(launcher, 'SIGTSTP');
  await shell.waitFor('Stopped');
  expect(stateOf(launcher)).toBe('T');
  expect(shell.screen).not.toMatch(COUNT);
  await shell.pick('fg<enter>', '9/9', '7<enter>');
  await shell.waitFor(/^7$/m);
});

test('a picker outlasts TMOUT', async () => {
  const standby = await setUpStandby(GITPICK);
  const terminal = script(
    `seq 9 | TMOUT=1 gitpick lines --preview 'sleep 1.5; echo by $PPID after $TMOUT.'; echo "code $?"`,
  );
  await terminal.waitFor(`by ${standby} after 1.`);
  terminal.type('<enter>');
  expect(await terminal.waitFor('code')).toBe('1\ncode 0');
  expectRestored(terminal);
});
