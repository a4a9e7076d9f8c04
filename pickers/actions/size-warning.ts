import type { Repo } from '../../src/git/repo';
import { listed } from './steps';

/** A line for a question, if the files that an action destroys are more than undo has room for. */
export async function sizeWarning(repo: Repo, files: readonly string[]): Promise<string[]> {
  const [{ tooLargeAmong }, { sizeLimit }, { workplaceOf }] = await Promise.all([
    import('../../src/git/undo/fit'),
    import('../../src/git/undo/limits'),
    import('../../src/git/undo/workplace'),
  ]);
  const largest = await tooLargeAmong(await workplaceOf(repo), { files }, await sizeLimit(repo));
  return largest.length > 0
    ? [
        `With ${listed(largest)} this is more than gitpick.undoSize. Older records will go, and so will this one when the next large one is written.`,
      ]
    : [];
}
