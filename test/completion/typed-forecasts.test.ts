// The forecasts for whole command lines, against really running them. `CASES=300 SEED=x` runs more.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Dice, oddWorld } from '../../fixtures/odd-world';
import { scratchDirectory } from '../../fixtures/sandbox';
import { withLongLists } from '../../pickers/previews/forecast-lines';
import { forecastOfLine } from '../../src/completion/forecast/finished-line';
import { quoteAlways } from '../../src/shell/quote';
import { onDisk } from '../actions/snapshot';
import { hook } from '../actions/steps';
import { repoAt } from '../pickers/driver';

const { SEED = 'typed', CASES = '2', ONLY_CASE } = process.env;
const cases = ONLY_CASE ? [ONLY_CASE] : Array.from({ length: Number(CASES) }, (_, i) => `${SEED}-${i}`);

const tally = {};
afterAll(() => process.env.CASES && console.log(JSON.stringify(tally)));

const git = (cwd, ...args) =>
  spawnSync('git', ['--no-optional-locks', ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, GIT_EDITOR: ':' },
  });
const fields = (cwd, ...args) =>
  git(cwd, ...args)
    .stdout.split('\0')
    .filter(Boolean);

const PATHSPECS = [
  '.',
  '.',
  '.',
  ':/',
  'a',
  'b',
  'dir',
  'config',
  'topic',
  '*',
  'crlf',
  'moved',
  'a b',
  ':!a',
];
const REVISIONS = [
  'HEAD',
  'HEAD~',
  'other',
  'topic',
  'heads/topic',
  'origin/main',
  'published',
  'alias',
  'none',
];
const SETTINGS = [
  ['pull.rebase', 'true', 'true', 'false'],
  ['pull.ff', 'only', 'false', 'true'],
  ['branch.main.rebase', 'true', 'false'],
  ['branch.main.merge', 'refs/heads/theirs', 'refs/heads/ahead'],
  ['push.default', 'current', 'upstream'],
  ['clean.requireForce', 'false'],
];

/** Each `<…>` is one of its choices, and PATH and REV are one of the above. */
const LINES = [
  'clean <-f|-f|-ff|> <-d|> <-x|-X|-e a||> <PATH|||>',
  'restore <|-W|--source=REV> PATH',
  'restore <-S|-SW|-S -s REV|-SW -s REV> <--overlay|||> PATH',
  'checkout <|REV> <--|--|> PATH',
  'stash <drop|drop|pop> <|1|stash@{0}|stash@{5}|HEAD>',
  'commit --amend --no-edit <||-a|--only|-- PATH>',
  'pull <|--rebase|--no-rebase|--ff-only|--no-ff> <||origin|origin theirs|origin ahead>',
  'pull <|--rebase|--no-rebase> <--autostash|||> <|origin theirs|origin ahead>',
  '<switch|switch -d|switch -c other|checkout|checkout -b new> REV',
  '<cherry-pick|revert --no-edit> <other topic|main..other|HEAD~2..|HEAD HEAD~>',
  'rebase <|--onto REV HEAD~|--onto other origin/main>',
  'branch <-d|-D> REV',
  'push <|origin|origin other|origin HEAD:theirs>',
];

const wordsOf = (line, dice) =>
  line
    .replace(/<(.*?)>/g, (_, choices) => dice.pick(choices.split('|')))
    .replace('PATH', () => dice.pick(PATHSPECS))
    .replace('REV', () => dice.pick(REVISIONS))
    .split(' ')
    .filter(Boolean);

