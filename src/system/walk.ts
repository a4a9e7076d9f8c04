// Lists the files under a directory, for a finder that is given no input.
import type { Dirent } from 'node:fs';
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { decode, encode } from '../text/bytes';

export interface WalkOptions {
  file: boolean;
  dir: boolean;
  follow: boolean;
  hidden: boolean;
  roots: readonly string[];
  /** The roots themselves are not listed, as when the user has typed one already. */
  omitsRoots?: boolean;
  /** Directories that are not entered: names, or the ends of paths such as `a/b`. */
  skip: readonly string[];
}

/** What cannot be read is left out, as a walk of a home directory always meets some. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A link is followed unless it leads to a directory that the walk is inside. */
function leadsBack(path: string): boolean {
  const real = (name: string): string => `${attempt(() => realpathSync.native(encode(name), 'latin1'))}/`;
  const target = real(path).replace(/^\/\/$/, '/');
  const parts = path.split('/');
  return parts.some((_, count) => real(parts.slice(0, count).join('/') || '.').startsWith(target));
}

/** Gives NUL-ended paths, a directory at a time. */
export async function* walk(options: WalkOptions): AsyncGenerator<Buffer> {
  const { roots, hidden, follow, skip } = options;
  const pending = roots
    .map((root) => (root === '.' ? '' : `${root.replace(/^\.\/(?=.)|\/+$/g, '')}/`))
    .reverse();
  const isSkipped = (path: string): boolean =>
    skip.some((end) => end && (path === end || path.endsWith(end.replace(/^\/?/, '/'))));
  if (options.dir && !options.omitsRoots)
    yield encode(
      pending
        .map((root) => root && `${root}\0`)
        .reverse()
        .join(''),
    );
  for (let parent = pending.pop(); parent !== undefined; parent = pending.pop()) {
    const directory = encode(parent || '.');
    const entries = attempt(() => readdirSync(directory, { withFileTypes: true, encoding: 'buffer' }));
    const inside: string[] = [];
    let paths = '';
    for (const entry of (entries ?? []) as Dirent<Buffer>[]) {
      const name = decode(entry.name);
      const path = parent + name;
      const linked = follow && entry.isSymbolicLink() && attempt(() => statSync(encode(path)).isDirectory());
      const isDirectory = entry.isDirectory() || linked;
      if (isDirectory && (isSkipped(path) || (!hidden && name.startsWith('.')))) continue;
      if (isDirectory && !(linked && leadsBack(path))) inside.push(`${path}/`);
      if (isDirectory ? options.dir : options.file) paths += `${path}${isDirectory ? '/' : ''}\0`;
    }
    for (const path of inside.reverse()) pending.push(path);
    yield encode(paths);
  }
}
