import { describeCommit } from '../../src/git/commits';
import { isInHead } from '../../src/git/rewrite/graph';
import { type ChangesToMove, splitEdit } from '../../src/git/rewrite/split';
import { Failure } from '../../src/system/failure';
import type { Action } from './action';
import { rewrite } from './perform-rewrite';
import { counted } from './steps';

export const SPLIT_COMMIT = {
  name: 'split-commit',
  label: 'Move it into a new commit after this one',
  group: 'rewrite',
} as const;

interface Splitting<Row> {
  unit: 'file' | 'hunk';
  /** These are the commits whose changes a row stands for. */
  commitsOf(row: Row): readonly string[];
  chosen(rows: readonly Row[]): ChangesToMove;
}

export function splitCommit<Row>({ unit, commitsOf, chosen }: Splitting<Row>): Action<Row> {
  const commits = (rows: readonly Row[]): string[] => [...new Set(rows.flatMap(commitsOf))];
  return {
    ...SPLIT_COMMIT,
    reloads: true,
    labelNow: async (rows, repo) =>
      rows.length > 0 && (await isInHead(repo, commits(rows)[0])) ? SPLIT_COMMIT.label : undefined,
    unavailable: (rows) => (commits(rows).length > 1 ? 'it takes the changes of one commit' : undefined),
    async run(rows, ui, repo) {
      const [id] = commits(rows);
      const hash = await describeCommit(repo, id, '%h');
      if (!(await isInHead(repo, id))) throw new Failure(`${hash} is not on the current branch`);
      if (await repo.resolve(`${id}^2`)) throw new Failure(`${hash} is a merge, which cannot be split`);
      const edit = await splitEdit(repo, id, chosen(rows));
      const message = await rewrite(repo, ui, {
        summary: `the splitting of ${hash}`,
        ids: [id],
        keepsTree: true,
        follows: [id],
        edit: () => edit,
        done: () => `Moved ${counted(rows.length, unit)} of ${hash} into a new commit`,
      });
      // The lists of the old commit's files and hunks are out of date.
      for (let lists = unit === 'file' ? 1 : 2; message && lists > 0; lists--) ui.leave();
      return message;
    },
  };
}
