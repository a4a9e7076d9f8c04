// Forecasts, against really running the command. `CASES=1000 SEED=x` runs more.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Dice, oddWorld } from '../../fixtures/odd-world';
import { scratchDirectory } from '../../fixtures/sandbox';
import { PICKERS } from '../../pickers';
import { readGitLine } from '../../src/completion/git-line';
import { withForecasts } from '../../src/completion/row-forecasts';
import { outcomeFor } from '../../src/git/forecast/outcome';
import { parseLine } from '../../src/shell/command-line';
import { onDisk } from '../actions/snapshot';
import { forked, hook } from '../actions/steps';
import { cloneOf, List, repoAt } from '../pickers/driver';

const { SEED = 'forecasts', CASES = '10', ONLY_CASE } = process.env;
/** Worlds in which a name is a file in one place and a folder in another. */
const ODD_SEEDS = [19, 31, 71, 138, 333, 354, 439, 444, 483].map((i) => `long-${i}`);
const cases = ONLY_CASE
  ? [ONLY_CASE]
  : [...ODD_SEEDS, ...Array.from({ length: Number(CASES) }, (_, i) => `${SEED}-${i}`)];

const tally = {};
afterAll(() => process.env.CASES && console.log(JSON.stringify(tally)));

const git = (cwd, ...args) => spawnSync('git', args, { cwd, encoding: 'utf8' });

const COMMANDS = {
  merge: ['merge', '--no-edit'],
  rebase: ['rebase'],
  'cherry-pick': ['cherry-pick'],
  revert: ['revert', '--no-edit'],
  switch: ['switch', '--detach'],
  stash: ['stash', 'apply'],
};

const NOTHING_TO_COMMIT = /nothing (added )?to commit|now empty|no changes added/;

/** What the command does in a copy, in the words of a forecast. */
function reality(repo, verb, id) {
  const copy = `${repo.path}.copy`;
  execFileSync('cp', ['-pPR', repo.path, copy]);
  git(copy, 'update-index', '-q', '--refresh');
  const head = () => git(copy, 'rev-parse', 'HEAD').stdout.trim();
  const before = head();
  const { status, stdout, stderr } = git(copy, ...COMMANDS[verb], id);
  const paths = git(copy, 'diff', '-z', '--name-only', '--diff-filter=U').stdout.split('\0').filter(Boolean);
  const after = head();
  rmSync(copy, { recursive: true });
  const said = stdout + stderr;
  if (paths.length > 0) return { kind: 'conflicts', paths: [...new Set(paths)], said };
  if (status !== 0)
    return { kind: /pick|revert/.test(verb) && NOTHING_TO_COMMIT.test(said) ? 'empty' : 'stops', said };
  const isMoving = verb === 'merge' || verb === 'rebase';
  return {
    kind: isMoving && after === before ? 'up-to-date' : isMoving && after === id ? 'fast-forward' : 'clean',
    said,
  };
}

/** Git names the far side of a clash between a file and a folder after the commit that it came from. */
const plain = (paths) => paths?.map((path) => path.replace(/~.*/, '')).sort();

test.each(cases)('a forecast is what then happens, and changes nothing: %s', async (seed) => {
  const dice = new Dice(seed);
  const scratch = scratchDirectory();
  const repo = oddWorld(join(scratch, 'world'), dice);
  for (const name of ['post-index-change', 'reference-transaction']) hook(repo, name, 'touch hook-ran');
  const before = [onDisk(repo.path), onDisk(join(repo.path, '.git'))];
  const asked = [];
  for (const verb of Object.keys(COMMANDS)) {
    const among = verb === 'stash' ? ['stash', 'list', '--format=%H'] : ['rev-list', '--branches'];
    const id = dice.pick([
      ...git(repo.path, ...among)
        .stdout.split('\n')
        .filter(Boolean),
    ]);
    if (id) asked.push([verb, id, await outcomeFor(repoAt(repo), { verb, id })]);
  }
  expect([onDisk(repo.path), onDisk(join(repo.path, '.git'))]).toEqual(before);
  rmSync(join(repo.path, '.git/hooks'), { recursive: true });
  for (const [verb, id, outcome] of asked) {
    tally[outcome.kind] = (tally[outcome.kind] ?? 0) + 1;
    if (outcome.kind === 'unknown') continue;
    const real = reality(repo, verb, id);
    // A rebase whose commits all turn out to be there already ends where a fast-forward would.
    if (verb === 'rebase' && outcome.kind === 'clean' && real.kind === 'fast-forward') continue;
    const kind = /in-the-way|refused/.test(outcome.kind) ? 'stops' : outcome.kind;
    const story = `${verb} ${JSON.stringify(outcome)}\n${real.said}${repo.git('status', '-s')}`;
    expect([kind, kind === 'conflicts' ? plain(outcome.paths) : undefined], story).toEqual([
      real.kind,
      plain(real.paths),
    ]);
  }
  rmSync(scratch, { recursive: true });
});

