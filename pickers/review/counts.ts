// The lines that each file of a review gains and loses. They are counted after the rows are drawn.
import { GitFailure } from '../../src/git/failure';
import { countLines, type LineCounts } from '../../src/git/review/files';
import { countUntracked } from '../../src/git/review/uncommitted';
import { type ReviewFile, UNTRACKED } from './file';

const keyOf = ({ path, before, after, stamp }: ReviewFile): string => `${before} ${after ?? stamp} ${path}`;

/** The counts outlast a reload of the list, for as long as a file's two sides stay the same. */
export class Counts {
  private readonly known = new Map<string, LineCounts | undefined>();

  of(file: ReviewFile): LineCounts | undefined {
    return this.known.get(keyOf(file));
  }

  lacks(file: ReviewFile): boolean {
    return !this.known.has(keyOf(file));
  }

  async find(files: readonly ReviewFile[], signal?: AbortSignal): Promise<void> {
    const wanted = files.filter((file) => this.lacks(file));
    if (wanted.length === 0) return;
    const [{ reading }] = wanted;
    const tracked = wanted.filter(({ status }) => status !== UNTRACKED);
    const untracked = wanted.flatMap(({ status, path }) => (status === UNTRACKED ? path : []));
    // A partial clone may lack the files, and an untracked one may have gone.
    const found = await Promise.all(
      [
        ...(tracked.length > 0 ? [countLines(reading.repo, reading, tracked, signal)] : []),
        countUntracked(reading.repo, untracked, signal),
      ].map((counting) =>
        counting.catch((error) => (error instanceof GitFailure ? undefined : Promise.reject(error))),
      ),
    );
    for (const file of wanted)
      this.known.set(keyOf(file), found.map((counts) => counts?.get(file.path)).find(Boolean));
  }
}
