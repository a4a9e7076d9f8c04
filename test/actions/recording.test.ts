// A record that is begun before git runs and finished after it, with nothing kept in memory between the two.
import { expect, test } from 'vitest';
import { reachOfMovement } from '../../src/git/reach';
import { beginRecord, finishRecord } from '../../src/git/undo/recorded';
import { repoAt } from '../pickers/driver';
import { forked, undoably, undoIn } from './steps';

const begin = (repo) =>
  beginRecord(repoAt(repo), {
    summary: 'the reset',
    command: 'git reset --hard topic',
    pid: 0,
    reach: () => reachOfMovement(repoAt(repo), { paths: async () => [], rewrites: true }),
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
