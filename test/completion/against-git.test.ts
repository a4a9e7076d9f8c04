// Candidates and inserted values, judged by git itself in repositories in odd states. `CASES=1000 SEED=x` runs more.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Dice, oddWorld } from '../../fixtures/odd-world';
import { scratchDirectory } from '../../fixtures/sandbox';
import { completionFor } from '../../src/completion/find';
import { spelledForLine } from '../../src/completion/spelling';
import { insertionFor } from '../../src/session/choose';
import { parseLine } from '../../src/shell/command-line';
import { replaceWord } from '../../src/shell/insert';
import { onDisk } from '../actions/snapshot';
import { list, repoAt } from '../pickers/driver';

const { SEED = 'candidates', CASES = '10', ONLY_CASE } = process.env;
const cases = ONLY_CASE ? [ONLY_CASE] : Array.from({ length: Number(CASES) }, (_, i) => `${SEED}-${i}`);

let judged = 0;
afterAll(() => process.env.CASES && console.log(`${judged} values judged`));

const git = (cwd, args) => spawnSync('git', args, { cwd, encoding: 'utf8' });
const listed = (cwd, ...args) => git(cwd, args).stdout.split('\0').filter(Boolean);

const offered = async (repo, left) =>
  (
    await completionFor({
      shell: 'bash',
      left,
      right: '',
      aliases: new Map(),
      repo: repoAt(repo),
      report() {},
    })
  ).list();

/** The arguments that git gets once a pick is on the line. */
async function argumentsWith(pick, left, repo) {
  const line = parseLine('bash', left);
  const picks = await spelledForLine([pick], line, { aliases: new Map(), repo: repoAt(repo) });
  return parseLine('bash', replaceWord(line, picks).left)
    .before.slice(1)
    .map(({ value }) => value);
}

/** Runs git in a copy of the repository, and gives the paths whose index entry or file it changed. */
function tryOut(repo, args) {
  const copy = `${repo.path}.copy`;
  execFileSync('cp', ['-pPR', repo.path, copy]);
  git(copy, ['update-index', '-q', '--unmerged', '--refresh']);
  const read = () => [
    ...listed(copy, 'ls-files', '-z', '--stage'),
    ...Object.entries(onDisk(copy)).flatMap(([path, content]) =>
      content.startsWith('4') ? [] : `${content}\t${path}`,
    ),
  ];
  const before = read();
  const { status, stderr } = git(copy, args);
  const after = read();
  const head = git(copy, ['symbolic-ref', '-q', 'HEAD']).stdout.trim();
  rmSync(copy, { recursive: true });
  const differing = [
    ...before.filter((it) => !after.includes(it)),
    ...after.filter((it) => !before.includes(it)),
  ];
  judged++;
  return { status, stderr, head, changed: [...new Set(differing.map((it) => it.split('\t').at(-1)))] };
}

const FILE_LINES = [
  ...['git add ', 'git restore ', 'git restore --staged ', 'git checkout -- ', 'git reset -q -- '],
  ...['git rm -f --cached ', 'git clean -f ', 'git checkout --ours ', 'git checkout --theirs '],
];

/** Each with the options that make it print the commit, or the paths, that it took the word for. */
const MIXED_LINES = ['git log -1 --format=%H ', 'git show -s --format=%H '];

const overlaps = (a, b) => `${a}/`.startsWith(`${b}/`) || `${b}/`.startsWith(`${a}/`);

