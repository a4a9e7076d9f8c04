// A commit as a row, and the list of commits that every other kind of row leads to.
import type { Column, PreviewPane } from '../../src/finder/source';
import { FILTER_NAMES, type Filter, followedNames, searchCommits } from '../../src/git/commit-search';
import { type Commit, type CommitQuery, listCommits } from '../../src/git/commits';
import { classifyRef } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { AppliedCommits } from '../../src/git/review/applied';
import { type Action, adapted } from '../actions/action';
import { COMMIT_ACTIONS } from '../actions/commits';
import { COMMIT_EDITING_ACTIONS } from '../actions/edit-commits';
import { reset } from '../actions/reset';
import { listed } from '../actions/steps';
import { commitFiles } from '../commit-files';
import { type GitSource, type Preview, type RowKind, sourceOf } from '../define';
import { previewObject } from '../previews/commit';
import { fileActions } from '../review/commits';
import { ageColumn, dimmed, hashColumn, isoDate, trailing } from './columns';
import { decorations } from './decorations';
import { filterWordsIn, takingOut } from './filter-words';
import { colorLanes, Graph, narrowed } from './lanes';

/** The graph, the decorations and the author give way before a subject gets less. */
const SUBJECT_COLUMNS = 45;
/** An age, the blanks between the columns, and the ellipsis after a subject. */
const AROUND_SUBJECT = 8;

function filesOf(commits: readonly Commit[], repo: Repo): GitSource {
  const inOrder = commits.toSorted((a, b) => a.index - b.index).map((commit) => commit.read());
  return commitFiles(
    repo,
    listed(inOrder.map(({ hash }) => hash)),
    async () => inOrder.map(({ id }) => id),
    commitList,
  );
}

export const commitRows: RowKind<Commit> = {
  kind: () => 'commit',
  key: (commit) => commit.id,
  value: (commit) => commit.read().hash,
  search(commit) {
    const { id, subject, refs, author } = commit.read();
    return {
      id,
      name: subject,
      rest: refs.length > 0 ? [...refs.map((ref) => classifyRef(ref).name), author].join(' ') : author,
    };
  },
  record(commit) {
    const { time, ...facts } = commit.read();
    return { ...facts, date: isoDate(time) };
  },
  columns(commit) {
    const { hash, time, refs, subject, author } = commit.read();
    return [
      hashColumn(hash),
      ageColumn(time),
      { pieces: decorations(refs), highlight: 'text', leavesNext: SUBJECT_COLUMNS + 1 },
      trailing(subject),
      trailing(author, 'author'),
    ];
  },
  preview: (commit, repo, pane) => previewObject(commit.id, repo, pane),
  actions: [
    ...fileActions((commit: Commit) => commit.read(), filesOf, commitList),
    ...[...COMMIT_ACTIONS, ...COMMIT_EDITING_ACTIONS, reset].map((action) =>
      adapted(action, (commit: Commit) => commit.read()),
    ),
  ],
  insideName: () => 'files',
  inside: filesOf,
};

interface ListedCommits extends CommitQuery {
  /** Finds the revisions, where git has to be asked for them. */
  findRevisions?(): Promise<string[]>;
}

/** Git marks such a commit with the same sign, which also shows where there is no colour. */
const asApplied = ([hash, age, refs, ...rest]: readonly Column[]): Column[] =>
  [
    hash,
    age,
    { ...refs, pieces: [{ text: refs.pieces.length > 0 ? '= ' : '=' }, ...refs.pieces] },
    ...rest,
  ].map(dimmed);

/** Commits with their graph, and with filters in the query. */
export function commitList(
  repo: Repo,
  title: string,
  { findRevisions, ...query }: ListedCommits,
  actions: Action<Commit>[] = [],
): GitSource<Commit> {
  // Git names the nearest listed parents, which lanes need, unless it follows renames.
  const joined = !query.options?.includes('--follow');
  let graph = { commits: [] as Commit[], lanes: undefined as Graph | undefined };
  let applied = new AppliedCommits(repo, query);
  const columns: typeof commitRows.columns = (commit, _repo, view) => {
    const isApplied = applied.has(commit.id);
    if (isApplied === undefined) view.later(commit, (signal) => applied.find(commit.id, signal));
    const usual = commitRows.columns(commit, repo, view);
    const [hash, age, ...rest] = isApplied ? asApplied(usual) : usual;
    const drawn =
      !view.filtered && graph.commits[commit.index] === commit ? graph.lanes?.row(commit.index) : undefined;
    const room = view.width - hash.pieces[0].text.length - AROUND_SUBJECT - SUBJECT_COLUMNS;
    // Half of what is left is for the decorations.
    return [hash, age, { pieces: colorLanes(narrowed(drawn ?? '', room >> 1)), align: 'left' }, ...rest];
  };
  let filtersInForce: Filter[] = [];
  const valuesOf = (wanted: string): string[] =>
    filtersInForce.flatMap(([name, value]) => (name === wanted ? value : []));
  const namesAt = joined ? undefined : followedNames(repo, query);
  async function* preview(commit: Commit, _repo: Repo, pane: PreviewPane): Preview {
    const paths = await namesAt?.(commit.id, pane.signal);
    const limits = paths ? { paths } : { pathspecs: [...(query.paths ?? []), ...valuesOf('path')] };
    yield* previewObject(commit.id, repo, { ...pane, search: valuesOf('diff') }, limits);
  }
  return sourceOf(
    repo,
    {
      ...commitRows,
      columns,
      preview,
      previewLine: () => (valuesOf('diff').length > 0 ? 'match' : 1),
      record: (commit) => ({
        ...commitRows.record(commit, repo),
        ...(applied.canBeAny && { applied: applied.has(commit.id) ?? null }),
      }),
      findFacts: (commits) => applied.findSome(commits.map(({ id }) => id)),
    },
    {
      title,
      splitQuery: takingOut(FILTER_NAMES),
      filterWords: 'author: diff:',
      actions,
      order: 'history',
      whenEmpty: 'no commits',
      async *list(signal, filters) {
        filtersInForce = filterWordsIn(filters);
        if (findRevisions) query.revisions = await findRevisions();
        applied = new AppliedCommits(repo, query);
        if (filters) return yield* searchCommits(repo, query, filtersInForce, signal);
        const commits: Commit[] = [];
        const lanes = joined ? new Graph((index) => commits[index].read()) : undefined;
        for await (const batch of listCommits(
          repo,
          { ...query, options: ['--parents', ...(query.options ?? [])] },
          signal,
        )) {
          graph = { commits, lanes };
          commits.push(...batch);
          yield batch;
        }
      },
    },
  );
}
