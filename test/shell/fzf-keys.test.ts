import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { parseBashHistory } from '../../src/shell/history';
import { GITPICK } from '../support/gitpick';
import { initLine, SHELLS, startShell } from './session';

let HOME: string;
beforeAll(() => {
  HOME = scratchDirectory();
  const files = { 'my dir/in+side/leaf.txt': '', 'my dir/new\nline': '', 'other/leaf.md': '', '-top': '' };
  const hosts = { '.ssh/config': 'Host bastion *.pattern\n  HostName 192.0.2.1\n' };
  for (const [name, text] of Object.entries({ ...files, ...hosts })) {
    mkdirSync(dirname(join(HOME, name)), { recursive: true });
    writeFileSync(join(HOME, name), text);
  }
});

const start = (name, options = {}) =>
  startShell(name, { cwd: HOME, env: { HOME }, setUp: initLine(name, '--fzf-keys'), ...options });
const assign = (name, variables) =>
  Object.entries(variables)
    .map(([key, value]) => (name === 'fish' ? `set -g ${key} '${value}'` : `${key}='${value}'`))
    .join('\n');

describe.each(SHELLS)('%s', (name) => {
  test('CTRL-T searches the directory under the cursor, and keeps it as typed', async () => {
    const shell = await start(name);
    shell.type('args ~/my\\ dir/leaf<ctrl-t><enter>');
    await shell.lineIs('args ~/my\\ dir/in+side/leaf.txt');
    shell.type('<ctrl-t>-top<enter>--to="my dir/line<ctrl-t><enter><enter>');
    expect(await shell.received()).toEqual([
      `${HOME}/my dir/in+side/leaf.txt`,
      './-top',
      '--to=my dir/new\nline',
    ]);
  });

  test('CTRL-T takes its command, $dir and options from unexported variables', async () => {
    const before = assign(name, {
      FZF_CTRL_T_COMMAND: 'echo $dir/one; echo two',
      FZF_CTRL_T_OPTS: '--prompt="my files> "',
    });
    const shell = await start(name, { before });
    await shell.pick('args other/<ctrl-t>', /my files>[\s\S]*two/, '<tab><tab><enter>');
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['other/one', 'two']);
  });

  test("fzf's own set-up line binds its keys, and leaves the prefix alone", async () => {
    const print = `${GITPICK} lines --${name}`;
    const shell = await start(name, { setUp: name === 'fish' ? `${print} | source` : `eval "$(${print})"` });
    shell.type('args other/<ctrl-t><enter>');
    await shell.lineIs('args other/leaf.md');
    const list = { bash: 'bind -X; bind -s', zsh: 'bindkey', fish: 'bind --user' }[name];
    shell.type(`"$(${list})"<enter>`);
    const [, bindings] = await shell.received();
    expect(bindings).toContain('gitpick');
    expect(bindings).not.toMatch(/(\\C-g|\^G|\\cg|ctrl-g).*gitpick/);
  });

  test('ALT-C changes the directory and the prompt, and keeps the line', async () => {
    const before = {
      bash: "PS1='\\W\\n$ '",
      zsh: "precmd() { PS1=${PWD:t}$'\\n$ ' }",
      fish: "function fish_prompt; echo (basename $PWD); echo -n '$ '; end",
    }[name];
    const shell = await start(name, { before });
    await shell.pick('args "$PWD" <alt-c>side', 'in+side');
    await shell.waitFor(/in\+side\n\$ args "\$PWD"$/);
    shell.type('end<enter>');
    expect(await shell.received()).toEqual([`${HOME}/my dir/in+side`, 'end']);
  });

  test('CTRL-R brings back an entry of several lines whole', async () => {
    const shell = await start(name);
    shell.type("args 'first<enter>second' third<enter>");
    await shell.received();
    shell.type('args later<enter>');
    await shell.received();
    await shell.pick('seco<ctrl-r>', '1/2');
    shell.type(' more<enter>');
    expect(await shell.received()).toEqual(['first\nsecond', 'third', 'more']);
  });

  test('**<TAB> completes what the command needs, and a plain TAB is as before', async () => {
    const child = spawn('sleep', [`600.${process.pid}`]);
    onTestFinished(() => void child.kill());
    const shell = await start(name, { before: `${assign(name, { MY_VARIABLE: 'x' })}; alias myalias=ls` });
    for (const [keys, line] of [
      ['cat other/lf**<tab><enter>', 'cat other/leaf.md'],
      ['cd side**<tab><enter>x', "cd 'my dir/in+side/'x"],
      ['ssh ada@bast**<tab><enter>', 'ssh ada@bastion'],
      ['export MY_VARIA**<tab><enter>', 'export MY_VARIABLE'],
      ['unalias myali**<tab><enter>', 'unalias myalias'],
      [`kill -9 **<tab>'600.${process.pid}<enter>`, `kill -9 ${child.pid}`],
      ['cat other/l<tab>', 'cat other/leaf.md'],
    ]) {
      shell.type(`<ctrl-u>${keys}`);
      expect(await shell.lineIs(line)).toBe(`$ ${line}`);
    }
  });

  test('the trigger and its options can be changed, and an empty command leaves a key alone', async () => {
    const variables = {
      FZF_COMPLETION_TRIGGER: '~~',
      FZF_COMPLETION_OPTS: '--header=mine',
      FZF_CTRL_T_COMMAND: '',
    };
    const shell = await start(name, { before: assign(name, variables) });
    await shell.pick('args other/~~<tab>', /mine[\s\S]*leaf.md|leaf.md[\s\S]*mine/);
    shell.type('ab<ctrl-t><enter>');
    expect(await shell.received()).toEqual(['other/leaf.md', 'ba']);
  });
});

