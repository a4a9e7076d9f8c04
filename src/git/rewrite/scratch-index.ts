// An index of its own, in which trees are made without touching what the user has staged.
import { rm } from 'node:fs/promises';
import { temporaryPath } from '../../system/temporary';
import type { Repo } from '../repo';

export interface ScratchIndex {
  file: string;
  /** A git with these variables works on this index. */
  env: { GIT_INDEX_FILE: string };
  /** Commits the index as it is, on no branch. */
  commit(parent: string, message: string): Promise<string>;
}

/** The index starts with the files of the commit `id`. */
export async function withScratchIndex<T>(
  top: Repo,
  id: string,
  work: (index: ScratchIndex) => Promise<T>,
): Promise<T> {
  const file = temporaryPath('index');
  const env = { GIT_INDEX_FILE: file };
  const commit = async (parent: string, message: string): Promise<string> =>
    top.text([
      'commit-tree',
      '--no-gpg-sign',
      '-p',
      parent,
      '-m',
      message,
      await top.text(['write-tree'], { env }),
    ]);
  try {
    await top.change(['-c', 'core.splitIndex=false', 'read-tree', id], { env });
    return await work({ file, env, commit });
  } finally {
    await rm(file, { force: true });
  }
}
