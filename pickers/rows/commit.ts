// A commit as a row, and the list of commits that every other kind of row leads to.
import type { PreviewPane } from '../../src/finder/source';
import { FILTER_NAMES, type Filter, followedNames, searchCommits } from '../../src/git/commit-search';
import { type Commit, type CommitQuery, listCommits } from '../../src/git/commits';
import { classifyRef } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { type Action, adapted } from '../actions/action';
import { COMMIT_ACTIONS } from '../actions/commits';
import { entering, SHOW_FILES } from '../actions/navigate';
import { reset } from '../actions/reset';
import { REWRITING_ACTIONS } from '../actions/rewriting';
import { listed } from '../actions/steps';
import { commitFiles } from '../commit-files';
import { type GitSource, type Preview, type RowKind, sourceOf } from '../define';
import { previewObject } from '../previews/commit';
import { ageColumn, hashColumn, isoDate, trailing } from './columns';
import { decorations } from './decorations';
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
    entering(SHOW_FILES, filesOf),
    ...[...COMMIT_ACTIONS, ...REWRITING_ACTIONS, reset].map((action) =>
      adapted(action, (commit: Commit) => commit.read()),
    ),
  ],
  inside: filesOf,
};

const FILTER_WORD = new RegExp(`(?<=^|[^\\\\] |^ )(${FILTER_NAMES.join('|')}):((?:\\\\ |[^ ])*) *`, 'g');

/** Takes words such as `author:ada` out of the query. One that has no value yet narrows nothing. */
function splitQuery(query: string): { listing: string; fuzzy: string } {
  const words = [...query.matchAll(FILTER_WORD)].filter(([, , value]) => value);
  const filters = words.map(([, name, value]) => [name, value.replaceAll('\\ ', ' ')]);
  return {
    listing: filters.length > 0 ? JSON.stringify(filters) : '',
    fuzzy: query.replace(FILTER_WORD, ''),
  };
}

/** Commits with their graph, and with filters in the query. */
export function commitList(
  repo: Repo,
  title: string,
  query: CommitQuery,
  actions: Action<Commit>[] = [],
): GitSource<Commit> {
  // Git names the nearest listed parents, which lanes need, unless it follows renames.
  const joined = !query.options?.includes('--follow');
  let graph = { commits: [] as Commit[], lanes: undefined as Graph | undefined };
  const columns: typeof commitRows.columns = (commit, _repo, view) => {
    const [hash, age, ...rest] = commitRows.columns(commit, repo, view);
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
    { ...commitRows, columns, preview, previewLine: () => (valuesOf('diff').length > 0 ? 'match' : 1) },
    {
      title,
      splitQuery,
      actions,
      order: 'history',
      whenEmpty: 'no commits',
      async *list(signal, filters) {
        filtersInForce = filters ? JSON.parse(filters) : [];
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
