import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK, gitpick } from '../support/gitpick';
import { OLD_NODE } from '../support/tools';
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
  ]) {
    expect(stdout).toContain(fact);
  }
  expect(stdout).not.toMatch(/fzf-git|^ +error/m);
  expect(code).toBe(0);
});

test('a shell that does not load gitpick is given its line', () => {
  expect(doctor({}, { SHELL: '/usr/bin/fish' }).stdout).toContain('add to yours: gitpick init fish | source');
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
    { [file]: lines.join('\n'), '.local/share/fish/generated_completions/none': '' },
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
  [`PATH=${OLD_NODE}:$PATH`, /error .*CTRL-G f gave: it needs Node 20/],
])('a start-up file that undoes the set-up is an error: %s', (line, said) => {
  const { code, stdout } = inShell('bash', [initLine('bash'), line], { XDG_RUNTIME_DIR: '/dev/null' });
  expect([code, stdout]).toEqual([1, expect.stringMatching(said)]);
});

test('a dumb terminal and a tight limit on address space are named', () => {
  const command = ['-c', 'ulimit -v 4000000; exec "$0" doctor', GITPICK];
  const { stdout } = gitpick(command, { program: 'sh', env: { TERM: 'dumb' } });
  expect(stdout).toMatch(/warning ulimit -v[\s\S]*warning TERM is dumb/);
});
