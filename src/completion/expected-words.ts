// Where the grammar expects none of the repository's objects, git's own commands and options are offered.
import { isGitsOwn, listSecondWords } from '../git/help';
import type { GitLine } from './git-line';
import { type Expectation, wordsExpected } from './grammar/expectation';

export async function expectedWords({ invocation, word, repo }: GitLine): Promise<Expectation | undefined> {
  const { subcommand } = invocation;
  const [first, second] = wordsExpected(invocation, word);
  // Another program, such as git-lfs, is left to the shell's own completion.
  if (!first || (subcommand && !(await isGitsOwn(repo, subcommand)))) return undefined;
  const isEmpty = first.offers[0] === 'secondWords' && (await listSecondWords(repo, subcommand)).length === 0;
  return isEmpty ? second : first;
}