/** The remote gets a branch that has left ours and one that is ahead of it, and may then rewrite the first. */
function worldWithNews(directory, dice) {
  const repo = oddWorld(directory, dice);
  const run = (...args) => git(repo.path, ...args).stdout.trim();
  const ahead = run('commit-tree', '-m', 'ahead', '-p', 'HEAD', 'heads/other^{tree}');
  if (dice.oneIn(3)) run('push', 'origin', 'HEAD:refs/heads/theirs');
  run('push', '-f', 'origin', 'heads/topic:refs/heads/theirs', `${ahead}:refs/heads/ahead`);
  run('fetch');
  run('config', '-f', '../origin/.git/config', 'receive.denyCurrentBranch', 'ignore');
  for (const [key, ...values] of SETTINGS) if (dice.oneIn(3)) run('config', key, dice.pick(values));
  if (dice.oneIn(6)) run('update-index', dice.pick(['--skip-worktree', '--assume-unchanged']), 'a');
  // A copy has other inodes, which must not make git look at its files again.
  run('config', 'core.checkStat', 'minimal');
  run('config', 'core.trustCtime', 'false');
  return repo;
}

function stateOf(path) {
  const entries = (...args) =>
    Object.fromEntries(fields(path, ...args).map((entry) => entry.split('\t').reverse()));
  return {
    disk: Object.fromEntries(Object.entries(onDisk(path)).filter(([, what]) => !what.startsWith('40'))),
    index: entries('ls-files', '-z', '--stage'),
    head: git(path, 'rev-parse', 'HEAD').stdout.trim(),
    stashes: fields(path, 'stash', 'list', '-z', '--format=%s'),
  };
}

const differing = (before, after) =>
  Object.keys({ ...before, ...after })
    .filter((path) => before[path] !== after[path])
    .sort();

/** The paths that are listed under the sentences that fit. */
const under = (text, sentence) =>
  [...text.matchAll(new RegExp(`^.*${sentence}.*:\n((?: {2}.*\n)*)`, 'gm'))]
    .flatMap(([, items]) =>
      items
        .split('\n')
        .filter(Boolean)
        .map((item) => item.slice(2)),
    )
    .sort();

/** The paths of which some content, on the disk or staged, was not in HEAD and is now gone. */
function reallyLost({ original, copy, before, after }) {
  const blob = (path, name) => git(path, 'cat-file', '--filters', name).stdout;
  const onDiskIn = ({ disk }, path) =>
    disk[path] && Buffer.from(disk[path].replace(/^\S+ /, ''), 'latin1').toString();
  const plain = (text) => text?.replaceAll('\r', '');
  return [
    ...new Set([...differing(before.disk, after.disk), ...differing(before.index, after.index)]),
  ].filter((path) => {
    const kept = [blob(copy, `HEAD:${path}`), blob(copy, `:0:${path}`), onDiskIn(after, path)].map(plain);
    return [onDiskIn(before, path), blob(original, `:0:${path}`)].some(
      (text) => text && !kept.includes(plain(text)),
    );
  });
}

function checkRestoring(text, run, story) {
  const { before, after } = run;
  const [lost, changed] = [under(text, 'would be lost'), differing(before.disk, after.disk)];
  // Git gives a file that it writes the usual permissions, which is no change to speak of.
  const isRewritten = (path) => before.disk[path]?.replace(/^100750/, '100755') !== after.disk[path];
  const named = under(text, 'would (?:also )?(?:write|delete)');
  expect(
    changed.filter((path) => isRewritten(path) && !lost.includes(path)),
    story,
  ).toEqual(named.filter((path) => !lost.includes(path)));
  expect(under(text, 'in the index'), story).toEqual(differing(before.index, after.index));
  expect(lost, story).toEqual(expect.arrayContaining(reallyLost(run)));
  expect([...changed, ...differing(before.index, after.index)], story).toEqual(expect.arrayContaining(lost));
}

function checkCombining(text, { copy, before, after }, story) {
  if (text.includes('up to date')) expect(after.head, story).toBe(before.head);
  if (text.includes('A fast-forward'))
    expect(
      git(copy, 'for-each-ref', `--points-at=${after.head}`, 'refs/remotes', 'refs/heads').stdout,
      story,
    ).not.toBe('');
}

