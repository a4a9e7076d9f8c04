// A branch is a change against the trunk: its commits, its preview, ranges, and what a rewrite did to it.
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { forked } from '../actions/steps';
import { cloneOf, list } from './driver';

const subjects = (commits) => commits.records.map(({ subject }) => subject);

async function entered(from, action, rows) {
  await from.act(action, rows);
  return from.outcome.load();
}

test('a branch leads to its own commits, ALT-A to the whole history and back, and the trunk to all of its', async () => {
  const repo = forked();
  repo.git('branch', 'fresh');
  const branches = await list(repo, 'branches');
  const own = await branches.inside('topic');
  expect(subjects(own)).toEqual(['topic work']);
  const whole = await entered(own, 'show-all', []);
  expect(subjects(whole)).toEqual(['topic work', 'base']);
  expect(subjects(await entered(whole, 'show-all', []))).toEqual(['topic work']);
  expect(subjects(await branches.inside('main'))).toEqual(['main work', 'base']);
  const fresh = await branches.inside('fresh');
  expect([subjects(fresh), await fresh.source.notice()]).toEqual([
    ['main work', 'base'],
    'The trunk has all of these commits',
  ]);
});

test("a branch's preview starts with its distance from its base and its files", async () => {
  const repo = cloneOf(forked());
  repo.commit('unpushed', Object.fromEntries(Array.from({ length: 14 }, (_, i) => [`f${i}`, 'x\n'])));
  const branches = await list(repo, 'branches --all');
  expect(await branches.preview('origin/topic')).toMatch(
    /^1 ahead of main, 2 behind\nM +\+1 +-1 a\nA +\+1 +b\n\n.*topic work\n.*base\n$/,
  );
  expect(await branches.preview('main')).toMatch(
    /^1 ahead of origin\/main, 0 behind\n(A.*\n){12}and 2 more files\n/,
  );
  expect(await branches.preview('origin/main')).toMatch(/^\w+ .*main work\n/);
});

test('two marked refs mean the range between them, in whichever order they were marked', async () => {
  const repo = forked();
  repo.git('tag', 'v1', 'main~');
  repo.git('tag', '-m', 'second', 'v2', 'main');
  const refs = await list(repo, 'refs');
  for (const [pair, commits, files] of [
    [['main', 'topic'], ['topic work'], ['a', 'b']],
    [['v1', 'v2'], ['main work'], ['c']],
  ])
    for (const marked of [pair, pair.toReversed()]) {
      expect(subjects(await refs.inside(...marked))).toEqual(commits);
      expect((await entered(refs, 'review', marked)).values).toEqual(files);
    }
  expect(await refs.act('review', ['v1'])).toBe('unavailable: mark two tags');
});

test('ALT-F reviews the range between two marked commits, and lists the files of one', async () => {
  const repo = newRepo();
  for (const name of ['a', 'b', 'c', 'd']) repo.commit(name, { [name]: name });
  for (const picker of ['hashes', 'reflog']) {
    const commits = await list(repo, picker);
    expect((await entered(commits, 'review', [1, 3])).values).toEqual(['b', 'c']);
    expect((await entered(commits, 'review', [1])).records).toMatchObject([
      { path: 'c', commits: [expect.any(String)] },
    ]);
  }
});

test('a commit that the current branch has as a patch is dimmed, from the moment that it is picked', async () => {
  const repo = forked();
  repo.git('switch', '-q', 'topic');
  repo.commit('more', { d: 'd\n' });
  repo.git('switch', '-q', 'main');
  const commits = await list(repo, 'hashes topic');
  const applied = async (from) => (await from.json()).map(({ applied }) => applied);
  expect(await applied(commits)).toEqual([false, false, false]);
  await commits.act('cherry-pick', [0]);
  expect((await commits.laterLines()).map((line) => line.includes(' = '))).toEqual([true, false, false]);
  const [hash, , , ...rest] = commits.source.columns(commits.row(0), { width: 200 });
  expect(new Set([hash, ...rest].flatMap(({ pieces }) => pieces.map(({ tone }) => tone)))).toEqual(
    new Set(['faint']),
  );
  expect((await applied(await list(repo, 'hashes --all'))).filter(Boolean)).toHaveLength(1);
});

test('range-diff tells what a rewrite did to each commit, also after a force push that a fetch brought', async () => {
  const origin = forked();
  const long = (word) => `${'line\n'.repeat(20)}${word}\n`;
  origin.git('switch', '-q', 'topic');
  origin.commit('edited', { d: long('before') });
  origin.commit('dropped', { e: 'e\n'.repeat(30) });
  origin.git('switch', '-q', 'main');
  const clone = cloneOf(origin);
  await expect((await list(origin, 'branches')).act('range-diff', ['topic'])).rejects.toThrow(
    'topic has not been rewritten',
  );

  origin.git('switch', '-q', 'topic');
  origin.git('reset', '-q', '--hard', 'HEAD~');
  origin.write('d', long('after'));
  origin.git('commit', '-qa', '--amend', '--no-edit');
  origin.git('rebase', '-q', 'main');
  origin.commit('added', { f: 'other\n'.repeat(30) });
  clone.git('fetch', '-q');
  const fates = (pairs) => pairs.records.map(({ status, subject }) => `${status} ${subject}`).sort();
  const fetched = await entered(await list(clone, 'branches --all'), 'range-diff', ['origin/topic']);
  expect(fates(fetched)).toEqual(['changed edited', 'dropped dropped', 'new added', 'same topic work']);
  const changed = fetched.records.findIndex(({ status }) => status === 'changed');
  expect(await fetched.preview(changed)).toMatch(/^Changed from[\s\S]*\n-\+before\n\+\+after\n/);
  expect(fetched.values[changed]).toBe(origin.git('rev-parse', '--short', 'HEAD~'));
  const here = await entered(await list(origin, 'branches'), 'range-diff', ['topic']);
  expect(fates(here)).toEqual(['new added', 'same edited', 'same topic work']);
});
