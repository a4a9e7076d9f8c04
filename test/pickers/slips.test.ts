import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { gitpick, open } from '../support/gitpick';

const repo = newRepo();
repo.commit('Collect the rates');
for (const name of ['feature/login', 'coral']) repo.git('branch', name);
const cwd = repo.path;

/** A near match can be picked only once it has been on the screen for a moment, and nothing on the screen tells when. */
async function pickWhenSeen(picker) {
  const ended = picker.result();
  do picker.type('<enter>');
  while (!(await Promise.race([ended, sleep(100)])));
  return (await ended).values;
}

test('a slip shows near matches, which keys that were typed blind neither mark nor pick', async () => {
  const picker = open(['branches'], { cwd });
  await picker.waitFor('3/3');
  picker.type('lgoin<tab><enter><ctrl-u>cora');
  // The other branches have those letters in their subject.
  await picker.waitFor(/> cora[\s\S]* 1\/3 ─/);
  picker.type('<ctrl-u>lgoin');
  await picker.waitFor('1/3 near match');
  expect(await pickWhenSeen(picker)).toEqual(['feature/login']);
});

test('completion shows the only near match, and does not insert it', async () => {
  const picker = open(['complete', '--shell', 'bash', '--left', 'git switch lgoin'], { cwd });
  await picker.waitFor('1/2 near match');
  expect(await pickWhenSeen(picker)).toEqual(['git switch feature/login ']);
});

test('a script gets no near match, and every row that matches', async () => {
  expect(gitpick(['branches', '--filter', 'lgoin'], { cwd }).code).toBe(1);
  expect(gitpick(['branches', '--filter', 'cora'], { cwd }).values).toHaveLength(3);
  expect((await open(['branches', '-0', '-q', 'lgoin'], { cwd }).result()).code).toBe(1);
  const lines = open(['lines', '-q', 'lgoin'], { input: 'feature/login\n' });
  await lines.waitFor('0/1');
  lines.type('<enter>');
  expect((await lines.result()).code).toBe(1);
});
