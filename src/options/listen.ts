// The value of --listen.

import type { ListenAddress } from './defaults';
import { fail } from './values';

export function listenAddress(text: string): ListenAddress {
  if (text.endsWith('.sock')) return { path: text };
  const [, host = '', port] =
    /^(?:(.*):)?(\d*)$/.exec(text) ?? fail(`'${text}' is not [ADDRESS:]PORT, nor a path that ends in .sock`);
  if (!/^(localhost|127\.0\.0\.1|\[?::1\]?|)$/.test(host))
    fail(`${host} is not this machine's loopback address, and no other is listened on`);
  if (Number(port) > 0xffff) fail(`${port} is not a port`);
  return { host: host.includes(':') ? '::1' : '127.0.0.1', port: Number(port) };
}
