// The programs that `make tools` installs into build/tools. Only the tests that use one fail without it.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Each is the directory that has the program. */
const DIRECTORIES = {
  nu: `nushell/node_modules/@nushell/${process.platform}-${process.arch}/bin`,
  'newest-node': 'newest-node/bin',
  'old-node': 'old-node/bin',
};

export const placeOf = (name) => resolve(import.meta.dirname, '../../build/tools', DIRECTORIES[name]);

export function toolDirectory(name) {
  if (!existsSync(placeOf(name))) throw new Error(`${placeOf(name)} is missing; run: make tools`);
  return placeOf(name);
}
