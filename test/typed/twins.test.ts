// Random commands are typed in a shell that records them, and in a twin that has no gitpick. `CASES=400` runs more.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { attempt, Dice, oddWorld, textFor } from '../../fixtures/odd-world';
import { scratchDirectory } from '../../fixtures/sandbox';
import { redo, undo } from '../../src/git/undo/journal';
import { quoteAlways } from '../../src/shell/quote';
import { collectGarbage, snapshot } from '../actions/snapshot';
import { repoAt } from '../pickers/driver';
import { ALL_SHELLS, startShell } from '../shell/session';
import { ALIASES, randomCommand, UNFORESEEN } from './commands';
import { RECORDING, recordsIn } from './records';

const { SEED = 'typed', CASES = '4', ONLY_CASE } = process.env;
const COMMANDS_IN_CASE = process.env.CASES || ONLY_CASE ? 8 : 3;
const DATE = '1800000000 +0000';
const ENVIRONMENT = {
  GIT_AUTHOR_DATE: DATE,
  GIT_COMMITTER_DATE: DATE,
  GIT_EDITOR: 'echo message >',
  GIT_SEQUENCE_EDITOR: ':',
};

/** For each subcommand, how many commands changed nothing and how many changed something. */
const tally = {};
afterAll(() => process.env.CASES && console.log(JSON.stringify(tally)));

/** Gives the function that types a command. It has `y` for every question. */
async function typist(shell, options) {
  const session = await startShell(shell, { cols: 400, ...options });
  const files = scratchDirectory('io');
  const [out, err, answers] = ['out', 'err', 'answers'].map((name) => join(files, name));
  writeFileSync(answers, 'y\n'.repeat(50));
  return async (repo, args: string[]) => {
    const git = ['git', ...args.map((word) => quoteAlways(shell, word))].join(' ');
    const line =
      shell === 'nu'
        ? `args (try { open --raw ${answers} | ${git} o> ${out} e> ${err}; 0 } catch {|fault| $fault.exit_code })`
        : `${git} <${answers} >${out} 2>${err}; args ${shell === 'fish' ? '$status' : '$?'}`;
    session.write(`cd ${repo.path}; ${line}\r`);
    const [code] = await session.received();
    return { code, stdout: readFileSync(out, 'latin1'), stderr: readFileSync(err, 'latin1') };
  };
}

/** Linked worktrees know their paths, so both run in the world's place. Git notices new inodes, so both run in a copy. */
async function inCopies(world, repo, runs) {
  const results = [];
  renameSync(world, `${world}.own`);
  for (const run of runs) {
    rmSync(world, { recursive: true, force: true });
    execFileSync('cp', ['-pPR', `${world}.own`, world]);
    spawnSync('git', ['update-index', '-q', '--unmerged', '--refresh'], { cwd: repo.path });
    results.push({ ...(await run()), state: snapshot(repo, world) });
  }
  rmSync(`${world}.own`, { recursive: true });
  return results;
}

/** A file with no edits comes back as git would check it out, so its mode and its line endings are git's. */
function asGitSeesIt(state, repo) {
  const edited = repo.git('diff-files', '-z', '--name-only').split('\0');
  const tracked = new Set(
    repo
      .git('ls-files', '-z')
      .split('\0')
      .filter((path) => !edited.includes(path)),
  );
  const disk = Object.entries(state.disk).map(([path, value]) => [
    path,
    tracked.has(path.replace(/^repo\//, ''))
      ? value.replace(/^100750/, '100755').replaceAll('\r\n', '\n')
      : value,
  ]);
  return { ...state, disk: Object.fromEntries(disk) };
}

const cases = ONLY_CASE?.split(',') ?? Array.from({ length: Number(CASES) }, (_, i) => `${SEED}-${i}`);

test.each(cases)('typed commands behave as in plain git, and can be undone and redone: %s', async (seed) => {
  const shell = ALL_SHELLS[Number(seed.split('-').at(-1)) % ALL_SHELLS.length];
  const dice = new Dice(seed);
  const world = join(scratchDirectory(), 'world');
  const repo = oddWorld(world, dice);
  writeFileSync(
    join(world, 'change.patch'),
    `${repo.git('format-patch', '-1', '--stdout', 'heads/other')}\n`,
  );
  // The odd world seldom has what the submodule and worktree commands work on.
  if (dice.oneIn(2))
    attempt(() => {
      repo.git('worktree', 'add', '-q', '--detach', '../linked');
      repo.write('../linked/a', 'edited there\n');
      repo.git('submodule', '-q', 'add', '../origin', 'sub');
      repo.git('commit', '-qm', 'submodule', 'sub', '.gitmodules');
      repo.write('sub/inner', 'edited inside\n');
    });
  for (const [name, text] of Object.entries(ALIASES)) repo.git('config', `alias.${name}`, text);
  const [plain, recording] = await Promise.all([
    typist(shell, { setUp: '', env: ENVIRONMENT }),
    typist(shell, { env: { ...ENVIRONMENT, ...RECORDING } }),
  ]);
  let story = `${shell}\n`;
  for (let count = 0; count < COMMANDS_IN_CASE; count++) {
    const path = dice.pick(['a', 'dir/c', 'config', 'new', 'dir/new.env']);
    if (dice.oneIn(2)) attempt(() => repo.write(path, textFor(path, dice)));
    const args = randomCommand(dice);
    story += `git ${args.join(' ')}\n`;
    const [before, records] = [snapshot(repo, world), recordsIn(repo).length];
    const [twin, typed] = await inCopies(world, repo, [() => plain(repo, args), () => recording(repo, args)]);
    expect(typed, story).toEqual(twin);

    const hasChanged = !isDeepStrictEqual(before, typed.state);
    const name = args.find((word) => !/^(-|dir$)/.test(word));
    tally[name] ??= [0, 0];
    tally[name][Number(hasChanged)]++;
    if (!hasChanged && recordsIn(repo).length === records) continue;
    expect(recordsIn(repo), story).toHaveLength(records + 1);
    for (const [step, wanted] of [
      [undo, before],
      [redo, typed.state],
    ]) {
      if (dice.oneIn(3)) attempt(() => collectGarbage(repo));
      story += `  ${await step(repoAt(repo)).catch((error) => `FAILED ${error.message}`)}\n`;
      const [found, expected] = [snapshot(repo, world), wanted].map((state) =>
        step === undo && UNFORESEEN.test(name) ? asGitSeesIt(state, repo) : state,
      );
      expect(found, story).toEqual(expected);
    }
  }
  rmSync(world, { recursive: true });
});
