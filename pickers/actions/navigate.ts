// Actions that lead to another list.
import type { Source } from '../../src/finder/source';
import type { Repo } from '../../src/git/repo';
import type { Action } from './action';

type Opener<Row> = (rows: readonly Row[], repo: Repo) => Source | Promise<Source>;

export function entering<Row>(facts: Omit<Action<Row>, 'run'>, open: Opener<Row>): Action<Row> {
  return {
    ...facts,
    async run(rows, ui, repo) {
      ui.enter(await open(rows, repo));
      return undefined;
    },
  };
}

export const SHOW_COMMITS = {
  name: 'show-commits',
  label: 'List its commits',
  group: 'look',
  key: 'alt-h',
  hint: 'commits',
} as const;
export const SHOW_FILES = {
  name: 'show-files',
  label: 'List the changed files',
  group: 'look',
  key: 'alt-f',
  hint: 'files',
} as const;
export const REVIEW = {
  name: 'review',
  label: 'Review its change, or the range between two marked rows',
  group: 'look',
  key: 'alt-f',
  hint: 'review',
} as const;
export const TOGGLE_ALL = {
  name: 'show-all',
  label: 'Show all, or fewer again',
  group: 'look',
  key: 'alt-a',
  hint: 'all',
} as const;

export const toggleAll = <Row>(other: () => Source): Action<Row> => ({
  ...TOGGLE_ALL,
  needsNoRow: true,
  async run(_rows, ui) {
    ui.replace(other());
    return undefined;
  },
});
