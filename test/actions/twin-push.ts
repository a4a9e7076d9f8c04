// The push of the current branch, under generated settings, beside a plain `git push`.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';
import { addPushSettings, BARE_REMOTES } from '../../fixtures/hard-world';
import { attempt, type Dice } from '../../fixtures/odd-world';
import { list } from '../pickers/driver';
import type { World } from './twin-world';

/** Each line reads `ID refs/heads/topic in PATH`, which ends as a line of the question does. */
const remoteRefs = ({ repo, path }: World) =>
  BARE_REMOTES.map((name) => join(path, name)).flatMap((remote) =>
    repo
      .git(`--git-dir=${remote}`, 'for-each-ref', '--format=%(objectname) %(refname)')
      .split('\n')
      .map((line) => `${line} in ${remote}`),
  );

/** Gives how the two ended, as a word to be counted. */
export async function pushBesideTwin(world: World, dice: Dice, tell) {
  const { repo } = world;
  if (dice.oneIn(2)) attempt(() => repo.git('symbolic-ref', 'HEAD', 'refs/heads/other'));
  // Mostly the remotes have nothing new, so that a push needs no force.
  if (!dice.oneIn(4))
    repo.git('-C', join(world.path, 'origin'), 'update-ref', 'refs/heads/main', 'published');
  addPushSettings(repo, world.path, dice);
  const before = remoteRefs(world);
  const moved = () => remoteRefs(world).filter((ref) => !before.includes(ref));
  const copy = world.save();
  const plain = spawnSync('git', ['push'], { cwd: repo.path, encoding: 'utf8' });
  const theirs = moved();
  world.restore(copy);

  const branches = await list(repo, 'branches');
  const place = branches.rows.findIndex(({ current }) => current);
  if (place < 0) return 'no branch';
  const settings = repo.git('config', '--local', '--get-regexp', '^(branch|remote|push|url)');
  const name = branches.rows[place].name;
  // An empty answer calls off a push that has to be told where to go.
  const message = await branches
    .act('push', [place], { answer: '' })
    .catch((error) => `FAILED ${error.message}`);
  const story = tell(`${settings}\ngit push: ${plain.stderr}\n${branches.asked}\npush: ${message}`);
  const ours = moved();
  for (const ref of ours.filter((line) => !line.includes(' refs/tags/')))
    expect(branches.asked.split('\n'), story).toContain(`To${ref.slice(ref.indexOf(' '))}`);

  if (!message || message.startsWith('FAILED')) {
    // A tag may get through although the branch is refused.
    expect(theirs, story).toEqual(expect.arrayContaining(ours));
    const tip = branches.rows[place].id;
    const isOfOthers = /push.default matching/.test(settings);
    // The lease rightly fails where the remote has been wound back since a fetch.
    if (!isOfOthers && plain.status === 0 && !message.endsWith('stale info'))
      expect(theirs.join('\n'), story).not.toContain(`${tip} refs/heads/`);
    return 'refused';
  }
  if (plain.status !== 0 && ours.some((ref) => !theirs.includes(ref))) {
    // These are the only two pushes that go beyond a plain one, and the question says so.
    expect(
      ['remote', 'merge'].every((key) => settings.includes(`branch.${name}.${key}`)) &&
        !branches.asked.startsWith('Force-push'),
      story,
    ).toBe(false);
    expect(branches.asked, story).toMatch(/^Force-push|becomes its upstream/);
    return 'first or forced';
  }
  if (/push.default matching|remote.origin.push /.test(settings))
    expect(theirs, story).toEqual(expect.arrayContaining(ours));
  else expect(ours, story).toEqual(theirs);
  return ours.length > 0 ? 'as git' : 'up to date';
}
