// The pickers on a real terminal, in the built program.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { demoRepo } from '../../fixtures/demo-repo';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK, gitpick, open, pick } from '../support/gitpick';

const read = (repo, name) => readFileSync(join(repo.path, name), 'utf8');

function hook(repo, name, script) {
  repo.write(`.git/hooks/${name}`, `#!/bin/sh\n${script}\n`);
  chmodSync(join(repo.path, '.git/hooks', name), 0o755);
}

function withTopic() {
  const repo = newRepo();
  repo.commit('base', { a: 'a\n' });
  repo.git('switch', '-qc', 'topic');
  repo.commit('topic work', { b: 'b\n' });
  repo.git('switch', '-q', 'main');
  return repo;
}

/** Types each step's keys once the screen shows what the step before it expects. */
async function walk(picker, ...steps) {
  for (const [keys, expected] of steps) {
    picker.type(keys);
    await picker.waitFor(expected);
  }
}

test('the branch main comes before branches whose subjects mention it', async () => {
  const repo = withTopic();
  for (const name of ['one', 'two', 'domain']) {
    repo.git('switch', '-qc', name);
    repo.commit('main');
  }
  expect(await pick(repo, 'branches', 'main<enter>')).toEqual(['main']);
});

test('a hex word in a subject is not taken for the hash', async () => {
  const repo = newRepo();
  const hash = repo.commit('undo cafe1234 | {red-fg}x{/}');
  repo.commit('later');
  expect(await pick(repo, 'hashes', 'cafe1234<enter>')).toEqual([hash]);
  expect(await pick(repo, 'hashes', `${repo.git('rev-parse', hash)}<enter>`)).toEqual([hash]);
});

test('control characters in a name show as symbols, and are printed as they are', async () => {
  const repo = newRepo();
  repo.write('a\nb\tc');
  const picker = open(['files', '--print0'], { cwd: repo.path });
  await walk(picker, ['', '?? a␊b␉c']);
  picker.type('<enter>');
  expect((await picker.result()).values).toEqual(['a\nb\tc']);
});

test('stage pressed ten times runs in turn, leaves no lock, and keeps the cursor on its row', async () => {
  const repo = newRepo();
  for (const name of ['a', 'b', 'c']) repo.write(name);
  const picker = open(['files'], { cwd: repo.path });
  await walk(picker, ['', '3/3'], [`<down><down>${'<alt-s>'.repeat(10)}`, /A {2}c/]);
  picker.type('<enter>');
  expect((await picker.result()).values).toEqual(['c']);
  expect([repo.git('status', '--porcelain'), existsSync(join(repo.path, '.git/index.lock'))]).toEqual([
    'A  c\n?? a\n?? b',
    false,
  ]);
});

test('the right arrow leads from a remote down to a file, and the left arrow back', async () => {
  const repo = demoRepo(scratchDirectory('demo'));
  const picker = open(['remotes'], { cwd: repo.path, cols: 160 });
  await walk(
    picker,
    ['', '1/1'],
    ['<right>', '2/2'],
    ['^origin/f', '1/2'],
    ['<right>', '5/5'],
    ['<alt-f>', '+  throttle'],
    ['<left>', '5/5'],
    ['<down><right>', '+export function login'],
  );
  picker.type('<enter>');
  expect((await picker.result()).values).toEqual(['src/login.js']);
});

test('filters and grep follow the query as it is typed', async () => {
  const repo = demoRepo(scratchDirectory('demo'));
  const added = repo.git('log', '--format=%h', '--grep=Limit login');
  expect(await pick(repo, 'hashes', 'author:frontend diff:throttle<enter>')).toEqual([added]);
  expect(await pick(repo, 'grep', 'throttle<enter>')).toEqual(['src/login.js']);
  expect(gitpick(['hashes', '--filter', 'author:frontend attempts'], { cwd: repo.path }).values).toEqual([
    added,
  ]);
});

