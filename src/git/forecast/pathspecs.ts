// Lets `git ls-files` match what another command would.

const isExclusion = (pathspec: string): boolean => /^:(\/?[!^]|\([^)]*\bexclude\b)/.test(pathspec);

/** If all of its pathspecs exclude, `git restore` or `git commit` starts from the top, but `git ls-files` from here. */
export const asForWholeTree = (pathspecs: readonly string[]): string[] =>
  pathspecs.every(isExclusion) ? [':/', ...pathspecs] : [...pathspecs];
