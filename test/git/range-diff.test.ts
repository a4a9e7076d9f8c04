import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { rangeDiff } from '../../src/git/range-diff';
import { repoAt } from '../pickers/driver';

test('commits are paired as the same, changed, new or dropped, and a range may be empty', async () => {
  const repo = newRepo();
  const text = (name: string) => `${name}\n`.repeat(20);
  repo.commit('base');
  repo.git('switch', '-qc', 'old');
  const [kept] = ['kept', 'edited', 'gone'].map((name) => repo.commit(name, { [name]: text(name) }));
  repo.git('switch', '-qc', 'new', 'main');
  repo.commit('kept', { kept: text('kept') });
  repo.commit('edited', { edited: `${text('edited')}1:  abcd = 1:  abcd no header\n` });
  repo.commit('fresh', { fresh: text('fresh') });
  const pairs = await rangeDiff(repoAt(repo), 'main..old', 'main..new');
  expect(pairs.map(({ fate, subject }) => `${fate} ${subject}`)).toEqual([
    'same kept',
    'changed edited',
    'dropped gone',
    'new fresh',
  ]);
  expect(pairs[0].before).toEqual({ id: repo.git('rev-parse', kept), hash: kept });
  expect(pairs[1].diff).toContain('++1:  abcd = 1:  abcd no header');
  expect((await rangeDiff(repoAt(repo), 'main..main', 'new~..new')).map(({ fate }) => fate)).toEqual(['new']);
});
