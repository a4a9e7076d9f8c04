import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { open } from '../support/gitpick';

test("the preview of a user's picker runs only for the rows that the cursor has been on", async () => {
  const repo = await newRepo();
  const log = join(scratchDirectory(), 'log');
  repo.git('config', 'gitpick.picker.mine.list', 'seq 5');
  repo.git('config', 'gitpick.picker.mine.preview', `echo {} >>${log}; echo row {} shown`);
  const picker = open(['mine', '--bind', 'x:last,y:pos(3)'], { cwd: repo.path });
  for (const [key, row] of [
    ['', 1],
    ['x', 5],
    ['y', 3],
  ]) {
    picker.type(key);
    await picker.waitFor(`row ${row} shown`);
  }
  expect(readFileSync(log, 'utf8')).toBe('1\n5\n3\n');
});

test('a slow --info-command does not hold up the keys', async () => {
  const finder = open(['lines', '--info-command', 'sleep 600'], { input: 'one\ntwo\n' });
  await finder.waitFor('two');
  finder.type('tw<enter>');
  expect((await finder.result()).values).toEqual(['two']);
});
