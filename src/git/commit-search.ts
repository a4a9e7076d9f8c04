// Narrows history by what only git knows: authors, paths, dates and the text of diffs.

import { NUL, textRecords } from '../system/records';
import { type Commit, type CommitQuery, listCommits } from './commits';
import type { Repo } from './repo';

export const FILTER_NAMES = ['author', 'path', 'since', 'diff'] as const;
export type Filter = [name: (typeof FILTER_NAMES)[number], value: string];

const UNITS: Record<string, string> = {
  h: 'hours',
  d: 'days',
  w: 'weeks',
  mo: 'months',
  m: 'minutes',
  y: 'years',
};

/** The ages that rows show, such as `2w`; anything else is left to git's own reading of dates. */
const asDate = (text: string): string =>
  text.replace(/^(\d+)(h|d|w|mo|m|y)$/, (_, count, unit) => `${count} ${UNITS[unit]} ago`);

/** Smart case is spelt out, because git's -i would apply to `diff:` too. */
function asPattern(text: string): string {
  const escaped = text.replace(/[\\^$.*+?()[{|]/g, '\\$&');
  if (text !== text.toLowerCase()) return escaped;
  return [...escaped]
    .map((letter) => (letter === letter.toUpperCase() ? letter : `(${letter}|${letter.toUpperCase()})`))
    .join('');
}

async function idsOf(repo: Repo, query: CommitQuery, signal: AbortSignal): Promise<Set<string>> {
  const ids = new Set<string>();
  for await (const commits of listCommits(repo, query, signal)) for (const { id } of commits) ids.add(id);
  return ids;
}

/** Several authors or paths are alternatives; every other filter must hold as well. */
export async function* searchCommits(
  repo: Repo,
  query: CommitQuery,
  filters: readonly Filter[],
  signal: AbortSignal,
): AsyncGenerator<Commit[]> {
  const valuesOf = (wanted: Filter[0]): string[] =>
    filters.flatMap(([name, value]) => (name === wanted ? [value] : []));
  const limits = [
    ...valuesOf('author').flatMap((author) => ['--extended-regexp', `--author=${asPattern(author)}`]),
    ...valuesOf('since').map((age) => `--since=${asDate(age)}`),
  ];
  const limited = { ...query, options: [...(query.options ?? []), ...limits] };
  const paths = valuesOf('path');
  // Git takes one list of paths and one -S. A second of either needs a walk of its own.
  const walks: CommitQuery[] = [];
  const ownPaths = query.paths === undefined ? Boolean(query.revisions?.length) : query.paths.length > 0;
  if (paths.length > 0 && ownPaths) walks.push(limited);
  const base =
    paths.length > 0
      ? { ...limited, paths, options: limited.options.filter((option) => option !== '--follow') }
      : limited;
  const texts = valuesOf('diff');
  walks.push(
    ...(texts.length > 0
      ? texts.map((text) => ({ ...base, options: [...base.options, `-S${text}`] }))
      : [base]),
  );
  const [shown, ...others] = walks.reverse();
  const required = await Promise.all(others.map((walk) => idsOf(repo, walk, signal)));
  for await (const commits of listCommits(repo, shown, signal)) {
    yield commits.filter((commit) => required.every((ids) => ids.has(commit.id)));
  }
}

/** Gives the names that a followed file has in a commit, before and after it. */
export function followedNames(
  repo: Repo,
  { revisions = [], paths = [] }: CommitQuery,
): (id: string, signal: AbortSignal) => Promise<string[] | undefined> {
  const known = new Map<string, string[]>();
  const args = [
    'log',
    '--follow',
    '-z',
    '--name-status',
    '--format=%x01%H',
    '--end-of-options',
    ...revisions,
    '--',
    ...paths,
  ];
  return async (wanted, signal) => {
    if (known.has(wanted)) return known.get(wanted);
    let names: string[] = [];
    let id = '';
    let awaited = 0;
    for await (const fields of textRecords(repo.stream(args, { signal, env: { GIT_FLUSH: '1' } }), NUL)) {
      for (const field of fields) {
        if (awaited > 0) names.push(field);
        if (awaited > 0 && --awaited === 0) known.set(id, names);
        else if (awaited === 0 && field[0] === '\x01') [id, names] = [field.slice(1), []];
        else if (awaited === 0) awaited = /^\n?[RC]/.test(field) ? 2 : 1;
      }
      if (known.has(wanted)) break;
    }
    return known.get(wanted);
  };
}
