// The attributes and settings that steer a merge. A forecast obeys each, or names it.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { outcomeFor } from '../../src/git/forecast/outcome';
import { repoAt } from '../pickers/driver';

const text = (first, last) => `${first}\n1\n2\n3\n4\n5\n6\n7\n8\n${last}\n`;

/** The files of the base, of main and of side. A file without content is removed. */
const APART = [{ f: text('a', 'z') }, { f: text('ours', 'z') }, { f: text('a', 'theirs') }];
const CLASHING = [APART[0], APART[1], { f: text('theirs', 'z') }];
const RENAMED = [APART[0], { f: undefined, g: text('a', 'z') }, APART[2]];
const MOVED_FOLDER = [{ 'd/f': 'f\n' }, { 'd/f': undefined, 'e/f': 'f\n' }, { 'd/new': 'new\n' }];
const LINE_ENDS = [
  { f: text('a', 'z').replaceAll('\n', '\r\n') },
  APART[1],
  { f: text('a', 'y').replaceAll('\n', '\r\n') },
];

function forked([base, ours, theirs], attributes, config) {
  const repo = newRepo();
  const commit = (files) => {
    for (const [name, content] of Object.entries(files))
      if (content === undefined) repo.git('rm', '-q', name);
      else repo.write(name, content);
    repo.commit('change');
  };
  commit(base);
  repo.git('switch', '-qc', 'side');
  commit(theirs);
  repo.git('switch', '-q', 'main');
  commit(ours);
  repo.write('.git/info/attributes', attributes);
  for (const [key, value] of Object.entries(config)) repo.git('config', key, value);
  return repo;
}

const forecast = (repo, verb) => outcomeFor(repoAt(repo), { verb, id: repo.git('rev-parse', 'side') });

test.each([
  ['merge=union', CLASHING, 'f merge=union', {}, 'clean'],
  ['-merge', APART, 'f -merge', {}, 'conflicts'],
  ['binary', APART, 'f binary', {}, 'conflicts'],
  ['merge.default', CLASHING, '', { 'merge.default': 'union' }, 'clean'],
  ['a driver that keeps our side', CLASHING, 'f merge=ours', { 'merge.ours.driver': 'true' }, 'clean'],
  ['a driver that is not needed', APART, 'g merge=x', { 'merge.x.driver': 'touch ran' }, 'clean'],
  // Older gits find renames in a merge whatever this says.
  ['merge.renames', RENAMED, '', { 'merge.renames': 'false' }, undefined],
  ['merge.directoryRenames', MOVED_FOLDER, '', { 'merge.directoryRenames': 'true' }, 'clean'],
  ['merge.renormalize', LINE_ENDS, 'f text', { 'merge.renormalize': 'true' }, 'clean'],
  ['diff.algorithm', APART, '', { 'diff.algorithm': 'patience' }, 'clean'],
  ["another branch's mergeOptions", CLASHING, '', { 'branch.side.mergeOptions': '-Xours' }, 'conflicts'],
])('with %s, the forecast is what git then does', async (_, files, attributes, config, kind) => {
  const repo = forked(files, attributes, config);
  const foreseen = (await forecast(repo, 'merge')).kind;
  const { status } = spawnSync('git', ['merge', '--no-edit', 'side'], { cwd: repo.path });
  expect([foreseen, ['clean', 'conflicts'][status]]).toEqual([kind ?? foreseen, foreseen]);
});

test.each([
  ['merge', 'merge.x.driver', 'touch ran'],
  ['rebase', 'merge.x.driver', 'touch ran'],
  ['merge', 'merge.verifySignatures', 'true'],
  ['merge', 'branch.main.mergeOptions', '-Xours'],
  ['cherry-pick', 'pull.twohead', 'resolve'],
  ['rebase', 'rebase.rebaseMerges', 'true'],
])('a %s has no exact forecast with %s, and runs no program', async (verb, key, value) => {
  const repo = forked(CLASHING, 'f merge=x', { [key]: value });
  expect(await forecast(repo, verb)).toEqual({ kind: 'unknown', reason: expect.stringContaining(key) });
  expect(existsSync(join(repo.path, 'ran'))).toBe(false);
});

test('a rebase onto other merge attributes has no exact forecast', async () => {
  const repo = forked(
    [...CLASHING.slice(0, 2), { ...CLASHING[2], '.gitattributes': 'f merge=union\n' }],
    '',
    {},
  );
  expect(await forecast(repo, 'rebase')).toEqual({
    kind: 'unknown',
    reason: expect.stringContaining('.gitattributes'),
  });
});

test('a switch that would enter a submodule has no exact forecast', async () => {
  const repo = forked(APART, '', { 'submodule.recurse': 'true' });
  expect((await forecast(repo, 'switch')).kind).toBe('clean');
  repo.git('submodule', 'add', '-q', repo.path, 'sub');
  repo.commit('submodule');
  expect((await forecast(repo, 'switch')).reason).toContain('submodule.recurse');
});

test.each(['--assume-unchanged', '--skip-worktree'])('a file that %s hides is named', async (flag) => {
  const repo = forked(APART, '', {});
  repo.git('update-index', flag, 'f');
  repo.write('f', 'hidden\n');
  expect((await forecast(repo, 'merge')).reason).toContain('told not to look at f');
});
