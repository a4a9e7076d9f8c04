import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK, gitpick } from '../support/gitpick';
import { TestTerminal } from '../support/terminal';
import { toolDirectory } from '../support/tools';
import { ALL_SHELLS, initLine } from './session';

function doctor(files: Record<string, string> = {}, env = {}) {
  const HOME = scratchDirectory();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(HOME, name)), { recursive: true });
    writeFileSync(join(HOME, name), text);
  }
  return gitpick(['doctor'], { env: { HOME, ...env } });
}

test('a sound set-up is reported with its versions and settings', () => {
  const files = {
    '.zshrc': '# fzf-git.sh\neval "$(gitpick init zsh)"',
    '.gitconfig': '[gitpick]\nprefix=ctrl-o',
  };
  const { code, stdout } = doctor(files);
  const git = execFileSync('git', ['--version'], { encoding: 'utf8' }).split(' ')[2].trim();
  for (const fact of [
    `git ${git}`,
    process.versions.node,
    'TERM=xterm-256color',
    '.zshrc:2',
    'prefix ctrl-o',
    'git config --global gitpick.recordCommands true',
  ]) {
    expect(stdout).toContain(fact);
  }
  expect(stdout).not.toMatch(/fzf-git|^ +error/m);
  expect(code).toBe(0);
});

test('a shell that does not load gitpick is given its line', () => {
  expect(doctor({}, { SHELL: '/usr/bin/fish' }).stdout).toContain(
    'add to ~/.config/fish/config.fish: gitpick init fish | source',
  );
});

test('rivals for the keys are named, each with a remedy', () => {
  const files = {
    '.bashrc': 'source ~/fzf-git.sh\nbind \'"\\C-gx": "mine"\'',
    '.zshrc': "\nbindkey '^G' other",
  };
  const { code, stdout } = doctor(files, { ZELLIJ: '0' });
  expect(stdout).toMatch(/Zellij takes CTRL-G.*\n +remedy: git config --global gitpick.prefix \S+/);
  expect(stdout).toMatch(/\.bashrc:1 loads fzf-git.sh.*\n +remedy/);
  expect(stdout).toContain('.zshrc:2 binds CTRL-G');
  expect(stdout).not.toContain('.bashrc:2');
  expect(code).toBe(0);
});

test('the keys that the running tmux takes are named', () => {
  const socket = join(scratchDirectory(), 'socket');
  const tmux = (...args) => execFileSync('tmux', ['-S', socket, '-f', '/dev/null', ...args]);
  tmux('new', '-d', 'cat', ';', 'bind', '-n', 'C-h', 'select-pane', '-L');
  onTestFinished(() => void tmux('kill-server'));
  const { stdout } = doctor({}, { TMUX: `${socket},1,0` });
  expect(stdout).toMatch(/tmux takes CTRL-B.*branches\n.*plain b/);
  expect(stdout).toMatch(/tmux takes CTRL-H.*hashes\n.*plain h/);
  expect(stdout).not.toContain('CTRL-T');
});

test.each([
  [{ '.gitconfig': '[gitpick]\nprefix=hyper-q' }, /error .*gitpick\.prefix/],
  [{ '.pmy/rules/_.yml': '- regexp-left: "("\n  cmd-groups: [{stmt: ls}]' }, /error .*_\.yml:1/],
])('what is broken is an error: %j', (files, error) => {
  const { code, stdout } = doctor(files);
  expect(stdout).toMatch(error);
  expect(code).toBe(1);
});

test('a missing git is an error, and the rest is still reported', () => {
  const PATH = scratchDirectory();
  symlinkSync(process.execPath, join(PATH, 'node'));
  const { code, stdout } = doctor({}, { PATH });
  expect(stdout).toMatch(/error +git is not on PATH[\s\S]*tmux is not installed/);
  expect(code).toBe(1);
});

