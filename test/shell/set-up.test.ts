import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK, gitpick, PROJECT } from '../support/gitpick';
import { TestTerminal } from '../support/terminal';
import { initLine, SHELLS, sourcing, startShell } from './session';
import { shellCommand } from './start-up';

let cwd: string;
beforeAll(() => {
  const repo = newRepo();
  cwd = repo.path;
  repo.commit('first');
  repo.git('tag', 'v1');
});

function directoryWith(files: Record<string, string>) {
  const directory = scratchDirectory();
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(directory, name), text, { mode: 0o755 });
  return directory;
}

function installedUnder(name: string, parts = ['bindings', 'dist', 'gitpick.plugin.zsh']) {
  const root = join(scratchDirectory(), name);
  for (const part of parts) cpSync(join(PROJECT, part), join(root, part), { recursive: true });
  return root;
}

async function expectChord(shell, prefix = '<ctrl-g>') {
  // Readline drops a CTRL-SPACE that comes in one burst with the text before it.
  shell.type('args ');
  await shell.lineIs('args');
  shell.type(`${prefix}t<enter><enter>`);
  expect(await shell.received()).toEqual(['v1']);
}

const STRICT = {
  bash: 'set -euC -o pipefail -o posix; shopt -s failglob nullglob extglob nocasematch; IFS=:; alias cd=no stty=no',
  zsh: `setopt no_unset err_return ksh_arrays sh_word_split rc_quotes rc_expand_param no_clobber glob_subst \\
    warn_create_global null_glob extended_glob; alias -g line=no; alias local=no bindkey=no`,
  fish: 'function stty; end; set -g status_ no; set -g key no; set -g output no',
};

describe.each(SHELLS)('%s', (name) => {
  const ways = { sourced: sourcing(name), init: initLine(name, '--fzf-keys') };

  test.each(Object.keys(ways))('%s: silent and harmless in a script', (way) => {
    const { stdout, stderr, status } = spawnSync(name, ['-c', `${ways[way]}; echo after`], {
      encoding: 'utf8',
    });
    expect({ stdout, stderr, status }).toEqual({ stdout: 'after\n', stderr: '', status: 0 });
  });

  test.each(Object.keys(ways))(
    '%s twice under strict options: silent, and the same insertion',
    async (way) => {
      const shell = await startShell(name, { cwd, before: STRICT[name], setUp: ways[way], after: ways[way] });
      expect(shell.screen).toBe('$');
      await expectChord(shell);
      expect(shell.screen).toBe('$ args v1\n$');
    },
  );

  test.each(Object.keys(ways))('%s: gitpick.prefix holds, also from an included file', async (way) => {
    const HOME = directoryWith({
      '.gitconfig':
        '[gitpick]\n\tprefix = ctrl-t\n[Include]\n\tpath = more ; why\n[other]\n\tprefix = ctrl-b\n',
      more: '[GitPick]\r\n  # prefix = ctrl-e\r\n  Prefix = "alt-o" # mine\r\n',
    });
    await expectChord(await startShell(name, { cwd, setUp: ways[way], env: { HOME } }), '<alt-o>');
  });

  test.each(['ctrl-o', 'ctrl-space', 'ctrl-x', 'f2'])('%s can be the prefix', async (key) => {
    const HOME = directoryWith({ '.gitconfig': `[gitpick]\nprefix=${key}\ncompleteKey=none` });
    await expectChord(await startShell(name, { cwd, env: { HOME } }), `<${key}>`);
  });

  test('a key that cannot be bound is named with its setting', async () => {
    const HOME = directoryWith({ '.gitconfig': '[gitpick]\nprefix = hyper-q' });
    expect((await startShell(name, { env: { HOME } })).screen).toMatch(/^gitpick: gitpick.prefix: .*hyper-q/);
  });

  test('a path with spaces, reached through relative symlinks, needs neither readlink -f nor PATH', async () => {
    const root = installedUnder("it's my tools");
    mkdirSync(join(root, '../a b/c'), { recursive: true });
    symlinkSync(`../../it's my tools/bindings/gitpick.${name}`, join(root, '../a b/c/one'));
    symlinkSync('a b/c', join(root, '../short'));
    symlinkSync('short/one', join(root, '../two'));
    const old = directoryWith({
      readlink: '#!/bin/sh\ncase $1 in -*) exit 1;; esac\nPATH=${PATH#*:} exec readlink "$1"',
      realpath: '#!/bin/sh\nexit 1',
    });
    const env = { PATH: `${old}:${process.env.PATH}` };
    await expectChord(
      await startShell(name, { cwd: join(root, '..'), setUp: 'source ./two', after: `cd ${cwd}`, env }),
    );
  });

  test('with no executable, a chord says so and the shell goes on', async () => {
    const shell = await startShell(name, {
      cwd,
      setUp: sourcing(name, installedUnder('bare', ['bindings'])),
    });
    shell.type('args a <ctrl-g>');
    await shell.waitFor(/is missing, and\s+gitpick/);
    shell.type('b<enter>');
    expect(await shell.received()).toEqual(['a', 'b']);
  });

  test('Node is spared NODE_EXTRA_CA_CERTS and NODE_OPTIONS, and git still gets them', async () => {
    const spies = directoryWith({
      git: '#!/bin/sh\necho "$NODE_EXTRA_CA_CERTS $NODE_OPTIONS $*" >>"$0.saw"\nPATH=${PATH#*:} exec git "$@"',
    });
    // Node would warn of the first and stop at the second.
    const variables = { NODE_EXTRA_CA_CERTS: '/no/certs.pem', NODE_OPTIONS: '--import=absent' };
    const shell = await startShell(name, {
      cwd,
      env: { PATH: `${spies}:${process.env.PATH}`, ...variables },
    });
    shell.type('args <ctrl-g>t');
    await shell.waitFor(/tags>[\s\S]*Ada 20\d\d-/);
    const listings = readFileSync(join(spies, 'git.saw'), 'utf8').match(/.*for-each-ref/g);
    expect(new Set(listings.map((line) => line.split(' -c ')[0]))).toEqual(
      new Set(['/no/certs.pem --import=absent']),
    );
  });

  test("fzf-git.sh's functions exist, unless the user has them already", async () => {
    const before =
      name === 'fish' ? 'function _fzf_git_files; echo own; end' : '_fzf_git_files() { echo own; }';
    const shell = await startShell(name, { cwd, before });
    const line = 'args $(_fzf_git_files) $(_fzf_git_each_ref --no-multi)<enter>';
    await shell.pick(name === 'fish' ? line.replaceAll('$', '') : line, 'v1', 'v1<enter>');
    expect(await shell.received()).toEqual(['own', 'v1']);
  });

  const systems = name === 'zsh' ? ['', 'autoload -U compinit; compinit -u -D'] : [''];
  test.each(systems)("TAB completes gitpick's commands and flags %s", async (after) => {
    const shell = await startShell(name, { cwd, after });
    shell.type('gitpick -C . bran<tab>');
    await shell.lineIs('gitpick -C . branches');
    shell.type('--jso<tab>');
    await shell.lineIs('gitpick -C . branches --json');
    shell.type('<ctrl-u>gitpick init zs<tab>');
    await shell.lineIs('gitpick init zsh');
    expect(shell.screen).toBe('$ gitpick init zsh');
  });
});

