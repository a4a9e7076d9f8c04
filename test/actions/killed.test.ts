// Gitpick is killed before each git that it starts, in turn, and after each.

import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { namesIn } from '../../src/git/undo/store';
import { cloneOf } from '../pickers/driver';
import { GITPICK, open } from '../support/gitpick';
import { killAt } from './killing';
import { snapshot } from './snapshot';
import { act, forked, redoIn, stashedBeforeRename, status, undoIn } from './steps';

/** Only a git that writes is a step: between two that read, nothing has changed. */
const WRITING =
  'update-index|checkout-index|update-ref|symbolic-ref -m|pack-objects|merge --no|stash (drop|store)|branch -D|switch';

/** A git on PATH that runs the real one, and kills the process in `pid` at the given step. */
function killerAt(step: number) {
  const home = new TestRepo(scratchDirectory());
  home.write('count', '0');
  home.write(
    'git',
    `#!/bin/sh
PATH=\${PATH#*:}
echo "$*" | grep -qE '${WRITING}' || exec git "$@"
count=$(($(cat ${home.path}/count) + 2)); echo $count >${home.path}/count
[ $count = $((${step} + 1)) ] || git "$@"
code=$?
[ $count -lt ${step} ] || { touch ${home.path}/killed; kill -9 "$(cat ${home.path}/pid)"; }
exit $code`,
  );
  chmodSync(join(home.path, 'git'), 0o755);
  const wrapper = ['-c', `echo $$ >${home.path}/pid; exec "$@"`, 'sh', GITPICK];
  return {
    wrapper,
    env: { PATH: `${home.path}:${process.env.PATH}` },
    hasKilled: () => existsSync(join(home.path, 'killed')),
  };
}

function dirty() {
  const repo = forked();
  repo.commit('clash', { a: 'main\n' });
  repo.write('c', 'stashed\n');
  repo.git('stash');
  repo.write('c', 'edited\n');
  repo.write('dir/new');
  return repo;
}

const ACTIONS = [
  ['files --changed', 'discard', ['c', 'dir/new'], '<tab><tab><ctrl-x>y'],
  ['files --changed', 'stash', ['c', 'dir/new'], '<tab><tab><alt-z>'],
  ['branches', 'merge', ['topic'], '<down><alt-m>y'],
  ['branches', 'delete', ['topic'], '<down><ctrl-x>y'],
];

test.each(ACTIONS)(
  '%s: %s can be undone after a kill at any step',
  { timeout: 240_000 },
  async (picker, _action, _rows, keys) => {
    let step = 1;
    for (; ; step++) {
      const repo = dirty();
      const before = snapshot(repo);
      const { wrapper, env, hasKilled } = killerAt(step);
      const terminal = open([...wrapper, ...picker.split(' '), '--no-preview'], {
        cwd: repo.path,
        program: '/bin/sh',
        env,
      });
      await terminal.waitFor('2/2');
      terminal.type(keys);
      await terminal.waitFor(
        (screen) => hasKilled() || /Discarded|Stashed|stopped at a conflict|Deleted/.test(screen),
      );
      // CTRL-C could reach the killer before it has killed.
      if (!hasKilled()) terminal.type('<ctrl-c>');
      await terminal.exited;
      await undoIn(repo);
      expect(snapshot(repo), `step ${step}`).toEqual(before);
      if (!hasKilled()) break;
    }
    expect(step).toBeGreaterThan(2);
  },
);

test.each(ACTIONS)(
  '%s: an undo of %s that is killed at any step can be run again, and redone',
  async (picker, action, rows) => {
    let step = 1;
    for (; ; step++) {
      const repo = dirty();
      const before = snapshot(repo);
      await act(repo, picker, action, rows);
      const after = snapshot(repo);
      const { wrapper, env, hasKilled } = killerAt(step);
      const { signal } = spawnSync('/bin/sh', [...wrapper, 'undo'], {
        cwd: repo.path,
        env: { ...process.env, ...env },
      });
      if (!signal) break;
      await expect.poll(hasKilled).toBe(true);
      await undoIn(repo);
      expect(snapshot(repo), `step ${step}`).toEqual(before);
      await redoIn(repo);
      expect(snapshot(repo), `step ${step}`).toEqual(after);
    }
    expect(step).toBeGreaterThan(2);
  },
);