test('a command for CTRL-T that cannot run is named', async () => {
  const shell = await start('bash', { before: 'FZF_CTRL_T_COMMAND=no-such-lister' });
  shell.type('<ctrl-t>');
  expect(await shell.waitFor('no-such-lister')).toContain('FZF_CTRL_T_COMMAND');
});

describe.each(['bash', 'zsh'])("%s: fzf's completion hooks", (name) => {
  test('generators list the paths, and _fzf_setup_completion chooses between them', async () => {
    const after = `_fzf_compgen_path() { echo "$1/a path"; }; _fzf_compgen_dir() { echo "$1/a-dir"; }
      _fzf_setup_completion dir tree`;
    const shell = await start(name, { after });
    await shell.pick('cat ~/other/**<tab>', 'a path');
    await shell.lineIs("cat ~/other/'a path'");
    await shell.pick('<ctrl-u>tree other/**<tab>', 'a-dir');
    expect(await shell.lineIs('tree other/a-dir/')).toBe('$ tree other/a-dir/');
  });

  test('_fzf_comprun gets the command and runs the finder as fzf', async () => {
    const shell = await start(name, {
      after: '_fzf_comprun() { fzf "${@:2}" --header="for $1"; }',
    });
    await shell.pick('ssh bast**<tab>', /for ssh/);
    await shell.lineIs('ssh bastion');
    await shell.pick('<ctrl-u>args other/le**<tab>', /leaf.md/);
    shell.type('<enter>');
    expect(await shell.received()).toEqual(['other/leaf.md']);
  });

  test('_fzf_complete_COMMAND offers its own lines, and _post trims them', async () => {
    const after = `jobs_listed() { printf '%s\\n' 'nightly:build' 'weekly:$clean'; }
      _fzf_complete_args() { _fzf_complete --header=jobs -m -- "$@" <<<"$(jobs_listed)"; }
      _fzf_complete_args_post() { cut -d: -f2; }
      ${name === 'bash' ? 'complete -o default -F _fzf_complete_args args' : ''}`;
    const shell = await start(name, { after });
    await shell.pick('args **<tab>', /jobs[\s\S]*weekly/, '<tab><tab><enter>');
    await shell.lineIs("args build '$clean'");
    shell.type('other/l<tab><enter>');
    expect(await shell.received()).toEqual(['build', '$clean', 'other/leaf.md']);
  });
});

test("a line that only looks numbered stays in its entry of bash's history", () => {
  const listing = '    7  cat <<E\n    3  x\n8  y\nE\n    8* ls\n';
  expect(parseBashHistory(listing)).toEqual(['ls', 'cat <<E\n    3  x\n8  y\nE']);
});
