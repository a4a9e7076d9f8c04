// How a merge, rebase, cherry-pick, revert, switch or stash would end, found without changing anything.

import { currentBranch } from '../branches';
import { truthIn, valueIn } from '../config-values';
import { flaggedPaths } from '../hidden-edits';
import { filesAddedBy, ignoredInTheWay } from '../ignored';
import { asLines } from '../objects';
import type { Repo } from '../repo';
import { operationUnderWay } from '../under-way';
import { refused, unknown } from './doubt';
import { foldersAmong, type Situation, twoKinds, unlessInTheWay } from './in-the-way';
import { fileOrFolder, type LocalChanges, localChanges, touchedBy } from './local-changes';
import { untriedSetting } from './merge-settings';
import type { Prediction, Question, TrialOutcome, Verb } from './question';
import { isAncestor } from './refs';
import { type Merged, TooOld, Trial } from './trial';

/** Each step of a rebase takes a few gits. */
const MAX_STEPS = 60;

const tracked = ({ staged, edited, deleted }: LocalChanges): string[] => [
  ...new Set([...staged, ...edited, ...deleted]),
];

/** A real merge starts only from an index that is the same as HEAD. */
const inIndex = ({ staged, intended }: LocalChanges): string[] => [...staged, ...intended];

function outcomeOf({ conflicts, untried }: Merged, at?: string): TrialOutcome {
  if (untried) return unknown(`it needs the program of ${untried}, which a forecast does not run`);
  return conflicts ? { kind: 'conflicts', paths: conflicts, at } : { kind: 'clean' };
}

/**
 * Each step of a sequence obeys the attributes that the step before has left, and a trial knows only today's. Each of
 * `changes` is a commit, or two commits to compare.
 */
async function changesMergeAttributes({ trial }: Situation, changes: readonly string[]): Promise<boolean> {
  if (changes.length === 0) return false;
  const args = [
    'diff-tree',
    '--stdin',
    '-r',
    '-m',
    '--root',
    '--name-only',
    '--no-commit-id',
    '--no-textconv',
  ];
  const input = asLines(changes);
  return (await trial.text([...args, '-Gmerge|binary', '--', ':(glob)**/.gitattributes'], { input })) !== '';
}

const NEW_ATTRIBUTES = unknown('on the way, .gitattributes changes how files are merged');

async function merge(situation: Situation): Promise<TrialOutcome> {
  const { trial, head, id, local } = situation;
  const config = await trial.top.config();
  const usual = truthIn(config, 'merge.ff') === false ? '--no-ff' : '--ff';
  const ff = situation.ff ?? (valueIn(config, 'merge.ff') === 'only' ? '--ff-only' : usual);
  if (await isAncestor(trial.top, id, head)) return { kind: 'up-to-date' };
  if (ff !== '--no-ff' && (await isAncestor(trial.top, head, id)))
    return unlessInTheWay(situation, id, [], { kind: 'fast-forward' });
  if (ff === '--ff-only') return refused('it is not a fast-forward');
  if (!(await trial.text(['merge-base', head, id], { accept: [1] })))
    return refused('the histories have nothing in common');
  const merged = await trial.merge(head, id);
  if (merged.untried) return outcomeOf(merged);
  return unlessInTheWay(situation, merged.tree, inIndex(local), outcomeOf(merged));
}

async function parentsOfCommit({ trial }: Situation, id: string): Promise<string[]> {
  return (await trial.text(['rev-parse', `${id}^@`])).split('\n').filter(Boolean);
}

async function replay(situation: Situation): Promise<TrialOutcome> {
  const { trial, head, id, later = [], verb, mainline, local } = situation;
  const commits = [id, ...later];
  if (commits.length > MAX_STEPS) return unknown(`${commits.length} commits are too many to try`);
  if (await changesMergeAttributes(situation, commits.slice(0, -1))) return NEW_ATTRIBUTES;
  let tree = head;
  for (const [step, commit] of commits.entries()) {
    const at = later.length > 0 ? commit : undefined;
    const parents = await parentsOfCommit(situation, commit);
    if (parents.length > 1 && !mainline)
      return refused(`${at?.slice(0, 7) ?? 'it'} is a merge commit, so it needs -m 1`);
    const parent = parents[(mainline ?? 1) - 1];
    if (!parent && (verb === 'revert' || parents.length > 0)) return unknown('the commit has no such parent');
    const merged = await (verb === 'revert'
      ? trial.apply(tree, commit, parent)
      : trial.apply(tree, parent, commit));
    if (merged.untried) return outcomeOf(merged);
    const isEmpty = !merged.conflicts && (await trial.differences(tree, merged.tree)).size === 0;
    const ending: TrialOutcome = isEmpty ? { kind: 'empty', at } : outcomeOf(merged, at);
    const outcome = await unlessInTheWay(
      situation,
      merged.tree,
      step === 0 ? inIndex(local) : [],
      ending,
      tree,
    );
    if (outcome.kind !== 'clean') return outcome;
    tree = merged.tree;
  }
  return { kind: 'clean' };
}

