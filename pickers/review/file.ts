// A file under review: what is known of it, and how its row looks.
import { lstatSync } from 'node:fs';
import type { Column, Piece } from '../../src/finder/source';
import type { Repo } from '../../src/git/repo';
import type { Comparison } from '../../src/git/review/base';
import type { ChangedFile, LineCounts } from '../../src/git/review/files';
import { encode } from '../../src/text/bytes';
import { column, dimmed } from '../rows/columns';
import { letterTone, pathColumns } from '../rows/path';

/** One loading of a review's list. */
export interface Reading extends Comparison {
  /** The repository as seen from the worktree that is under review. */
  repo: Repo;
  root: string | undefined;
  /** The commit that the files' histories start from, unless it is HEAD. */
  commit: string | undefined;
  files: ReviewFile[];
}

export interface ReviewFile extends ChangedFile {
  reading: Reading;
  isRead: boolean;
  /** This tells whether a file that has no id has been edited since it was listed. */
  stamp: string | undefined;
}

export const UNTRACKED = '?';

export function stampOf(root: string | undefined, { path, after }: ChangedFile): string | undefined {
  if (after) return undefined;
  try {
    const { ino, size, ctimeMs } = lstatSync(encode(`${root}/${path}`));
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return 'gone';
  }
}

/** Room is kept for the usual counts, so that the names stay in place when they arrive. */
const COUNT_WIDTH = '+999'.length;

export function countPieces(counts: LineCounts | undefined): Piece[] {
  const { added, removed } = counts ?? {};
  const pieces: Piece[] = [
    added === null ? { text: 'bin', tone: 'faint' } : { text: added ? `+${added}` : '', tone: 'good' },
    { text: removed ? `-${removed}` : '', tone: 'bad' },
  ];
  return pieces.map(({ text, tone }) => ({ text: text.padStart(COUNT_WIDTH), tone }));
}

export function reviewColumns(file: ReviewFile, counts: LineCounts | undefined): Column[] {
  return [
    column(file.isRead ? '✓' : ' ', 'good'),
    column(file.status, letterTone(file.status)),
    ...countPieces(counts).map((piece): Column => ({ pieces: [piece], align: 'right' })),
    ...pathColumns(file, file.reading.repo).map((one) => (file.isRead ? dimmed(one) : one)),
  ];
}
