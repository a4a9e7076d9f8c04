// The plugin in bindings/vim, in both editors.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { PICKERS } from '../../pickers';
import { PROJECT } from '../support/gitpick';
import { TestTerminal } from '../support/terminal';

const PLUGIN = join(PROJECT, 'bindings/vim');
const STATUS = "set laststatus=2 statusline=<%f\\ at\\ %l\\ win\\ %{winnr('$')}\\ tab\\ %{tabpagenr()}>";

describe.each(['vim', 'nvim'])('in %s', (editor) => {
  async function edit(repo, cwd = repo.path) {
    const setUp = `set nocompatible noswapfile ttimeoutlen=10 shortmess+=I runtimepath+=${PLUGIN}`;
    const args = [
      '-u',
      'NONE',
      '-i',
      'NONE',
      '--cmd',
      setUp,
      '-c',
      'runtime plugin/gitpick.vim',
      '-c',
      STATUS,
    ];
    const terminal = new TestTerminal(editor, args, { cwd });
    await terminal.waitFor('win 1 tab 1>');
    return Object.assign(terminal, {
      async pick(command, query, key = '<enter>') {
        terminal.type(`:GitPick ${command}<enter>`);
        await terminal.waitFor(/\d\/[1-9]/);
        terminal.type(query);
        await terminal.waitFor(/ 1\/\d/);
        terminal.type(key);
      },
    });
  }

  function project() {
    const repo = newRepo();
    repo.commit('start', {
      'lib/poem': 'one\ntwo\na needle\n',
      '+odd %|name': 'odd text\n',
      notes: 'see  here\n',
    });
    return repo;
  }

  test('a file is edited, whatever its name and the directory', async () => {
    const repo = project();
    const vim = await edit(repo, join(repo.path, 'lib'));
    await vim.pick('', 'odd');
    expect(await vim.waitFor(/^odd text.*name at .*>/s)).toContain('+odd %|name at 1 win 1 tab 1>');
  });

  test('a name that is not UTF-8 is edited too', async () => {
    const repo = project();
    repo.write('caf\udce9', 'in latin\n');
    const vim = await edit(repo);
    await vim.pick('files', 'caf');
    expect(await vim.waitFor(/^in latin.*tab \d>/s)).toContain('win 1 tab 1>');
  });

  test('a line of grep opens at that line, in a split or a tab by key', async () => {
    const vim = await edit(project());
    await vim.pick('grep needle', '', '<ctrl-x>');
    await vim.waitFor('<lib/poem at 3 win 2 tab 1>');
    await vim.pick('files', 'notes', '<ctrl-t>');
    expect(await vim.waitFor('tab 2>')).toContain('<notes at 1 win 1 tab 2>');
  });

  test('another value is inserted after the cursor', async () => {
    const repo = project();
    repo.git('branch', 'topic|x');
    const vim = await edit(repo);
    vim.type(':edit notes<enter>3l');
    await vim.pick('branches', 'topic');
    await vim.waitFor(/^see topic\|x here/);
    vim.type(':wq<enter>');
    await vim.exited;
    expect(readFileSync(join(repo.path, 'notes'), 'utf8')).toBe('see topic|x here\n');
  });

  test('an error is shown, and changes that are not saved stay', async () => {
    const repo = project();
    const vim = await edit(repo);
    vim.type(':GitPick nonsense<enter>');
    await vim.waitFor(/gitpick: .*nonsense/);
    vim.type(':set nohidden | edit draft<enter>:normal iunsaved<enter>');
    await vim.pick('files', 'notes');
    expect(await vim.waitFor('E37')).toMatch(/^unsaved/);
    expect(existsSync(join(repo.path, 'draft'))).toBe(false);
  });
});

test('the plugin completes the name of every picker', () => {
  const names = /s:pickers = split\('(.*)'\)/.exec(
    readFileSync(join(PLUGIN, 'autoload/gitpick.vim'), 'utf8'),
  );
  expect(names[1].split(' ')).toEqual(PICKERS.map(({ name }) => name));
});