async function rebase(situation: Situation): Promise<TrialOutcome> {
  const { trial, head, id, upstream = id, local } = situation;
  if (tracked(local).length > 0) return { kind: 'in-the-way', paths: tracked(local) };
  const merges = await trial.text(['rev-list', '-1', '--merges', head, `^${id}`, '--']);
  const bases = await trial.text(['merge-base', '--all', upstream, head], { accept: [1] });
  if (!merges && bases === id) return { kind: 'up-to-date' };
  const order = [
    'rev-list',
    '--reverse',
    '--topo-order',
    '--no-merges',
    '--right-only',
    '--cherry-pick',
    '--parents',
  ];
  const steps = (await trial.text([...order, `${upstream}...${head}`, '--'])).split('\n').filter(Boolean);
  if (steps.length > MAX_STEPS) return unknown(`${steps.length} commits are too many to try`);
  const start = await unlessInTheWay(situation, id, [], {
    kind: steps.length === 0 && (await isAncestor(trial.top, head, id)) ? 'fast-forward' : 'clean',
  });
  if (start.kind !== 'clean' || steps.length === 0) return start;
  if (await changesMergeAttributes(situation, [`${id} ${head}`, ...steps.slice(0, -1)]))
    return NEW_ATTRIBUTES;
  let tree = id;
  for (const [commit, parent] of steps.map((line) => line.split(' '))) {
    const merged = await trial.apply(tree, parent, commit);
    const outcome = outcomeOf(merged, commit);
    if (merged.untried) return outcome;
    const step = await unlessInTheWay(situation, merged.tree, [], outcome, tree);
    if (step.kind !== 'clean') return step;
    tree = merged.tree;
  }
  return start;
}

async function stash(situation: Situation): Promise<TrialOutcome> {
  const { trial, id, local } = situation;
  const [base, , untracked] = await parentsOfCommit(situation, id);
  const index = await trial.indexTree();
  const merged = await trial.apply(index, base, id);
  if (merged.untried) return outcomeOf(merged);
  const { tree, conflicts } = merged;
  const own = untracked
    ? (await trial.text(['ls-tree', '-r', '-z', '--name-only', untracked])).split('\0').filter(Boolean)
    : [];
  const outcome = await unlessInTheWay(situation, tree, [], outcomeOf(merged), index);
  if (own.length === 0 || outcome.kind === 'in-the-way') return outcome;
  const present = (await trial.text(['ls-tree', '-r', '-z', '--name-only', tree]))
    .split('\0')
    .filter((path) => !local.deleted.includes(path));
  const [folder] = await foldersAmong(situation, own);
  if (folder) return twoKinds(folder);
  const paths = touchedBy(new Map(own.map((path) => [path, 'A'])), [
    ...present,
    ...local.untracked,
    ...(await ignoredInTheWay(trial.top, own)),
  ]);
  return paths.length > 0 && !conflicts ? { kind: 'in-the-way', paths } : outcome;
}

async function switching(situation: Situation): Promise<TrialOutcome> {
  const { trial, head, id } = situation;
  const recurses = truthIn(await trial.top.config(), 'submodule.recurse');
  return recurses && /^:(\d+ )?160000 /m.test(await trial.text(['diff-tree', '-r', head, id, '--']))
    ? unknown('submodule.recurse is set, and git would switch a submodule too')
    : unlessInTheWay(situation, id, [], { kind: 'clean' });
}

const WAYS: Record<Verb, (situation: Situation) => Promise<TrialOutcome>> = {
  merge,
  rebase,
  stash,
  'cherry-pick': replay,
  revert: replay,
  switch: switching,
};

async function predicted(repo: Repo, question: Question, signal?: AbortSignal): Promise<Prediction> {
  const { verb } = question;
  const [head, found, operation, config, branch, { assumedUnchanged, skipped }] = await Promise.all([
    repo.resolve('HEAD'),
    localChanges(repo, signal),
    operationUnderWay(repo),
    repo.config(),
    currentBranch(repo),
    flaggedPaths(repo),
  ]);
  const flagged = [...assumedUnchanged, ...skipped];
  const odd = untriedSetting(config, verb, branch);
  if (!head) return unknown('HEAD has no commit yet');
  if (odd) return unknown(`${odd} is set`);
  if (found.conflicted.length > 0) return unknown('there are conflicts to resolve first');
  if (operation && operation.kind !== 'bisect' && verb !== 'stash')
    return unknown(`a ${operation.kind} is under way`);
  const isStashed =
    (verb === 'merge' || verb === 'rebase') && (question.autostash ?? truthIn(config, `${verb}.autostash`));
  const isHalfTracked =
    found.intended.length > 0 || found.staged.some((path) => found.untracked.includes(path));
  if ((isStashed || verb === 'stash') && isHalfTracked)
    return unknown('git may fail to stash or restore a file that is only partly tracked');
  const swapped = isStashed && fileOrFolder(found, []);
  if (swapped) return twoKinds(swapped);
  const local = isStashed ? { ...found, staged: [], edited: [], deleted: [] } : found;
  const overwritten = new Set<string>();
  try {
    const outcome = await Trial.run(repo, signal, (trial) =>
      WAYS[verb]({ ...question, trial, head, local, flagged, overwritten }),
    );
    const mayClash =
      isStashed && tracked(found).length > 0 && ['clean', 'fast-forward'].includes(outcome.kind);
    const ending = mayClash
      ? unknown('the commits apply cleanly, but your stashed changes may conflict when they are put back')
      : outcome;
    const mayWrite = !['in-the-way', 'refused'].includes(outcome.kind);
    return mayWrite && overwritten.size > 0 ? { ...ending, overwritten: [...overwritten] } : ending;
  } catch (error) {
    if (error instanceof TooOld) return unknown('trying a merge needs git 2.38 or later');
    throw error;
  }
}

/** Where the command cannot be tried, the ignored files are named that its commit has and HEAD lacks. */
export async function outcomeFor(repo: Repo, question: Question, signal?: AbortSignal): Promise<Prediction> {
  const prediction = await predicted(repo, question, signal);
  const { verb, id, mainline = 1 } = question;
  const source =
    prediction.kind === 'unknown' && (verb === 'revert' ? await repo.resolve(`${id}^${mainline}`) : id);
  const overwritten = source ? await ignoredInTheWay(repo, await filesAddedBy(repo, source)) : [];
  return overwritten.length > 0 ? { ...prediction, overwritten } : prediction;
}