async function judgeFiles(repo, left) {
  const candidates = await offered(repo, left);
  const tracked = [
    ...listed(repo.path, 'ls-files', '-z', '-c'),
    ...listed(repo.path, 'ls-tree', '-z', '-r', '--name-only', 'HEAD'),
  ];
  const paths = [
    ...new Set([...tracked, ...listed(repo.path, 'ls-files', '-z', '-o', '--exclude-standard')]),
  ];
  const hidden = listed(repo.path, 'ls-files', '-z', '-v')
    .filter((entry) => entry[0] === 'h')
    .map((entry) => entry.slice(2));
  expect(
    candidates.filter((path) => !paths.includes(path)),
    left,
  ).toEqual([]);
  for (const path of paths) {
    const args = await argumentsWith({ value: path, isPath: true }, left, repo);
    const { status, stderr, changed } = tryOut(repo, args);
    const story = `${args.join(' ')}: ${stderr}`;
    const own = path.replace(/\/$/, '');
    expect(
      changed.filter((other) => !overlaps(other, own)),
      story,
    ).toEqual([]);
    // One name may stand for a file in one place and for a folder in another.
    if (paths.some((other) => other !== path && overlaps(other, own)) || hidden.includes(path)) continue;
    if (candidates.includes(path)) expect(status, `offered, and refused: ${story}`).toBe(0);
    // `git checkout --ours` restores a file that is in no conflict too, which nobody asks of it.
    else if (!/ours|theirs/.test(left))
      expect(status === 0 && changed.includes(own), `left out: ${story}`).toBe(false);
  }
}

async function judgeRevisions(repo, left, dice) {
  const all = await list(
    repo,
    dice.pick(['all', 'refs --all', 'branches --all', 'hashes --all', 'stashes', 'reflog']),
  );
  for (const row of all.rows) {
    const { id, kind } = all.source.record(row);
    const commit = id && git(repo.path, ['rev-parse', '-q', '--verify', `${id}^{commit}`]).stdout;
    if (kind === 'worktree' || commit === '' || (kind === 'file' && left.includes('show'))) continue;
    const pick = insertionFor(all.source, row);
    const args = await argumentsWith(pick, left, repo);
    const { stdout, stderr } = git(repo.path, args);
    const wanted =
      kind === 'file'
        ? git(repo.path, [...args.slice(0, -1), '--', `:(literal)${pick.value}`]).stdout
        : commit;
    expect([stdout.slice(-41), stderr], args.join(' ')).toEqual([wanted, '']);
    judged++;
  }
}

async function judgeCandidates(repo) {
  for (const value of await offered(repo, 'git reset --hard ')) {
    const { status, stderr } = git(repo.path, ['rev-parse', '--verify', `${value}^{commit}`]);
    expect([status, stderr], value).toEqual([0, '']);
    judged++;
  }
}

async function judgeBranches(repo) {
  // Whether git switches at all depends on the work tree, and not on the name.
  for (const args of [
    ['rebase', '--quit'],
    ['merge', '--quit'],
    ['cherry-pick', '--quit'],
    ['read-tree', '--empty'],
    ['reset', '-q', '--hard'],
  ])
    git(repo.path, args);
  const candidates = await offered(repo, 'git switch -f ');
  const branches = git(repo.path, [
    'for-each-ref',
    '--format=%(if)%(symref)%(then)%(else)%(refname:lstrip=2)%(end)',
    'refs/heads',
    'refs/remotes',
  ]).stdout;
  const current = repo.git('branch', '--show-current');
  for (const name of new Set(
    branches.split('\n').flatMap((name) => (name ? [name, name.replace('origin/', '')] : [])),
  )) {
    const { status, stderr, head } = tryOut(repo, ['switch', '-f', name]);
    expect(candidates.includes(name), `${name}: ${stderr}`).toBe(
      status === 0 && head === `refs/heads/${name}` && name !== current,
    );
  }
}

test.each(cases)(
  'what is offered is what git accepts, and what is inserted means the row: %s',
  async (seed) => {
    const dice = new Dice(seed);
    const scratch = scratchDirectory();
    const repo = oddWorld(join(scratch, 'world'), dice);
    await judgeFiles(repo, dice.pick(FILE_LINES));
    await judgeRevisions(repo, dice.pick(MIXED_LINES), dice);
    await judgeCandidates(repo);
    await judgeBranches(repo);
    rmSync(scratch, { recursive: true });
  },
);
