import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { OUTSIDE_ENVIRONMENT, scratchDirectory } from '../../fixtures/sandbox';
import { startShell } from '../shell/session';
import { GITPICK, gitpick, open, PROJECT } from '../support/gitpick';
import { toolDirectory } from '../support/tools';

const LONG = { timeout: 600_000 };

const outside = (file: string, args: string[], cwd: string) =>
  execFileSync(file, args, { cwd, env: OUTSIDE_ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' });

/** Uses an installed gitpick from another directory: a picker, a large list, `git pick`, a rule and a chord. */
async function expectWorking(
  bin: string,
  { PATH = `${bin}:${process.env.PATH}`, setUp = 'eval "$(gitpick init bash)"' } = {},
) {
  const repo = newRepo();
  repo.commit('first');
  repo.git('branch', 'topic');
  const where = { cwd: repo.path, env: { PATH } };
  const program = join(bin, 'gitpick');

  const picker = open(['branches'], { ...where, program });
  await picker.waitFor('2/2');
  picker.type('top<enter>');
  expect((await picker.result()).values).toEqual(['topic']);

  const input = Array.from({ length: 400_000 }, (_, i) => `row number ${i} of many\n`).join('');
  const lines = open(['lines', '-q', 'number 399999'], { ...where, program, input });
  await lines.waitFor('1/400000');
  lines.type('<enter>');
  expect((await lines.result()).values).toEqual(['row number 399999 of many']);

  expect(gitpick(['pick', 'branches', '--filter', 'top'], { ...where, program: 'git' }).values).toEqual([
    'topic',
  ]);

  const rules = { PMY_RULE_PATH: join(PROJECT, 'fixtures/rules/yaml'), XDG_CACHE_HOME: scratchDirectory() };
  const completion = ['complete', '--shell', 'bash', '--left', 'deploy par', '--list'];
  expect(gitpick(completion, { program, env: { PATH, ...rules } }).values).toEqual(['paris']);

  const shell = await startShell('bash', { ...where, setUp });
  await shell.pick('args <ctrl-g><ctrl-b>', 'topic', 'top<enter>');
  shell.type('<enter>');
  expect(await shell.received()).toEqual(['topic']);
}

test('the packed tarball installs globally, with its bindings and man pages', LONG, async () => {
  const prefix = scratchDirectory('with space');
  outside('npm', ['pack', '--ignore-scripts', '--pack-destination', prefix], PROJECT);
  outside(
    'npm',
    ['install', '-g', '--offline', '--prefix', prefix, join(prefix, readdirSync(prefix)[0])],
    prefix,
  );
  const installed = join(prefix, 'lib/node_modules/gitpick');
  await expectWorking(join(prefix, 'bin'), { setUp: `source '${installed}/bindings/gitpick.bash'` });
  for (const page of ['gitpick', 'git-pick']) {
    expect(readFileSync(join(prefix, `share/man/man1/${page}.1`), 'utf8')).toContain('gitpick branches');
  }
  expect(readdirSync(join(prefix, 'bin')).sort()).toEqual(['git-pick', 'gitpick']);
});

function gitUrl() {
  const source = newRepo();
  const files = outside('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], PROJECT);
  for (const file of files.split('\0').filter((name) => name && existsSync(join(PROJECT, name)))) {
    mkdirSync(dirname(join(source.path, file)), { recursive: true });
    cpSync(join(PROJECT, file), join(source.path, file));
  }
  source.commit('gitpick');
  return `git+file://${source.path}`;
}

test('a git URL installs in one command, building on the way', LONG, async () => {
  const prefix = scratchDirectory('user');
  outside(
    'npm',
    ['install', '-g', '--install-links', '--prefer-offline', '--prefix', prefix, gitUrl()],
    prefix,
  );
  await expectWorking(join(prefix, 'bin'));
});

test('without --install-links, that command is refused and leaves no link', LONG, () => {
  const prefix = scratchDirectory('user');
  expect(() =>
    outside('npm', ['install', '-g', '--prefer-offline', '--prefix', prefix, gitUrl()], prefix),
  ).toThrow('run: npm install -g --install-links git+URL');
  expect(readdirSync(prefix, { recursive: true }).filter((path) => path.endsWith('gitpick'))).toEqual([]);
});

test('the single executable needs no Node and no file beside it', LONG, async () => {
  const bin = scratchDirectory('binary');
  outside(process.execPath, ['scripts/build-binary.mjs', bin], PROJECT);
  for (const tool of ['git', 'bash', 'stty', 'mv', 'sh', 'awk']) {
    symlinkSync(
      execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).trim(),
      join(bin, tool),
    );
  }
  expect(spawnSync('node', { env: { PATH: bin } }).error).toBeDefined();
  await expectWorking(bin, { PATH: bin });
  symlinkSync('gitpick', join(bin, 'fzf'));
  expect(gitpick(['-f', 'b'], { program: join(bin, 'fzf'), input: 'a\nb\n' }).values).toEqual(['b']);
});

test('the newest Node runs it, cold and as a standby', LONG, async () => {
  const bin = scratchDirectory();
  for (const name of ['gitpick', 'git-pick']) symlinkSync(GITPICK, join(bin, name));
  const PATH = `${bin}:${toolDirectory('newest-node')}:${process.env.PATH}`;
  const version = execFileSync(join(toolDirectory('newest-node'), 'node'), ['-p', 'process.versions.node'], {
    encoding: 'utf8',
  }).trim();
  expect(Number.parseInt(version, 10)).toBeGreaterThan(22);
  expect(gitpick(['doctor'], { env: { PATH } })).toMatchObject({
    stdout: expect.stringContaining(`Node ${version}`),
    stderr: '',
  });
  await expectWorking(bin, { PATH });
  const env = { PATH, XDG_RUNTIME_DIR: scratchDirectory() };
  const shell = await startShell('bash', { env });
  await expect.poll(() => gitpick(['doctor'], { env }).stdout).toMatch(/process \d+ waits/);
  const [, pid] = /process (\d+) waits/.exec(gitpick(['doctor'], { env }).stdout);
  shell.type('args $(echo a | gitpick lines --bind \'load:transform:echo "print($PPID)+accept"\')<enter>');
  expect(await shell.received()).toEqual([pid, 'a']);
});
