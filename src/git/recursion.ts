// The submodules that a reset or a switch goes on into when `submodule.recurse` is set.
import { existsSync } from 'node:fs';
import { NUL, textRecords } from '../system/records';
import { encode } from '../text/bytes';
import { SUBMODULE_MODE } from './entries';
import { Repo } from './repo';

export interface Recursion {
  /** From the top of the repository that has the submodule. */
  path: string;
  /** There is none unless the submodule is checked out. */
  inner?: Repo;
  /** The commit that it is to be at. There is none if it goes. */
  id?: string;
}

export async function recursesByDefault(repo: Repo): Promise<boolean> {
  return !/^(false|no|off|0|)$/i.test((await repo.setting('submodule.recurse')) ?? '');
}

/** `idField` is where the listing has the id, after the mode. */
async function submodulesIn(top: Repo, listing: string[], idField: number): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  for await (const entries of textRecords(top.stream(listing), NUL))
    for (const entry of entries.filter((entry) => entry.startsWith(SUBMODULE_MODE)))
      ids.set(entry.slice(entry.indexOf('\t') + 1), entry.split(/[ \t]/)[idField]);
  return ids;
}

/** The submodules of the index and of the commit that HEAD goes to. With no `target`, they stay at the index's commits. */
export async function recursionsOf(repo: Repo, target: string | undefined): Promise<Recursion[]> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const present = await submodulesIn(top, ['ls-files', '-z', '--stage'], 1);
  const wanted = target ? await submodulesIn(top, ['ls-tree', '-r', '-z', target], 2) : present;
  return [...new Set([...present.keys(), ...wanted.keys()])].map((path) => {
    const isCheckedOut = existsSync(encode(`${root}/${path}/.git`));
    const inner = new Repo(['-C', `${root}/${path}`, '--git-dir=.git', '--work-tree=.']);
    return { path, inner: isCheckedOut ? inner : undefined, id: wanted.get(path) };
  });
}
