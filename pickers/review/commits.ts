// ALT-F among commits: the range between two marked ones, and otherwise their own files.
import { oldestFirst } from '../../src/git/commits';
import type { Repo } from '../../src/git/repo';
import type { Action, CommitName } from '../actions/action';
import type { OpenCommits } from '../actions/history';
import { entering, REVIEW, SHOW_FILES } from '../actions/navigate';
import type { GitSource } from '../define';
import { reviewList } from './list';

export function fileActions<Row>(
  nameOf: (row: Row) => CommitName,
  filesOf: (rows: readonly Row[], repo: Repo) => GitSource,
  openCommits: OpenCommits,
): Action<Row>[] {
  const hashesOf = (rows: readonly Row[]): Map<string, string> =>
    new Map(rows.map(nameOf).map(({ id, hash }) => [id, hash]));
  const labelNow = async (rows: readonly Row[]): Promise<string | undefined> =>
    hashesOf(rows).size === 2 ? 'Review the range between the two marked' : undefined;
  return [
    entering<Row>({ ...REVIEW, hint: SHOW_FILES.hint, labelNow }, async (rows, repo) => {
      const hashes = hashesOf(rows);
      if (hashes.size !== 2) return filesOf(rows, repo);
      const [base, tip] = await oldestFirst(repo, [...hashes.keys()]);
      const name = `${hashes.get(base)}..${hashes.get(tip)}`;
      return reviewList(repo, { name, compare: async () => ({ base, tip }) }, openCommits);
    }),
    entering({ ...SHOW_FILES, key: undefined, hint: undefined }, filesOf),
  ];
}
