// Going on with the merge, rebase, cherry-pick, revert or bisect that is under way, or giving it up.
import type { ActionUi } from '../../src/finder/source';
import { describeCommit } from '../../src/git/commits';
import type { Repo } from '../../src/git/repo';
import { originOfRebase } from '../../src/git/rewrite/notes';
import { stepRebase } from '../../src/git/rewrite/rebase';
import {
  bisectTerms,
  commitInQuestion,
  footprintOfOperation,
  type Operation,
  operationUnderWay,
} from '../../src/git/under-way';
import { Failure } from '../../src/system/failure';
import type { Action } from './action';
import { perform } from './perform';
import { receipt } from './receipt';
import { runnerOf } from './terminal';

type Step = 'continue' | 'skip' | 'abort';

const nameOf = ({ kind }: Operation): string => (kind === 'am' ? 'git am' : `the ${kind}`);
const applies = (step: Step, { kind }: Operation): boolean => step !== 'skip' || kind !== 'merge';

/** Undefined if the user calls it off. */
async function argumentsFor(
  step: Step,
  operation: Operation,
  ui: ActionUi,
  repo: Repo,
): Promise<string[] | undefined> {
  const { kind, title, theirs } = operation;
  if (kind !== 'bisect') {
    const lost = 'Conflicts that you have resolved, and other changes made since it stopped, are discarded.';
    const question = step === 'skip' ? `Skip ${theirs}?` : `Abort ${nameOf(operation)}?`;
    return step === 'continue' || (await ui.confirm(question, [title, lost]))
      ? [kind, `--${step}`]
      : undefined;
  }
  if (step !== 'continue') return [kind, step === 'skip' ? 'skip' : 'reset'];
  const [bad, good] = await bisectTerms(repo);
  const commit = await describeCommit(repo, await commitInQuestion(repo), '%h %<(40,trunc)%s');
  const answer = (await ui.ask(`Is ${commit.trimEnd()} ${good} or ${bad}`))?.trim();
  const terms = [good, bad].filter((term) => answer && term.startsWith(answer));
  if (answer && terms.length !== 1)
    throw new Failure(`'${answer}' is not ${good} or ${bad}; nothing was done`);
  return answer ? [kind, terms[0]] : undefined;
}

const stepping = (step: Step, name: string, label: string, key?: string): Action<unknown> => ({
  name,
  label: `${label} the operation under way`,
  group: 'operation',
  key,
  needsNoRow: true,
  reloads: true,
  async labelNow(_rows, repo) {
    const operation = await operationUnderWay(repo);
    return operation && applies(step, operation) ? `${label} ${nameOf(operation)}` : undefined;
  },
  async run(_rows, ui, repo) {
    const operation = await operationUnderWay(repo);
    if (!operation) throw new Failure('no merge, rebase, cherry-pick, revert or bisect is under way');
    if (!applies(step, operation)) throw new Failure('a merge has no commit to skip; continue or abort it');
    const args = await argumentsFor(step, operation, ui, repo);
    if (!args) return undefined;
    const what = nameOf(operation);
    const origin = operation.kind === 'rebase' && step !== 'abort' && (await originOfRebase(repo));
    return perform(repo, ui, {
      summary: `the ${{ continue: 'next step', skip: 'skipping of a commit', abort: 'aborting' }[step]} of ${what}`,
      footprint: () => footprintOfOperation(repo, operation),
      async run(git) {
        const run = await runnerOf(git);
        await (operation.kind === 'rebase' ? stepRebase(git.repo, run, args) : run(args));
      },
      async done(difference) {
        const now = await operationUnderWay(repo);
        if (operation.kind === 'bisect') ui.focus(await commitInQuestion(repo));
        if (now?.kind !== operation.kind)
          return `${step === 'abort' ? 'Aborted' : 'Finished'} ${what}${origin ? await receipt(repo, ui, origin, difference) : ''}`;
        return difference.of('refs').length > 0 || now.title !== operation.title
          ? `Went on. ${now.title}`
          : undefined;
      },
    });
  },
});

export const OPERATION_ACTIONS = [
  { ...stepping('continue', 'continue', 'Continue', 'alt-g'), hint: 'continue' },
  stepping('skip', 'skip', 'Skip this commit of'),
  stepping('abort', 'abort-operation', 'Abort'),
];
