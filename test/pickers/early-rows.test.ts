// Rows that are shown before git has said all about them.
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { gitpick, open } from '../support/gitpick';

/** `git status` reads the changed file through a filter, which waits until it is let go. */
function repoWithSlowStatus() {
  const repo = newRepo();
  repo.commit('first', { a: 'a\n', b: 'b\n', c: 'c\n', d: 'd\n' });
  const gate = join(scratchDirectory(), 'gate');
  writeFileSync(`${gate}.sh`, `#!/bin/sh\nuntil [ -e ${gate} ]; do sleep 0.02; done; cat`);
  chmodSync(`${gate}.sh`, 0o755);
  repo.write('.git/info/attributes', 'c filter=slow\n');
  repo.git('config', 'filter.slow.clean', `${gate}.sh`);
  repo.write('c', 'C\n');
  return { repo, letGo: () => writeFileSync(gate, '') };
}

const rowsOf = (picker) =>
  picker.lines
    .slice(3, 8)
    .map((line) => line.slice(0, 10).replace(/ +/g, ' ').trim())
    .filter(Boolean);

test('files are listed before their status, then once each, and the cursor and marks stay on theirs', async () => {
  const { repo, letGo } = repoWithSlowStatus();
  const picker = open(['files', '--json', '--no-preview'], { cwd: repo.path });
  await picker.waitFor('4/4');
  picker.type('<down><down><btab>');
  await expect.poll(() => rowsOf(picker)).toEqual(['a', '▌ b', '✓c', 'd']);
  letGo();
  await expect.poll(() => rowsOf(picker)).toEqual(['✓ M c', 'a', '▌ b', 'd']);
  expect(picker.screen).toContain('4/4');
  picker.type('<enter>');
  expect(JSON.parse((await picker.result()).stdout)).toMatchObject({ path: 'c', status: ' M' });
});

test('an action on a row waits for its status, and the cursor follows the row to the top', async () => {
  const { repo, letGo } = repoWithSlowStatus();
  const picker = open(['files'], { cwd: repo.path });
  await picker.waitFor('4/4');
  picker.type('<down><down>');
  await picker.waitFor(/▌ +c/);
  picker.type('<alt-s>');
  letGo();
  await picker.waitFor('Staged c');
  expect(repo.git('status', '--short')).toBe('M  c');
});

test('a file can be picked while its status is outstanding', async () => {
  const { repo, letGo } = repoWithSlowStatus();
  const picker = open(['files'], { cwd: repo.path });
  await picker.waitFor('4/4');
  picker.type('<down><enter>');
  expect((await picker.result().finally(letGo)).values).toEqual(['b']);
});

test('a long list of tags ends with each tag once, in order, with its subject', () => {
  const repo = newRepo();
  repo.commit('first');
  const id = repo.git('rev-parse', 'HEAD');
  const names = Array.from({ length: 150 }, (_, i) => `v${150 - i}`);
  repo.write('.git/packed-refs', names.map((name) => `${id} refs/tags/${name}\n`).join(''));
  const records = gitpick(['tags', '--filter', '', '--json'], { cwd: repo.path }).values.map((line) =>
    JSON.parse(line),
  );
  expect(records.map(({ value, subject }) => `${value} ${subject}`)).toEqual(
    names.map((name) => `${name} first`),
  );
  expect(gitpick(['all', '--filter', '^v149$'], { cwd: repo.path }).values).toEqual(['v149']);
});

test('rows that are there already are in the first frame', async () => {
  const picker = open(['lines'], { input: 'a\nb\n' });
  await picker.waitFor('2/2');
  expect(picker.raw).not.toContain('0/0');
});