test("a mistake in fzf's options is an error, and an option of today's fzf is none", () => {
  expect(doctor({}, { FZF_DEFAULT_OPTS: '--track --bind ctrl-w:toggle-wrap' }).code).toBe(0);
  const { code, stdout } = doctor({}, { FZF_DEFAULT_OPTS: '--bind ctrl-w:fly' });
  expect([code, stdout]).toEqual([1, expect.stringMatching(/error .*FZF_DEFAULT_OPTS.*fly/)]);
});

const inShell = (name, lines: string[], env = {}) => {
  const file = {
    bash: '.bashrc',
    zsh: '.zshrc',
    fish: '.config/fish/config.fish',
    nu: '.config/nushell/config.nu',
  }[name];
  // Without this directory, fish starts to index the manual pages.
  return doctor(
    {
      '.bash_profile': '. ~/.bashrc',
      [file]: lines.join('\n'),
      '.local/share/fish/generated_completions/none': '',
    },
    { SHELL: name, ...env },
  );
};

test.each(ALL_SHELLS)('%s: a chord is really tried', (name) => {
  const { code, stdout } = inShell(name, [initLine(name)]);
  expect(stdout).toContain(`in a new ${name}, CTRL-G f put a picked file on the command line`);
  expect(code).toBe(0);
});

test.each([
  [`bind '"\\C-g": abort'`, /error .*CTRL-G f opened no picker/],
  [`PATH=${toolDirectory('old-node')}:$PATH`, /error .*CTRL-G f gave: it needs Node 20/],
])('a start-up file that undoes the set-up is an error: %s', (line, said) => {
  const { code, stdout } = inShell('bash', [initLine('bash'), line], { XDG_RUNTIME_DIR: '/dev/null' });
  expect([code, stdout]).toEqual([1, expect.stringMatching(said)]);
});

test('a dumb terminal is named, and so is a tight limit on address space where the system enforces it', () => {
  const command = ['-c', 'ulimit -v 4000000; exec "$0" doctor', GITPICK];
  const { stdout } = gitpick(command, { program: 'sh', env: { TERM: 'dumb' } });
  expect(stdout).toContain('warning TERM is dumb');
  expect(stdout.includes('warning ulimit -v')).toBe(existsSync('/proc/self/limits'));
});

test('where each window is a login shell, bash is tried as one, and its file is named', () => {
  const env = { SHELL: 'bash', TERM_PROGRAM: 'Apple_Terminal' };
  expect(doctor({ '.profile': 'exit' }, env).stdout).toContain('add to ~/.profile: eval');
  const unread = doctor({ '.bashrc': initLine('bash'), '.bash_profile': 'exit' }, env);
  expect(unread.stdout).toMatch(/error .*opened no picker\n.*last in ~\/.bash_profile/);
  const { code, stdout } = doctor({ '.bash_profile': `PATH=${process.env.PATH}\n${initLine('bash')}` }, env);
  expect([code, stdout]).toEqual([0, expect.stringContaining('put a picked file on the command line')]);
});

test("`script` gets a pipe for its input, because Apple's refuses a socket", () => {
  const bin = scratchDirectory();
  const real = execFileSync('sh', ['-c', 'command -v script'], { encoding: 'utf8' }).trim();
  writeFileSync(join(bin, 'script'), `#!/bin/sh\n[ -p /dev/fd/0 ] && exec ${real} "$@"`, { mode: 0o755 });
  const { stdout } = inShell('zsh', [initLine('zsh')], { PATH: `${bin}:${process.env.PATH}` });
  expect(stdout).toContain('put a picked file on the command line');
});

test('while a chord is tried, the terminal shows the report so far and what is awaited', async () => {
  const HOME = scratchDirectory();
  const terminal = new TestTerminal(GITPICK, ['doctor'], { env: { HOME, SHELL: 'bash' }, rows: 50 });
  const screen = await terminal.waitFor('Waiting up to 15 seconds for the picker of CTRL-G f in a new bash');
  expect(screen).toMatch(/^Versions\n[\s\S]*Shell set-up\nWaiting/);
});
