// Some tools keep refs for their own use, often thousands of them, which nobody picks by hand.

/** These folders of `refs/` belong to Jujutsu, git-branchless, GitButler, StGit, GitLab, git maintenance and rebase. */
const FOLDERS = [
  'jj',
  'branchless',
  'gitbutler',
  'stacks',
  'patches',
  'keep-around',
  'prefetch',
  'rewritten',
];

export const isToolRef = (ref: string): boolean =>
  FOLDERS.some((folder) => ref.startsWith(`refs/${folder}/`));

/** Before `--all`, these options leave out the commits that only such refs keep. */
export const WITHOUT_TOOL_REFS = FOLDERS.map((folder) => `--exclude=refs/${folder}/*`);
