import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { FZF } from '../support/fzf';
import { GITPICK, gitpick } from '../support/gitpick';
import { sampleLines } from './samples';

const filter = (input, ...args) => gitpick(['lines', '--filter', ...args], { input });
const shell = (script) => spawnSync('bash', ['-o', 'pipefail', '-c', script, GITPICK], { encoding: 'utf8' });
const text = `${[...sampleLines('paths', 3000), ...sampleLines('subjects', 3000)].join('\n')}\n`;

test.each([
  ['re', []],
  ["'test !a | fix$", []],
  ['!e', []],
  ['', []],
  ['re', ['--no-sort']],
  ['re', ['--no-sort', '--tac']],
  ['zqzq', []],
])('the output and the exit code are those of fzf --filter %j with %j', (query, flags) => {
  const args = [query, ...flags];
  const fzf = spawnSync(FZF, ['--filter', ...args], { input: text, encoding: 'utf8' });
  expect(filter(text, ...args)).toMatchObject({ stdout: fzf.stdout, code: fzf.status, stderr: '' });
});

test('bytes come out as they went in, and the last line needs no newline', () => {
  expect(filter('a\udcffb\r\nx\nab', 'ab').stdout).toBe('ab\na\udcffb\r\n');
  expect(filter('a\nb\0c\0', 'ab', '--read0', '--print0').stdout).toBe('a\nb\0');
});

test('a line of 10 MB is printed whole', () => {
  const line = `${'hay '.repeat(2_500_000)}needle\n`;
  expect(filter(`hay\n${line}`, 'needle').stdout === line).toBe(true);
});

test('a closed pipe ends it quietly, even with endless input', () => {
  const { stdout, stderr, status } = shell('"$0" lines --no-sort --filter y < <(yes) | head -n 2');
  expect({ stdout, stderr, status }).toEqual({ stdout: 'y\ny\n', stderr: '', status: 0 });
});

test('an endless line is refused in one line', () => {
  const { stderr, status } = shell('"$0" lines --filter x < <(cat /dev/zero)');
  expect({ stderr, status }).toEqual({
    stderr: 'gitpick: a line of input is longer than 64 MiB\n',
    status: 2,
  });
});

test('where WebAssembly cannot start, the lines are the same', () => {
  const plain = spawnSync(process.execPath, ['--jitless', GITPICK, 'lines', '--filter', 're'], {
    input: text,
    encoding: 'utf8',
  });
  expect(plain.stdout).toBe(filter(text, 're').stdout);
  expect(plain.status).toBe(0);
});
