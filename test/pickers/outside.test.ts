import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { startShell } from '../shell/session';

const cwd = scratchDirectory();
for (const name of [
  'blog',
  'blog/theme',
  "clients/it's a shop",
  '.cache/hidden',
  'node_modules/package',
  'a/b/c/d/deep',
]) {
  mkdirSync(join(cwd, name), { recursive: true });
  new TestRepo(join(cwd, name)).git('init', '-q');
}
symlinkSync(cwd, join(cwd, 'loop'));

test('outside a repository a chord offers those below, and goes to the one picked with the line kept', async () => {
  const shell = await startShell('bash', { cwd });
  shell.type('args a "$PWD" <ctrl-g>b');
  await shell.waitFor(/go to repository>[\s\S]* 2\/2 [\s\S]*blog[\s\S]*clients\/it's a shop/);
  expect(shell.raw).not.toContain('branches');
  shell.type('shop<enter>');
  await shell.lineIs('args a "$PWD"');
  shell.type('<enter>');
  expect(await shell.received()).toEqual(['a', join(cwd, "clients/it's a shop")]);
});

test('with no repository below, nothing is drawn before the complaint', async () => {
  const shell = await startShell('bash', { cwd: scratchDirectory() });
  shell.type('<ctrl-g>b');
  await shell.waitFor('gitpick: not a git repository');
  expect(shell.raw).not.toMatch(/branches|go to/);
});

test('a bare repository, which has no .git, still opens its own picker', async () => {
  const bare = new TestRepo(scratchDirectory());
  bare.git('init', '-q', '--bare');
  const shell = await startShell('bash', { cwd: bare.path });
  shell.type('<ctrl-g>b');
  expect(await shell.waitFor('no branches yet')).toContain('branches>');
});
