import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { open } from '../support/gitpick';
import { script } from '../support/script';

/** The producer prints its first rows, and the rest only when `release` is called. */
function slowly(first: string, rest: string, options = '') {
  const terminal = script(
    `mkfifo gate; echo "got $({ printf '${first}'; cat gate; } | gitpick lines ${options})"`,
  );
  return Object.assign(terminal, { release: () => writeFileSync(join(terminal.cwd, 'gate'), rest) });
}

test('a query and Enter typed before the list has loaded pick what the finished search gives', async () => {
  const terminal = slowly('a-b-c-x\\nzzz\\n', 'abc\n');
  await terminal.waitFor('2/2');
  terminal.type('abc<enter>');
  await terminal.waitFor('1/2');
  terminal.release();
  expect(await terminal.waitFor('got')).toBe('got abc');
});

test('keys typed before gitpick has started count too', async () => {
  const repo = newRepo();
  repo.commit('first');
  for (const name of ['topic-a', 'topic-b']) repo.git('branch', name);
  const picker = open(['branches'], { cwd: repo.path });
  picker.type('topic<down><enter>');
  expect((await picker.result()).values).toEqual(['topic-b']);
});

test('CTRL-C gives up the wait', async () => {
  const terminal = slowly('a\\n', '');
  await terminal.waitFor('1/1');
  terminal.type('zzz<enter><ctrl-c>');
  await terminal.waitFor((screen) => !screen.includes('/1'));
  terminal.release();
  expect(await terminal.waitFor('got')).toBe('got');
});

test('rows that arrive late do not take the cursor from its row', async () => {
  const terminal = slowly('x-1-long\\nx-2-long\\n', 'x\nxx\n', '-q x --pointer \\>');
  await terminal.waitFor('2/2');
  terminal.type('<up>');
  await terminal.waitFor('> x-2-long');
  terminal.release();
  await terminal.waitFor('4/4');
  terminal.type('<enter>');
  expect(await terminal.waitFor('got')).toBe('got x-2-long');
});

test('a producer that never ends can be picked from, with or without a query', async () => {
  for (const [query, picked] of [
    ['', '1'],
    ['^77$', '77'],
  ]) {
    const terminal = script(
      'echo "got $(i=0; while echo $((++i)); do sleep 0.001; done | gitpick lines --pointer \\>)"',
    );
    await terminal.waitFor(/\d\d+\/\d\d+/);
    terminal.type(query);
    await terminal.waitFor(`> ${picked}`);
    terminal.type('<enter>');
    expect(await terminal.waitFor('got')).toBe(`got ${picked}`);
  }
});

test('--tail keeps the latest lines of a long stream, and their numbers', async () => {
  const input = execFileSync('seq', ['350000'], { encoding: 'utf8', maxBuffer: 1 << 24 });
  const picker = open(
    ['lines', '--tail', '3', '--header-lines', '1', '--preview', 'echo at {n}', '--pointer=>'],
    { input },
  );
  await picker.waitFor('at 349997');
  expect(picker.screen).toMatch(/350000.*\n.*349999.*\n> 349998.*\n {2}1 .*\n {2}3\/3/);
  picker.type('<enter>');
  expect((await picker.result()).values).toEqual(['349998']);
});
