import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { gitpick, open } from '../support/gitpick';

test("an option's value is never taken for a request for help", async () => {
  const repo = await newRepo();
  repo.commit('one');
  const picker = open(['branches', '--prompt', '-h', '--header', '--version'], { cwd: repo.path });
  expect(await picker.waitFor('main')).toMatch(/^-h.*--version/ms);
  expect(gitpick(['branches', '--prompt', '-h', '-h']).stdout).toMatch(/^Usage: gitpick branches/);
});

test('a git picker offers only the options that work in it, and still accepts the others', async () => {
  const repo = await newRepo();
  repo.commit('one');
  const idle = /--(bash|man|bench|tail|with-nth)\b/g;
  const offered = (command: string) => [
    gitpick([command, '--help']).stdout,
    gitpick(['widget', 'bash', 'words', `gitpick ${command} --`]).stdout,
  ];
  for (const text of offered('lines')) expect(new Set(text.match(idle)).size).toBe(5);
  for (const text of offered('branches'))
    expect([text.match(idle), text.includes('--json')]).toEqual([null, true]);
  const args = ['branches', '--bash', '--tail=1', '--with-nth=2', '--filter='];
  expect(gitpick(args, { cwd: repo.path }).values).toEqual(['main']);
});
