import type { Source } from '../../src/finder/source';
import type { CommitQuery } from '../../src/git/commits';
import { pathspec } from '../../src/git/location';
import type { Repo } from '../../src/git/repo';
import type { Action } from './action';
import { entering } from './navigate';
import { listed } from './steps';

export type OpenCommits = (repo: Repo, title: string, query: CommitQuery) => Source;

/**
 * Follows one file through its renames, from HEAD or from the commit that its row belongs to. Commits lead to
 * files and files to commits, so the list of commits is handed in.
 */
export const fileHistory = (openCommits: OpenCommits): Action<{ path: string; commit?: string }> =>
  entering(
    { name: 'history', label: 'List the history of the file', group: 'look', key: 'alt-h', hint: 'history' },
    (files, repo) => {
      const paths = [...new Set(files.map(({ path }) => path))];
      return openCommits(repo, listed(paths.map((path) => repo.fromHere(path))), {
        revisions: [...new Set(files.flatMap(({ commit }) => commit ?? []))],
        paths: paths.map(pathspec),
        options: paths.length === 1 ? ['--follow'] : [],
      });
    },
  );
