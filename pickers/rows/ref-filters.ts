// The words that narrow a list of branches, such as `is:merged` and `older:3mo`.
import { commitsOfUser, unpushedAmong, withCounts } from '../../src/git/branches';
import { findTrunk, mergedTest } from '../../src/git/merged';
import type { Ref } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { askingAbout } from '../../src/git/several';
import { Failure } from '../../src/system/failure';
import { collect } from '../../src/system/streams';
import type { Listing } from '../define';
import { secondsIn } from './columns';
import { type FilterWord, filterWordsIn, takingOut } from './filter-words';

type Test = (ref: Ref) => boolean | Promise<boolean>;
type Prepare = (repo: Repo, branches: readonly Ref[], signal: AbortSignal) => Promise<Test>;

const among =
  (ids: Set<string>): Test =>
  ({ id }) =>
    ids.has(id);
const idsOf = (refs: readonly Ref[]): string[] => refs.map(({ id }) => id);

const STATES: Record<string, Prepare> = {
  async merged(repo, branches, signal) {
    const trunk = await findTrunk(repo);
    if (!trunk) throw new Failure('is:merged needs a trunk: origin/HEAD, or a branch main or master');
    return mergedTest(repo, trunk, branches, signal);
  },
  gone:
    async () =>
    ({ track }) =>
      track?.gone ?? false,
  mine: async (repo, branches, signal) => among(await commitsOfUser(repo, idsOf(branches), signal)),
  unpushed: async (repo, branches, signal) => among(await unpushedAmong(repo, idsOf(branches), signal)),
};

/** A word that is not understood must list nothing, since the next keys may mark all rows and delete them. */
function meaningOf([name, value]: FilterWord): Prepare {
  if (name.endsWith('is')) {
    if (!Object.hasOwn(STATES, value))
      throw new Failure(`is: takes ${Object.keys(STATES).join(', ')}; not '${value}'`);
    return STATES[value];
  }
  const seconds = secondsIn(value);
  if (seconds === undefined)
    throw new Failure(`older: takes a number with m, h, d, w, mo or y, such as 3mo; not '${value}'`);
  return async () =>
    ({ time }) =>
      Date.now() / 1000 - time >= seconds;
}

type ListRefs = (signal: AbortSignal) => AsyncIterable<Ref[]>;

async function* narrowed(
  repo: Repo,
  refs: AsyncIterable<Ref[]>,
  words: readonly FilterWord[],
  signal: AbortSignal,
): AsyncGenerator<Ref[]> {
  // The slow test goes last, so that it sees the fewest branches.
  const inOrder = words.toSorted((a, b) => Number(a[1] === 'merged') - Number(b[1] === 'merged'));
  const meanings = inOrder.map(meaningOf);
  const branches = (await collect(refs)).filter(({ type }) => type.endsWith('branch'));
  const tests = await Promise.all(meanings.map((prepare) => prepare(repo, branches, signal)));
  async function passes(branch: Ref): Promise<boolean> {
    for (const [index, test] of tests.entries())
      if ((await test(branch)) === inOrder[index][0].startsWith('!')) return false;
    return true;
  }
  for await (const [branch, isKept] of askingAbout(branches, passes)) if (isKept) yield [branch];
}

export const withFilterWords = (
  repo: Repo,
  uncounted: ListRefs,
): Pick<Listing<Ref>, 'splitQuery' | 'filterWords' | 'list'> => ({
  splitQuery: takingOut(['!?is', '!?older']),
  filterWords: 'is:merged',
  list(signal, words) {
    const refs = withCounts(repo, uncounted(signal), signal);
    return words ? narrowed(repo, refs, filterWordsIn(words), signal) : refs;
  },
});
