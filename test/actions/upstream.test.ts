// Push and pull, against bare repositories on the disk.
import { expect, test } from 'vitest';
import { list, values } from '../pickers/driver';
import { publish, shared } from './shared';
import { act, forked, hook, read, subjects, undoably, undoIn } from './steps';

test('push asks first, says that undo cannot take it back, and sets the upstream', async () => {
  const { origin, mine } = shared();
  mine.git('switch', '-qc', 'fresh', 'origin/main');
  mine.commit('mine');
  const branches = await list(mine, 'branches');
  await branches.act('push', ['fresh'], { agree: false });
  expect(branches.asked).toMatch(
    /^Push fresh to origin\/fresh\?\nUndo cannot take a push back.\n[\s\S]*It sends 1 commit/,
  );
  expect(origin.git('branch', '--list', 'fresh')).toBe('');
  expect(await branches.act('push', ['fresh'])).toBe(
    'Pushed fresh to origin/fresh, which is now its upstream',
  );
  expect([subjects(origin, 'fresh')[0], subjects(origin, 'main')[0]]).toEqual(['mine', 'main work']);
  expect([mine.git('rev-parse', '--abbrev-ref', '@{u}'), await undoIn(mine)]).toEqual([
    'origin/fresh',
    undefined,
  ]);
});

test('force is used only with a lease on what the question showed', async () => {
  const { origin, mine, theirs } = shared();
  mine.git('commit', '--amend', '-qm', 'amended');
  const branches = await list(mine, 'branches');
  function meanwhile() {
    publish(theirs, 'unseen');
    mine.git('fetch', '-q');
  }
  await expect(branches.act('push', ['main'], { meanwhile })).rejects.toThrow(
    /The push of main failed: .*stale info/,
  );
  expect(subjects(origin)[0]).toBe('unseen');
  expect(await branches.act('push', ['main'])).toBe('Force-pushed main to origin/main');
  expect(branches.asked).toMatch(/^Force-push main.*would drop 2 commits.*unseen/s);
  expect(subjects(origin)[0]).toBe('amended');
});

test("a branch that is only behind is not pushed, and the remote's refusal is told", async () => {
  const { origin, mine, theirs } = shared();
  publish(theirs, 'newer');
  mine.git('fetch', '-q');
  expect(await act(mine, 'branches', 'push', ['main'])).toMatch(/main is only behind origin\/main/);
  mine.git('merge', '-q');
  mine.commit('mine');
  hook(mine, 'pre-push', 'echo tests fail; exit 1');
  expect(await act(mine, 'branches', 'push', ['main'])).toMatch(/^The push of main failed: tests fail/);
  expect(subjects(origin)[0]).toBe('newer');
});

test('pull is undone in one step, with an ignored file that it overwrote', async () => {
  const { mine, theirs } = shared();
  publish(theirs, 'newer', { '.env': 'theirs\n' });
  mine.write('.env', 'secret\n');
  expect(await undoably(mine, () => act(mine, 'branches', 'pull', ['main']))).toBe(
    'Pulled 1 commit from origin/main into main',
  );
  expect(read(mine, '.env')).toBe('theirs\n');
  expect(await act(mine, 'branches', 'pull', ['main'])).toBe(
    'Nothing changed: main is up to date with origin/main',
  );
});

test.each([
  ['true', /^Pulled/, ['mine', 'newer']],
  ['false', /^Pulled/, [expect.stringMatching(/^Merge/), 'mine']],
  [undefined, /^Fetched from origin, but then git failed: .*fast-forward/, ['mine', 'main work']],
])(
  'with pull.rebase=%s, or else pull.ff=only, diverged branches end as with git pull',
  async (setting, said, wanted) => {
    const { mine, theirs } = shared();
    publish(theirs, 'newer');
    mine.commit('mine', { mine: '' });
    mine.git('config', ...(setting ? ['pull.rebase', setting] : ['pull.ff', 'only']));
    expect(await undoably(mine, () => act(mine, 'branches', 'pull', ['main']))).toMatch(said);
    expect(subjects(mine, '--first-parent', '-2')).toEqual(wanted);
  },
);

test('another branch is pulled by a fast-forward, once set-upstream has given it one', async () => {
  const { mine, theirs } = shared();
  mine.git('branch', '--no-track', 'topic', 'origin/topic');
  theirs.git('switch', '-q', 'topic');
  publish(theirs, 'newer');
  expect(await act(mine, 'branches', 'pull', ['topic'])).toMatch(/has no upstream/);
  expect(await undoably(mine, () => act(mine, 'branches', 'set-upstream', ['topic']))).toBe(
    'The upstream of topic is now origin/topic',
  );
  await undoably(mine, () => act(mine, 'branches', 'pull', ['topic']));
  expect([subjects(mine, 'topic')[0], subjects(mine)[0]]).toEqual(['newer', 'main work']);
});

test('a branch whose remote is a URL is pulled from there, with the message that git gives the merge', async () => {
  const { origin, mine, theirs } = shared();
  mine.git('branch', '--no-track', 'copy');
  for (const name of ['main', 'copy']) {
    mine.git('config', `branch.${name}.remote`, origin.path);
    mine.git('config', `branch.${name}.merge`, 'refs/heads/main');
  }
  mine.git('config', 'pull.rebase', 'false');
  publish(theirs, 'newer');
  mine.commit('mine');
  const branches = await list(mine, 'branches');
  for (const name of ['copy', 'main'])
    expect(await branches.act('pull', [name])).toBe(
      `Pulled 1 commit from main in ${origin.path} into ${name}`,
    );
  expect([subjects(mine)[0], subjects(mine, 'copy')[0]]).toEqual([
    `Merge branch 'main' of ${origin.path}`,
    'newer',
  ]);
});

test('a pull that rebases has a receipt, and a fetch says which branches were forced or pruned', async () => {
  const { mine, theirs } = shared();
  mine.commit('mine', { mine: '' });
  for (const key of ['pull.rebase', 'fetch.prune']) mine.git('config', key, 'true');
  const force = (subject) => {
    theirs.git('commit', '--amend', '-qm', subject);
    theirs.git('push', '-qf');
  };
  force('amended');
  expect(await act(mine, 'branches', 'pull', ['main'])).toBe(
    'Pulled 1 commit from origin/main into main, and rebased: 1 commit the same, 1 dropped; moved main; forced: origin/main',
  );
  force('again');
  theirs.git('push', '-q', 'origin', ':topic');
  expect(await act(mine, 'remotes', 'fetch', ['origin'])).toMatch(
    /changed; forced: origin\/main; pruned: origin\/topic$/,
  );
  publish(theirs, 'newer');
  expect(await act(mine, 'remotes', 'fetch', ['origin'])).not.toContain('forced');
});

test('--merged lists the branches that are safe to delete', async () => {
  const repo = forked();
  repo.git('branch', 'old', 'main~');
  repo.git('switch', '-qc', 'here');
  expect(await values(repo, 'branches --merged')).toEqual(['old']);
  repo.git('switch', '-q', 'main');
  repo.git('merge', '--squash', 'topic');
  repo.commit('squashed');
  expect((await values(repo, 'branches --merged')).sort()).toEqual(['here', 'old', 'topic']);
});
