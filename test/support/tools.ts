// The programs that `make tools` installs into build/tools.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

function tool(path: string) {
  const directory = resolve(import.meta.dirname, '../../build/tools', path);
  if (!existsSync(directory)) throw new Error(`${directory} is missing; run: make tools`);
  return directory;
}

/** Each is the directory that has the program. */
export const NUSHELL = tool(`nushell/node_modules/@nushell/${process.platform}-${process.arch}/bin`);
export const NEWEST_NODE = tool('newest-node/bin');
export const OLD_NODE = tool('old-node/bin');
