import { existsSync } from 'node:fs';
import { NUL, textRecords } from '../system/records';
import { collect } from '../system/streams';
import { encode } from '../text/bytes';
import { SUBMODULE_MODE } from './entries';
import { pathspec } from './location';
import { Repo } from './repo';

export interface Submodule {
  /** From the top, and in full. */
  path: string;
  directory: string;
  /** The commit that the index names. */
  id: string;
  checkedOut: boolean;
  conflicted: boolean;
  /** It is at another commit than the index names. */
  moved: boolean;
  modified: boolean;
  untracked: boolean;
}

export const repoOfSubmodule = ({ directory }: Submodule): Repo =>
  new Repo(['-C', directory, '--git-dir=.git', '--work-tree=.']);

export async function listSubmodules(repo: Repo, signal?: AbortSignal): Promise<Submodule[]> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const ids = new Map<string, string>();
  for await (const entries of textRecords(top.stream(['ls-files', '-z', '--stage'], { signal }), NUL))
    for (const entry of entries.filter((entry) => entry.startsWith(SUBMODULE_MODE)))
      ids.set(entry.slice(entry.indexOf('\t') + 1), entry.split(' ')[1]);
  if (ids.size === 0) return [];
  const args = [
    'status',
    '--porcelain=v2',
    '-z',
    '--no-renames',
    '--untracked-files=normal',
    '--ignore-submodules=none',
  ];
  const status = await collect(
    textRecords(top.stream([...args, '--', ...[...ids.keys()].map(pathspec)], { signal }), NUL),
  );
  const states = new Map(
    status
      .map((entry) => entry.split(' '))
      .map((fields) => [fields.slice(fields[0] === 'u' ? 10 : 8).join(' '), fields]),
  );
  return [...ids].map(([path, id]) => {
    const [type, , state = ''] = states.get(path) ?? [];
    const directory = `${root}/${path}`;
    const checkedOut = existsSync(encode(`${directory}/.git`));
    return {
      path,
      directory,
      id,
      checkedOut,
      conflicted: type === 'u',
      moved: state[1] === 'C',
      modified: state[2] === 'M',
      untracked: state[3] === 'U',
    };
  });
}
