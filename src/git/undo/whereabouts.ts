// The worktrees of a repository share their records. A plain undo or redo takes only those that leave the others alone.

import type { Stored } from './store';
import type { Workplace } from './workplace';

/** The git directory of the worktree in which a record was made, also if that was in a submodule of it. */
const homeOf = (gitDir: string): string => /^worktrees\/[^/]+/.exec(gitDir)?.[0] ?? '';

/** The other worktree whose HEAD, index or files this record would change, if there is one. */
export function otherWorktreeOf({ record }: Stored, here: Workplace): string | undefined {
  if (typeof record === 'string' || !('gitDir' in record)) return undefined;
  const { gitDir, root } = record;
  // An old submodule has its git directory in its work tree.
  const isHere = gitDir.startsWith('..')
    ? root?.startsWith(`${here.root}/`)
    : `${here.commonDir}/${homeOf(gitDir)}`.replace(/\/$/, '') === here.gitDir;
  if (isHere) return undefined;
  const added =
    record.version === 1
      ? undefined
      : record.cells.find(({ part, before }) => part === 'worktrees' && !before);
  return root ?? added?.name;
}
