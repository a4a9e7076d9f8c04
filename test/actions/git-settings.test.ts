// Each setting that steers git push, pull or merge steers the action too, or gets a refusal that names it.
import { execFileSync, spawnSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { exported, list } from '../pickers/driver';
import { act, forked, status } from './steps';

const DATE = '1800000000 +0000';

/** Remotes know their paths, so every run takes place in a fresh copy at one path. */
let world: string;
let mine: TestRepo;
const bare = (name: string) => new TestRepo(join(world, name));

beforeAll(() => {
  world = join(scratchDirectory(), 'world');
  const source = forked();
  for (const name of ['origin', 'fork']) source.git('clone', '-q', '--bare', '.', join(world, name));
  source.git('clone', '-q', join(world, 'origin'), join(world, 'mine'));
  source.commit('newer', { a: 'base\nnewer\n' });
  source.git('push', '-q', join(world, 'origin'), 'main');
  mine = new TestRepo(join(world, 'mine'));
  mine.git('remote', 'add', '-f', 'fork', join(world, 'fork'));
  mine.git('switch', '-qt', 'origin/topic');
  mine.commit('mine', { mine: '' });
  mine.git('tag', '-m', 'one', 'v1');
  renameSync(world, `${world}.start`);
});

/** Each setting is `key=value`, where `%` stands for the directory that holds the repositories. */
function startWith(settings: string) {
  rmSync(world, { recursive: true, force: true });
  execFileSync('cp', ['-pPR', `${world}.start`, world]);
  for (const setting of settings.replaceAll('%', world).split(' ').filter(Boolean)) {
    const [, key, adds, value] = /^(.*?)(\+?)=(.*)$/.exec(setting);
    mine.git('config', ...(adds ? ['--add'] : []), key, value);
  }
}

const plainGit = (...args) => spawnSync('git', args, { cwd: mine.path }).status;

describe('push', () => {
  const state = () => [
    ...['origin', 'fork'].map((name) => bare(name).git('for-each-ref')),
    mine.git('config', '--get-regexp', '^branch'),
  ];

  test.each([
    ['branch.topic.remote=%/fork branch.topic.pushRemote=%/fork', 'refs/heads/topic in %/fork'],
    ['remote.pushDefault=fork', 'refs/heads/topic in %/fork'],
    ['remote.pushDefault=origin branch.topic.pushRemote=fork', 'refs/heads/topic in %/fork'],
    ['remote.origin.pushurl=%/origin remote.origin.pushurl+=%/fork', 'refs/heads/topic in %/fork'],
    ['url.%/fork.pushInsteadOf=%/origin', 'refs/heads/topic in %/fork'],
    ['url.%/.insteadOf=short: branch.topic.pushRemote=short:fork', 'refs/heads/topic in %/fork'],
    ['remote.origin.push=HEAD:refs/for/main', 'refs/for/main in %/origin'],
    ['remote.origin.push=refs/heads/to*:refs/heads/ada/*', 'refs/heads/ada/pic in %/origin'],
    ['push.default=upstream branch.topic.merge=refs/heads/other', 'refs/heads/other in %/origin'],
    ['push.default=current branch.topic.merge=refs/heads/main', 'refs/heads/topic in %/origin'],
    ['push.followTags=true', 'push.followTags'],
  ])('with %s it goes where git push goes, and the question says so', async (settings, asked) => {
    startWith(settings);
    const before = state();
    expect(plainGit('push')).toBe(0);
    const wanted = state();
    startWith(settings);
    const branches = await list(mine, 'branches');
    expect(await branches.act('push', ['topic'])).toMatch(/^Pushed topic to/);
    expect(branches.asked).toContain(asked.replace('%', world));
    expect(state()).toEqual(wanted);
    expect(wanted).not.toEqual(before);
  });

  test.each([
    ['remote.origin.mirror=true', 'remote.origin.mirror'],
    ['remote.origin.push=refs/heads/main', 'remote.origin.push'],
    ['push.default=nothing', 'push.default'],
    ['branch.topic.merge+=refs/heads/main', 'push.default is simple'],
    ['push.default=upstream remote.pushDefault=fork', 'push.default'],
    ['push.default=matching branch.topic.pushRemote=%/mine/empty', 'push.default'],
    ['push.recurseSubmodules=only', 'push.recurseSubmodules'],
    ['branch.topic.remote=.', 'branch.topic.remote'],
    ['remotes.all=fork remote.pushDefault=all', 'remotes.all'],
  ])('with %s it is refused, and the setting is named', async (settings, name) => {
    startWith(settings);
    mine.git('init', '-q', '--bare', 'empty');
    const before = state();
    expect(await act(mine, 'branches', 'push', ['topic'])).toContain(name);
    expect(state()).toEqual(before);
  });

  test.each([
    ['topic', 'refs/heads/topic'],
    ['other', 'refs/heads/other'],
    ['third', 'refs/heads/other'],
  ])('where push.default=simple has git ask for a name, it goes to the name %s', async (answer, upstream) => {
    startWith('branch.topic.merge=refs/heads/other');
    const before = state();
    expect(plainGit('push')).not.toBe(0);
    const branches = await list(mine, 'branches');
    await branches.act('push', ['topic'], { answer: '' });
    expect(state()).toEqual(before);
    await branches.act('push', ['topic'], { answer });
    expect(branches.asked).toContain(
      `To refs/heads/${answer} in ${world}/origin\nYou have named it, as push.default=simple`,
    );
    expect(bare('origin').git('branch', '--points-at', mine.git('rev-parse', 'topic')).trim()).toBe(answer);
    expect(mine.git('config', 'branch.topic.merge')).toBe(upstream);
  });

  test('push.useForceIfIncludes keeps force from a commit that the branch has never had', async () => {
    startWith('push.useForceIfIncludes=true');
    mine.git('fetch', '-q');
    mine.git('switch', '-q', 'main');
    mine.commit('diverged');
    expect(await act(mine, 'branches', 'push', ['main'])).toMatch(/^push.useForceIfIncludes is set/);
  });

  test('a branch that goes to a URL is forced with a lease on what that repository has', async () => {
    startWith('branch.topic.remote=%/fork');
    mine.git('push', '-q');
    mine.git('commit', '--amend', '-qm', 'amended');
    const branches = await list(mine, 'branches');
    expect(await branches.act('push', ['topic'])).toBe(`Force-pushed topic to topic in ${world}/fork`);
    expect(branches.asked).toMatch(/\nIt needs force, and would drop 1 commit/);
  });

  test('several branches and tags go with one question, and each is reported as it ended', async () => {
    startWith('');
    mine.git('branch', 'fresh');
    mine.git('switch', '-q', 'main');
    mine.commit('diverged');
    const refs = await list(mine, 'refs');
    await expect(refs.act('push', ['topic', 'main', 'fresh', 'v1'])).rejects.toThrow(
      'The push of main failed: fetch first. Pushed topic to origin/topic. Pushed v1 to origin. Pushed fresh to origin/fresh, which is now its upstream',
    );
    expect(refs.asked).toMatch(
      /^Push topic, main, fresh and 1 more to origin\?[\s\S]*Push v1:\n {2}To refs\/tags\/v1 in/,
    );
    expect(new Set(bare('origin').git('rev-parse', 'topic', 'fresh', 'v1^{}').split('\n')).size).toBe(1);
  });
});

describe('pull and merge', () => {
  const UPSTREAM = 'branch.topic.merge=refs/heads/main';

  test.each([
    ['pull', `${UPSTREAM} pull.rebase=true pull.ff=only`],
    ['pull', `${UPSTREAM} pull.rebase=true branch.topic.rebase=false pull.twohead=ours merge.log=true`],
    ['pull', `${UPSTREAM} pull.rebase=merges rebase.autoStash=true core.attributesFile=%/attributes`],
    ['pull', `${UPSTREAM} pull.rebase=false merge.verifySignatures=true`],
    ['merge', 'merge.ff=only'],
    ['merge', 'branch.topic.mergeOptions=--squash'],
    ['merge', 'core.attributesFile=%/attributes'],
    ['merge', 'merge.conflictStyle=diff3 merge.autoStash=true'],
  ])('%s with %s ends as it does in git', async (action, settings) => {
    exported({ GIT_AUTHOR_DATE: DATE, GIT_COMMITTER_DATE: DATE });
    const state = () => [mine.git('for-each-ref'), status(mine), mine.git('diff', 'HEAD')];
    function start() {
      startWith(settings);
      bare('.').write('attributes', 'a merge=union\n');
      if (settings.includes('autoStash')) mine.write('b', 'edited\n');
      if (action === 'merge') mine.git('fetch', '-q');
    }
    start();
    plainGit(action, '--no-edit', ...(action === 'merge' ? ['origin/main'] : []));
    const wanted = state();
    start();
    await act(mine, 'branches --all', action, [action === 'merge' ? 'origin/main' : 'topic']);
    expect(state()).toEqual(wanted);
  });
});
