// Where `git ls-files` does not match what another command would.
import { posix } from 'node:path';

const isExclusion = (pathspec: string): boolean => /^:(\/?[!^]|\([^)]*\bexclude\b)/.test(pathspec);

/** If all of its pathspecs exclude, `git restore` or `git commit` starts from the top, but `git ls-files` from here. */
export const asForWholeTree = (pathspecs: readonly string[]): string[] =>
  pathspecs.every(isExclusion) ? [':/', ...pathspecs] : [...pathspecs];

/** A restore stops using a pattern once it has met a file of that very name. Gives such a pattern, if that may matter. */
export function patternThatIsName(
  pathspecs: readonly string[],
  prefix: string,
  matched: ReadonlySet<string>,
): string | undefined {
  const names = pathspecs.filter((pathspec) => matched.has(posix.join(prefix, pathspec)));
  return matched.size > names.length ? names.find((name) => /[*?[\\]/.test(name)) : undefined;
}
