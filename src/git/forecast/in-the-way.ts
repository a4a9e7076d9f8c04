// Whether git would stop at local work before it writes the files of a tree.

import { statOf } from '../entries';
import { ignoredInTheWay } from '../ignored';
import { unknown } from './doubt';
import { fileOrFolder, type LocalChanges, touchedBy } from './local-changes';
import type { Question, TrialOutcome } from './question';
import type { Trial } from './trial';

export interface Situation extends Question {
  trial: Trial;
  head: string;
  local: LocalChanges;
  /** `git status` does not look at these files, since they are marked assume-unchanged or skip-worktree. */
  flagged: readonly string[];
  /** The steps of a trial add to these the ignored files that git would overwrite. */
  overwritten: Set<string>;
}

/** Git's own lists leave out a folder that holds only ignored files. */
export async function foldersAmong({ trial }: Situation, paths: readonly string[]): Promise<string[]> {
  const root = await trial.top.root();
  const found = await Promise.all(paths.map((path) => statOf(`${root}/${path}`)));
  return paths.filter((_, i) => found[i]?.isDirectory());
}

export const twoKinds = (path: string): TrialOutcome =>
  unknown(`${path} is a file in one place and a folder in another`);

async function noteOverwritten(
  { trial, overwritten }: Situation,
  written: ReadonlyMap<string, string>,
): Promise<void> {
  const added = [...written].flatMap(([path, letter]) => (letter === 'A' ? path : []));
  for (const path of await ignoredInTheWay(trial.top, added)) overwritten.add(path);
}

/** `always` are in the way whatever git writes. */
export async function unlessInTheWay(
  situation: Situation,
  tree: string,
  always: readonly string[],
  outcome: TrialOutcome,
  from = situation.head,
): Promise<TrialOutcome> {
  const { trial, local, verb } = situation;
  const written = await trial.differences(from, tree);
  const missing = [...local.deleted, ...local.untracked].filter((path) => written.has(path));
  const odd = fileOrFolder(local, written.keys()) ?? (await foldersAmong(situation, missing))[0];
  if (odd && always.length === 0) return twoKinds(odd);
  // What is staged already as it would be written can stay.
  const differing =
    local.staged.length > 0 && verb !== 'stash'
      ? await trial.differences(await trial.indexTree(), tree)
      : new Map();
  const staged = verb === 'stash' ? [] : local.staged.filter((path) => differing.has(path));
  const settled = new Set(verb === 'stash' ? [] : local.staged.filter((path) => !differing.has(path)));
  const touched = touchedBy(written, [
    ...staged,
    ...local.edited.filter((path) => !settled.has(path)),
    ...local.untracked,
  ]);
  const paths = [...new Set([...always, ...touched])];
  if (paths.length > 0) return { kind: 'in-the-way', paths };
  await noteOverwritten(situation, written);
  const hidden = situation.flagged.find((path) => written.has(path));
  if (hidden) return unknown(`git status is told not to look at ${hidden}, and git may stop at it`);
  const edited = outcome.kind === 'conflicts' && outcome.paths.find((path) => local.edited.includes(path));
  return edited ? unknown(`${edited} would conflict, and git may first stop at your changes to it`) : outcome;
}