/** The preview of a row, in a picker that a chord has opened on this line. */
async function previewOn(left, place, picker, row) {
  const repo = repoAt(place);
  const source = PICKERS.find(({ name }) => name === picker).open(repo, { flags: new Map(), operands: [] });
  const line = readGitLine(parseLine('bash', left), { aliases: new Map(), repo });
  return (await new List(withForecasts(source, line, repo)).load()).preview(row, { width: 120 });
}

test.each([
  [
    'git merge ',
    'branches',
    'topic',
    /^Git would stop, as local changes are in the way:\n {2}a\nIt brings 1 commit:\n {2}\w+ topic work\n\n/,
  ],
  ['git merge --autostash -X theirs ', 'branches', 'topic', /^No exact forecast: -X is on the line/],
  ['git merge --ff-only ', 'branches', 'topic', /^Git would refuse, because it is not a fast-forward/],
  ['git revert ', 'hashes', 0, /^Clean: no conflicts/],
  ['git switch ', 'branches', 'topic', /^It is 1 ahead of HEAD and 1 behind.\nGit would stop.*\n {2}a\n/],
  [
    'git reset --hard ',
    'branches',
    'topic',
    /^The uncommitted changes to 1 file would be lost:\n {2}a\n1 commit would leave main:\n.*main work/,
  ],
  ['git branch -D ', 'branches', 'topic', /^Not merged. 1 commit exists nowhere else:\n.*topic work/],
  ['git branch -d ', 'branches', 'main', /^This is the trunk. 1 commit exists nowhere else/],
  ['git diff main topic -- ', 'files', 'a', /^git diff main topic -- a\na \+1 -1 (?![\s\S]*edited)/],
  ['git diff -R main...topic ', 'files', 'a', /^git diff -R main...topic -- a\na \+1 -1 (?![\s\S]*edited)/],
  ['git diff topic -- ', 'files', 'a', /^git diff topic -- a\n[\s\S]*\+edited/],
  ['git diff --cached ', 'files', 'a', /^git diff --cached -- a\nNo difference\n$/],
  ['git show topic -- ', 'files', 'a', /^git show topic -- a\ntopic work\n(?![\s\S]*^b )/m],
  ['git log main..topic -- ', 'files', 'a', /^git log main..topic -- a\n[^\n]*topic work\n$/],
  ['git restore ', 'files', 'a', /^The uncommitted changes to 1 file would be lost:\n {2}a\n\nUnstaged/],
  ['git branch -d ', 'branches', 'topic', /\nGit would refuse, because HEAD lacks some of its commits/],
  ['git log main..', 'branches', 'topic', /^git log main..topic\n[^\n]*topic work\n$/],
  ['git diff main...', 'branches', 'topic', /^git diff main...topic\n a \|.*\n b \|.*\n 2 files/],
  ['echo ', 'branches', 'topic', /^(\d+ ahead of main[\s\S]*\n)?\w+ .*topic work/],
])('on %j, the %s preview starts with the effect', async (left, picker, row, pattern) => {
  const repo = forked();
  repo.write('a', 'edited\n');
  expect(await previewOn(left, repo, picker, row)).toMatch(pattern);
});

test('a push says what it sends and whether it needs force, unless forecasts are off', async () => {
  const repo = cloneOf(forked());
  repo.commit('mine');
  expect(await previewOn('git push origin ', repo, 'branches', 'main')).toMatch(
    /^As last fetched, it needs no force.\nIt sends 1 commit:\n.*mine/,
  );
  repo.git('reset', '-q', '--hard', 'HEAD~2');
  expect(await previewOn('git push ', repo, 'remotes', 'origin')).toMatch(
    /^As last fetched, it needs force, and would drop 1 commit of origin\/main:\n.*main work/,
  );
  repo.git('config', 'gitpick.preview.forecast', 'false');
  expect(await previewOn('git push ', repo, 'remotes', 'origin')).toMatch(/^Branches/);
});
