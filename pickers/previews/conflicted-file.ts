// An unmerged file: its marked conflicts, or both sides whole where git had no lines to mark.
import type { PreviewPane } from '../../src/finder/source';
import type { ConflictSide } from '../../src/git/conflict-markers';
import { describeSide, sideOnDisk, whyUnmarked } from '../../src/git/conflict-sides';
import { type ConflictedFile, isPlainFile, readConflicted } from '../../src/git/conflicts';
import { statOf } from '../../src/git/entries';
import { showDiff } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import type { WorkFile } from '../../src/git/status';
import { sidesOfConflict } from '../../src/git/under-way';
import { PLAIN } from '../../src/text/style';
import { toneStyle } from '../../src/text/tones';
import type { Preview } from '../define';
import { previewConflicts, sideRule } from './conflict';
import { previewBlob, previewContent } from './content';
import { FAINT } from './diff/text';
import { lineOf, note, paragraph } from './paint';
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

/** A file is shown as that side changed it, or whole if both sides added it. */
async function* previewSide(
  file: ConflictedFile,
  side: ConflictSide,
  name: string,
  repo: Repo,
  pane: PreviewPane,
): Preview {
  const { path, stages } = file;
  const { text, isReadable } = await describeSide(repo, file, side);
  yield [lineOf(sideRule(side, name, pane), 'hunk'), ...paragraph(text, PLAIN, pane.width)];
  if (!isReadable) return;
  const blob = `:${stages[side]?.stage}:${path}`;
  if (!isPlainFile(stages.base)) return yield* previewBlob(blob, repo, pane);
  yield* previewPatch('diff', (request) => showDiff(repo, [`:1:${path}`, blob], request), repo, pane);
}

export async function* previewConflicted(
  { path, status = '' }: WorkFile,
  repo: Repo,
  pane: PreviewPane,
): Preview {
  const [names, file] = await Promise.all([sidesOfConflict(repo), readConflicted(repo, path)]);
  const { lines = [], conflicts, stages, hasMarkers } = file;
  yield paragraph(`Conflict: ${conflictIn(status, names)}`, toneStyle('head'), pane.width);
  if (conflicts.length > 0) return yield* previewConflicts(path, lines, conflicts, repo, pane);
  const hasBoth = stages.ours && stages.theirs;
  const reason = hasBoth && !hasMarkers && (await whyUnmarked(repo, file));
  if (reason) {
    const kept = await sideOnDisk(repo, file);
    yield paragraph(`${reason}${kept ? ` The work tree has ${kept}.` : ''}`, FAINT, pane.width);
    for (const side of ['ours', 'theirs'] as const) yield* previewSide(file, side, names[side], repo, pane);
    return;
  }
  if (hasMarkers) yield note('Only some of the markers of a conflict are left in the file.', pane);
  else if (hasBoth) yield note('No conflict markers are left in the file.', pane);
  const kept = stages.ours ?? stages.theirs;
  if (await statOf(`${await repo.root()}/${path}`)) yield* previewContent(path, repo, pane);
  else if (kept)
    yield* previewSide(
      file,
      stages.ours ? 'ours' : 'theirs',
      stages.ours ? names.ours : names.theirs,
      repo,
      pane,
    );
}
