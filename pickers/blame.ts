// A row for each line of a file. The lines are listed at once, and get their commits as git finds those.
import { posix } from 'node:path';
import type { Batch } from '../src/finder/source';
import { attributesOf } from '../src/git/attributes';
import {
  type Blamed,
  type BlameLabels,
  blameLabels,
  changeOf,
  convertedLines,
  blame as gitBlame,
  isUncommitted,
  shallowEnds,
  unappliedSettings,
  unconvertedLines,
} from '../src/git/blame';
import { type CommitFacts, listCommits } from '../src/git/commits';
import { showDiff } from '../src/git/patches';
import type { Repo } from '../src/git/repo';
import { Failure } from '../src/system/failure';
import { collect, inBatches, started } from '../src/system/streams';
import { adapted } from './actions/action';
import { browse } from './actions/browse';
import { showInPager } from './actions/commits';
import { edit } from './actions/edit';
import { entering } from './actions/navigate';
import { onlyOne } from './actions/steps';
import { definePicker, type GitSource, type RowKind, sourceOf, splitAtDashes } from './define';
import { previewObject } from './previews/commit';
import { lineBefore } from './previews/diff/line-before';
import { heading, note } from './previews/paint';
import { previewPatch } from './previews/patch';
import { ageColumn, column, isoDate, lineColumn } from './rows/columns';
import { commitList } from './rows/commit';

interface FileAtRevision {
  /** From the top. */
  path: string;
  /** None means the work tree. */
  revision?: string;
  line?: number;
}

interface BlameRow extends FileAtRevision {
  line: number;
  text: string;
  origin?: Blamed;
  /** None for a line that is not committed. */
  commit?: CommitFacts & { labels?: BlameLabels };
  /** The setting whose program made the text. The file itself then has other lines. */
  textconv?: string;
  /** The commit is the oldest that a shallow clone has. */
  isShallowEnd?: boolean;
}

/** As git blame prints it. No command takes it for a commit. */
const NO_COMMIT = '00000000';
const AUTHOR_LETTERS = 10;

export const BLAME = {
  name: 'blame',
  label: 'Blame: show who wrote each line',
  group: 'look',
  key: 'alt-l',
} as const;

const originOf = ({ origin }: BlameRow): Blamed => origin as Blamed;
const lineThen = (row: BlameRow): number => originOf(row).lineThen + row.line - originOf(row).line;
const unlessCommitted = (rows: readonly BlameRow[]): string | undefined =>
  rows.every(({ commit }) => commit) ? undefined : 'the line is not committed yet';

export const lineHistory = entering<FileAtRevision & { line: number }>(
  { name: 'line-history', label: 'List the history of the line', group: 'look', unavailable: onlyOne },
  async ([{ path, revision, line }], repo) => {
    const revisions = revision ? [revision] : [];
    const [origin] = await collect(
      gitBlame(repo, { path, revisions, options: ['--no-textconv', `-L${line},${line}`] }),
    );
    if (isUncommitted(origin)) throw new Failure('the line is not committed yet, so it has no history');
    const options = [
      '--no-patch',
      `-L${origin.lineThen},${origin.lineThen}:${repo.fromHere(origin.pathThen)}`,
    ];
    return commitList(repo, `${repo.fromHere(path)}:${line}`, { revisions: [origin.id], options });
  },
);

const lineRows: RowKind<BlameRow> = {
  kind: () => 'blame',
  key: ({ line }) => `${line}`,
  hasValue: ({ origin }) => origin !== undefined,
  value: ({ commit }) => commit?.hash ?? NO_COMMIT,
  search: ({ text }) => ({ name: text }),
  record: ({ path, line, text, commit }) => ({
    path,
    line,
    text,
    id: commit?.id ?? null,
    author: commit?.author ?? null,
    date: isoDate(commit?.time ?? 0),
    subject: commit?.subject ?? null,
  }),
  columns: ({ line, text, origin, commit }) => [
    column(commit?.hash ?? (origin ? NO_COMMIT : ''), commit ? 'hash' : 'faint'),
    commit?.labels?.date ? column(commit.labels.date, 'date') : ageColumn(commit?.time ?? 0),
    column(
      commit?.labels?.author ?? [...(commit?.author.split(' ')[0] ?? '')].slice(0, AUTHOR_LETTERS).join(''),
      'author',
    ),
    { ...column(`${line}`, 'faint'), align: 'right' },
    lineColumn(text),
  ],
  async *preview(row, repo, pane) {
    const [{ path, text, commit }, origin] = [row, originOf(row)];
    const search = [text.trim()];
    const paths = [origin.pathThen, ...(origin.previous ? [origin.previous.path] : [])];
    for (const key of unappliedSettings(await repo.config()))
      yield note(`${key} is not applied to these rows.`, pane);
    if (commit) return yield* previewObject(commit.id, repo, { ...pane, search }, { paths });
    yield heading('Not committed yet', pane);
    yield* previewPatch(
      'diff',
      (request) => showDiff(repo, ['HEAD'], { ...request, paths: [path, ...paths] }),
      repo,
      { ...pane, search },
    );
  },
  actions: [
    {
      ...adapted(showInPager, ({ commit }: BlameRow) => commit as CommitFacts),
      unavailable: unlessCommitted,
    },
    {
      ...lineHistory,
      unavailable: (rows) =>
        onlyOne(rows) ?? (rows[0].textconv && `git cannot follow a line that ${rows[0].textconv} has made`),
    },
    adapted(edit, ({ path, line, textconv }: BlameRow) => ({ path, line: textconv ? undefined : line })),
    browse((row) =>
      row.commit
        ? {
            commit: row.commit.id,
            path: originOf(row).pathThen,
            line: row.textconv ? undefined : lineThen(row),
          }
        : 'the line is not committed yet',
    ),
  ],
  insideName: () => 'before it',
  inside([row], repo) {
    const origin = originOf(row);
    const { previous } = origin;
    if (row.isShallowEnd)
      throw new Failure(`this clone is shallow, and has nothing before ${row.commit?.hash}`);
    if (!previous)
      throw new Failure(
        `the file is new in ${row.commit?.hash ?? 'the work tree'}, so there is nothing before`,
      );
    const source: GitSource<BlameRow> = linesSource(
      repo,
      `before ${row.commit?.hash ?? 'your changes'}`,
      async (signal) => {
        source.opensAt = lineBefore(await changeOf(repo, origin, previous, signal), lineThen(row)) - 1;
        return { path: previous.path, revision: previous.id };
      },
    );
    return source;
  },
};

