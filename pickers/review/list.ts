// The files of a net change, each previewed with its diff.
import type { Batch, PreviewPane } from '../../src/finder/source';
import { needsFetch } from '../../src/git/failure';
import { type Patcher, showDiff } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import type { Comparison } from '../../src/git/review/base';
import { type ChangedFile, changedFiles, endsOf, namesOf } from '../../src/git/review/files';
import { listUntracked } from '../../src/git/status';
import { afterFrame } from '../../src/system/first-frame';
import type { OpenCommits } from '../actions/history';
import { type GitSource, type Preview, type RowKind, sourceOf } from '../define';
import { previewContent } from '../previews/content';
import { note } from '../previews/paint';
import { previewPatch } from '../previews/patch';
import { PATH_ROWS } from '../rows/path';
import { reviewActions } from './actions';
import { Counts } from './counts';
import { type Reading, type ReviewFile, reviewColumns, stampOf, UNTRACKED } from './file';

export interface Review {
  /** This is what the user knows it by, such as a branch or a range. */
  name: string;
  compare(repo: Repo, signal: AbortSignal): Promise<Comparison>;
  /** Another worktree than the current one may be under review. */
  worktree?: { repo: Repo; head: string };
}

async function* listFiles(own: Repo, review: Review, signal: AbortSignal): AsyncGenerator<Batch<ReviewFile>> {
  const { compare, worktree } = review;
  const repo = worktree?.repo ?? own;
  const [comparison, { root }, { readAmong }] = await Promise.all([
    compare(repo, signal),
    repo.locate(),
    import('../../src/git/review/marks'),
    own.locate(),
  ]);
  const reading: Reading = { ...comparison, repo, root, commit: comparison.tip ?? worktree?.head, files: [] };
  async function* withMarks(changed: readonly ChangedFile[]): AsyncGenerator<Batch<ReviewFile>> {
    const rows = changed.map((file) => ({ ...file, reading, isRead: false, stamp: stampOf(root, file) }));
    reading.files = reading.files.concat(rows);
    yield { rows, provisional: true };
    for (const file of await readAmong(repo, rows, signal)) file.isRead = true;
    yield { rows: [] };
  }
  yield* withMarks(await changedFiles(repo, comparison, signal));
  if (comparison.tip) return;
  const listed = new Set(reading.files.map(({ path }) => path));
  if (listed.size > 0) await afterFrame();
  for await (const files of listUntracked(repo, signal))
    yield* withMarks(
      files.flatMap(({ path }) => (listed.has(path) ? [] : { path, status: UNTRACKED, before: '0' })),
    );
}

async function* previewChange(file: ReviewFile, _repo: Repo, pane: PreviewPane): Preview {
  const { reading } = file;
  if (file.status === UNTRACKED) return yield* previewContent(file.path, reading.repo, pane);
  const patcher: Patcher = ({ options = [], ...request }) =>
    showDiff(reading.repo, endsOf(reading), {
      ...request,
      paths: namesOf(file),
      // The source of a copy has a row of its own.
      options: file.from === undefined ? options : ['--diff-filter=CR', ...options],
    });
  try {
    yield* previewPatch('diff', patcher, reading.repo, pane);
  } catch (error) {
    if (!needsFetch(error)) throw error;
    yield note('This file has not been fetched. CTRL-D fetches the whole diff and shows it.', pane);
  }
}

/** Files lead to commits and commits to reviews, so the list of commits is handed in. */
export function reviewList(repo: Repo, review: Review, openCommits: OpenCommits): GitSource<ReviewFile> {
  const counts = new Counts();
  const rows: RowKind<ReviewFile> = {
    ...PATH_ROWS,
    value: ({ path, reading }) => (review.worktree ? `${reading.root}/${path}` : repo.fromHere(path)),
    search: ({ path, reading }) => ({ name: reading.repo.fromHere(path) }),
    record: (file) => ({
      path: file.path,
      status: file.status,
      from: file.from ?? null,
      added: counts.of(file)?.added ?? null,
      removed: counts.of(file)?.removed ?? null,
      read: file.isRead,
      base: file.reading.base,
      tip: file.reading.tip ?? null,
    }),
    findFacts: (files) => counts.find(files),
    columns(file, _repo, { later }) {
      const { files } = file.reading;
      if (counts.lacks(file)) later(files, (signal) => counts.find(files, signal));
      return reviewColumns(file, counts.of(file));
    },
    preview: previewChange,
    actions: reviewActions(openCommits),
  };
  return sourceOf(repo, rows, {
    title: `review ${review.name}`.trim(),
    whenEmpty: 'no change to review',
    list: (signal) => listFiles(repo, review, signal),
  });
}
