// The git function of each shell, on a terminal.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { ALL_SHELLS, aliasLine, initLine, SHELLS, startShell } from '../shell/session';
import { gitpick } from '../support/gitpick';
import { editedRepo, RECORDING, recordsIn } from './records';

async function shellIn(shell, repo, { env = {}, ...options } = {}) {
  const session = await startShell(shell, { cwd: repo.path, env: { ...RECORDING, ...env }, ...options });
  const code = { fish: '$status', nu: '$env.LAST_EXIT_CODE' }[shell] ?? '$?';
  return Object.assign(session, {
    /** Types a line, and waits until it has run. */
    async run(line: string) {
      session.type(`${line}<enter>`);
      await session.waitFor((screen) => screen.includes(line.slice(-20)) && screen.endsWith('\n$'));
    },
    async exitCode() {
      await session.lineIs('');
      session.type(`args ${code}<enter>`);
      return Number(await session.received());
    },
  });
}

/** This editor asks for the message on the terminal. */
function askingEditor() {
  const file = join(scratchDirectory(), 'editor');
  writeFileSync(file, '#!/bin/sh\nprintf "message? "; read -r line && echo "$line" >"$1"\n', { mode: 0o755 });
  return { GIT_EDITOR: file };
}

/** This editor writes the message once it is told to. */
function waitingEditor() {
  const file = join(scratchDirectory(), 'answer');
  const editor = `echo 'message?'; until [ -e ${file} ]; do sleep 0.02; done; echo answered | tee`;
  return { env: { GIT_EDITOR: editor }, answer: () => writeFileSync(file, '') };
}

describe.each(ALL_SHELLS)('%s', (shell) => {
  test('a command is recorded behind both kinds of alias, with -C and in a loop, and undo takes each back', async () => {
    const repo = editedRepo();
    repo.git('config', 'alias.wipe', 'reset --hard');
    const session = await shellIn(shell, repo, {
      before: aliasLine(shell, 'g', 'git'),
      setUp: initLine(shell),
    });
    await session.run('g wipe');
    await session.waitFor('uncommitted work in a, run: gitpick undo');
    const tag = `git -C ${repo.path} tag $name`;
    const loop = { fish: `for name in x y; ${tag}; end`, nu: `for name in [x y] { ${tag} }` }[shell];
    await session.run(`cd /; ${loop ?? `for name in x y; do ${tag}; done`}`);
    await expect
      .poll(() => recordsIn(repo))
      .toEqual([`git -C ${repo.path} tag y`, `git -C ${repo.path} tag x`, 'git wipe']);
    await session.lineIs('');
    for (const _ of recordsIn(repo)) gitpick(['undo'], { cwd: repo.path });
    expect([repo.git('tag'), readFileSync(join(repo.path, 'a'), 'utf8')]).toEqual(['', 'edited\n']);
  });

  test('git has the terminal for its editor, and CTRL-C ends it and the rest of the line', async () => {
    const repo = editedRepo();
    const session = await shellIn(shell, repo, { env: askingEditor() });
    session.type('git commit -a; touch next<enter>');
    await session.waitFor('message?');
    session.type('<ctrl-c>');
    await session.waitFor(/\n\$$/);
    session.type('clear; git commit -qa<enter>');
    await session.waitFor((screen) => screen.endsWith('message?') && !screen.includes('touch'));
    session.type('second<enter>');
    expect(await session.exitCode()).toBe(0);
    expect(repo.git('log', '--format=%s')).toBe('second\nfirst');
    expect([recordsIn(repo), existsSync(join(repo.path, 'next'))]).toEqual([['git commit -qa'], false]);
  });

  test('a command that CTRL-Z has stopped is recorded whole once it has gone on', async () => {
    const repo = editedRepo();
    const { env, answer } = waitingEditor();
    const session = await shellIn(shell, repo, { env });
    session.type('git commit -qa<enter>');
    await session.waitFor('message?');
    session.type('<ctrl-z>');
    await session.lineIs('');
    session.type(`${{ nu: 'job unfreeze', fish: 'fg' }[shell] ?? "fg '%?commit'"}<enter>`);
    answer();
    await session.waitFor(/answered\n(.*\n)*\$$/);
    expect(gitpick(['undo'], { cwd: repo.path }).stdout).toMatch(/^Undid git commit -qa; main is at \w+\n$/);
    expect(repo.git('status', '--short')).toBe(' M a');
  });

  test("a command that only reads is the shell's own child, and no gitpick runs for it", async () => {
    const repo = editedRepo();
    const env = { GIT_EXTERNAL_DIFF: 'echo parent $(ps -o ppid= -p $PPID) #' };
    const session = await shellIn(shell, repo, { env });
    await session.run('git --no-pager diff');
    expect(session.screen).toContain(`parent ${session.pid}\n`);
  });

  test('with the setting off, git is the program', async () => {
    const repo = editedRepo();
    const session = await shellIn(shell, repo, { env: { GIT_CONFIG_COUNT: '0' } });
    await session.run('git reset --hard');
    await session.waitFor('HEAD is now at');
    expect(existsSync(join(repo.path, '.git/gitpick'))).toBe(false);
  });
});