test('a hook and the pager get the terminal, and a subject does not', async () => {
  const repo = withTopic();
  repo.git('switch', '-q', 'topic');
  repo.commit('evil \x1b]0;owned\x07', { c: 'c\n' });
  repo.git('switch', '-q', 'main');
  hook(repo, 'prepare-commit-msg', 'printf "sure? " >/dev/tty; read answer </dev/tty; test "$answer" = yes');
  const picker = open(['hashes', '--all', '--query', 'evil'], {
    cwd: repo.path,
    env: { GIT_PAGER: 'cat; echo paged; read key </dev/tty' },
  });
  await walk(
    picker,
    ['', '1/3'],
    ['<ctrl-d>', /\+c\npaged/],
    ['<enter>', '1/3'],
    ['<alt-p>', '[y/N]'],
    ['y', 'sure?'],
    ['yes<enter>', 'Cherry-picked'],
  );
  expect(picker.raw).not.toContain('\x1b]0;owned');
});

test('gitpick undo reverses the latest deletion, and --pick an earlier one', async () => {
  const repo = withTopic();
  repo.git('tag', 'v1');
  repo.git('tag', 'v2');
  const picker = open(['refs'], { cwd: repo.path });
  await walk(picker, ['', '4/4']);
  for (const name of ['topic', 'v1', 'v2'])
    await walk(
      picker,
      [`<ctrl-u>^${name}<ctrl-x>`, new RegExp(`Delete \\w+ ${name}\\?`)],
      ['y', new RegExp(`Deleted \\w+ ${name}`)],
    );
  const undo = (...args) => gitpick(['undo', ...args], { cwd: repo.path });
  expect(undo('--pick', '--filter', '').values).toEqual(['tag v2', 'tag v1', 'branch topic']);
  expect(await pick(repo, 'undo --pick', 'topic<enter>')).toEqual(['Restored branch topic']);
  expect([undo().stdout, undo().stdout]).toEqual(['Restored tag v2\n', 'Restored tag v1\n']);
  expect(undo()).toMatchObject({ code: 1, stderr: 'gitpick: nothing to undo\n' });
  expect(undo('--all')).toMatchObject({ code: 2, stderr: 'gitpick: unknown option for undo: --all\n' });
});

test.each([
  ['before the branch goes', 'prepared', 'exit 1', 'Already in place: branch topic\n'],
  ['as the branch goes', 'committed', '', 'Restored branch topic\n'],
])(
  'a gitpick killed %s leaves a record that works, and no lock that counts',
  async (_when, state, then, said) => {
    const repo = withTopic();
    const picker = open(['branches', '--query', 'topic'], { cwd: repo.path });
    const gone = state === 'committed' ? '! test -e .git/refs/heads/topic' : 'true';
    hook(
      repo,
      'reference-transaction',
      `if test "$1" = ${state} && ${gone}; then rm "$0"; kill -9 ${picker.pid}; ${then}\nfi`,
    );
    await walk(picker, ['', '1/2'], ['<ctrl-x>', 'Delete branch topic?']);
    picker.type('y');
    expect(await picker.exited).toBe(137);
    await expect
      .poll(() =>
        readdirSync(join(repo.path, '.git'), { recursive: true }).filter((name) => name.endsWith('.lock')),
      )
      .toEqual([]);
    expect(gitpick(['undo'], { cwd: repo.path }).stdout).toBe(said);
    expect([repo.git('show', 'topic:b'), readdirSync(join(repo.path, '.git/gitpick/undo'))]).toEqual([
      'b',
      [],
    ]);
  },
);

test('with no room for the record, a discard does not happen', async () => {
  const repo = withTopic();
  repo.write('a', 'x'.repeat(4 << 20));
  const limited = ['-c', 'trap "" XFSZ; ulimit -f 2048; exec "$@"', 'sh', GITPICK, 'files', '--no-preview'];
  const picker = open(limited, { cwd: repo.path, program: '/bin/sh' });
  await walk(picker, ['', ' M a'], ['<ctrl-x>', 'Discard'], ['y', /nothing was done.*file too large/]);
  expect([read(repo, 'a').length, readdirSync(join(repo.path, '.git/gitpick/undo'))]).toEqual([4 << 20, []]);
});

