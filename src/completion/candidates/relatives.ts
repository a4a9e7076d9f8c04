// A word such as `HEAD~` or `@{u` names a commit by its relation to another. These lists finish such a word.
import { type GitSource, sourceOf } from '../../../pickers/define';
import { firstParents } from '../../git/recent-work';
import type { Repo } from '../../git/repo';
import { type Special, specialRows } from './specials';

const MAX_STEPS = 99;

async function ancestorsOf(repo: Repo, revision: string): Promise<Special[]> {
  const [, ...ancestors] = await firstParents(repo, revision, MAX_STEPS + 1);
  return ancestors.map(({ id, subject }, i) => ({
    kind: 'ref',
    name: `${revision}~${i + 1}`,
    id,
    meaning: subject,
  }));
}

/** `branch` is empty for the current one, and `begun` is what has been typed inside the braces. */
async function counterpartsOf(repo: Repo, branch: string, begun: string): Promise<Special[]> {
  const words = ['upstream', 'push', ...(branch ? [] : ['-1'])].filter((word) => word.startsWith(begun));
  const found = await Promise.all(
    words.map(async (word) => {
      const name = `${branch}@{${word}}`;
      return (await firstParents(repo, name, 1)).map(({ id, subject }) => ({
        kind: 'ref',
        name,
        id,
        meaning: subject,
      }));
    }),
  );
  return found.flat();
}

/** This gives undefined for any other word, such as the name of a file that ends in a tilde. */
export async function relativeRevisions(repo: Repo, typed: string): Promise<GitSource | undefined> {
  const [, revision] = /^(.+)~\d{0,2}$/.exec(typed) ?? [];
  // After a name, braces more often hold a number, as in `stash@{1}`.
  const [, branch = '', begun] = /^(?:(.+)@\{(?=[up])|@\{?(?=$)|@\{)([a-z]*|-1?)$/.exec(typed) ?? [];
  const rows = revision
    ? await ancestorsOf(repo, revision)
    : begun === undefined
      ? []
      : await counterpartsOf(repo, branch, begun);
  if (rows.length === 0) return undefined;
  return sourceOf(repo, specialRows, {
    title: 'revisions',
    async *list() {
      // In a group below 0, the rows keep their order whatever their lengths.
      yield { rows, group: -1 };
    },
  });
}
