// A row for each line of a file. The lines are listed at once, and get their commits as git finds those.
import { posix } from 'node:path';
import type { Batch } from '../src/finder/source';
import { type Blamed, blame as gitBlame, isUncommitted, linesToBlame } from '../src/git/blame';
import { type CommitFacts, listCommits } from '../src/git/commits';
import { showDiff } from '../src/git/patches';
import { collect, inBatches, started } from '../src/git/records';
import type { Repo } from '../src/git/repo';
import { Failure } from '../src/system/failure';
import { adapted } from './actions/action';
import { browse } from './actions/browse';
import { showInPager } from './actions/commits';
import { edit } from './actions/edit';
import { entering } from './actions/navigate';
import { onlyOne } from './actions/steps';
import { definePicker, type GitSource, type RowKind, sourceOf, splitAtDashes } from './define';
import { previewObject } from './previews/commit';
import { heading } from './previews/paint';
import { previewPatch } from './previews/patch';
import { ageColumn, column, isoDate, lineColumn } from './rows/columns';
import { commitList } from './rows/commit';

interface Place {
  /** From the top. */
  path: string;
  /** None means the work tree. */
  revision?: string;
  line?: number;
}

interface Line extends Place {
  line: number;
  text: string;
  origin?: Blamed;
  /** None for a line that is not committed. */
  commit?: CommitFacts;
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

const originOf = ({ origin }: Line): Blamed => origin as Blamed;
const lineThen = (row: Line): number => originOf(row).lineThen + row.line - originOf(row).line;
const unlessCommitted = (rows: readonly Line[]): string | undefined =>
  rows.every(({ commit }) => commit) ? undefined : 'the line is not committed yet';

export const lineHistory = entering<Place & { line: number }>(
  { name: 'line-history', label: 'List the history of the line', group: 'look', unavailable: onlyOne },
  async ([{ path, revision, line }], repo) => {
    const request = { path, revisions: revision ? [revision] : [], options: [`-L${line},${line}`] };
    const [origin] = await collect(gitBlame(repo, request));
    if (isUncommitted(origin)) throw new Failure('the line is not committed yet, so it has no history');
    const options = [
      '--no-patch',
      `-L${origin.lineThen},${origin.lineThen}:${repo.fromHere(origin.pathThen)}`,
    ];
    return commitList(repo, `${repo.fromHere(path)}:${line}`, { revisions: [origin.id], options });
  },
);

const lineRows: RowKind<Line> = {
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
    ageColumn(commit?.time ?? 0),
    column([...(commit?.author.split(' ')[0] ?? '')].slice(0, AUTHOR_LETTERS).join(''), 'author'),
    { ...column(`${line}`, 'faint'), align: 'right' },
    lineColumn(text),
  ],
  async *preview(row, repo, pane) {
    const [{ path, text, commit }, origin] = [row, originOf(row)];
    const search = [text.trim()];
    const paths = [origin.pathThen, ...(origin.previous ? [origin.previous.path] : [])];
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
    { ...adapted(showInPager, ({ commit }: Line) => commit as CommitFacts), unavailable: unlessCommitted },
    lineHistory,
    edit,
    browse((row) =>
      row.commit
        ? { commit: row.commit.id, path: originOf(row).pathThen, line: lineThen(row) }
        : 'the line is not committed yet',
    ),
  ],
  inside([row], repo) {
    const { previous } = originOf(row);
    if (!previous)
      throw new Failure(
        `the file is new in ${row.commit?.hash ?? 'the work tree'}, so there is nothing before`,
      );
    return blameList(
      repo,
      { path: previous.path, revision: previous.id, line: lineThen(row) },
      `before ${row.commit?.hash ?? 'your changes'}`,
    );
  },
};

async function* listLines(
  repo: Repo,
  { path, revision }: Place,
  signal: AbortSignal,
): AsyncGenerator<Line[] | Batch<Line>> {
  const origins = started(gitBlame(repo, { path, revisions: revision ? [revision] : [] }, signal));
  // Git's own words say best why a file cannot be blamed.
  const texts = await linesToBlame(repo, path, revision).catch(async (error) =>
    collect(origins).then(() => Promise.reject(error)),
  );
  const rows = texts.map((text, i): Line => ({ path, revision, text, line: i + 1 }));
  yield* inBatches(rows);
  const commits = new Map<string, CommitFacts>();
  try {
    for await (const found of origins) {
      const revisions = [
        ...new Set(found.filter((one) => !isUncommitted(one) && !commits.has(one.id)).map(({ id }) => id)),
      ];
      if (revisions.length > 0)
        for (const commit of await collect(
          listCommits(repo, { revisions, paths: [], options: ['--no-walk'] }, signal),
        ))
          commits.set(commit.id, commit.read());
      for (const origin of found)
        for (const row of rows.slice(origin.line - 1, origin.line - 1 + origin.count))
          Object.assign(row, { origin, commit: commits.get(origin.id) });
      yield [];
    }
  } finally {
    // After a failure, or where a filter keeps other lines in git than on the disk.
    yield { rows: [], replaces: rows.filter(({ origin }) => !origin) };
  }
}

export const blameList = (
  repo: Repo,
  place: Place,
  title = `blame ${posix.basename(place.path)}`,
): GitSource<Line> =>
  sourceOf(repo, lineRows, {
    title,
    order: 'history',
    opensAt: place.line && place.line - 1,
    whenEmpty: 'the file is empty',
    list: (signal) => listLines(repo, place, signal),
  });

async function placeNamed(repo: Repo, operands: readonly string[]): Promise<Place> {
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
  givesWay: true,
  needsOperands: true,
  summary: 'The lines of a file, each with the commit that wrote it',
  operands: '[REVISION --] FILE',
  examples: [
    ['git show "$(gitpick blame --no-multi src/main.c)"', 'Show the commit that wrote a line'],
    ['gitpick blame v1.0 -- README.md', 'As the file was at v1.0; the right arrow goes further back'],
  ],
  actions: lineRows.actions,
  open: (repo, { operands }) =>
    sourceOf(repo, lineRows, {
      title: 'blame',
      order: 'history',
      whenEmpty: 'the file is empty',
      async *list(signal) {
        yield* listLines(repo, await placeNamed(repo, operands), signal);
      },
    }),
});
