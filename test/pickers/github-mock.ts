// As much of GitHub's API as `gh pr list` asks for, on a Unix socket. The real gh is sent there and nowhere else.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { exported } from './driver';

export const HOST = 'github.localhost';

function pageOf(pulls, { limit, endCursor }) {
  const end = Number(endCursor ?? 0) + limit;
  const pageInfo = { hasNextPage: end < pulls.length, endCursor: `${end}` };
  const nodes = pulls.slice(end - limit, end);
  return { data: { repository: { pullRequests: { totalCount: pulls.length, nodes, pageInfo } } } };
}

/** Gives the mock's state. It answers once `ready` has settled, and refuses every request while it has no `pulls`. */
export async function mockGitHub({ isLoggedIn = true } = {}) {
  const directory = scratchDirectory('gh');
  const socket = join(directory, 'api');
  const mock = { pulls: undefined, ready: undefined, requests: [] };
  const server = createServer(async (request, response) => {
    const { variables } = await json(request);
    mock.requests.push(variables);
    await mock.ready;
    response.writeHead(mock.pulls ? 200 : 401, { 'content-type': 'application/json', connection: 'close' });
    response.end(JSON.stringify(mock.pulls ? pageOf(mock.pulls, variables) : { message: 'Bad credentials' }));
  });
  await once(server.listen(socket), 'listening');
  onTestFinished(() => void server.close());
  writeFileSync(join(directory, 'config.yml'), `version: "1"\nhttp_unix_socket: ${socket}\n`);
  if (isLoggedIn)
    writeFileSync(join(directory, 'hosts.yml'), `${HOST}:\n  user: ada\n  oauth_token: made-up\n`);
  exported({
    GH_CONFIG_DIR: directory,
    GH_NO_UPDATE_NOTIFIER: '1',
    GH_TELEMETRY: '0',
    DO_NOT_TRACK: '1',
    // With no login in its files, gh would ask the desktop's keyring.
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${directory}/absent`,
    GIT_ALLOW_PROTOCOL: 'file',
  });
  return mock;
}