const CHECKS = {
  clean(text, { before, after }, story) {
    const listed = under(text, 'It would delete');
    const isListed = (path) =>
      listed.some((item) => (item.endsWith('/') ? path.startsWith(item) : path === item));
    expect(differing(before.disk, after.disk), story).toEqual(
      Object.keys(before.disk).filter(isListed).sort(),
    );
  },
  restore: checkRestoring,
  checkout: (text, run, story) => text.includes('ahead of HEAD') || checkRestoring(text, run, story),
  stash(text, { before, after }, story) {
    const [, place, subject] = /^It would drop stash@\{(\d)\}: (.*)/.exec(text) ?? [];
    if (place)
      expect([after.stashes, subject], story).toEqual([
        before.stashes.toSpliced(place, 1),
        before.stashes[place],
      ]);
  },
  commit(text, { copy, before }, story) {
    const changed = fields(copy, 'diff', '-z', '--name-only', '--no-renames', before.head, 'HEAD', '--');
    expect(under(text, 'add your changes'), story).toEqual(changed.sort());
  },
  pull: checkCombining,
  rebase: checkCombining,
};

/** Git names the far side of a clash between a file and a folder after the commit that it came from. */
const plain = (paths) => [...new Set(paths.map((path) => path.replace(/~.*/, '')))].sort();

test.each(cases)('a typed command does what its forecast said, which changed nothing: %s', async (seed) => {
  const dice = new Dice(seed);
  const scratch = scratchDirectory();
  const [world, copied] = ['world', 'copy'].map((name) => join(scratch, name));
  const repo = worldWithNews(world, dice);
  for (const name of ['post-index-change', 'reference-transaction', 'post-checkout'])
    hook(repo, name, 'touch hook-ran');
  const everything = () => [onDisk(repo.path), onDisk(join(repo.path, '.git'))];
  const untouched = everything();
  const asked = [];
  for (const line of LINES) {
    const words = wordsOf(line, dice);
    const folder = dice.oneIn(5) && existsSync(join(repo.path, 'dir/c')) ? 'dir' : '.';
    const left = ['git', ...words].map((word) => quoteAlways('bash', word)).join(' ');
    const around = { aliases: new Map(), repo: repoAt({ path: join(repo.path, folder) }) };
    asked.push([
      words,
      folder,
      withLongLists(await forecastOfLine('bash', { left, right: '' }, around), Infinity),
    ]);
  }
  expect(everything()).toEqual(untouched);
  rmSync(join(repo.path, '.git/hooks'), { recursive: true });
  const before = stateOf(repo.path);
  for (const [words, folder, forecast] of asked) {
    const text = forecast.map((line) => `${line.text}\n`).join('');
    const stops = /would refuse|would stop|^Conflicts in|it needs force/m.test(text);
    const kind = `${words[0]} ${forecast.some(({ isInexact }) => isInexact) ? 'inexact' : stops ? 'stops' : 'works'}`;
    tally[kind] = (tally[kind] ?? 0) + 1;
    if (kind.endsWith('inexact')) continue;
    rmSync(copied, { recursive: true, force: true });
    execFileSync('cp', ['-pPR', world, copied]);
    const copy = join(copied, 'repo');
    const { status, stdout, stderr } = git(join(copy, folder), ...words);
    const story = `in ${folder}: git ${words.join(' ')}\n${text}\n${stdout}${stderr}\n${git(repo.path, 'status', '-s').stdout}`;
    expect(status !== 0, story).toBe(stops);
    if (text.includes('Conflicts in'))
      expect(plain(under(text, 'Conflicts in')), story).toEqual(
        plain(fields(copy, 'diff', '-z', '--name-only', '--diff-filter=U')),
      );
    if (!stops) CHECKS[words[0]]?.(text, { original: repo.path, copy, before, after: stateOf(copy) }, story);
  }
  rmSync(scratch, { recursive: true });
});
