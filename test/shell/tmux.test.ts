import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { TestTerminal } from '../support/terminal';
import { ALL_SHELLS, argumentsIn, COUNT, SHELLS, sourcing } from './session';
import { shellCommand } from './start-up';

async function startInTmux(shell, setting?: string) {
  const repo = newRepo();
  repo.commit('first');
  repo.git('branch', "a$(b)'c");
  repo.git('tag', 'v1');
  if (setting) repo.git('config', 'gitpick.tmux', setting);
  const { args, env } = shellCommand(shell, [sourcing(shell)]);
  const server = ['-S', join(scratchDirectory(), 'socket'), '-f', '/dev/null'];
  const tmux = (...command) => execFileSync('tmux', [...server, ...command], { encoding: 'utf8' });
  const client = new TestTerminal('tmux', [...server, 'new', shell, ...args], { cwd: repo.path, env });
  onTestFinished(() => void tmux('kill-server'));
  await client.waitFor(/^\$/);
  return { client, pane: () => tmux('capture-pane', '-p'), received: () => argumentsIn(env.OUT) };
}

test.each(ALL_SHELLS)(
  '%s: in tmux a chord opens a popup, and the plain letter gets past CTRL-B',
  async (shell) => {
    const { client, pane, received } = await startInTmux(shell);
    client.type('args <ctrl-g>');
    await client.waitFor('worktrees');
    client.type('b');
    await client.waitFor('2/2');
    expect(pane().trim()).toBe('$ args');
    client.type('(b)<enter>');
    await client.waitFor((screen) => !COUNT.test(screen) && /\$ args ['"]a\$\(b\)/.test(screen));
    client.type('end<enter>');
    expect(await received()).toEqual(["a$(b)'c", 'end']);
  },
);

test('a popup shows the command that it covers, and has no second frame', async () => {
  const { client } = await startInTmux('zsh');
  client.resize(160, 45);
  client.type('args --all <ctrl-g>b');
  expect(await client.waitFor(/args --all ▸[\s\S]*│ .*first/)).not.toContain('╭');
  client.type('<right>');
  await client.waitFor('args --all ▸ branches › ');
});

test.each(SHELLS)('%s: keys typed with no gap reach the popup, and then the shell', async (shell) => {
  const { client, received } = await startInTmux(shell);
  client.type('args <ctrl-g>bmain<enter>end<enter>');
  expect(await received()).toEqual(['main', 'end']);
});

test.each(SHELLS)('%s: with gitpick.tmux off, a chord draws in the pane', async (shell) => {
  const { client, pane, received } = await startInTmux(shell, 'false');
  client.type('args <ctrl-g><ctrl-t>');
  await expect.poll(pane).toMatch(/^\$ args[\s\S]*v1/);
  client.type('<enter><enter>');
  expect(await received()).toEqual(['v1']);
});
