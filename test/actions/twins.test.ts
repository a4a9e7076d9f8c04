// Random actions on repositories in odd states, beside a twin that gets plain git commands.
// `CASES=2000 SEED=x` runs more.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { addPushSettings, BARE_REMOTES, hardWorld } from '../../fixtures/hard-world';
import { Dice } from '../../fixtures/odd-world';
import { scratchDirectory } from '../../fixtures/sandbox';
import { redo, undo } from '../../src/git/undo/journal';
import { exported, list, repoAt } from '../pickers/driver';
import { killAt } from './killing';
import { collectGarbage, onDisk, snapshot } from './snapshot';
import { TWINS } from './twins';

const { SEED = 'twins', CASES = '12', ONLY_CASE } = process.env;
const ACTIONS_IN_CASE = 4;
const DATE = '1800000000 +0000';

/** Gitpick refuses these outright, where git would go on and destroy something or do half of it. */
const REFUSALS =
  /is not a file now|stands in the way|does not track|nothing is staged|has moved since|shallow clone/;

const tally = {};
const count = (what: string) => {
  tally[what] = (tally[what] ?? 0) + 1;
};
afterAll(() => process.env.CASES && console.log(JSON.stringify(tally, Object.keys(tally).sort())));

/** Linked worktrees know their paths, so the twin takes the world's place for a moment. */
function asGitLeavesIt(world, repo, commands, look = () => snapshot(repo, world)) {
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
  const state = look();
  copy();
  rmSync(`${world}.own`, { recursive: true });
  return { isFine, state };
}

/** Few worlds have a conflict, so those that do favour the actions that need one. */
const FOR_CONFLICTS = TWINS.filter(([, action]) => /^(take-|continue|abort)/.test(action));

