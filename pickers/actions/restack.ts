import { describeCommit } from '../../src/git/commits';
import { requireDirect } from '../../src/git/operations';
import type { Ref } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import type { Node } from '../../src/git/rewrite/graph';
import { headRef } from '../../src/git/rewrite/notes';
import { planRestack, type Restack, todoOfRestack, tryRestack } from '../../src/git/rewrite/restack';
import { requireNoOperation } from '../../src/git/under-way';
import { Failure } from '../../src/system/failure';
import { type Action, onlyFor } from './action';
import { performRewrite } from './perform-rewrite';
import { counted, listed, onlyOne } from './steps';
import { mergeWarning } from './warnings';

async function forecast(repo: Repo, plan: Restack): Promise<string[]> {
  const { trunk, nodes, kept, landed } = plan;
  const outcome = await tryRestack(repo, plan);
  const verdict =
    outcome.kind === 'conflicts'
      ? `It would stop at ${await describeCommit(repo, outcome.at)}, which conflicts in ${listed(outcome.paths)}.`
      : outcome.kind === 'unknown'
        ? `No exact forecast: ${outcome.reason}.`
        : 'Clean: no conflicts.';
  const section = (title: string, commits: readonly Node[]): string[] =>
    commits.length > 0 ? [title, ...commits.map(({ subject }) => `  ${subject}`)] : [];
  return [
    verdict,
    ...(await mergeWarning(repo, nodes)),
    ...section(`It leaves out ${counted(landed.length, 'commit')} that ${trunk.name} has already:`, landed),
    ...section(`It replays ${counted(kept.length, 'commit')}:`, kept),
  ];
}

function whyNot({ type, checkedOut, current }: Ref): string | undefined {
  if (type !== 'branch') return 'it is not a local branch';
  return checkedOut && !current ? 'it is checked out in another worktree' : undefined;
}

export const restack: Action<Ref> = onlyFor(({ type }) => type === 'branch', {
  name: 'restack',
  label: 'Restack it, and those below it, on the trunk',
  group: 'rewrite',
  reloads: true,
  unavailable: (refs) => onlyOne(refs) ?? whyNot(refs[0]),
  async run([branch], ui, repo) {
    await requireNoOperation(repo);
    await requireDirect(repo, branch);
    const [current, head] = await Promise.all([headRef(repo), repo.resolve('HEAD')]);
    if (!head) throw new Failure('the current branch has no commit yet; switch to one that has');
    const plan = await planRestack(repo, branch);
    const { trunk } = plan;
    if (plan.isInPlace) {
      ui.warn();
      return `Nothing changed: ${branch.name} is already on top of ${trunk.name}`;
    }
    return performRewrite(repo, ui, {
      summary: `the restacking of ${branch.name}`,
      origin: { ref: branch.ref, id: branch.id, onto: trunk.id },
      nodes: plan.nodes,
      question: { text: `Restack ${branch.name} onto ${trunk.name}?`, details: await forecast(repo, plan) },
      // Git rebases the current branch, so the list ends by going back to wherever that belongs.
      todo: (labels) => [
        ...todoOfRestack(plan, labels),
        ...(current === branch.ref
          ? []
          : [`reset ${labels.find(({ ref }) => ref === current)?.label ?? head}`]),
      ],
      options: ['--empty=drop'],
      done: () => `Restacked ${branch.name} onto ${trunk.name}`,
    });
  },
});
