// Set-ups that people really have, and that once broke the keys.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK, gitpick, open, PROJECT } from '../support/gitpick';
import { script } from '../support/script';
import { toolDirectory } from '../support/tools';
import { ALL_SHELLS, initLine, SHELLS, sourcing, startShell } from './session';

let cwd: string;
beforeAll(() => {
  const repo = newRepo();
  cwd = repo.path;
  repo.commit('first');
  repo.git('tag', 'v1');
});

function homeWith(config: string) {
  const HOME = scratchDirectory();
  writeFileSync(join(HOME, '.gitconfig'), `[gitpick]\n${config}\n`);
  return HOME;
}

async function expectChord(shell, prefix = '<ctrl-g>') {
  await shell.pick(`args ${prefix}t`, 'v1');
  await shell.lineIs('args v1');
  shell.type('<enter>');
  expect(await shell.received()).toEqual(['v1']);
}

describe.each(ALL_SHELLS)('%s', (name) => {
  const useOldNode =
    {
      fish: `set -p PATH ${toolDirectory('old-node')}`,
      nu: `$env.PATH = ['${toolDirectory('old-node')}' ...$env.PATH]`,
    }[name] ?? `PATH=${toolDirectory('old-node')}:$PATH`;

  test.each([true, false])('the keys keep the Node of the set-up, with the standby %s', async (standby) => {
    const env = { HOME: homeWith(`standby = ${standby}`), XDG_RUNTIME_DIR: scratchDirectory() };
    const shell = await startShell(name, { cwd, env, cols: 200 });
    const current = join(env.XDG_RUNTIME_DIR, 'gitpick-standby-ada/current');
    await expect.poll(() => existsSync(current) && readFileSync(current, 'utf8')).toContain(process.execPath);
    shell.type(`${useOldNode}; node --version<enter>`);
    await shell.waitFor(/^v18.*\n\$$/m);
    await expectChord(shell);
    await expectChord(shell);
  });

  test('with only an old Node, one line says so, and the keys for the picker run nothing', async () => {
    const shell = await startShell(name, {
      cwd,
      env: { PATH: `${toolDirectory('old-node')}:${process.env.PATH}` },
      cols: 200,
    });
    shell.type('args a <ctrl-g>tv1<enter>');
    await shell.waitFor(/^gitpick: it needs Node 20 or later, and .* is v18/m);
    await shell.lineIs('args a');
    shell.type('b<enter>');
    expect(await shell.received()).toEqual(['a', 'b']);
  });

  test('the prompt shows the branch that a chord has switched to', async () => {
    const repo = newRepo();
    repo.commit('first');
    repo.git('branch', 'topic');
    const before = {
      bash: "PS1='on $(git branch --show-current)\\n$ '",
      zsh: 'precmd() { PS1="on $(git branch --show-current)"$\'\\n$ \' }',
      fish: "function fish_prompt; echo on (git branch --show-current); echo -n '$ '; end",
      nu: '$env.PROMPT_COMMAND = { $"on (git branch --show-current)\\n" }',
    }[name];
    const shell = await startShell(name, { cwd: repo.path, before });
    shell.type('args a <ctrl-g>btopic<alt-s>');
    await shell.waitFor('* topic');
    shell.type('<ctrl-c>');
    await shell.waitFor(/on topic\n\$ args a$/);
    shell.type('b<enter>');
    expect(await shell.received()).toEqual(['a', 'b']);
  });
});

const USED = {
  bash: 'printf echo read eval source trap shopt complete compgen bind history stty git cat readlink',
  zsh: 'printf print read eval source trap zle bindkey emulate setopt zmodload sched stty git cat',
  fish: 'printf echo contains commandline bind math complete stty git cat realpath',
};

describe.each(SHELLS)('%s', (name) => {
  // In fish an alias is a function. Its own functions call these too, so there they are silent, and come late.
  const shadows =
    name === 'fish'
      ? { functions: (word) => `function ${word}; end` }
      : {
          aliases: (word) => `\\alias ${word}='builtin echo shadow'`,
          functions: (word) => `function ${word} { builtin echo shadow; }`,
        };
  const late = (lines) =>
    name === 'fish' ? `function late --on-event fish_prompt; ${lines.join('; ')}; end` : lines.join('\n');
  const ways = { sourced: sourcing(name), init: initLine(name, '--fzf-keys') };

  describe.each(Object.keys(ways))('%s', (way) => {
    test.each(Object.keys(shadows))(
      '%s named like the commands of the bindings have no effect',
      async (kind) => {
        const before = late(USED[name].split(' ').map(shadows[kind]));
        const setUp = name === 'fish' ? ways[way] : `builtin ${ways[way]}`;
        const shell = await startShell(name, { cwd, before, setUp });
        await expectChord(shell);
        expect(shell.screen).not.toContain('shadow');
      },
    );
  });

  test.each([';', '"', '\\', "'", '$'])('ALT-%s can be the prefix', async (key) => {
    const HOME = homeWith(`prefix = "alt-${key.replace(/["\\]/, '\\$&')}"`);
    await expectChord(await startShell(name, { cwd, env: { HOME } }), `\x1b${key}`);
  });

  test('a prefix that the terminal takes for a signal is refused with the reason', async () => {
    const shell = await startShell(name, { env: { HOME: homeWith('prefix = ctrl-\\\\') } });
    expect(shell.screen).toContain('gitpick: gitpick.prefix: the terminal turns ctrl-\\ into a signal');
  });

  test("a plugin manager's clone that is not built gives the command that builds it", async () => {
    const clone = scratchDirectory();
    for (const part of ['bindings', 'Makefile'])
      cpSync(join(PROJECT, part), join(clone, part), { recursive: true });
    const shell = await startShell(name, { cwd, setUp: sourcing(name, clone) });
    shell.type('<ctrl-g>');
    expect(await shell.waitFor(/gitpick: .*\n/)).toContain(
      `gitpick: it is not built yet; run: make -C ${clone}\n`,
    );
  });
});

