import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../../fixtures/repo';
import { COMMANDS } from '../../../src/completion/grammar/commands';
import { expectationOf } from '../../../src/completion/grammar/expectation';
import { invocationOf } from '../../../src/completion/grammar/invocation';
import { parseLine } from '../../../src/shell/command-line';

const GIT_ALIASES = new Map([
  ['co', 'checkout'],
  ['c', 'co'],
  ['unstage', 'restore --staged'],
  ['lg', '-p log --format=%h|%s(%an) --grep "two words"'],
  ['sh', '!git checkout'],
  ['ping', 'pong'],
  ['pong', 'ping'],
  ['add', 'stash drop'],
]);
const SHELL_ALIASES = new Map([
  ['g', 'git'],
  ['gco', 'g checkout'],
  ['git', 'noglob git'],
  ['dots', 'GIT_DIR=~/.dots /usr/bin/git --work-tree=$HOME'],
  ['gsd', 'clear; git stash drop $argv'],
]);

async function read(text, shell = 'bash') {
  const [left, right] = text.split('▌');
  const line = parseLine(shell, left, right);
  const invocation = await invocationOf(line, SHELL_ALIASES, async (name) => GIT_ALIASES.get(name));
  const after = line.after.map((word) => word.value);
  const expectation = invocation && expectationOf(invocation, line.word.value, after);
  return expectation && { ...expectation, ...invocation, query: line.word.value.slice(expectation.keep) };
}

const REVISIONS = 'branches remoteBranches tags commits';

test.each([
  ['git add -p ', 'unstaged'],
  ['git add -vf ', 'unstaged untracked ignored'],
  ['git bisect good v1 ', REVISIONS],
  ['git bisect start bad good -- ', 'tracked directories deleted'],
  ['git blame -L 1,2 v1 ', 'filesOfRevision'],
  ['git branch topic ', REVISIONS],
  ['git branch -dr ', 'remoteBranches'],
  ['git branch -u ', 'remoteBranches branches'],
  ['git branch -u origin/main ', 'branches'],
  ['git branch --contains ', REVISIONS],
  ['git checkout -b topic ', REVISIONS],
  ['git checkout --theirs ', 'withTheirs'],
  ['git checkout -- ', 'restorable'],
  ['git checkout v1 -- ', 'filesOfRevision'],
  ['git clean -fdX ', 'ignored'],
  ['git commit -m "a b" ', 'changed'],
  ['git commit -m -a ', 'changed'],
  ['git commit -Sam ', 'changed'],
  ['git diff --cached -- ', 'staged'],
  ['git fetch --multiple origin ', 'remotes'],
  ['git fetch --depth 1 ', 'remotes'],
  ['git log -n 3 -- -', 'tracked directories deleted'],
  ['git log ▌ -- src', REVISIONS],
  ['git log ../', 'branches remoteBranches tags tracked commits'],
  ['git push -o ci.skip -u ', 'remotes'],
  ['git push origin --delete ', 'branchesOfRemote tags'],
  ['git rebase --onto a b ', 'branchesHere'],
  ['git remote -v show ', 'remotes'],
  ['git reset --hard ', REVISIONS],
  ['git restore -SW ', 'changed'],
  ['git restore ▌ --staged', 'restorableInIndex'],
  ['git stash -u -- ', 'stashable cleanable'],
  ['git stash push -m drop ', 'stashable'],
  ['git stash branch topic ', 'stashes'],
  ['git tag -am note v2 ', REVISIONS],
  ['git worktree add -b topic ../topic ', REVISIONS],
])('%j asks for %s', async (line, offers) => {
  expect((await read(line)).offers.join(' ')).toBe(offers);
});

test.each([
  ...['', 'ls ', 'git', 'git ', 'git add', 'git -C ', 'echo git add ', 'git constructor ', 'git stash '],
  ...[
    'git commit -m ',
    'git commit -am "fix ',
    'git commit --message=',
    'git commit -a ',
    'git log --grep ',
    'git add --',
  ],
  ...[
    'git add --for',
    'git checkout -b ',
    'git switch -c ',
    'git switch main ',
    'git branch ',
    'git tag ',
    'git remote add ',
  ],
  ...[
    'git rebase --continue ',
    'git push --all origin ',
    'git stash drop stash@{0} ',
    'git sh ',
    'git ping ',
    '\\g add ',
  ],
])('%j asks for nothing', async (line) => {
  expect(await read(line)).toBeUndefined();
});

