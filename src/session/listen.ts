// --listen: a small HTTP server through which other programs on this machine steer the finder.
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { lstatSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Finder } from '../finder/finder';
import type { ListenAddress } from '../options/defaults';
import { errorCode, Failure, messageOf } from '../system/failure';
import { decode } from '../text/bytes';

const MAX_BODY_BYTES = 1 << 20;
const USUAL_LIMIT = 100;

type Reply = [status: number, body: string];

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A web page can reach a port on this machine. Its browser then names the page, or a host that is not this one. */
function refusal({ headers }: IncomingMessage, address: ListenAddress): Reply | undefined {
  const { FZF_API_KEY } = process.env;
  const isLocal =
    'path' in address || /^(localhost|127(\.\d+){3}|\[::1\]|)(:\d+)?$/i.test(headers.host ?? '');
  if (headers.origin !== undefined || !isLocal) return [403, 'requests from a web page are refused'];
  const isAllowed =
    !FZF_API_KEY || timingSafeEqual(digest(FZF_API_KEY), digest(`${headers['x-api-key'] ?? ''}`));
  return isAllowed ? undefined : [401, 'the x-api-key header is missing or wrong'];
}

function stateOf({ list, options }: Finder, url = ''): string {
  const parameters = new URLSearchParams(url.replace(/^[^?]*/, ''));
  const [offset, limit] = [
    Number(parameters.get('offset')) || 0,
    Number(parameters.get('limit') ?? USUAL_LIMIT) || 0,
  ];
  const item = (row: unknown): object => ({ index: list.listing.number(row), text: list.listing.text(row) });
  return JSON.stringify({
    reading: list.loading,
    progress: list.isSettled ? 100 : 0,
    query: list.editor.text,
    position: list.cursor,
    sort: options.sort === list.usualOrder,
    totalCount: list.total,
    matchCount: list.matchCount,
    current: list.count > 0 ? item(list.current) : null,
    matches: list.matches(Math.max(0, offset), offset + limit).map(item),
    selected: list.marks.rows.slice(offset, offset + limit).map(item),
  });
}

async function answer(finder: Finder, request: IncomingMessage): Promise<Reply> {
  if (request.method === 'GET') return [200, stateOf(finder, request.url)];
  if (request.method !== 'POST') return [405, 'only GET and POST are understood'];
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) return [413, `a request may have at most ${MAX_BODY_BYTES} bytes`];
    chunks.push(chunk);
  }
  const { list, bindings } = finder;
  const steps = bindings.parse(decode(Buffer.concat(chunks)), list.source.actions(list.current));
  if (steps.length === 0) return [400, 'no action was given'];
  finder.receive({ kind: 'event', event: 'request', steps });
  return [200, ''];
}

/** Gives the function that stops the server. */
export async function listen(finder: Finder, address: ListenAddress): Promise<() => void> {
  const server = createServer(async (request, response) => {
    const [status, body] =
      refusal(request, address) ??
      (await answer(finder, request).catch((error): Reply => [400, messageOf(error)]));
    const type = status === 200 && body ? 'application/json' : 'text/plain';
    response.writeHead(status, { 'content-type': type, connection: 'close' }).end(body && `${body}\n`);
  });
  const name = 'path' in address ? address.path : `${address.host}:${address.port}`;
  // A socket that an earlier run has left is replaced, and no other file is.
  if ('path' in address && lstatSync(name, { throwIfNoEntry: false })?.isSocket()) rmSync(name);
  // The socket is made within this call, and is the user's alone from its first moment.
  const umask = process.umask(0o177);
  server.listen(address);
  process.umask(umask);
  await once(server, 'listening').catch((error) => {
    throw new Failure(
      `cannot listen on ${name}: ${errorCode(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error)}`,
    );
  });
  finder.listening = 'path' in address ? { SOCK: name } : { PORT: (server.address() as AddressInfo).port };
  const stop = (): void => void server.close().closeAllConnections();
  process.on('exit', stop);
  return stop;
}
