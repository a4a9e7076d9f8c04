import type { PreviewPane } from '../../src/finder/source';
import { findConflicts, linesOfFile } from '../../src/git/conflicts';
import { showDiff, showStaged } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import { isConflicted, isStaged, isUnstaged, pathsOf, type WorkFile } from '../../src/git/status';
import { sidesOfConflict } from '../../src/git/under-way';
import { toneStyle } from '../../src/text/tones';
import type { Preview } from '../define';
import { previewConflicts } from './conflict';
import { previewContent } from './content';
import { heading, note, paragraph } from './paint';
import { previewPatch } from './patch';

const conflictIn = (status: string, { ours, theirs }: { ours: string; theirs: string }): string | undefined =>
  ({
    UU: 'both modified',
    AA: 'both added',
    DD: 'both deleted',
    AU: `added by ${ours} (ours)`,
    UA: `added by ${theirs} (theirs)`,
    DU: `deleted by ${ours} (ours), changed by ${theirs} (theirs)`,
    UD: `changed by ${ours} (ours), deleted by ${theirs} (theirs)`,
  })[status];

async function* previewConflicted({ path, status = '' }: WorkFile, repo: Repo, pane: PreviewPane): Preview {
  const [sides, lines] = await Promise.all([sidesOfConflict(repo), linesOfFile(repo, path)]);
  const conflicts = findConflicts(lines);
  yield paragraph(`Conflict: ${conflictIn(status, sides)}`, toneStyle('head'), pane.width);
  if (conflicts.length > 0) return yield* previewConflicts(path, lines, conflicts, repo, pane);
  if (status === 'UU' || status === 'AA') yield note('No conflict markers are left in the file.', pane);
  if (status !== 'DD') yield* previewContent(path, repo, pane);
}

export async function* previewFile(file: WorkFile, repo: Repo, pane: PreviewPane): Preview {
  const { path, status = '' } = file;
  const pathsAt = (side: number): string[] => (status[side] === 'R' ? pathsOf(file) : [path]);
  const unstaged = (): Preview =>
    previewPatch('diff', (request) => showDiff(repo, [], { ...request, paths: pathsAt(1) }), repo, pane);
  if (isConflicted(file)) return yield* previewConflicted(file, repo, pane);
  if (isStaged(file)) {
    yield heading('Staged', pane);
    yield* previewPatch('diff', (request) => showStaged(repo, { ...request, paths: pathsAt(0) }), repo, pane);
  }
  if (isUnstaged(file)) {
    yield (isStaged(file) ? '\n' : '') + heading('Unstaged', pane);
    yield* unstaged();
  }
  if (!isStaged(file) && !isUnstaged(file)) yield* previewContent(path, repo, pane);
}
