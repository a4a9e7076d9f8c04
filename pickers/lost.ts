// What no branch has any more.
import type { Batch, PreviewPane } from '../src/finder/source';
import type { LostCommit } from '../src/git/lost/commits';
import type { Lost, LostSearch } from '../src/git/lost/search';
import type { Repo } from '../src/git/repo';
import { inBatches } from '../src/system/streams';
import type { Action } from './actions/action';
import { showInPager } from './actions/commits';
import { entering, SHOW_FILES } from './actions/navigate';
import { asBranch, asFile, asStash, forRows } from './actions/recover';
import { listed } from './actions/steps';
import { commitFiles } from './commit-files';
import { definePicker, type GitSource, type Preview, type RowKind, sourceOf } from './define';
import { ageColumn, hashColumn, isoDate, searched, trailing } from './rows/columns';
import { commitList } from './rows/commit';

const DIFF_WORD = /(?<=^|[^\\] |^ )diff:((?:\\ |[^ ])*) */g;

const isCommit = (row: Lost): row is LostCommit => 'parents' in row;

function whatIs(row: Lost): string {
  if (isCommit(row)) return row.cause ?? 'commit';
  return row.type === 'blob' ? 'staged' : 'file';
}

/** A row's name, and the words that follow it faintly. */
function wordsOf(row: Lost, repo: Repo): [name: string, more: string] {
  if (isCommit(row)) return [row.subject, row.branch ?? ''];
  if (row.type === 'blob') return [row.line || `${row.size} bytes`, row.name ?? ''];
  return [repo.fromHere(row.path), row.change];
}

function filesOf(rows: readonly Lost[], repo: Repo): GitSource | undefined {
  if (!rows.every(isCommit)) return undefined;
  const ids = rows.flatMap(({ type, id, parents }) => [id, ...(type === 'stash' ? parents.slice(2) : [])]);
  return commitFiles(repo, listed(rows.map(({ hash }) => hash)), async () => ids, commitList);
}

const ACTIONS: Action<Lost>[] = [
  forRows(isCommit, 'commits and stashes', asBranch),
  forRows((row) => row.type === 'stash', 'stashes', asStash),
  forRows((row) => !isCommit(row), 'files', asFile),
  forRows(
    isCommit,
    'commits and stashes',
    entering(SHOW_FILES, (rows, repo) => filesOf(rows as Lost[], repo) as GitSource),
  ),
  forRows<LostCommit>(isCommit, 'commits and stashes', showInPager),
];

const lostRows: RowKind<Lost> = {
  kind: ({ type }) => `lost-${type}`,
  key: (row) => (row.type === 'file' ? `${row.id} ${row.path}` : row.id),
  value(row, repo) {
    if (row.type === 'file') return repo.fromHere(row.path).replace(/^-/, './-');
    return isCommit(row) ? row.hash : row.id;
  },
  // A list whose rows have this is printed only once it is whole, and these rows change their order until then.
  hasValue: () => true,
  search(row, repo) {
    const [name, more] = wordsOf(row, repo);
    return { name, rest: `${whatIs(row)} ${more}`, id: row.type === 'file' ? undefined : row.id };
  },
  record(row) {
    const common = { id: row.id, date: isoDate(row.time), what: whatIs(row) };
    if (isCommit(row)) return { ...common, hash: row.hash, subject: row.subject, branch: row.branch ?? null };
    if (row.type === 'blob') return { ...common, size: row.size, name: row.name ?? null, line: row.line };
    return { ...common, path: row.path, change: row.change, directory: row.stored.directory };
  },
  columns(row, repo) {
    const [name, more] = wordsOf(row, repo);
    const hash = isCommit(row) ? row.hash : row.type === 'blob' ? row.id.slice(0, 7) : '';
    return [
      ageColumn(row.time),
      searched(whatIs(row), 'branch'),
      hashColumn(hash),
      trailing(name),
      trailing(more, 'faint'),
    ];
  },
  actions: ACTIONS,
  insideName: () => 'files',
  inside: filesOf,
};

/** Rows that are found late go to their places in time, so the older rows leave the list and come back behind them. */
async function* newestFirst(batches: AsyncIterable<Lost[]>): AsyncGenerator<Batch<Lost>> {
  let rows: Lost[] = [];
  for await (const found of batches) {
    const newest = found.reduce((time, row) => Math.max(time, row.time), -Infinity);
    const older = rows.filter(({ time }) => time < newest);
    const tail = [...older, ...found].sort((a, b) => b.time - a.time);
    rows = [...rows.slice(0, rows.length - older.length), ...tail];
    const moved = older.length > 0 ? tail.indexOf(older[older.length - 1]) + 1 : 0;
    if (moved > 0) yield { rows: tail.slice(0, moved), replaces: older };
    for await (const rest of inBatches(tail.slice(moved))) yield { rows: rest };
  }
}

function splitQuery(query: string): { listing: string; fuzzy: string } {
  const texts = [...query.matchAll(DIFF_WORD)].flatMap(([, text]) => text.replaceAll('\\ ', ' ') || []);
  return { listing: texts.length > 0 ? JSON.stringify(texts) : '', fuzzy: query.replace(DIFF_WORD, '') };
}

function lostList(repo: Repo): GitSource<Lost> {
  let search: LostSearch | undefined;
  let texts: string[] = [];
  async function* preview(row: Lost, _repo: Repo, pane: PreviewPane): Preview {
    yield* (await import('./lost-preview')).previewLost(row, repo, { ...pane, search: texts });
  }
  return sourceOf(
    repo,
    { ...lostRows, preview, previewLine: () => (texts.length > 0 ? 'match' : 1) },
    {
      title: 'lost',
      order: 'history',
      whenEmpty: 'no lost work',
      splitQuery,
      async *list(signal, listing) {
        texts = listing ? JSON.parse(listing) : [];
        const { LostSearch } = await import('../src/git/lost/search');
        search ??= new LostSearch(repo);
        yield* newestFirst(search.list(texts, signal));
      },
    },
  );
}

export const lost = definePicker({
  name: 'lost',
  chord: 'u',
  summary: 'Lost work: dropped stashes, commits on no branch, and discarded files',
  examples: [
    ["gitpick lost --query 'diff:retryLimit '", 'Find the lost work that has a line you remember'],
    ['git cherry-pick "$(gitpick lost --no-multi)"', 'Apply a commit that was reset away'],
  ],
  actions: ACTIONS,
  open: lostList,
});
