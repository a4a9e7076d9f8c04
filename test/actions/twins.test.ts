// Random actions on repositories in odd states, beside a twin that gets plain git commands.
// `CASES=2000 SEED=x` runs more.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Dice } from '../../fixtures/odd-world';
import { PICKERS } from '../../pickers';
import { redo, undo } from '../../src/git/undo/journal';
import { namesIn, readStored, storeOf } from '../../src/git/undo/store';
import { repoAt } from '../pickers/driver';
import { killAt } from './killing';
import { collectGarbage, onDisk, snapshot } from './snapshot';
import { choose, conflictsIn, kindOf } from './twin-choice';
import { pushBesideTwin } from './twin-push';
import { World } from './twin-world';
import { LEFT_OUT, TWINS } from './twins';

const { SEED = 'twins', CASES = '12', ONLY_CASE } = process.env;
const ACTIONS_IN_CASE = 4;
/** From this many cases on, a run must have killed every kind of action and compared enough pushes. */
const LONG_RUN = 1000;

/** Gitpick refuses these outright, where git would go on and destroy something or do half of it. */
const REFUSALS =
  /is not a file now|stands in the way|does not track|nothing is staged|has moved since|shallow clone/;

const tally = {};
const count = (what: string) => {
  tally[what] = (tally[what] ?? 0) + 1;
};
afterAll(() => process.env.CASES && console.log(JSON.stringify(tally, Object.keys(tally).sort())));

const literal = (args) =>
  args.map((word, i) =>
    args.includes('--') &&
    i > args.indexOf('--') &&
    !/^(switch|branch)$/.test(args[0]) &&
    !word.startsWith(':(')
      ? `:(literal)${word}`
      : word,
  );

function asGitLeavesIt(world, copy, commands) {
  const { repo } = world;
  const isFine = commands.every((args) => spawnSync('git', literal(args), { cwd: repo.path }).status === 0);
  const state = snapshot(repo, world.path);
  world.restore(copy);
  return { isFine, state };
}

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

/** Where no plain git command does the same, the message must still be true, and most rewrites leave the tip's tree. */
function expectTrueWithoutTwin(repo, { action, words }, message, before, after, story) {
  if (message.startsWith('FAILED'))
    return expect(/undo takes it back/.test(message), story).toBe(!isDeepStrictEqual(before, after));
  if (isDeepStrictEqual(before, after)) return expect(message, story).toMatch(/^Nothing changed/);
  expect(message, story).toMatch(new RegExp(`^(${words})`));
  const tip = before.status[0].split(' ')[2];
  if (/^(reword|squash|move-|split-commit)/.test(action)) expect(treeOf(repo), story).toBe(treeOf(repo, tip));
}

async function actBesideTwin(world, chosen, copy, before, tell) {
  const { repo } = world;
  // At the end of a rewrite that it began, gitpick stages again what was staged, which git does not.
  const endsRewrite =
    /^(continue|skip|abort)/.test(chosen.action) && 'rebase-merge/gitpick-origin' in before.underWay;
  const twin = chosen.commands && asGitLeavesIt(world, copy, chosen.commands);
  const message = await chosen.act();
  const after = snapshot(repo, world.path);
  const story = tell(`${JSON.stringify([chosen.commands ?? chosen.args, chosen.row.status])}: ${message}`);
  const hasChanged = !isDeepStrictEqual(before, after);
  count('actions');
  count(hasChanged ? chosen.kind : 'no change');
  if (!twin) {
    expectTrueWithoutTwin(repo, chosen, message, before, after, story);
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

/** These kinds seldom find something to do, so each of them is killed whenever it does. */
const RARE =
  /take-|mergetool|continue|skip|abort|absorb|lock|remove|update|recover|split|squash|move-|bisect|>/;
/** These write their files themselves, with no git. */
const WITHOUT_GIT = /> take-|recover-file|ignore-file|remove/;

/** Runs an action again on the world as it found it, and kills it on the way. */
async function killAndUndo(world, { chosen: { kind, args }, copy, before }, dice, tell) {
  const { repo } = world;
  world.restore(copy);
  const store = await storeOf(repoAt(repo));
  const earlier = await namesIn(store);
  const countsReads = WITHOUT_GIT.test(kind) || dice.oneIn(4);
  const step = 1 + dice.below(dice.pick([2, 2, 4, 8]));
  const condition = countsReads
    ? `[ $(ls ${store} 2>&- | grep -c '^[0-9]*$') -gt ${earlier.length} ]`
    : 'true';
  await killAt(step, repo, args, { condition, countsReads });
  const [latest] = await namesIn(store);
  if (latest && (await readStored(store, latest)).record.running) count(`killed ${kind}`);
  // Undo would go on to these if the action had not begun.
  for (const name of earlier) rmSync(`${store}/${name}`, { recursive: true, force: true });
  const story = tell(`${args} is killed at step ${step}: ${await attempted(undo, repo)}`);
  expectRestored(snapshot(repo, world.path), before, story);
}

test.each(cases)('actions agree with git, tell the truth, and can be undone and redone: %s', async (seed) => {
  const dice = new Dice(seed);
  const world = new World(dice);
  onTestFinished(() => rmSync(world.scratch, { recursive: true }));
  const { repo, other } = world;
  let story = '';
  const tell = (line: string) => (story += `${line}\n`);
  const states = [snapshot(repo, world.path)];
  const changes = [];
  for (let left = ACTIONS_IN_CASE; left > 0; left--) {
    const [before, copy] = [states.at(-1), world.save()];
    const chosen = await choose(repo, dice, before);
    const after = await actBesideTwin(world, chosen, copy, before, tell);
    if (isDeepStrictEqual(after, before)) continue;
    states.push(after);
    changes.push({ chosen, copy, before });
  }

  for (const [step, wanted] of [
    [undo, states.toReversed()],
    [redo, states],
  ]) {
    if (dice.oneIn(2)) collectGarbage(repo);
    for (const state of wanted.slice(1)) {
      tell(await attempted(step, repo));
      expectRestored(snapshot(repo, world.path), state, story);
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
  for (const change of changes)
    if (RARE.test(change.chosen.kind) || dice.oneIn(2)) await killAndUndo(world, change, dice, tell);
  if (dice.oneIn(4) && repo.git('remote')) count(`push: ${await pushBesideTwin(world, dice, tell)}`);
  count('cases');
});

test('every action that changes the repository is among the twins, or is left out for a reason', () => {
  const known = [...TWINS.map(([, action]) => action), ...Object.keys(LEFT_OUT)];
  const changing = PICKERS.flatMap(({ actions, innerActions = [] }) => [...actions, ...innerActions]).filter(
    ({ reloads }) => reloads,
  );
  expect(changing.length).toBeGreaterThan(TWINS.length);
  expect([...new Set(changing.map(({ name }) => name))].filter((name) => !known.includes(name))).toEqual([]);
});

if (cases.length >= LONG_RUN)
  test('a long run kills every kind of action in its middle, and compares many pushes', () => {
    expect(TWINS.map(kindOf).filter((kind) => !tally[`killed ${kind}`])).toEqual([]);
    expect(tally['push: as git']).toBeGreaterThan(cases.length / 25);
  });
