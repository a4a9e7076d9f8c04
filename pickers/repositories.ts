// Outside a repository, a chord opens this list in place of its picker.
import type { Source } from '../src/finder/source';
import { findRepositories } from '../src/git/discover';
import { Repo } from '../src/git/repo';
import { previewLog } from './previews/log';
import { trailing } from './rows/columns';

/** The list has no actions, since every action needs a repository. */
export const repositoriesBelow: Source<string> = {
  title: 'go to repository',
  order: 'name',
  async *list(_listing, signal) {
    for await (const rows of findRepositories(signal)) yield { rows };
  },
  searchText: (path) => ({ name: path }),
  key: (path) => path,
  value: (path) => path,
  record: (path) => ({ path }),
  columns: (path) => [trailing(path)],
  preview: (path, pane) => previewLog({ revisions: [], paths: [] }, new Repo(['-C', path]), pane),
  actions: () => [],
};
