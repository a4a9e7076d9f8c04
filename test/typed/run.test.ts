// `gitpick run git …`: git behaves as it does alone, and undo takes the command back.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { lineOf } from '../../src/git/typed/command';
import { snapshot } from '../actions/snapshot';
import { GITPICK, gitpick } from '../support/gitpick';
import { editedRepo, recordsIn } from './records';

const run = (repo, line: string, options = {}) =>
  gitpick(['run', 'git', ...line.split(' ')], { cwd: repo.path, ...options });
const undo = (repo) => gitpick(['undo'], { cwd: repo.path });

test("git gets the caller's input, descriptors, variables and bytes, and gives its own output and exit code", () => {
  const repo = editedRepo();
  const hook =
    '#!/bin/bash\ncat <&9; own; printenv odd.name; git log -1 --format=%B >&8; ls /dev/fd/; exit 1\n';
  writeFileSync(join(repo.path, '.git/hooks/post-commit'), hook, { mode: 0o755 });
  const outcome = (program: string) => {
    const script = `own() { echo "it's mine"; }; export -f own
printf 'input \\351\\n' | env odd.name=odd ${program} commit -qa --allow-empty -F - --trailer $'k:\\351' 9<<<nine 8>&1
${program} update-ref refs/tags/v HEAD 2>&- <&-; ${program} tag -d v >/dev/null
${program} switch nowhere`;
    const { stdout, stderr, status } = spawnSync('bash', ['-c', script], {
      cwd: repo.path,
      encoding: 'latin1',
    });
    return { stdout, stderr, status };
  };
  const alone = outcome('git');
  expect(alone.stderr).toContain("nine\nit's mine\nodd\n");
  expect(outcome(`${GITPICK} run git`)).toEqual(alone);
  expect(recordsIn(repo)).toHaveLength(3);
});