test.each([
  ['zsh', 'reset() { bindkey -d; bindkey -v; precmd_functions=() }; precmd_functions+=(reset)'],
  ['zsh', "zle-line-init() { bindkey '^G' send-break; zle -D zle-line-init }; zle -N zle-line-init"],
  ['fish', 'function fish_user_key_bindings; bind --erase --all; end'],
])('%s: chords outlive a plugin that resets keys at the first prompt: %s', async (name, after) => {
  const shell = await startShell(name, { cwd, after });
  // zsh takes the keys back once it has waited for a key, and `zle -F` lists a handler until then.
  if (name === 'zsh')
    await expect.poll(() => shell.type('args "$(zle -F)"<enter>') ?? shell.received()).toEqual(['']);
  await expectChord(shell);
});

test("zsh completes gitpick's commands for keys that were typed before its first prompt", async () => {
  const after =
    "autoload -U compinit; compinit -u -D; zle-line-init() { zle -U $'gitpick bran\\t' }; zle -N zle-line-init";
  const { args, env } = shellCommand('zsh', [sourcing('zsh'), after]);
  expect(await new TestTerminal('zsh', args, { cwd, env }).waitFor('gitpick branches')).toBe(
    '$ gitpick branches',
  );
});

test('a zsh plugin manager can load a clone that was never built, if gitpick is on PATH', async () => {
  const root = installedUnder('clone', ['bindings', 'gitpick.plugin.zsh']);
  const bin = scratchDirectory();
  symlinkSync(GITPICK, join(bin, 'gitpick'));
  const setUp = `load() { source $1 }; load ${root}/gitpick.plugin.zsh`;
  await expectChord(await startShell('zsh', { cwd, setUp, env: { PATH: `${bin}:${process.env.PATH}` } }));
});

test.each([
  [['init'], 'needs a shell'],
  [['init', 'csh'], 'csh'],
  [['init', 'bash', '--keys'], '--keys'],
])('%j is refused in one line', (args, cause) => {
  const { code, stdout, stderr } = gitpick(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(new RegExp(`^gitpick: .*${cause}.*\\n$`));
});
