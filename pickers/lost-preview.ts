// The change that a piece of lost work holds.
import { rm, writeFile } from 'node:fs/promises';
import type { PreviewPane } from '../src/finder/source';
import { contentOf, type Lost } from '../src/git/lost/search';
import { showFilesApart, showStash } from '../src/git/patches';
import type { Repo } from '../src/git/repo';
import { statAt } from '../src/git/spellings';
import { temporaryPath } from '../src/system/temporary';
import type { Preview } from './define';
import { previewObject } from './previews/commit';
import { heading, note } from './previews/paint';
import { previewPatch } from './previews/patch';

/** A file is compared with the one that is at its path now. Other content is shown as a file that is added. */
export async function* previewLost(row: Lost, repo: Repo, pane: PreviewPane): Preview {
  if (row.type === 'commit') return yield* previewObject(row.id, repo, pane);
  if ('parents' in row)
    return yield* previewPatch(
      'show',
      (request) => showStash(repo, row.id, { ...request, statWidth: pane.width }),
      repo,
      pane,
    );
  const { root } = await repo.locate();
  const path = row.type === 'file' ? row.path : (row.name ?? row.id.slice(0, 7));
  const present =
    row.type === 'file' && root !== undefined && statAt(`${root}/${path}`)?.isFile()
      ? `${root}/${path}`
      : undefined;
  const copy = temporaryPath('blob');
  await writeFile(copy, await contentOf(repo, row));
  try {
    yield heading(row.type === 'file' ? `${path}, ${row.change}` : 'Staged once, and never committed', pane);
    if (present) yield note('It is compared with the file as it is now.', pane);
    yield* previewPatch(
      'show',
      () => showFilesApart(repo, [present ?? '/dev/null', copy], path, pane.signal),
      repo,
      pane,
    );
  } finally {
    await rm(copy, { force: true });
  }
}
