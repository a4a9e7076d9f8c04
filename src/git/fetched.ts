// What a fetch has brought.
import { existsSync, readFileSync } from 'node:fs';
import { encode } from '../text/bytes';
import type { Repo } from './repo';

/** The commits that the last fetch has marked for merging. Git's file lists them without `not-for-merge`. */
export async function fetchedForMerge(repo: Repo): Promise<string[]> {
  const file = encode(`${(await repo.locate()).gitDir}/FETCH_HEAD`);
  return (existsSync(file) && readFileSync(file, 'latin1').match(/^[\da-f]+(?=\t\t)/gm)) || [];
}

/** Whether a ref that went from one commit to another has left commits behind. */
export const wasForced = async (repo: Repo, before: string, after: string): Promise<boolean> =>
  (await repo.text(['rev-list', '-1', before, `^${after}`, '--'])) !== '';
