// Text that is larger than a pipe, in each direction. `make test-systems` runs these with the pipes of macOS too.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { hook } from '../actions/steps';
import { GITPICK, open } from '../support/gitpick';
import { script } from '../support/script';
import { setUpStandby, stopStandby } from '../support/standby';
import { Tmux } from '../support/tmux';

/** `dd` gathers the lines, and prints them in one write. */
const inOneWrite = (lines: number) => `seq ${lines} | dd obs=1024k 2>/dev/null`;

function repoWithLoudHook() {
  const repo = newRepo();
  repo.commit('first', { 'a.txt': 'a\n' });
  repo.write('a.txt', 'b\n');
  repo.git('add', 'a.txt');
  hook(repo, 'pre-commit', `${inOneWrite(3000)}; ${inOneWrite(20_000)} >&2`);
  return repo;
}

const COMMIT = ['files', '--bind', 'f2:commit'];
const EDITOR = 'echo second >';

test('a hook that prints much in one write does not hang its commit', async () => {
  const repo = repoWithLoudHook();
  const picker = open(COMMIT, { cwd: repo.path, env: { GIT_EDITOR: EDITOR } });
  await picker.waitFor('a.txt');
  picker.type('<f2>');
  await picker.waitFor('Committed');
  expect(repo.git('log', '-1', '--format=%s')).toBe('second');
});

test('nor does it in a popup', async () => {
  const repo = repoWithLoudHook();
  const tmux = new Tmux();
  onTestFinished(() => tmux.stop());
  const client = await tmux.attach(repo.path);
  client.type(`GIT_EDITOR='${EDITOR}' ${GITPICK} ${COMMIT.join(' ')} --tmux<enter>`);
  await client.waitFor('a.txt');
  expect(tmux.run('capture-pane', '-p')).not.toContain('a.txt');
  client.type('<f2>');
  await client.waitFor('Committed');
  expect(repo.git('log', '-1', '--format=%s')).toBe('second');
});

test.each([
  ['a pipe', `${inOneWrite(100_000)} | gitpick`],
  ['a named pipe', `mkfifo in; ${inOneWrite(100_000)} >in & gitpick <in`],
  ['a file', 'seq 100000 >in; gitpick <in'],
])('100,000 lines come whole from %s, and go out whole', async (_, command) => {
  const terminal = script(
    `${command} lines -m --bind load:select-all+accept >out && seq 100000 >all; echo "code $?"`,
  );
  await terminal.waitFor('code 0');
  const [out, all] = ['out', 'all'].map((name) => readFileSync(join(terminal.cwd, name), 'utf8'));
  expect(out === all).toBe(true);
});

test('an action still gets its editor after the runtime directory has been removed', async () => {
  const repo = newRepo();
  repo.commit('first');
  repo.commit('wrong', { 'a.txt': 'a\n' });
  const runtime = scratchDirectory('run');
  const env = { XDG_RUNTIME_DIR: runtime, GIT_EDITOR: 'echo right >' };
  const standby = await setUpStandby(GITPICK, env);
  onTestFinished(() => stopStandby(env));
  const picker = open(['hashes', '--bind', 'f2:reword', '--preview', 'echo by $PPID.'], {
    cwd: repo.path,
    env,
  });
  await picker.waitFor(`by ${standby}.`);
  rmSync(runtime, { recursive: true, maxRetries: 5 });
  picker.type('<f2>');
  await expect.poll(() => repo.git('log', '-1', '--format=%s')).toBe('right');
});