test('a current directory that is deleted gives a message, and the picker still answers', async () => {
  const repo = withTopic();
  const doomed = join(repo.path, 'doomed');
  mkdirSync(doomed);
  const picker = open(['branches'], { cwd: doomed, cols: 200 });
  await walk(picker, ['', '2/2']);
  rmSync(doomed, { recursive: true });
  await walk(picker, ['<down><alt-s>', /current working directory/]);
  picker.type('<esc>');
  expect((await picker.result()).code).toBe(130);
  mkdirSync(doomed);
  const started = gitpick(['-c', 'rmdir "$PWD"; exec "$0" files --filter ""', GITPICK], {
    cwd: doomed,
    program: '/bin/sh',
  });
  expect(started).toMatchObject({
    code: 2,
    // sh has a line of its own for this, before the launcher runs.
    stderr: expect.stringMatching(/^(.*getcwd.*\n)?gitpick: .*current working directory.*\n$/),
  });
});

test("a user's picker is a command, and is in the menu", async () => {
  const repo = newRepo();
  const settings = {
    list: 'printf "12\\tFix it\\n13\\tBreak it\\n"',
    value: '1',
    preview: 'echo "number {1}"',
    chord: 'p',
    summary: 'Pull requests',
  };
  for (const [key, value] of Object.entries(settings)) repo.git('config', `gitpick.picker.prs.${key}`, value);
  expect(gitpick(['prs', '--filter', 'break'], { cwd: repo.path }).values).toEqual(['13']);
  await walk(open(['prs'], { cwd: repo.path }), ['', 'number 12']);
  await walk(open(['menu'], { cwd: repo.path }), ['', 'Pull requests']);
});

test('keys jump between the files and hunks of a preview, and give it the whole screen', async () => {
  const repo = newRepo();
  const text = (word) =>
    Array.from({ length: 90 }, (_, i) => `${i % 40 === 5 ? word : 'same'} ${i}\n`).join('');
  repo.commit('first', { one: text('old'), two: text('before') });
  repo.commit('second', { one: text('new'), two: text('after') });
  const picker = open(['hashes'], { cwd: repo.path, cols: 150, rows: 16 });
  const shows = (wanted, gone) => (screen) => screen.includes(wanted) && !screen.includes(gone);
  await walk(
    picker,
    ['', '2 files changed'],
    ['<alt-J>', shows('+new 5', 'files changed')],
    ['<alt-J>', shows('+after 5', '+new')],
    ['<alt-j>', shows('+after 45', '+after 5 ')],
    ['<alt-K>', '+after 5 '],
    ['\x1b|', /-before 5 .*│.*\+after 5/],
    ['<alt-/>', (screen) => /two \+3 -3 ━{100}/.test(screen) && shows('after 5', 'first')(screen)],
    ['<alt-/>', 'first'],
  );
  picker.type('<enter>');
  expect((await picker.result()).code).toBe(0);
});

test('branches say merged when their work is in the trunk, also by squash or rebase', async () => {
  const repo = newRepo();
  repo.commit('base', { a: 'a\n' });
  for (const name of ['plain', 'squashed', 'rebased', 'open']) {
    repo.git('switch', '-qc', name, 'main');
    for (const step of [1, 2]) repo.commit(`step ${step}`, { [`${name}${step}`]: 'x\n' });
  }
  repo.git('switch', '-q', 'main');
  repo.git('merge', '--no-ff', '--no-edit', 'plain');
  repo.git('merge', '--squash', 'squashed');
  repo.commit('all at once');
  repo.git('cherry-pick', 'rebased~', 'rebased', 'open~');
  const picker = open(['branches', '--preview-window=hidden'], { cwd: repo.path });
  await picker.waitFor((screen) => screen.match(/merged/g)?.length === 3);
  for (const name of ['plain', 'squashed', 'rebased']) await picker.waitFor(new RegExp(`${name} .* merged`));
  expect(await picker.waitFor('open')).not.toMatch(/open .* merged/);
});

test('at 150 columns a subject keeps 45 of them, however wide the graph and the decorations are', async () => {
  const repo = newRepo();
  repo.commit('base');
  const names = Array.from({ length: 12 }, (_, i) => `a-branch-with-a-long-name-${i}`);
  const subject = 'a subject that is exactly forty-five columns.';
  for (const name of names) {
    repo.git('switch', '-qc', name, 'main');
    repo.commit(subject);
  }
  const picker = open(['hashes', '--all'], { cwd: repo.path, cols: 150, rows: 40 });
  const screen = await picker.waitFor('13/13');
  expect(
    screen.split('\n').filter((line) => line.slice(0, 80).includes(subject)),
    screen,
  ).toHaveLength(12);
});
