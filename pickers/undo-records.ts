// What `gitpick undo --pick` and `gitpick redo --pick` list, and what they ask before a record is used.
import type { Repo } from '../src/git/repo';
import { laterSteps } from '../src/git/undo/operation-steps';
import { listStored, type Stack, type Stored } from '../src/git/undo/store';
import { otherWorktreeOf } from '../src/git/undo/whereabouts';
import { type Workplace, workplaceOf } from '../src/git/undo/workplace';
import { type GitSource, type RowKind, sourceOf } from './define';
import { previewRecord } from './previews/undo';
import { ageColumn, isoDate, trailing } from './rows/columns';

export function summaryOf({ record }: Stored): string {
  if (typeof record === 'string') return `a record that ${record}`;
  return (record.version !== 1 && record.command) || record.summary;
}

export interface Selection {
  /** The records to reverse, the latest first, as repeated undos would take them. */
  records: Stored[];
  /** Whether they include the later steps of an operation that a chosen record began. */
  isWholeOperation: boolean;
  /** What the user has to agree to first, if anything. */
  warnings: string[];
}

export async function selectionOf(chosen: readonly Stored[], stack: Stack, repo: Repo): Promise<Selection> {
  const here = await workplaceOf(repo);
  const all = new Map(chosen.map((stored) => [stored.name, stored]));
  const warnings: string[] = [];
  let isWholeOperation = false;
  for (const stored of chosen) {
    const worktree = otherWorktreeOf(stored, here);
    if (worktree) warnings.push(`This changes another worktree, ${worktree}: ${summaryOf(stored)}`);
    const steps = stack === 'undo' ? await laterSteps(repo, stored) : [];
    isWholeOperation ||= steps.length > 0;
    for (const step of steps.filter(({ name }) => !all.has(name))) {
      warnings.push(`This also takes back a later step: ${summaryOf(step)}`);
      all.set(step.name, step);
    }
  }
  return {
    records: [...all.values()].sort((a, b) => Number(b.name) - Number(a.name)),
    isWholeOperation,
    warnings,
  };
}

/** Enter ends the picker through this action, which hands `agreed` the selection once any question has been answered. */
export function undoRecords(
  repo: Repo,
  stack: Stack,
  agreed?: (selection: Selection) => void,
): GitSource<Stored> {
  let here: Workplace;
  const verb = stack === 'undo' ? 'Undo' : 'Redo';
  const rows: RowKind<Stored> = {
    kind: () => stack,
    key: ({ name }) => name,
    value: summaryOf,
    search: (stored) => ({ name: summaryOf(stored) }),
    record: (stored) => ({ date: isoDate(stored.time), directory: stored.directory }),
    columns(stored) {
      const worktree = otherWorktreeOf(stored, here);
      const summary = trailing(summaryOf(stored));
      const where = worktree ? [{ text: `  in ${worktree}`, tone: 'faint' } as const] : [];
      return [ageColumn(stored.time), { ...summary, pieces: [...summary.pieces, ...where] }];
    },
    preview: (stored, repo, pane) => previewRecord(stored, stack, repo, pane),
    actions: [
      {
        name: 'use-record',
        label: `${verb} it`,
        group: 'undo',
        key: 'enter',
        async run(chosen, ui) {
          const selection = await selectionOf(chosen, stack, repo);
          const question = `${verb} ${chosen.length > 1 ? `${chosen.length} records` : summaryOf(chosen[0])}?`;
          if (selection.warnings.length > 0 && !(await ui.confirm(question, selection.warnings)))
            return undefined;
          agreed?.(selection);
          ui.accept(chosen.map(summaryOf));
          return undefined;
        },
      },
    ],
  };
  const source = sourceOf(repo, rows, {
    title: stack,
    order: 'history',
    whenEmpty: `nothing to ${stack}`,
    async *list() {
      here = await workplaceOf(repo);
      for await (const stored of listStored(repo, stack)) yield [stored];
    },
  });
  // With no row, Enter ends the picker as it does elsewhere.
  return { ...source, actions: (row) => source.actions(row).filter(({ key }) => row || key !== 'enter') };
}
