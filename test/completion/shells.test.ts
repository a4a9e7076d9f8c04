// The completion key, pressed in real shells.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { ALL_SHELLS, COUNT, startShell } from '../shell/session';
import { PROJECT } from '../support/gitpick';
import { newProject } from './project';

const repo = newProject();
const cwd = repo.path;

function rulePath(...rules) {
  const directory = scratchDirectory('rules');
  writeFileSync(join(directory, '_.json'), JSON.stringify(rules, null, 1));
  return `${directory}:${join(PROJECT, 'fixtures/rules/yaml')}`;
}

async function press(shell, line: string, keys = '') {
  shell.type(`<ctrl-e><ctrl-u>${line}`);
  await shell.lineIs(line);
  shell.type(`${keys}<ctrl-space>`);
}

describe.each(ALL_SHELLS)('%s', (name) => {
  test('a single candidate is inserted with no further key, quotes balanced, also in mid-line', async () => {
    const shell = await startShell(name, { cwd });
    await press(shell, 'git add "my f');
    await shell.lineIs("git add 'my file.txt'");
    await press(shell, 'git diff main..fe; ls', '<left><left><left><left>');
    const wanted = `git diff ${name === 'nu' ? "'main..feature'" : 'main..feature'} ; ls`;
    expect(await shell.lineIs(wanted)).not.toMatch(COUNT);
  });

  test('several files are picked beside their previews, and cancelling changes nothing', async () => {
    const shell = await startShell(name, { cwd });
    await press(shell, 'git restore --staged ');
    await shell.pick('', '+staged', '<esc>');
    await shell.lineIs('git restore --staged');
    await shell.pick('<ctrl-space>', '2/2', '<tab><tab><enter>');
    expect(await shell.lineIs('git restore --staged both.txt staged.txt')).not.toMatch(COUNT);
  });

  test('rules open the finder, rewrite both sides, and work beside a broken one', async () => {
    const shell = await startShell(name, { cwd, env: { PMY_RULE_PATH: rulePath({ regexpLeft: '(' }) } });
    await press(shell, 'deploy ');
    await shell.pick('', /région\s+zürich/, 'nigh<enter>');
    await shell.lineIs('deploy nightly');
    await press(shell, '2.fix');
    await shell.lineIs('git switch -c fix/2- main');
    shell.type('ls');
    expect(await shell.lineIs('git switch -c fix/2-ls main')).toMatch(/_.json:3: regexpLeft/);
  });

  test('another finder gets the terminal', async () => {
    const fuzzyFinderCmd = 'printf "which? " >/dev/tty; sed -n "$(head -c1 /dev/tty)p"';
    const rule = { regexpLeft: '^args $', cmdGroups: [{ stmt: 'seq 5 9' }], fuzzyFinderCmd };
    const shell = await startShell(name, { cwd, env: { PMY_RULE_PATH: rulePath(rule) } });
    await press(shell, 'args ');
    await shell.waitFor('which?');
    shell.type('3');
    await shell.waitFor((screen) => screen.endsWith('7'));
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['7']);
  });
});

test('where no candidate matches, TAB goes on to the shell', async () => {
  const shell = await startShell('bash', { cwd, before: "complete -r; PMY_TRIGGER_KEY='^I'" });
  shell.type('git add run.l<tab>');
  expect(await shell.lineIs('git add run.log')).toBe('$ git add run.log');
});

test('an empty list is said to be so, and the line stays', async () => {
  const shell = await startShell('zsh', { cwd: newRepo().path });
  await press(shell, 'git stash pop ');
  await shell.waitFor('gitpick: no stashes');
  expect(await shell.lineIs('git stash pop')).not.toMatch(COUNT);
});

test('commits go on the line in the order that applies, however they are marked', async () => {
  const history = newRepo();
  const [, one, two, three] = ['root', 'one', 'two', 'three'].map((subject) => history.commit(subject));
  history.git('switch', '-qc', 'behind', 'HEAD~3');
  const shell = await startShell('bash', { cwd: history.path });
  const marks = '<down><tab><tab><up><up><tab><enter>';
  await press(shell, 'git cherry-pick ');
  await shell.pick('', '3/3', marks);
  await shell.lineIs(`git cherry-pick ${one} ${two} ${three}`);
  history.git('switch', '-q', 'main');
  await press(shell, 'git revert ');
  await shell.pick('', '4/4', '<down><tab><tab><up><up><up><tab><enter>');
  expect(await shell.lineIs(`git revert ${three} ${two} ${one}`)).not.toMatch(COUNT);
});

test('a statement that hangs can be cancelled, and one that is only slow still gives its candidate', async () => {
  const go = join(scratchDirectory(), 'go');
  const stmt = `until [ -e ${go} ]; do sleep 0.05; done; echo late`;
  const shell = await startShell('zsh', {
    cwd,
    env: { PMY_RULE_PATH: rulePath({ regexpLeft: '^wait $', cmdGroups: [{ stmt }] }) },
  });
  await press(shell, 'wait ');
  await shell.pick('', '0/0', '<ctrl-c>');
  await shell.lineIs('wait');
  shell.type('<ctrl-space>');
  await shell.waitFor('0/0');
  writeFileSync(go, '');
  expect(await shell.lineIs('wait late')).toBe('$ wait late');
});
