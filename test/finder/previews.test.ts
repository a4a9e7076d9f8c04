import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { open } from '../support/gitpick';
import { haltingGit } from '../support/halting-git';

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

const longText = (word) => Array.from({ length: 10_000 }, (_, i) => `line ${i + 1} is ${word}\n`).join('');

test.each(['files', 'hashes'])(
  'in %s, a long diff starts to show before git has printed it all, and its counts follow',
  async (name) => {
    const repo = newRepo();
    repo.commit('one', { long: longText('old') });
    repo.write('long', longText('new'));
    if (name === 'hashes') repo.commit('two');
    const { env, letGo } = haltingGit('--patch', 500);
    const picker = open([name, '--height=100%', '--bind=f1:preview-bottom'], { cwd: repo.path, env });
    const draft = await picker.waitFor('-line 9 is old');
    letGo();
    expect(draft).toMatch(/long … ━/);
    const whole = await picker.waitFor(/long \+10000 -10000 ━[\s\S]*-line 9 is old/);
    const linesOfDiff = (screen) => screen.match(/ +\d+ +-line.*old/g);
    expect(linesOfDiff(whole)).toEqual(linesOfDiff(draft));
    picker.type('<f1>');
    await picker.waitFor('+line 10000 is new');
  },
);