test.each([
  ['git diff main..fe', 'fe', REVISIONS],
  ['git log main...', '', REVISIONS],
  ['git log ^ma', 'ma', REVISIONS],
  ['git restore --source=ma', 'ma', REVISIONS],
  ['git restore -Wsma', 'ma', REVISIONS],
  ['git commit --fixup=amend:ab', 'ab', 'fixupTargets commitsOfHead'],
  ['git show v1:src/d', 'src/d', 'pathsInTree'],
  ['git show main@{10:30}:./d', 'd', 'pathsInTree'],
  ['git push origin +ma', 'ma', 'branches tags'],
  ['git push origin main:lo', 'lo', 'branchesOfRemote'],
  ['git add a..b:c', 'a..b:c', 'unstaged untracked'],
  ['git add -- --x=y', '--x=y', 'unstaged untracked'],
])('in %j the query is %j', async (line, query, offers) => {
  expect(await read(line)).toMatchObject({ query, offers: offers.split(' ') });
});

test.each([
  ...['make && git stash drop ', 'a | git stash drop ', 'a; git stash drop ', 'echo "$(git stash drop ▌)"'],
  ...[
    'A=1 B="x y" git stash drop ',
    'env A=1 command git stash drop ',
    'if git stash drop ▌; then :; fi',
    'gsd ',
  ],
  ...[
    'git --no-pager -c a.b=c -P stash drop ',
    'g stash drop ',
    'git -c alias.d="stash drop" d ',
    'git stash drop 2>err ',
  ],
])('%j is git stash drop', async (line) => {
  expect(await read(line)).toMatchObject({ offers: ['stashes'], globalArgs: [] });
});

test.each([
  ['git c ', 'checkout', []],
  ['git CO ', 'checkout', []],
  ['gco -q ', 'checkout', ['-q']],
  ['g unstage a ', 'restore', ['--staged', 'a']],
  ['git lg ', 'log', ['--format=%h|%s(%an)', '--grep', 'two words']],
  ['git add ', 'add', []],
])('the alias in %j is %s', async (line, subcommand, args) => {
  expect(await read(line)).toMatchObject({ subcommand, args });
});

test('options and variables that choose the repository are kept, expanded', async () => {
  const { HOME } = process.env;
  expect((await read('dots -C ~/a -C "b c" add ')).globalArgs).toEqual([
    ...['--git-dir', `${HOME}/.dots`, '--work-tree', HOME, '-C', `${HOME}/a`, '-C', 'b c'],
  ]);
});

test('any line is read without a fault, and what stays is part of the word', () => {
  const words = fc.constantFrom(
    ...Object.keys(COMMANDS),
    ...[
      '--',
      '-',
      '-am',
      '-C',
      '-c',
      '--source=',
      'a..',
      'v1:',
      'push',
      'lg',
      '"',
      "'",
      '\\',
      '$(',
      ';',
      '__proto__',
      '▌',
    ],
  );
  const lines = fc
    .array(fc.oneof(words, words, fc.string()), { maxLength: 6 })
    .map((list) => `git ${list.join(' ')}`);
  return fc.assert(
    fc.asyncProperty(lines, fc.constantFrom('bash', 'zsh', 'fish'), async (text, shell) => {
      const { word } = parseLine(shell, ...text.split('▌'));
      expect((await read(text, shell))?.keep ?? 0).toBeLessThanOrEqual(word.value.length);
    }),
    { numRuns: 2000 },
  );
});

describe("the table agrees with git's own usage text on which options take a value", () => {
  const { path } = newRepo();
  // The usage text of these does not list their options.
  const UNLISTED = /^(diff(-.*)?|log|mailsplit|mergetool|reflog|replay|rev-list|send-email|show|stash)$/;
  const names = Object.keys(COMMANDS).filter((name) => COMMANDS[name].values && !UNLISTED.test(name));

  test.each(names)('git %s', (name) => {
    const { stdout, stderr } = spawnSync('git', [name, '-h'], { cwd: path, encoding: 'utf8' });
    const lines = (stdout + stderr)
      .replaceAll('[no-]', '')
      .matchAll(/^ {4}(-[\w-]+)(?:, (--[\w-]+))?( [<([])?/gm);
    const takesValue = new Map(
      [...lines].flatMap(([, a, b, value]) => [a, b].map((option) => [option, !!value])),
    );
    const ours = Object.keys(COMMANDS[name].values).flatMap((list) => list.split(/\s+/));
    expect(takesValue.size).toBeGreaterThan(1);
    expect(ours.filter((option) => takesValue.get(option) === false)).toEqual([]);
  });
});