async function choose(repo, dice, state) {
  const isInConflict = conflictsIn(state).length > 0;
  for (;;) {
    const [picker, action, words, commandsFor] = dice.pick(
      isInConflict && dice.oneIn(3) ? FOR_CONFLICTS : TWINS,
    );
    const rows = await list(repo, picker);
    const place = rows.rows.length > 0 && dice.below(rows.rows.length);
    const row = rows.rows[place];
    const offered = row && rows.source.actions(row).find(({ name }) => name === action);
    if (!offered || offered.unavailable?.([row], { query: '' })) continue;
    // Undo brings HEAD back to the branch that a symbolic one points to, as docs/undo.md says.
    if (action === 'switch' && row.name === 'alias') continue;
    const answer =
      action === 'new-worktree'
        ? `../tree-${dice.below(9)}`
        : dice.pick(action === 'reset' ? ['soft', 'mixed', 'hard'] : ['fresh', 'topic', 'topic/sub', 'a']);
    const act = () => rows.act(action, [place], { answer }).catch((error) => `FAILED ${error.message}`);
    const args = [picker, action, `${place}`, answer];
    if (answer !== row.name)
      return { action, row, words, act, args, commands: commandsFor?.(row, repo, answer) };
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

const treeOf = (repo, name = 'HEAD') =>
  spawnSync('git', ['rev-parse', `${name}^{tree}`], { cwd: repo.path, encoding: 'utf8' }).stdout;

/** A rewrite has no plain git to be compared with. It leaves the files alone, and the tip's tree unless it folds changes in. */
function expectRewritten(repo, { action, words }, message, before, after, story) {
  if (message.startsWith('FAILED'))
    return expect(/undo takes it back/.test(message), story).toBe(!isDeepStrictEqual(before, after));
  if (isDeepStrictEqual(before, after)) return expect(message, story).toMatch(/^Nothing changed/);
  expect(message, story).toMatch(new RegExp(`^(${words})`));
  const tip = before.status[0].split(' ')[2];
  if (!/fixup-now|absorb/.test(action)) expect(treeOf(repo), story).toBe(treeOf(repo, tip));
}

async function actBesideTwin(world, repo, dice, before, tell) {
  const chosen = await choose(repo, dice, before);
  // At the end of a rewrite that it began, gitpick stages again what was staged, which git does not.
  const endsRewrite =
    /^(continue|abort)/.test(chosen.action) && 'rebase-merge/gitpick-origin' in before.underWay;
  const twin = chosen.commands && asGitLeavesIt(world, repo, chosen.commands);
  const message = await chosen.act();
  const after = snapshot(repo, world);
  const story = tell(`${JSON.stringify([chosen.commands ?? chosen.args, chosen.row.status])}: ${message}`);
  const hasChanged = !isDeepStrictEqual(before, after);
  count(hasChanged ? chosen.action : 'no change');
  if (!twin) {
    expectRewritten(repo, chosen, message, before, after, story);
    return after;
  }
  if (chosen.action === 'stash') {
    if (hasChanged) expectStashedAlone(repo, chosen.row, story);
    const isPlain = twin.isFine && hasChanged && !chosen.row.from && chosen.row.status !== 'D ';
    if (isPlain) expect({ ...after, stashes: [] }, story).toEqual({ ...twin.state, stashes: [] });
  } else if (endsRewrite)
    expect(Object.keys(after.underWay), story).toEqual(Object.keys(twin.state.underWay));
  else if (!REFUSALS.test(message)) expect(after, story).toEqual(twin.state);
  expectTrue(message, chosen, before, after, twin.isFine || chosen.action === 'stash', story);
  return after;
}

const attempted = (step, repo) => step(repoAt(repo)).catch((error) => `FAILED ${error.message}`);

/** This rule needs no twin: every byte that was on the disk before an action is there after its undo. */
function expectRestored(state, wanted, story) {
  expect(state.disk, story).toMatchObject(wanted.disk);
  expect(state, story).toEqual(wanted);
}

async function killAndUndo(world, { repo, main }, dice, before, tell) {
  const { action, args } = await choose(repo, dice, before);
  const step = 1 + dice.below(dice.pick([2, 4, 8]));
  if (await killAt(step, repo, args)) count(`killed ${action}`);
  const story = tell(`${args} is killed at step ${step}: ${await attempted(undo, repo)}`);
  expectRestored(snapshot(repo, world), before, story);
  rmSync(join(main.path, '.git/gitpick'), { recursive: true, force: true });
}

/** The push of the current branch moves no ref that `git push` would leave, and sends it where git would. */
async function pushBesideTwin(world, repo, dice, tell) {
  const branches = await list(repo, 'branches');
  const place = branches.rows.findIndex(({ current }) => current);
  if (place < 0) return;
  addPushSettings(repo, world, dice);
  const look = () =>
    BARE_REMOTES.flatMap((name) =>
      repo
        .git(`--git-dir=${join(world, name)}`, 'for-each-ref', '--format=%(objectname) %(refname)')
        .split('\n')
        .map((line) => `${line} in ${name}`),
    );
  const before = look();
  const twin = asGitLeavesIt(world, repo, [['push']], look);
  const message = await (await list(repo, 'branches'))
    .act('push', [place])
    .catch((error) => `FAILED ${error.message}`);
  const story = tell(
    `${repo.git('config', '--local', '--get-regexp', '^(branch|remote|push|url)')}\npush: ${message}`,
  );
  const [ours, theirs] = [look(), twin.state].map((refs) => refs.filter((ref) => !before.includes(ref)));
  // A tag may get through although the branch is refused.
  if (message.startsWith('FAILED')) return expect(theirs, story).toEqual(expect.arrayContaining(ours));
  if (!twin.isFine || theirs.length === 0) return;
  count('push');
  const isOfOthers = /push.default matching|remote.origin.push /.test(story);
  if (isOfOthers) expect(theirs, story).toEqual(expect.arrayContaining(ours));
  else expect(ours, story).toEqual(theirs);
}

test.each(cases)('actions agree with git, tell the truth, and can be undone and redone: %s', async (seed) => {
  exported({ GIT_AUTHOR_DATE: DATE, GIT_COMMITTER_DATE: DATE, GIT_EDITOR: 'echo message >' });
  const dice = new Dice(seed);
  const scratch = scratchDirectory();
  const world = join(scratch, 'world');
  const worktrees = hardWorld(world, dice);
  const { repo, other } = worktrees;
  let story = '';
  const tell = (line: string) => (story += `${line}\n`);
  const states = [snapshot(repo, world)];
  if (dice.oneIn(3)) await killAndUndo(world, worktrees, dice, states[0], tell);
  for (let left = ACTIONS_IN_CASE; left > 0; left--) {
    const after = await actBesideTwin(world, repo, dice, states.at(-1), tell);
    if (!isDeepStrictEqual(after, states.at(-1))) states.push(after);
  }

  for (const [step, wanted] of [
    [undo, states.toReversed()],
    [redo, states],
  ]) {
    if (dice.oneIn(2)) collectGarbage(repo);
    for (const state of wanted.slice(1)) {
      tell(await attempted(step, repo));
      expectRestored(snapshot(repo, world), state, story);
    }
    expect(await step(repoAt(repo)), story).toBeUndefined();
  }
  expect(
    spawnSync('git', ['fsck', '--no-dangling', '--no-reflogs'], { cwd: repo.path, encoding: 'utf8' }).stdout,
    story,
  ).toBe('');

  if (other && existsSync(other.path)) {
    const own = () => [onDisk(repo.path), repo.git('ls-files', '--stage'), repo.git('rev-parse', 'HEAD')];
    const before = own();
    tell(`from the other worktree: ${await attempted(undo, other)}`);
    expect(own(), story).toEqual(before);
  }
  if (dice.oneIn(5) && repo.git('remote')) await pushBesideTwin(world, repo, dice, tell);
  count('cases');
  rmSync(scratch, { recursive: true });
});
