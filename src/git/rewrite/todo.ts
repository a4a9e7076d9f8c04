// Writes the list of an interactive rebase in place of the user, so that git does the rewriting itself.
import type { Node } from './graph';
import { stepLine } from './steps';

/** `keep` applies a commit as it is. The commit need not be on the branch. */
export type TodoLine = [verb: 'keep' | 'reword' | 'squash' | 'fixup' | 'drop', id: string];

/** For some commits, the lines that take the place of their own. A branch on such a commit ends up after those lines. */
export type TodoEdit = ReadonlyMap<string, readonly TodoLine[]>;

export interface TodoPlan {
  /** The commits that are made anew, with parents before their children. */
  nodes: readonly Node[];
  edit: TodoEdit;
  /** The rebase starts at this commit, or at a new root. */
  onto: string | undefined;
  /** Each label marks the place that a commit's branch will move to. */
  labels: readonly { label: string; ref: string; id: string }[];
}

const NEW_ROOT = '[new root]';

const labelRef = (label: string): string => `refs/rewritten/${label}`;

/** Folds each fixup into the commit at the same place among `ids`. */
export const withFixups = (ids: readonly string[], fixups: readonly string[]): TodoEdit =>
  new Map(
    ids.map((id, i) => [
      id,
      [
        ['keep', id],
        ['fixup', fixups[i]],
      ],
    ]),
  );

export function todoOf({ nodes, edit, onto, labels }: TodoPlan): string[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const isNew = (id: string): boolean => byId.has(id);
  // A commit needs a label unless its only child is picked straight after it.
  const needed = new Set(
    nodes.flatMap(({ parents }, i) =>
      parents.length === 1 && parents[0] === nodes[i - 1]?.id ? [] : parents,
    ),
  );
  const placeOf = (id: string): string => (isNew(id) ? labelRef(`new-${id}`) : id);

  function command([verb, id]: TodoLine): string[] {
    const { parents = [], subject = '' } = byId.get(id) ?? {};
    // A reword that changes nothing would still give new ids to all the commits above it.
    const check = verb === 'reword' && isNew(id) ? [stepLine('differs', id)] : [];
    if (parents.length < 2) return [`${verb === 'keep' ? 'pick' : verb} ${id} ${subject}`, ...check];
    const merge = parents.some(isNew) ? stepLine('merge', id, ...parents.map(placeOf)) : `reset ${id}`;
    return verb === 'reword' ? [merge, stepLine('reword'), ...check] : [merge];
  }

  return nodes.flatMap(({ id, parents }, i) => {
    const [parent = NEW_ROOT] = parents;
    const isMerge = parents.length > 1;
    const isThere = isMerge || parent === (i === 0 ? (onto ?? NEW_ROOT) : nodes[i - 1].id);
    return [
      ...(isThere ? [] : [`reset ${isNew(parent) ? `new-${parent}` : parent}`]),
      ...(edit.get(id) ?? [['keep', id]]).flatMap(command),
      ...(isMerge ? [stepLine('rewritten', id)] : []),
      ...(needed.has(id) ? [`label new-${id}`] : []),
      ...labels.flatMap((one) => (one.id === id ? `label ${one.label}` : [])),
    ];
  });
}
