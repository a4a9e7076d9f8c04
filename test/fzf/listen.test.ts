// --listen, on the loopback address and on a socket.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { gitpick, open } from '../support/gitpick';

async function listening(option = '--listen', env = {}) {
  const told = 'start:transform-header:echo "at $FZF_PORT$FZF_SOCK."';
  const finder = open(['lines', option, '--bind', told], { input: 'one\ntwo\nthree\n', env, cols: 200 });
  const [, address] = /at (\S+)\.$/m.exec(await finder.waitFor(/at \S+\.\n.*3\/3/));
  const place = /^\d+$/.test(address)
    ? { host: '127.0.0.1', port: Number(address) }
    : { socketPath: address };
  const send = (body?: string, headers = {}) =>
    new Promise((resolve, reject) =>
      request({ ...place, method: body === undefined ? 'GET' : 'POST', headers }, async (response) =>
        resolve({ status: response.statusCode, body: await text(response) }),
      )
        .on('error', reject)
        .end(body),
    );
  return Object.assign(finder, { send });
}

test('a POST runs actions, and a GET tells the state', async () => {
  const finder = await listening();
  await finder.send('change-query(tw)');
  await finder.waitFor('1/3');
  const state = JSON.parse((await finder.send()).body);
  expect(state).toMatchObject({ query: 'tw', matchCount: 1, current: { index: 1, text: 'two' } });
  expect(await finder.send('fly')).toMatchObject({ status: 400, body: expect.stringContaining('fly') });
  finder.type('<enter>');
  expect((await finder.result()).values).toEqual(['two']);
});

test("a socket is the user's alone, and goes with the finder", async () => {
  const path = join(scratchDirectory(), 'a.sock');
  const finder = await listening(`--listen=${path}`);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  await finder.send('change-prompt(heard )');
  await finder.waitFor('heard');
  finder.type('<ctrl-c>');
  await finder.exited;
  expect(statSync(path, { throwIfNoEntry: false })).toBeUndefined();
});

test('a file that is in the way of the socket is kept', async () => {
  const path = join(scratchDirectory(), 'a.sock');
  writeFileSync(path, 'mine');
  const { code, stderr } = await open(['lines', `--listen=${path}`], { input: 'a\n' }).result();
  expect([code, readFileSync(path, 'utf8')]).toEqual([2, 'mine']);
  expect(stderr).toContain('it is in use');
});

test('a request from a web page, without the key or too long does nothing', async () => {
  const finder = await listening('--listen', { FZF_API_KEY: 'secret' });
  const key = { 'x-api-key': 'secret' };
  const refused = [
    await finder.send('put(a)'),
    await finder.send('put(b)', { 'x-api-key': 'guess' }),
    await finder.send('put(c)', { ...key, origin: 'null' }),
    await finder.send('put(d)', { ...key, host: 'page.example' }),
    await finder.send(`put(${'e'.repeat(1 << 20)})`, key),
  ];
  expect(refused.map(({ status }) => status)).toEqual([401, 401, 403, 403, 413]);
  await finder.send('put(z)', key);
  expect(await finder.waitFor(/z$/)).toMatch(/^> z$/m);
});

test('an address other than loopback is refused when the options are read', () => {
  const { code, stderr } = gitpick(['lines', '--listen=page.example:1', '--version']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('loopback')]);
});
