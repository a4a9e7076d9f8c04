// The steps that every rewrite of history shares: the question, git's own rebase, the proof and the receipt.

import type { ActionUi } from '../../src/finder/source';
import { describeCommit } from '../../src/git/commits';
import { footprintOfMovement, pathsBetween, pathsToRebase } from '../../src/git/footprint';
import { localChanges } from '../../src/git/forecast/local-changes';
import { requireHead, requireUnmoved } from '../../src/git/operations';
import type { Repo } from '../../src/git/repo';
import {
  baseOf,
  isInHead,
  type Node,
  nodesIn,
  oldestOf,
  requireTrueParents,
  withDescendants,
} from '../../src/git/rewrite/graph';
import { filesInTheWay, withFilesAside } from '../../src/git/rewrite/in-the-way';
import { headRef, isRebasing, type Origin } from '../../src/git/rewrite/notes';
import { removeFixups, startRebase, stepRebase } from '../../src/git/rewrite/rebase';
import { labelOf, stackOn } from '../../src/git/rewrite/stack';
import { stepLine } from '../../src/git/rewrite/steps';
import { keepingNewEdits, SameMessage, stateAtStop } from '../../src/git/rewrite/stops';
import { type TodoEdit, type TodoPlan, todoOf } from '../../src/git/rewrite/todo';
import { uncommittedNow } from '../../src/git/rewrite/uncommitted';
import { requireNoOperation } from '../../src/git/under-way';
import { Failure, messageOf } from '../../src/system/failure';
import { type Git, perform } from './perform';
import { receipt } from './receipt';
import { counted, listed } from './steps';
import { listEditor, runnerOf } from './terminal';
import { hiddenEditWarning, mergeWarning, pushedWarning, stackWarning } from './warnings';

interface Common {
  summary: string;
  /** This is asked in any case. Without it there is a question only where there is something to warn of. */
  question?: { text: string; details: readonly string[] };
  /** The files at the tip must come out as they were, with any fixups. Otherwise the rewrite is taken back. */
  keepsTree?: boolean;
  /** The cursor goes to the new copy of one of these commits. */
  follows?: readonly string[];
  /** This says why the rewrite may end well and change nothing. */
  idle?: string;
  /** Gives the start of the message, once the commits have been replaced. */
  done(): string | Promise<string>;
}

export interface RewritePlan extends Common {
  origin: Origin;
  /** These commits are made anew. */
  nodes: readonly Node[];
  /** Gives git's list, and may first commit what that needs. Without it the user edits the list. */
  todo?(labels: TodoPlan['labels'], git: Git): string[] | Promise<string[]>;
  options: readonly string[];
}

/** Gives why the rebase must not stay where it has stopped, or nothing if it may. */
async function reasonToAbort(
  git: Git,
  ui: ActionUi,
  { keepsTree }: RewritePlan,
  aside: readonly string[],
  error: unknown,
): Promise<string | undefined> {
  const { repo } = git;
  const [{ conflicts }, at] = await Promise.all([stateAtStop(repo), repo.resolve('REBASE_HEAD')]);
  if (conflicts.length === 0) return keepsTree || aside.length > 0 ? messageOf(error) : undefined;
  const conflict = `${at ? await describeCommit(repo, at) : 'it'} conflicts in ${listed(conflicts)}`;
  const details = [`On the way, ${conflict}.`, 'Otherwise nothing is changed.'];
  const asks = (): Promise<boolean> => git.unlocked(() => ui.confirm('Stop to resolve a conflict?', details));
  if (aside.length === 0 && (!keepsTree || (await asks()))) return undefined;
  // Git cannot stash during a conflict, and an abort would destroy what the user has edited meanwhile.
  if ((await stateAtStop(repo)).hasNewEdits) return undefined;
  return aside.length > 0
    ? `${conflict}. To stop there, first move the untracked ${listed(aside)} away`
    : conflict;
}

