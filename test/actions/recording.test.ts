// A record that is begun before git runs and finished after it, with nothing kept in memory between the two.
import { expect, test } from 'vitest';
import { perform } from '../../pickers/actions/perform';
import { footprintOfMovement } from '../../src/git/footprint';
import { beginRecord, finishRecord } from '../../src/git/undo/recorded';
import { repoAt } from '../pickers/driver';
import { snapshot } from './snapshot';
import { forked, read, redoIn, undoably, undoIn } from './steps';

const begin = (repo) =>
  beginRecord(repoAt(repo), {
    summary: 'the reset',
    command: 'git reset --hard topic',
    pid: 0,
    footprint: () => footprintOfMovement(repoAt(repo), { paths: async () => [], rewrites: true }),
  });

test('a record that is finished by its name alone can be undone and redone', async () => {
  const repo = forked();
  repo.write('c', 'edited\n');
  await undoably(repo, async () => {
    const { name } = await begin(repo);
    repo.git('reset', '--hard', 'topic');
    const { changes } = await finishRecord(repoAt(repo), name);
    expect(changes.filter(({ part }) => part === 'files').map(({ name }) => name)).toEqual(['c', 'a', 'b']);
    expect(await finishRecord(repoAt(repo), name)).toBeUndefined();
  });
});

test('a command that changed nothing leaves no record', async () => {
  const repo = forked();
  await finishRecord(repoAt(repo), (await begin(repo)).name);
  expect(await undoIn(repo)).toBeUndefined();
});

test.each([
  ["a branch's settings alone", ['branch', '--set-upstream-to=topic']],
  ['the reflog of the stashes', ['reflog', 'expire', '--expire=now', 'refs/stash']],
])('a command that changes %s can be undone', async (_name, args) => {
  const repo = forked();
  repo.write('a', 'stashed\n');
  repo.git('stash');
  await undoably(repo, async () => {
    const footprint = () => ({ refs: ['refs/'], stashes: true });
    const { finish } = await beginRecord(repoAt(repo), { summary: 'the command', footprint });
    repo.git(...args);
    await finish();
  });
});

function resetting(repo, plan, meanwhile = () => {}) {
  const git = repoAt(repo);
  return perform(git, {} as never, {
    summary: 'the reset',
    footprint: () => footprintOfMovement(git, { paths: async () => [], rewrites: true }),
    run: async () => [repo.git('reset', '--hard', 'topic'), meanwhile()],
    done: () => 'Reset',
    ...plan,
  });
}

const objecting = () => {
  throw new Error('the tree differs');
};

test.each([
  ['fails its own check', { check: async () => objecting() }, undefined],
  ['is all or nothing, and fails half-way', { allOrNothing: true }, objecting],
])('an action that %s is taken back, and leaves no record', async (_name, plan, meanwhile) => {
  const repo = forked();
  repo.write('c', 'edited\n');
  const before = snapshot(repo);
  await expect(resetting(repo, plan, meanwhile)).rejects.toThrow(
    'The reset was taken back, and nothing changed: the tree differs',
  );
  expect([snapshot(repo), await undoIn(repo), await redoIn(repo)]).toEqual([before, undefined, undefined]);
});

test('an edit made during an action that is taken back stays in a record', async () => {
  const repo = forked();
  const edit = () => repo.write('a', 'meanwhile\n');
  await expect(resetting(repo, { check: async () => objecting() }, edit)).rejects.toThrow('was taken back');
  await redoIn(repo);
  expect(read(repo, 'a')).toBe('meanwhile\n');
});
