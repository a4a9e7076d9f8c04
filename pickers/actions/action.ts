import type { ActionUi, RowAction } from '../../src/finder/source';
import type { Repo } from '../../src/git/repo';

/** A RowAction that is told its repository, so that one record serves every picker. */
export interface Action<Row> extends Omit<RowAction<Row>, 'run' | 'labelNow'> {
  labelNow?(rows: readonly Row[], repo: Repo): Promise<string | undefined>;
  run(rows: readonly Row[], ui: ActionUi, repo: Repo): Promise<string | undefined>;
}

/** A commit, as the actions on commits need it. */
export interface CommitName {
  id: string;
  hash: string;
}

/** Lets an action serve rows of another type. */
export function adapted<Row, Other>(action: Action<Other>, convert: (row: Row) => Other): Action<Row> {
  const { labelNow } = action;
  return {
    ...action,
    labelNow: labelNow && ((rows, repo) => labelNow(rows.map(convert), repo)),
    unavailable: (rows, ui) => action.unavailable?.(rows.map(convert), ui),
    run: (rows, ui, repo) => action.run(rows.map(convert), ui, repo),
  };
}

/** Leaves an action out of the menu of rows that it has nothing to do with. */
export const onlyFor = <Row>(fits: (row: Row) => boolean, action: Action<Row>): Action<Row> => ({
  ...action,
  labelNow: async (rows, repo) =>
    rows.some(fits) ? (action.labelNow?.(rows, repo) ?? action.label) : undefined,
});