const isBinary = (texts: readonly string[]): boolean => texts.some((text) => text.includes('\0'));

/** Lists the file at once, and again if its attributes make git blame another text. The final rows are returned. */
async function* listTexts(
  repo: Repo,
  { path, revision }: FileAtRevision,
  unconverted: string[],
  signal: AbortSignal,
): AsyncGenerator<BlameRow[] | Batch<BlameRow>, BlameRow[]> {
  const rowsOf = (texts: string[], textconv?: string): BlameRow[] =>
    texts.map((text, i) => ({ path, revision, text, textconv, line: i + 1 }));
  const early = isBinary(unconverted) ? [] : rowsOf(unconverted);
  yield* inBatches(early);
  const { textconv, encoding, isFiltered } = await attributesOf(repo, path, signal);
  const isConverted = textconv || (!revision && (encoding || isFiltered));
  const texts = isConverted ? await convertedLines(repo, path, revision, signal) : unconverted;
  const rows = isBinary(texts) ? [] : isConverted ? rowsOf(texts, textconv) : early;
  if (isConverted) yield { rows, replaces: early };
  if (rows.length < texts.length) throw new Failure(`${path} is a binary file`);
  return rows;
}

async function* listLines(
  repo: Repo,
  place: FileAtRevision,
  signal: AbortSignal,
): AsyncGenerator<BlameRow[] | Batch<BlameRow>> {
  const { path, revision } = place;
  const origins = started(gitBlame(repo, { path, revisions: revision ? [revision] : [] }, signal));
  // Git's own words say best why a file cannot be blamed.
  const texts = await unconvertedLines(repo, path, revision).catch(async (error) =>
    collect(origins).then(() => Promise.reject(error)),
  );
  const rows = yield* listTexts(repo, place, texts, signal);
  const ends = new Set(await shallowEnds(repo));
  const commits = new Map<string, BlameRow['commit']>();
  try {
    for await (const found of origins) {
      const revisions = [
        ...new Set(found.filter((one) => !isUncommitted(one) && !commits.has(one.id)).map(({ id }) => id)),
      ];
      const labels = await blameLabels(repo, revisions, signal);
      if (revisions.length > 0)
        for (const commit of await collect(
          listCommits(repo, { revisions, paths: [], options: ['--no-walk'] }, signal),
        ))
          commits.set(commit.id, { ...commit.read(), labels: labels.get(commit.id) });
      for (const origin of found)
        for (const row of rows.slice(origin.line - 1, origin.line - 1 + origin.count))
          Object.assign(row, { origin, commit: commits.get(origin.id), isShallowEnd: ends.has(origin.id) });
      yield [];
    }
  } finally {
    // A failure leaves rows without a commit.
    yield { rows: [], replaces: rows.filter(({ origin }) => !origin) };
  }
}

const linesSource = (
  repo: Repo,
  title: string,
  findPlace: (signal: AbortSignal) => Promise<FileAtRevision>,
): GitSource<BlameRow> =>
  sourceOf(repo, lineRows, {
    title,
    order: 'history',
    whenEmpty: 'the file is empty',
    async *list(signal) {
      yield* listLines(repo, await findPlace(signal), signal);
    },
  });

export const blameList = (repo: Repo, place: FileAtRevision): GitSource<BlameRow> => ({
  ...linesSource(repo, `blame ${posix.basename(place.path)}`, async () => place),
  opensAt: place.line && place.line - 1,
});

async function placeNamed(repo: Repo, operands: readonly string[]): Promise<FileAtRevision> {
  const [words, afterDashes] = splitAtDashes(operands);
  const files = afterDashes ?? words.splice(-1);
  if (files.length !== 1 || words.length > 1)
    throw new Failure('blame takes one file: gitpick blame [REVISION --] FILE');
  const { root = '/', prefix = '' } = await repo.locate();
  const path = posix.relative(root, posix.resolve(root, prefix, files[0]));
  if (/^\.\.(\/|$)/.test(path)) throw new Failure(`${files[0]} is outside the repository`);
  const revision = words[0] ?? ((await repo.locate()).root === undefined ? 'HEAD' : undefined);
  const id = revision && (await repo.resolve(`${revision}^{commit}`));
  if (revision !== undefined && !id) throw new Failure(`${revision} is not a commit`);
  return { path, revision: id };
}

export const blame = definePicker({
  name: 'blame',
  chord: '',
  yieldsToUserPicker: true,
  needsOperands: true,
  summary: 'The lines of a file, each with the commit that wrote it',
  operands: '[REVISION --] FILE',
  examples: [
    ['git show "$(gitpick blame --no-multi src/main.c)"', 'Show the commit that wrote a line'],
    ['gitpick blame v1.0 -- README.md', 'As the file was at v1.0; the right arrow goes further back'],
  ],
  actions: lineRows.actions,
  open: (repo, { operands }) => linesSource(repo, 'blame', () => placeNamed(repo, operands)),
});
