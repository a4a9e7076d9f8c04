// The screens of options that Debian's fzf is too old to show, against the pictures in screens.txt.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gitpick, open } from '../support/gitpick';
import { script } from '../support/script';

const cases = readFileSync(new URL('screens.txt', import.meta.url), 'utf8')
  .split(/^## /m)
  .slice(1)
  .map((text) => /^(.*)\n\$ (.*)\nrows: (\d+), keys: ?(.*)\n([\s\S]*)/.exec(text).slice(1));

test.each(cases)('%s', async (_title, command, rows, keys, picture) => {
  const terminal = script(command.replace('fzf', 'gitpick lines'), { cols: 40, rows: Number(rows) });
  await terminal.waitFor(/[▌>]/);
  terminal.type(keys);
  await expect.poll(() => terminal.screen).toBe(picture.trimEnd());
});

test('each part takes its own colour', async () => {
  const colors = '--color=footer:1,ghost:2,list-border:3,alt-bg:4,nomatch:5';
  const options = [colors, '--footer=F', '--ghost=G', '--list-border', '--reverse'];
  const finder = open(['lines', ...options], { input: 'a\nb\nc\n' });
  await finder.waitFor('3/3');
  const cellOf = (text) => {
    const row = finder.lines.findIndex((line) => line.includes(text));
    return finder.emulator.buffer.active.getLine(row).getCell(finder.lines[row].indexOf(text));
  };
  expect(['F', 'G', '╭'].map((text) => cellOf(text).getFgColor())).toEqual([1, 2, 3]);
  expect(['b', 'c'].map((text) => cellOf(text).getBgColor())).toEqual([4, -1]);
});

test.each([
  ['16', /\b[34]8;[25];/],
  ['bw', /[[;](3[0-8]|4[0-8]|9\d|10\d)[;m]/],
])('--color=%s uses no colour beyond its own', async (scheme, beyond) => {
  const draw = async (option) => {
    const finder = open(['lines', option, '--query=a'], { input: 'ab\nac\n' });
    await finder.waitFor('2/2');
    return finder.raw.match(/\[[\d;]*m/g).join('');
  };
  expect(await draw('--color=dark')).toMatch(beyond);
  expect(await draw(`--color=${scheme}`)).not.toMatch(beyond);
});

test('the version is the one whose options are understood', () => {
  expect(gitpick(['lines', '--version']).stdout).toMatch(/^0\.74\.\d+ \(gitpick /);
});
