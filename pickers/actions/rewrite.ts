// The steps that every rewrite of history shares. Git's own rebase does the work.
import type { ActionUi } from '../../src/finder/source';
import { commitsIn, pathsToRebase, reachOfMovement, stackedBranches } from '../../src/git/reach';
import { classifyRef } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { keepingStaged, stagedNow } from '../../src/git/rewrite/staged';
import { type TodoEdit, todoEditor } from '../../src/git/rewrite/todo';
import { operationUnderWay } from '../../src/git/under-way';
import { Failure } from '../../src/system/failure';
import { type Git, perform } from './perform';
import { counted, listed } from './steps';
import { withEditors } from './terminal';

export interface Rewrite {
  summary: string;
  /** The commits that change. All above them are made anew. */
  ids: readonly string[];
  /** Asked in any case. Without it there is a question only for commits that have been pushed. */
  question?: { text: string; details: readonly string[] };
  /** Gives the changes to git's list, and may first commit what they need. Without it the user edits the list. */
  edit?(git: Git, head: string): TodoEdit | Promise<TodoEdit>;
  /** The message, once the commits have been replaced. */
  done(head: string): string | Promise<string>;
}

export const isInHead = async (repo: Repo, id: string): Promise<boolean> =>
  (await commitsIn(repo, '-1', id, '^HEAD')).length === 0;

export async function requireNoOperation(repo: Repo): Promise<void> {
  const operation = await operationUnderWay(repo);
  if (operation) throw new Failure(`a ${operation.kind} is under way; continue or abort that first`);
}

/** A warning if a remote branch has any of the commits. */
export async function pushedWarning(repo: Repo, ids: readonly string[]): Promise<string[]> {
  const contains = ids.map((id) => `--contains=${id}`);
  const listing = await repo.text([
    'for-each-ref',
    '--format=%(symref) %(refname)',
    ...contains,
    'refs/remotes',
  ]);
  const names = listing
    .split('\n')
    .flatMap((line) => (line.startsWith(' ') ? classifyRef(line.trim()).name : []));
  return names.length > 0
    ? [`This is already pushed, to ${listed(names)}. Pushing it again will need force.`]
    : [];
}

/** The commit below all of these, or none if the rewrite starts at a root. */
async function baseOf(repo: Repo, ids: readonly string[]): Promise<string | undefined> {
  const parents = await Promise.all(ids.map((id) => repo.resolve(`${id}^`)));
  if (parents.includes(undefined)) return undefined;
  return (
    (await repo.text(['merge-base', '--octopus', ...(parents as string[])], { accept: [1] })) || undefined
  );
}

export async function rewrite(
  repo: Repo,
  ui: ActionUi,
  { summary, ids, question, edit, done }: Rewrite,
): Promise<string | undefined> {
  await requireNoOperation(repo);
  const [head, base, pushed] = await Promise.all([
    repo.resolve('HEAD'),
    baseOf(repo, ids),
    pushedWarning(repo, ids),
  ]);
  for (const id of ids)
    if (!head || !(await isInHead(repo, id)))
      throw new Failure(`${id.slice(0, 7)} is not on the current branch; switch to a branch that has it`);
  const range = ['HEAD', ...(base ? [`^${base}`] : [])];
  const count = (await commitsIn(repo, '--count', ...range))[0];
  const details = [...pushed, ...(question?.details ?? [])];
  const text = question?.text ?? `Rewrite ${counted(Number(count), 'commit')}?`;
  if ((question || pushed.length > 0) && !(await ui.confirm(text, details))) return undefined;
  const hasMerges = (await commitsIn(repo, '-1', '--merges', ...range)).length > 0;
  const options = [...(hasMerges ? ['--rebase-merges'] : []), ...(edit ? ['--no-autosquash'] : [])];
  let hasEnded = false;
  return perform(repo, ui, {
    summary,
    async reach() {
      if (head !== (await repo.resolve('HEAD')))
        throw new Failure('HEAD has moved since the question; nothing was done');
      const paths = (): Promise<string[]> => pathsToRebase(repo, head, base);
      const refs = await stackedBranches(repo, base);
      return reachOfMovement(repo, { paths, refs, rewrites: true, verbs: ['rebase', 'rewritten', 'commit'] });
    },
    async run(git) {
      const own = edit && { GIT_SEQUENCE_EDITOR: todoEditor(await edit(git, head as string)) };
      const env = { ...(await withEditors(repo)), ...own };
      await keepingStaged(git.repo, await stagedNow(repo), async () => {
        await git.inTerminal(['rebase', '--interactive', '--autostash', ...options, base ?? '--root'], env);
        hasEnded = true;
      });
    },
    idle: 'the commits came out as they were',
    done: (difference) => (hasEnded && difference.step ? done(head as string) : undefined),
  });
}
