import { relative } from 'node:path';

export interface Location {
  gitDir: string;
  /** What the linked worktrees of a repository share. */
  commonDir: string;
  /** The top of the work tree; there is none in a bare repository or inside `.git`. */
  root: string | undefined;
  /** The current directory from the top, ending in a slash; undefined outside the work tree. */
  prefix: string | undefined;
}

/** rev-parse repeats a flag that it does not know, which parts paths that may hold newlines. */
const DIVIDER = '--gitpick/./next';

/** The top comes last because git stops there when there is none. */
export const LOCATE = [
  ...['rev-parse', '--is-inside-work-tree', DIVIDER, '--show-prefix', DIVIDER, '--path-format=absolute'],
  ...['--git-dir', DIVIDER, '--git-common-dir', DIVIDER, '--show-toplevel'],
];

export function parseLocation(output: string): Location | undefined {
  const parts = output.split(`${DIVIDER}\n`).map((part) => part.slice(0, -1));
  if (parts.length < 5) return undefined;
  const [inside, prefix, gitDir, commonDir, root] = parts;
  return { gitDir, commonDir, root: root || undefined, prefix: inside === 'true' ? prefix : undefined };
}

/** Turns a path from the top of the repository into one from the current directory. */
export function pathFrom({ root, prefix }: Location, path: string): string {
  if (root === undefined || prefix === '') return path;
  if (prefix === undefined) return relative(process.cwd(), `${root}/${path}`);
  let shared = prefix;
  let up = '';
  while (!path.startsWith(shared)) {
    shared = shared.slice(0, shared.lastIndexOf('/', shared.length - 2) + 1);
    up += '../';
  }
  return up + path.slice(shared.length) || './';
}

/** Names this path from the top, whatever characters it has, and all that is below it. */
export const pathspec = (path: string): string => `:(top,literal)${path}`;

/**
 * Names the file, link or submodule at this path, and nothing in a folder that has taken its name. Only a pattern does
 * that, and a backslash before the last character makes one that git still finds without a search.
 */
export const entryPathspec = (path: string): string => `:(top,glob)${path.replace(/[*?[\\]|.$/gsu, '\\$&')}`;