test.each(['before', 'after'])(
  'with zsh-autosuggestions loaded %s, CTRL-SPACE still accepts a suggestion',
  async (when) => {
    const plugin = ['/usr', process.env.HOMEBREW_PREFIX ?? '/opt/homebrew', '/usr/local']
      .map((prefix) => `${prefix}/share/zsh-autosuggestions/zsh-autosuggestions.zsh`)
      .find(existsSync);
    const lines = { before: "bindkey '^ ' autosuggest-accept; print -s 'args from history'", after: '' };
    lines[when] += `\nsource ${plugin}`;
    const shell = await startShell('zsh', { cwd, ...lines });
    shell.type('args fr');
    await shell.lineIs('args from history');
    shell.type('<ctrl-space><enter>');
    expect(await shell.received()).toEqual(['from', 'history']);
  },
);

test.each(['become(tty)', 'execute(tty >named)+become(cat named)'])(
  '%s gets the real terminal device',
  async (action) => {
    const finder = open(['lines', '--bind', `load:${action}`], { input: 'a\n', cwd: scratchDirectory() });
    expect((await finder.result()).values).toEqual([finder.device]);
  },
);

test('a dumb terminal is refused in one line, and --filter works there', async () => {
  const finder = open(['tags'], { cwd, env: { TERM: 'dumb' } });
  expect(await finder.result()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^gitpick: .*TERM=dumb.*\n$/),
  });
  expect(finder.raw).toBe('');
  expect(gitpick(['tags', '--filter='], { cwd, env: { TERM: 'dumb' } }).values).toEqual(['v1']);
});

test('late replies of the terminal, and keys in the protocol of kitty, put nothing in the query', async () => {
  const finder = open(['lines', '--bind', 'ctrl-b:put(B)', '--print-query'], { input: 'aB\n' });
  await finder.waitFor('1/1');
  finder.write('a\x1b]11;rgb:0/0/0\x07\x1bP>|term 1\x1b\\\x1b[?62;4c\x1b[98;5u\r');
  expect((await finder.result()).values).toEqual(['aB', 'aB']);
});

test.each([
  [500_000, /^gitpick: .*ulimit -v \d+\n$/],
  [1_500_000, /^1999999\n$/],
  [12_000_000, /^1999999\n$/],
])('with %d KB of address space there is an answer or a message', (limit, said) => {
  const command = `seq 2000000 | (ulimit -v ${limit}; exec "$0" lines --filter 1999999 --with-nth 1) 2>&1`;
  expect(spawnSync('sh', ['-c', command, GITPICK], { encoding: 'utf8' }).stdout).toMatch(said);
});

test.each(['--filter y', '--filter y --with-nth 1', '--sync'])(
  'endless input under a limit on address space ends with a message that names a limit: %s',
  async (flags) => {
    const picker = script(
      `ulimit -v 1300000; yes y${'.'.repeat(200)} | gitpick lines ${flags}; echo "code $?"`,
      {
        cols: 200,
      },
    );
    // Only Linux enforces that limit.
    const limit = existsSync('/proc/self/limits') ? 'ulimit -v sets' : '2048 MiB';
    expect(await picker.waitFor(/the input |code \d/)).toContain(
      `${limit}; --tail keeps only the last lines, and --no-sort`,
    );
  },
);

test('with no Node at all, one line says so', () => {
  const PATH = scratchDirectory();
  symlinkSync('/bin/sh', join(PATH, 'sh'));
  expect(gitpick(['tags'], { env: { PATH } })).toMatchObject({
    code: 2,
    stderr: 'gitpick: node is not on PATH; install Node 20 or later\n',
  });
});

test('a named pipe is read to its end', async () => {
  const terminal = script(
    'mkfifo pipe; seq 3 >pipe & gitpick lines --bind load:last+accept <pipe; echo done',
  );
  expect(await terminal.waitFor('done')).toBe('3\ndone');
});
