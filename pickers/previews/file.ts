import type { PreviewPane } from '../../src/finder/source';
import { showDiff, showStaged } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import { isConflicted, isStaged, isUnstaged, pathsOf, type WorkFile } from '../../src/git/status';
import type { Preview } from '../define';
import { previewConflicted } from './conflicted-file';
import { previewContent } from './content';
import { heading } from './paint';
import { previewPatch } from './patch';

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