export async function performRewrite(
  repo: Repo,
  ui: ActionUi,
  plan: RewritePlan,
): Promise<string | undefined> {
  const { summary, origin, nodes, question, keepsTree, todo, options } = plan;
  const [head, current] = await Promise.all([requireHead(repo), headRef(repo)]);
  const [stack, pushed, paths] = await Promise.all([
    stackOn(repo, nodes, origin.ref),
    pushedWarning(repo, oldestOf(nodes)),
    Promise.all([...new Set([head, origin.id])].map((tip) => pathsToRebase(repo, tip, origin.onto))).then(
      (all) => all.flat(),
    ),
    requireTrueParents(
      repo,
      nodes.map(({ id }) => id),
    ),
  ]);
  const blocking = todo ? [] : await filesInTheWay(repo, paths, (await localChanges(repo)).intended);
  if (blocking.length > 0)
    throw new Failure(`older commits would overwrite the untracked ${listed(blocking)}; move it away first`);
  const details = [
    ...pushed,
    ...stackWarning(stack),
    ...(await hiddenEditWarning(repo, paths)),
    ...(question?.details ?? []),
  ];
  const text = question?.text ?? `Rewrite ${counted(nodes.length, 'commit')}?`;
  if ((question || details.length > 0) && !(await ui.confirm(text, details))) return undefined;

  const own = { ...origin, name: origin.ref.replace(/^refs\/heads\//, '') };
  const labelled = [...stack.filter(({ stays }) => !stays), ...(own.ref === current ? [] : [own])];
  // Git itself moves the current branch, to wherever the list ends.
  const takenAlong = labelled.filter(({ ref }) => ref !== current);
  let hasEnded = false;
  async function rebase(git: Git): Promise<void> {
    const labels = labelled.map((branch) => ({ ...branch, label: labelOf(branch) }));
    const lines = await todo?.(labels, git);
    const uncommitted = await uncommittedNow(repo);
    const proof = keepsTree ? [stepLine('prove', uncommitted.head)] : [];
    const list = lines ? { todo: [...lines, ...proof] } : { editor: await listEditor(repo) };
    const committed = await requireHead(repo);
    const aside = {
      paths: await filesInTheWay(
        repo,
        [...paths, ...(await pathsBetween(repo, head, committed))],
        uncommitted.intended,
      ),
      shelter: `${git.directory}/aside`,
    };
    const run = await runnerOf(git);
    await withFilesAside(repo, aside, async () => {
      try {
        await startRebase(git.repo, run, { origin, uncommitted, takenAlong, list, options, aside });
        hasEnded = !(await isRebasing(repo));
      } catch (error) {
        const hasBegun = await isRebasing(repo);
        if (!hasBegun && committed === (await repo.resolve('HEAD'))) await removeFixups(git.repo, origin);
        const reason = hasBegun && (await reasonToAbort(git, ui, plan, aside.paths, error));
        if (!reason) throw error;
        await keepingNewEdits(git.repo, () => stepRebase(git.repo, run, ['rebase', '--abort']));
        if (!(error instanceof SameMessage)) throw new Failure(reason, { cause: error });
      }
    });
  }
  return perform(repo, ui, {
    summary,
    async footprint() {
      await requireUnmoved(repo, { ref: 'HEAD', name: 'HEAD', id: head });
      for (const branch of [own, ...takenAlong]) await requireUnmoved(repo, branch);
      return footprintOfMovement(repo, {
        paths: async () => paths,
        refs: takenAlong.map(({ ref }) => ref),
        atRisk: takenAlong.map(({ id }) => id),
        rewrites: true,
        verbs: ['rebase', 'rewritten'],
      });
    },
    run: rebase,
    idle: plan.idle ?? 'the commits came out as they were',
    async done(difference) {
      const hasMoved = difference.of('refs').some(({ name }) => name === origin.ref);
      if (!hasEnded || !hasMoved) return undefined;
      return (await plan.done()) + (await receipt(repo, ui, origin, difference, plan.follows));
    },
  });
}

export interface Rewrite extends Common {
  /** These commits change, and all that are built on them are made anew. */
  ids: readonly string[];
  /** Gives the changes to the list, and may first commit what they need. Without it the user edits git's list. */
  edit?(git: Git): TodoEdit | Promise<TodoEdit>;
}

/** Rewrites commits of the current branch, which stays on the base that it has. */
export async function rewrite(
  repo: Repo,
  ui: ActionUi,
  { ids, edit, ...common }: Rewrite,
): Promise<string | undefined> {
  await requireNoOperation(repo);
  const [id, ref, onto] = await Promise.all([repo.resolve('HEAD'), headRef(repo), baseOf(repo, ids)]);
  for (const one of ids)
    if (!id || !(await isInHead(repo, one)))
      throw new Failure(`${one.slice(0, 7)} is not on the current branch; switch to a branch that has it`);
  const origin = { ref, id: id as string, onto };
  const above = await nodesIn(repo, origin.id, ...(onto ? [`^${onto}`] : []));
  const nodes = withDescendants(above, ids);
  if (edit) {
    const todo: RewritePlan['todo'] = async (labels, git) =>
      todoOf({ nodes, edit: await edit(git), onto, labels });
    return performRewrite(repo, ui, { ...common, origin, nodes, todo, options: ['--empty=keep'] });
  }
  const details = await mergeWarning(repo, nodes);
  return performRewrite(repo, ui, {
    ...common,
    origin,
    nodes,
    question:
      details.length > 0 ? { text: `Rewrite ${counted(nodes.length, 'commit')}?`, details } : undefined,
    options: above.some(({ parents }) => parents.length > 1) ? ['--rebase-merges'] : [],
  });
}
