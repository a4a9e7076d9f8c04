// A branch as a change: how far it is from its base, and which files it changes. Its log follows.
import type { Piece, PreviewPane } from '../../src/finder/source';
import { GitFailure } from '../../src/git/failure';
import { findTrunk } from '../../src/git/merged';
import type { Repo } from '../../src/git/repo';
import { baseOf, distanceFrom, forkPoint, type NamedCommit } from '../../src/git/review/base';
import { changedFiles, countLines } from '../../src/git/review/files';
import { Failure } from '../../src/system/failure';
import { started } from '../../src/system/streams';
import { counted } from '../actions/steps';
import type { Preview } from '../define';
import { previewLog } from '../previews/log';
import { heading, note, paintLine } from '../previews/paint';
import { letterTone } from '../rows/path';
import { countPieces } from './file';

const FILES_LISTED = 12;

async function* filesBetween(base: string, tip: string, repo: Repo, pane: PreviewPane): Preview {
  const files = await changedFiles(repo, { base, tip }, pane.signal);
  if (files.length === 0) return yield note('No file is changed.', pane);
  const shown = files.slice(0, FILES_LISTED);
  // A partial clone may lack the files to count.
  const counts = await countLines(repo, { base, tip }, shown, pane.signal).catch((error) =>
    error instanceof GitFailure ? undefined : Promise.reject(error),
  );
  const lines = shown.map(({ status, path, from }): Piece[] => [
    { text: status, tone: letterTone(status) },
    ...countPieces(counts?.get(path)).map(({ text, tone }) => ({ text: ` ${text}`, tone })),
    { text: ` ${path}` },
    { text: from === undefined ? '' : ` ← ${from}`, tone: 'faint' },
  ]);
  yield lines.map((pieces) => paintLine(pieces, pane)).join('');
  if (files.length > shown.length)
    yield note(`and ${counted(files.length - shown.length, 'more file')}`, pane);
}

async function* summary(branch: NamedCommit, repo: Repo, pane: PreviewPane): Preview {
  const base = baseOf(await findTrunk(repo), branch.ref);
  if (!base || (branch.ref && base.revisions.includes(branch.ref))) return;
  const [{ ahead, behind }, fork] = await Promise.all([
    distanceFrom(repo, base, branch.id, pane.signal),
    forkPoint(repo, branch, base, pane.signal).catch((error) =>
      error instanceof Failure ? error : Promise.reject(error),
    ),
  ]);
  yield heading(`${ahead} ahead of ${base.name}, ${behind} behind`, pane);
  if (typeof fork !== 'string') yield note(fork.message, pane);
  else if (ahead > 0) yield* filesBetween(fork, branch.id, repo, pane);
  yield '\n';
}

export async function* previewBranch(branch: NamedCommit, repo: Repo, pane: PreviewPane): Preview {
  const log = started(previewLog({ revisions: [branch.id] }, repo, pane));
  yield* summary(branch, repo, pane);
  yield* log;
}