test.each([
  ['hashes', 'fixup-now'],
  ['files', 'absorb'],
])(
  '%s: when the terminal is closed during %s, after the branch has moved, undo restores the unstaged edits too',
  async (picker, action) => {
    const repo = forked();
    repo.git('switch', '-q', 'topic');
    repo.write('b', 'staged\n');
    repo.git('add', 'b');
    repo.write('a', 'unstaged\n');
    const before = snapshot(repo);
    const hasRebased = `grep -q '\trebase' .git/logs/refs/heads/topic`;
    expect(await killAt(1, repo, [picker, action, '0', ''], { condition: hasRebased })).toBe(true);
    expect(repo.git('show', 'topic:b')).toBe('staged');
    await undoIn(repo);
    expect(snapshot(repo)).toEqual(before);
  },
);

test('a killed pop that followed a rename is undone, and a later edit to another file stays', async () => {
  const repo = stashedBeforeRename();
  expect(await killAt(1, repo, ['stashes', 'pop', '0', ''], { condition: 'grep -q more renamed' })).toBe(
    true,
  );
  repo.write('a', 'later\n');
  await undoIn(repo);
  expect([status(repo), snapshot(repo).stashes.length]).toEqual([[' M a'], 1]);
});

test.each([
  ['ignore-file', '0', 'grep -q /c .gitignore'],
  ['discard', '0>0', '! grep -q first c'],
])('a killed %s is undone, although git has no blob for what it wrote', async (action, rows, condition) => {
  const repo = forked();
  const lines = 'line\n'.repeat(20);
  repo.commit('longer', { c: lines });
  repo.write('c', `first\n${lines}last\n`);
  const before = snapshot(repo);
  expect(await killAt(1, repo, ['files --changed', action, rows, ''], { condition, countsReads: true })).toBe(
    true,
  );
  await undoIn(repo);
  expect(snapshot(repo)).toEqual(before);
});

test('a killed first checkout of a submodule is undone, although only the submodule has its blobs', async () => {
  const outer = forked();
  const library = newRepo();
  library.commit('library', { inner: 'only here\n' });
  outer.git('submodule', 'add', '-q', library.path, 'sub');
  outer.commit('submodule');
  const repo = cloneOf(outer);
  repo.git('submodule', 'init', '-q');
  const before = snapshot(repo);
  const steps = { condition: `[ -e ${repo.path}/sub/inner ]` };
  expect(await killAt(1, repo, ['submodules', 'update', '0', ''], steps)).toBe(true);
  await undoIn(repo);
  expect(snapshot(repo)).toEqual(before);
});

test('an edit long after a killed action that wrote its own files is not taken for its work', async () => {
  const repo = forked();
  repo.write('new');
  const steps = { condition: 'grep -q /new .gitignore', countsReads: true };
  expect(await killAt(1, repo, ['files --changed', 'ignore-file', '0', ''], steps)).toBe(true);
  const store = join(repo.path, '.git/gitpick/undo');
  utimesSync(join(store, (await namesIn(store))[0], 'own-writes'), 0, 0);
  repo.write('.gitignore', 'newer\n');
  await expect(undoIn(repo)).rejects.toThrow('.gitignore has changed since');
});

test.each([
  ['an edit', (repo) => repo.write('a', 'newer\n'), 'a has changed since'],
  ['a commit', (repo) => repo.commit('resolved'), 'main has moved since'],
])('after a killed merge, %s is not taken for its work', async (_name, work, reason) => {
  const repo = dirty();
  const { wrapper, env } = killerAt(2);
  const terminal = open([...wrapper, 'branches'], { cwd: repo.path, program: '/bin/sh', env });
  await terminal.waitFor('2/2');
  terminal.type('<down><alt-m>y');
  expect(await terminal.exited).toBe(137);
  work(repo);
  await expect(undoIn(repo)).rejects.toThrow(reason);
});

test.each([
  ['the terminal is closed', (terminal) => terminal.kill('SIGHUP')],
  ['CTRL-C is pressed', (terminal) => terminal.type('<ctrl-c>')],
])('when %s during a slow stage, no lock stays', async (_name, end) => {
  const repo = forked();
  const gate = join(scratchDirectory(), 'gate');
  execFileSync('mkfifo', [gate]);
  repo.write('new');
  repo.write('.git/info/attributes', 'new filter=slow\n');
  repo.git('config', 'filter.slow.clean', `cat ${gate} -`);
  const terminal = open(['files', '--changed', '--no-preview'], { cwd: repo.path });
  await terminal.waitFor('1/1');
  terminal.type('<alt-s>');
  const isLocked = () => existsSync(join(repo.path, '.git/index.lock'));
  await expect.poll(isLocked).toBe(true);
  end(terminal);
  await expect.poll(() => terminal.running).toBe(false);
  await expect.poll(isLocked).toBe(false);
});
