// Random actions on repositories in odd states, beside a twin that gets plain git commands.
// `CASES=2000 SEED=x` runs more.
import { execFileSync, spawnSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { Dice, oddWorld } from '../../fixtures/odd-world';
import { scratchDirectory } from '../../fixtures/sandbox';
import { redo, undo } from '../../src/git/undo/journal';
import { exported, list, repoAt } from '../pickers/driver';
import { collectGarbage, snapshot } from './snapshot';
import { TWINS } from './twins';

const { SEED = 'twins', CASES = '12', ONLY_CASE } = process.env;
const ACTIONS_IN_CASE = 4;
const DATE = '1800000000 +0000';

/** Gitpick refuses these outright, where git would go on and destroy something or do half of it. */
const REFUSALS = /is not a file now|stands in the way|does not track|nothing is staged|has moved since/;

const tally = {};
afterAll(() => process.env.CASES && console.log(JSON.stringify(tally)));

/** Linked worktrees know their paths, so the twin takes the world's place for a moment. */
function asGitLeavesIt(world, repo, commands) {
  // A copy has other inodes, which git notices, so both start from one.
  const copy = () => {
    rmSync(world, { recursive: true, force: true });
    execFileSync('cp', ['-pPR', `${world}.own`, world]);
    spawnSync('git', ['update-index', '-q', '--unmerged', '--refresh'], { cwd: repo.path });
  };
  renameSync(world, `${world}.own`);
  copy();
  const literal = (args) =>
    args.map((word, i) =>
      args.includes('--') && i > args.indexOf('--') && args[0] !== 'switch' && !word.startsWith(':(')
        ? `:(literal)${word}`
        : word,
    );
  const isFine = commands.every((args) => spawnSync('git', literal(args), { cwd: repo.path }).status === 0);
  const state = snapshot(repo, world);
  copy();
  rmSync(`${world}.own`, { recursive: true });
  return { isFine, state };
}

async function choose(repo, dice) {
  for (;;) {
    const [picker, action, words, commandsFor] = dice.pick(TWINS);
    const rows = await list(repo, picker);
    const place = rows.rows.length > 0 && dice.below(rows.rows.length);
    const row = rows.rows[place];
    const offered = row && rows.source.actions(row).find(({ name }) => name === action);
    if (!offered || offered.unavailable?.([row], {})) continue;
    // Undo brings HEAD back to the branch that a symbolic one points to, as docs/undo.md says.
    if (action === 'switch' && row.name === 'alias') continue;
    const answer =
      action === 'new-worktree'
        ? `../tree-${dice.below(9)}`
        : dice.pick(action === 'reset' ? ['soft', 'mixed', 'hard'] : ['fresh', 'topic', 'topic/sub', 'a']);
    const act = () => rows.act(action, [place], { answer }).catch((error) => `FAILED ${error.message}`);
    if (answer !== row.name) return { action, row, words, act, commands: commandsFor(row, repo, answer) };
  }
}

const conflictsIn = ({ status }) =>
  status.filter((line) => line.startsWith('u ')).map((line) => line.split(' ').slice(10).join(' '));

function expectTrue(message, { words }, before, after, isFine, story) {
  const isFailure = message.startsWith('FAILED');
  if (isDeepStrictEqual(before, after))
    return expect(message, story).toMatch(/^Nothing changed|^FAILED (?!.*undo takes)/);
  const isConflict = conflictsIn(after).some((path) => !conflictsIn(before).includes(path));
  if (isConflict) expect(message, story).toMatch(/^FAILED .*conflict.*undo takes it back/);
  else if (isFailure && isFine)
    expect(message, story).toMatch(/could not be put back|rebase .* did not happen, and .* changed/);
  else expect(message, story).toMatch(isFine ? new RegExp(`^(${words})`) : /^FAILED .*undo takes it back/);
}

/** Git's stash holds whatever else is staged, and git gives up on several states. So popping it is the proof. */
function expectStashedAlone(repo, { path, from }, story) {
  const held = ['--no-include-untracked', '--only-untracked']
    .map((part) => repo.git('stash', 'show', part, '-z', '--name-only', '--no-renames', 'refs/stash'))
    .join('');
  const staged = repo.git('diff', '-z', '--name-only', '--no-renames', 'refs/stash^', 'refs/stash^2', '--');
  const isOwn = (name) =>
    [path, from].some((own) => `${name}/`.startsWith(`${own}/`) || `${own}/`.startsWith(`${name}/`));
  expect(
    (held + staged).split('\0').filter((name) => name && !isOwn(name)),
    story,
  ).toEqual([]);
}

const cases = ONLY_CASE
  ? ONLY_CASE.split(',')
  : Array.from({ length: Number(CASES) }, (_, i) => `${SEED}-${i}`);

test.each(cases)('actions agree with git, tell the truth, and can be undone and redone: %s', async (seed) => {
  exported({ GIT_AUTHOR_DATE: DATE, GIT_COMMITTER_DATE: DATE, GIT_EDITOR: 'echo message >' });
  const dice = new Dice(seed);
  const scratch = scratchDirectory();
  const world = join(scratch, 'world');
  const repo = oddWorld(world, dice);
  const states = [snapshot(repo, world)];
  let story = '';
  for (let count = 0; count < ACTIONS_IN_CASE; count++) {
    const chosen = await choose(repo, dice);
    const before = states.at(-1);
    const twin = asGitLeavesIt(world, repo, chosen.commands);
    const message = await chosen.act();
    const after = snapshot(repo, world);
    story += `${JSON.stringify([chosen.commands, chosen.row.status])}: ${message}\n`;
    const hasChanged = !isDeepStrictEqual(before, after);
    tally[chosen.action] ??= [0, 0];
    tally[chosen.action][Number(hasChanged)]++;

    if (chosen.action === 'stash') {
      if (hasChanged) expectStashedAlone(repo, chosen.row, story);
      const isPlain = twin.isFine && hasChanged && !chosen.row.from && chosen.row.status !== 'D ';
      if (isPlain) expect({ ...after, stashes: [] }, story).toEqual({ ...twin.state, stashes: [] });
    } else if (!REFUSALS.test(message)) expect(after, story).toEqual(twin.state);
    expectTrue(message, chosen, before, after, twin.isFine || chosen.action === 'stash', story);
    if (hasChanged) states.push(after);
  }

  for (const [step, wanted] of [
    [undo, states.toReversed()],
    [redo, states],
  ]) {
    if (dice.oneIn(2)) collectGarbage(repo);
    for (const state of wanted.slice(1)) {
      story += `${await step(repoAt(repo)).catch((error) => `FAILED ${error.message}`)}\n`;
      expect(snapshot(repo, world), story).toEqual(state);
    }
    expect(await step(repoAt(repo)), story).toBeUndefined();
  }
  expect(
    spawnSync('git', ['fsck', '--no-dangling', '--no-reflogs'], { cwd: repo.path, encoding: 'utf8' }).stdout,
    story,
  ).toBe('');
  rmSync(scratch, { recursive: true });
});
