// What gitpick notes in git's directory for a rebase under way. A note there ends with the rebase, whoever finishes it.
import { existsSync, readFileSync } from 'node:fs';
import { decode, encode } from '../../text/bytes';
import type { Repo } from '../repo';

export const inRebase = async (repo: Repo, name = ''): Promise<Buffer> =>
  encode(`${(await repo.locate()).gitDir}/rebase-merge/${name}`);

export const isRebasing = async (repo: Repo): Promise<boolean> => existsSync(await inRebase(repo));

/** A note that is not there is empty. */
export async function readNote(repo: Repo, name: string): Promise<string> {
  const note = await inRebase(repo, name);
  return existsSync(note) ? decode(readFileSync(note)) : '';
}

/** A branch as it was before a rewrite or a rebase, and the commit that it is built on anew. */
export interface Origin {
  /** This is `HEAD` where no branch is checked out. */
  ref: string;
  id: string;
  onto: string | undefined;
}

export const headRef = async (repo: Repo): Promise<string> =>
  (await repo.text(['symbolic-ref', '--quiet', 'HEAD'], { accept: [1] })) || 'HEAD';

/** These branches move when the rebase that is under way ends. */
export const branchesTakenAlong = async (repo: Repo): Promise<string[]> =>
  (await readNote(repo, 'gitpick-branches')).match(/^refs\/[^ ]+/gm) ?? [];

/** Where the rebase that is under way started from. Git's own notes tell, unless gitpick began it. */
export async function originOfRebase(repo: Repo): Promise<Origin> {
  const [ref, id, onto] = (await readNote(repo, 'gitpick-origin')).split(' ');
  if (ref) return { ref, id, onto: onto || undefined };
  const read = async (name: string): Promise<string> =>
    ((await readNote(repo, name)) || (await readNote(repo, `../rebase-apply/${name}`))).trim();
  const [branch, old, base] = await Promise.all(['head-name', 'orig-head', 'onto'].map(read));
  return { ref: branch.startsWith('refs/') ? branch : 'HEAD', id: old, onto: base };
}
