// Restores a record of version 1. Those hold only the state before a deletion, so they cannot be redone.
import type { Repo } from '../../repo';
import { restoreObjects } from '../objects';
import { planFiles } from './files';
import type { Step, Version1 } from './record';
import { planRefs, planStashes, planWorktrees } from './refs';

function plan(repo: Repo, record: Version1, directory: string): Promise<Step[]> {
  switch (record.kind) {
    case 'refs':
      return planRefs(repo, record.items);
    case 'stashes':
      return planStashes(repo, record.items);
    case 'worktrees':
      return planWorktrees(repo, record.items);
    case 'files':
      return planFiles(repo, record, directory);
  }
}

/** False if all was in place already. */
export async function restoreVersion1(repo: Repo, record: Version1, directory: string): Promise<boolean> {
  const steps = await plan(repo, record, directory);
  if (steps.length === 0) return false;
  await restoreObjects(repo, directory, record.kind === 'files' ? [] : record.items.map(({ id }) => id));
  for (const step of steps) await step();
  return true;
}