describe.each(SHELLS)('%s', (shell) => {
  test('a git function of the user still runs in the shell, and is recorded', async () => {
    const repo = editedRepo();
    const before =
      shell === 'fish'
        ? 'function git; set -g last $argv[1]; command git $argv; end'
        : 'git() { last=$1; command git "$@"; }';
    const session = await shellIn(shell, repo, { before, after: initLine(shell) });
    session.type('git reset -q --hard; args $last<enter>');
    expect(await session.received()).toEqual(['reset']);
    expect(session.screen).toContain('uncommitted work in a');
    await session.run('git switch nowhere');
    expect(await session.exitCode()).toBe(128);
    expect(gitpick(['undo'], { cwd: repo.path }).stdout).toBe('Undid git reset -q --hard, in a\n');
    expect(recordsIn(repo)).toEqual([]);
  });

  test('a job in the background leaves the prompt free', async () => {
    const repo = editedRepo();
    const { env, answer } = waitingEditor();
    const session = await shellIn(shell, repo, { env });
    session.type('git commit -qa >/dev/null 2>&1 &<enter>args free<enter>');
    expect(await session.received()).toEqual(['free']);
    answer();
    session.type('wait; git tag v; args done<enter>');
    expect(await session.received()).toEqual(['done']);
    expect(recordsIn(repo)).toEqual(shell === 'fish' ? ['git tag v'] : ['git tag v', 'git commit -qa']);
    expect(session.screen.includes('undo has no record of this line')).toBe(shell === 'fish');
  });
});

test('a git function that bash exports still works in a script', async () => {
  const repo = editedRepo();
  const before = 'git() { echo "own $1"; }; export -f git';
  const session = await shellIn('bash', repo, { before });
  session.type(`args "$(bash -c 'git reset' 2>&1)"<enter>`);
  expect(await session.received()).toEqual(['own reset']);
});

test("in Nushell, an extern for a subcommand is recorded and keeps its completions, as does git's external completer", async () => {
  const repo = editedRepo();
  const before = `def names [] { [from-extern] }; extern "git checkout" [name?: string@names]; alias gco = git checkout
$env.config.completions.external.completer = {|words| [from-completer] }`;
  const session = await shellIn('nu', repo, { before });
  await session.run('gco a');
  await expect.poll(() => recordsIn(repo)).toEqual(['git checkout a']);
  for (const [line, word] of [
    ['git checkout', 'from-extern'],
    ['git merge', 'from-completer'],
  ]) {
    await session.lineIs('');
    session.type(`${line} fr<tab>`);
    await session.lineIs(`${line} ${word}`);
    session.type('<ctrl-u>');
  }
});