test('a git that is ended with gitpick is ended too, and what it did is recorded', async () => {
  const repo = editedRepo();
  const started = join(scratchDirectory(), 'started');
  repo.git('config', 'alias.slow', `!git reset -q --hard; echo $$ >${started}; exec sleep 60`);
  const child = spawn(GITPICK, ['run', 'git', 'slow'], {
    cwd: repo.path,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await expect.poll(() => existsSync(started)).toBe(true);
  child.kill('SIGTERM');
  expect(
    await new Promise((resolve) => child.on('close', (_code, signal) => resolve(signal)).stdout.resume()),
  ).toBe('SIGTERM');
  await expect.poll(() => undo(repo).stdout).toBe('Undid git slow, in a\n');
});

test('what would pass the size limit is named and left out, and the rest comes back', () => {
  const repo = editedRepo();
  repo.git('config', 'gitpick.undoSize', '64k');
  repo.write('.git/info/exclude', 'node_modules\n.env\n');
  repo.write('node_modules/large', 'x'.repeat(100_000));
  repo.write('.env', 'secret\n');
  expect(run(repo, 'clean -qfdx')).toMatchObject({
    code: 0,
    stderr: 'gitpick: undo will not have node_modules, which would pass gitpick.undoSize\n',
  });
  undo(repo);
  expect([
    readFileSync(join(repo.path, '.env'), 'utf8'),
    existsSync(join(repo.path, 'node_modules')),
  ]).toEqual(['secret\n', false]);
});

test('an unknown command keeps the small untracked files, and names a large one that it has removed', () => {
  const repo = editedRepo();
  const bin = scratchDirectory();
  writeFileSync(join(bin, 'git-tidy'), '#!/bin/sh\nrm small large b; git tag v\n', { mode: 0o755 });
  repo.write('small');
  const before = snapshot(repo);
  repo.write('large', 'x'.repeat(2 << 20));
  expect(run(repo, 'tidy', { env: { PATH: `${bin}:${process.env.PATH}` } }).stderr).toBe(
    'gitpick: undo does not have large, which this command changed or removed\n',
  );
  undo(repo);
  expect(snapshot(repo)).toEqual(before);
});

test.each([
  ['the store cannot be written', (repo) => repo.write('.git/gitpick'), {}, /gitpick\/undo/],
  ['a setting is wrong', (repo) => repo.git('config', 'gitpick.undoDays', 'x'), {}, /gitpick.undoDays/],
  ['Node fails', () => {}, { node: '#!/bin/sh\necho broken >&2\n' }, /broken/],
])('if %s, one line says so and git runs', (_, prepare, programs, cause) => {
  const repo = editedRepo();
  const bin = scratchDirectory();
  for (const [name, text] of Object.entries(programs)) writeFileSync(join(bin, name), text, { mode: 0o755 });
  prepare(repo);
  const { code, stderr } = run(repo, 'reset -q --hard', { env: { PATH: `${bin}:${process.env.PATH}` } });
  expect([code, repo.git('status', '--short')]).toEqual([0, '']);
  expect(stderr).toMatch(/^gitpick: undo has no record of this command: .*\n$/);
  expect(stderr).toMatch(cause);
});

test('a command that only reads starts no Node, also behind a git alias, and an alias cannot hide a command', () => {
  const repo = editedRepo();
  const bin = scratchDirectory();
  writeFileSync(join(bin, 'node'), '#!/bin/sh\necho started >&2\n', { mode: 0o755 });
  const env = { PATH: `${bin}:${process.env.PATH}` };
  repo.git('config', 'alias.st', 'status --short');
  repo.git('config', 'alias.update-ref', 'status');
  for (const line of ['status --short', '-C . st', '-c alias.s=status s -s'])
    expect(run(repo, line, { env })).toMatchObject({ stdout: ' M a\n', stderr: '' });
  expect(run(repo, 'update-ref refs/tags/v HEAD', { env }).stderr).toContain('started');
});

test('outside a repository only git speaks, and -C leads to one', () => {
  const repo = editedRepo();
  const nowhere = { path: scratchDirectory() };
  expect(run(nowhere, 'reset')).toMatchObject({
    code: 128,
    stderr: expect.stringMatching(/^fatal: [^\n]*\n$/),
  });
  mkdirSync(join(repo.path, 'sub'));
  gitpick(['-C', repo.path, '-Csub', 'run', 'git', 'checkout', '../a']);
  expect(recordsIn(repo)).toEqual(['git checkout ../a']);
});

test("run takes only git, and a user's own picker keeps the name", () => {
  const repo = editedRepo();
  expect(gitpick(['run', 'ls'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('only git, not ls'),
  });
  repo.git('config', 'gitpick.picker.run.list', 'echo mine');
  expect(gitpick(['run', '--filter', ''], { cwd: repo.path }).stdout).toBe('mine\n');
});

test.each([
  ['fetch https://ada:s3cret@example.com/r.git main', 'git fetch https://***@example.com/r.git main'],
  ['pull https://example.com/r?access_token=s3cret', "git pull 'https://example.com/r?access_token=***'"],
  ['-c http.extraHeader=Authorization:s3cret fetch', 'git -c http.extraHeader=*** fetch'],
  ['config sendemail.smtpPass s3cret', 'git config sendemail.smtpPass ***'],
  [
    'config url.https://s3cret@example.com/.insteadOf x',
    'git config url.https://***@example.com/.insteadOf x',
  ],
  ['config user.name Ada', 'git config user.name Ada'],
])('credentials are masked in %s', (line, shown) => {
  expect(lineOf(line.split(' '))).toBe(shown);
});

test('undo --pick shows the masked line, and the store does not have the secret in it', () => {
  const repo = editedRepo();
  run(repo, '-c http.extraHeader=s3cret tag v');
  const { stdout } = gitpick(['undo', '--pick', '--filter', '', '--json'], { cwd: repo.path });
  expect(stdout).toContain('git -c http.extraHeader=*** tag v');
  expect(spawnSync('grep', ['-r', 's3cret', '.git'], { cwd: repo.path }).status).toBe(1);
});
