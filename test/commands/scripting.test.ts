import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { COMMANDS } from '../../src/commands/table';
import { GITPICK, gitpick, open, pick } from '../support/gitpick';
import { script } from '../support/script';

const repo = newRepo();
repo.commit('first', { 'esc\x1b]0;x\x07.txt': '' });
for (const name of ['topic-a', 'topic-b']) repo.git('branch', name);
const here = { cwd: repo.path };

test('marked rows are printed in the order that they were marked; --no-multi allows no marks', async () => {
  expect(await pick(repo, 'branches', '<down><down><btab><tab><enter>')).toEqual(['topic-b', 'topic-a']);
  expect(await pick(repo, 'branches --no-multi', '<tab><down><tab><enter>')).toEqual(['topic-a']);
});

test('a pick goes through a pipe into git', async () => {
  const other = newRepo();
  other.commit('first');
  other.git('branch', 'topic');
  const terminal = script('gitpick branches | xargs git checkout', { cwd: other.path });
  await terminal.waitFor('2/2');
  terminal.type('top<enter>');
  expect(await terminal.exited).toBe(0);
  expect(other.git('branch', '--show-current')).toBe('topic');
});

test('the exit code is 1 for no match and 130 for a cancel', async () => {
  for (const [keys, code] of [
    ['zzz<enter>', 1],
    ['<esc>', 130],
    ['<ctrl-c>', 130],
  ]) {
    const picker = open(['branches'], here);
    await picker.waitFor('3/3');
    picker.type(keys);
    expect(await picker.result()).toMatchObject({ code, stdout: '', stderr: '' });
  }
});

test('--filter, --select-1, --exit-0, --print0, --json and -C need no terminal', () => {
  expect(gitpick(['-C', repo.path, 'branches', '--filter', '']).values).toEqual([
    'main',
    'topic-a',
    'topic-b',
  ]);
  expect(gitpick(['branches', '-f', 'topic', '--print0'], here).stdout).toBe('topic-a\0topic-b\0');
  expect(gitpick(['branches', '-f', 'zzz'], here)).toMatchObject({ code: 1, stdout: '' });
  expect(gitpick(['branches', '-1', '-q', 'ic-b'], here)).toMatchObject({ code: 0, stdout: 'topic-b\n' });
  expect(gitpick(['branches', '-0', '-q', 'zzz'], here)).toMatchObject({ code: 1, stdout: '', stderr: '' });
  expect(JSON.parse(gitpick(['branches', '-f', 'main', '--json'], here).stdout)).toMatchObject({
    value: 'main',
    subject: 'first',
  });
});

test('lines come out as they went in, or as --accept-nth cuts them', () => {
  const input = 'caf\udce9:x\r\nplain:y:z';
  for (const more of [[], ['--ansi']])
    expect(gitpick(['lines', '-f', '', ...more], { input }).stdout).toBe(`${input}\n`);
  expect(gitpick(['lines', '-f', 'plain', '-d:', '--accept-nth', '2'], { input }).stdout).toBe('y\n');
});

test.each([
  [['branches'], 'no terminal'],
  [['nonsense'], 'unknown picker or command: nonsense'],
  [['branches', '--nope'], 'unknown option: --nope'],
  [['branches', 'extra'], 'unexpected argument: extra'],
  [['branches', '--height', 'tall'], "--height: 'tall' is not a size"],
  [['branches', '--query'], '--query needs a value'],
  [['lines', '--listen', 'page.example:1234'], 'loopback'],
  [['-C', '/no/such', 'branches'], 'cannot enter /no/such'],
  [['-C', '/', 'branches', '-f', ''], 'not a git repository'],
  [['\x1b[2J\nx'], 'unknown picker or command: ␛[2J x'],
])('%j is refused in one line', (args, cause) => {
  const { code, stdout, stderr } = gitpick(args, here);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/^gitpick: .*\n$/);
  expect(stderr).toContain(cause);
});

test('outside a repository the screen is left clean, with one line', async () => {
  const terminal = script('echo above; gitpick branches; echo "code $?"');
  await terminal.exited;
  expect(terminal.screen).toMatch(/^above\ngitpick: .*not a git repository.*\ncode 2$/);
});

test('a missing git is named, and lines do without it', () => {
  const bin = scratchDirectory();
  symlinkSync(process.execPath, join(bin, 'node'));
  expect(gitpick(['tags', '-f', ''], { env: { PATH: bin } })).toMatchObject({
    code: 2,
    stderr: 'gitpick: cannot run git: not found\n',
  });
  expect(gitpick(['lines', '-f', 'a'], { env: { PATH: bin }, input: 'a\n' }).values).toEqual(['a']);
});

test('a closed pipe ends it quietly, and a full disk does not', () => {
  const shell = (text: string) => spawnSync('bash', ['-c', text, GITPICK], { encoding: 'utf8' });
  for (const more of ['', '--ansi']) {
    expect(shell(`seq 200000 | "$0" lines -f '' ${more} | head -1`)).toMatchObject({
      stdout: '1\n',
      stderr: '',
    });
    const limited = shell(
      `trap '' XFSZ; ulimit -f 1; seq 200000 | "$0" lines -f '' ${more} >${scratchDirectory()}/out`,
    );
    expect(limited).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^gitpick: cannot write.*\n$/),
    });
  }
});

test('a name printed to a terminal is not obeyed by it', async () => {
  const terminal = script("gitpick files -f ''", here);
  await terminal.exited;
  expect(terminal.raw).toBe('esc␛]0;x␇.txt\r\n');
});

test.each(COMMANDS.filter((command) => !command.internal).map(({ name }) => name))(
  '%s --help has examples, and fits 80 columns',
  (name) => {
    const { code, stdout, values } = gitpick([name, '--help']);
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`^Usage: gitpick ${name}[^]*Examples:`));
    expect(values.filter((line) => line.length > 80 && !/^ {2}\S/.test(line))).toEqual([]);
  },
);

test('the code cache is made, made again if V8 refuses it, and done without if it cannot be written', () => {
  const copy = scratchDirectory();
  for (const name of ['gitpick', 'bundle.js']) cpSync(join(dirname(GITPICK), name), join(copy, name));
  const run = () => gitpick(['branches', '-f', 'main'], { ...here, program: join(copy, 'gitpick') });
  const quiet = { code: 0, stdout: 'main\n', stderr: '' };
  expect(run()).toMatchObject(quiet);
  const cache = join(
    copy,
    readdirSync(copy).find((name) => name.endsWith('.cache')),
  );
  expect(cache).toContain(process.version);
  writeFileSync(cache, 'branches\nfrom another V8');
  expect(run()).toMatchObject(quiet);
  expect(readFileSync(cache).length).toBeGreaterThan(10_000);
  spawnSync('sh', ['-c', 'rm "$0"; mkdir -p "$0/in-the-way"', cache]);
  expect(run()).toMatchObject(quiet);
  expect(readdirSync(copy)).toHaveLength(3);
});

test('--select-1 and --exit-0 count only the matches of a raw list', () => {
  const run = (...args) => gitpick(['lines', '--raw', ...args], { input: 'one\ntwo\n' });
  expect(run('--select-1', '--query=tw')).toMatchObject({ code: 0, stdout: 'two\n' });
  expect(run('--exit-0', '--query=z')).toMatchObject({ code: 1, stdout: '' });
});
