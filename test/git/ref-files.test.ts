// The short cuts that read git's files give git's own answers.
import { expect, test, vi } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { headBranch, headCommit, localConfig, ownIds } from '../../src/git/ref-files';
import { repoAt } from '../pickers/driver';

const orNothing = (step: () => string) => {
  try {
    return step();
  } catch {
    return undefined;
  }
};

test.each([
  ['on a branch', [], 0],
  ['detached, after a reset', ['reset HEAD', 'switch --detach'], 0],
  ['on a packed branch', ['pack-refs --all'], 1],
  ['before the first commit of a branch', ['switch --orphan new'], 1],
  [
    'on a symbolic branch',
    ['symbolic-ref refs/heads/alias refs/heads/main', 'symbolic-ref HEAD refs/heads/alias'],
    2,
  ],
])('HEAD and ORIG_HEAD are read as git reads them %s', async (_, lines, gits) => {
  const place = newRepo();
  place.commit('first');
  for (const line of lines) place.git(...line.split(' '));
  const repo = repoAt(place);
  const asked = vi.spyOn(repo, 'stream');
  const idOf = (name) => orNothing(() => place.git('rev-parse', '--verify', name));
  expect([await headBranch(repo), await headCommit(repo), ...(await ownIds(repo, ['ORIG_HEAD']))]).toEqual([
    orNothing(() => place.git('symbolic-ref', 'HEAD')) ?? '',
    idOf('HEAD'),
    idOf('ORIG_HEAD'),
  ]);
  expect(asked).toHaveBeenCalledTimes(gits);
});

test('the settings are read again only once they have changed', async () => {
  const place = newRepo();
  const repo = repoAt(place);
  const first = await localConfig(repo);
  expect(await localConfig(repo)).toBe(first);
  place.git('config', 'some.setting', 'x');
  expect((await localConfig(repo)).get('some.setting')).toEqual(['x']);
});
