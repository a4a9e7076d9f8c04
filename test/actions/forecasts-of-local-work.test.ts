// Local work that git passes over, or that it stops at although `git status` does not show it.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { outcomeFor } from '../../src/git/forecast/outcome';
import { list, repoAt } from '../pickers/driver';
import { snapshot } from './snapshot';
import { act, editorRuns, forked } from './steps';

const forecast = (repo, verb, name) => outcomeFor(repoAt(repo), { verb, id: repo.git('rev-parse', name) });
const plainGit = (repo, ...args) => spawnSync('git', args, { cwd: repo.path }).status;

function withMovedSubmodule() {
  const repo = forked();
  const library = newRepo();
  library.commit('inner');
  repo.git('submodule', '-q', 'add', library.path, 'sub');
  repo.commit('submodule');
  repo.git('branch', 'side');
  repo.commit('last', { last: '' });
  repo.git('-C', 'sub', 'commit', '-q', '--allow-empty', '-m', 'moved');
  return repo;
}

test.each([
  ['rebase', 'side', 'up-to-date'],
  ['switch', 'topic', 'clean'],
])('a submodule at another commit is not in the way of a %s', async (verb, name, kind) => {
  const repo = withMovedSubmodule();
  expect([(await forecast(repo, verb, name)).kind, plainGit(repo, verb, name)]).toEqual([kind, 0]);
});

test('a submodule at another commit does not make a rewrite pop the stash of the user', async () => {
  const repo = withMovedSubmodule();
  repo.write('a', 'stashed\n');
  repo.git('stash');
  editorRuns(':');
  const before = snapshot(repo);
  expect(await act(repo, 'hashes', 'reword', [0])).toMatch(/^Nothing changed/);
  expect(snapshot(repo)).toEqual(before);
});

test("an ignored file is in the way of a stash's untracked file", async () => {
  const repo = forked();
  repo.write('.env');
  repo.git('stash', '--all');
  repo.write('.env', 'newer\n');
  expect(await forecast(repo, 'stash', 'refs/stash')).toEqual({ kind: 'in-the-way', paths: ['.env'] });
  expect(plainGit(repo, 'stash', 'apply')).toBe(1);
});

test('a merge that cannot be tried still names the ignored files that it may overwrite', async () => {
  const repo = forked();
  repo.write('.git/info/exclude', 'b\n');
  repo.write('b', 'mine\n');
  repo.git('config', 'branch.main.mergeOptions', '-Xours');
  const branches = await list(repo, 'branches');
  await branches.act('merge', ['topic'], { agree: false });
  expect(branches.asked).toMatch(/No exact forecast.*\nIt may overwrite 1 file that git ignores:\n {2}b\n/);
});
