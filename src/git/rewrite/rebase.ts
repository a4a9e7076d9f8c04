// Starts the rebase of a rewrite, and takes it through its later steps.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import type { Command } from '../../system/command';
import { Failure } from '../../system/failure';
import { temporaryPath } from '../../system/temporary';
import { encode } from '../../text/bytes';
import { commitsIn } from '../ranges';
import type { Repo } from '../repo';
import { type Aside, asideBefore, noteOfAside, putBack } from './in-the-way';
import { headRef, inRebase, isRebasing, type Origin, originOfRebase, readNote } from './notes';
import { labelOf, type StackedBranch } from './stack';
import { SCRIPT, SCRIPT_NAME, stepLine } from './steps';
import { FailedProof, failedCheck, hasStoppedForEdits, keepingNewEdits } from './stops';
import {
  bringBack,
  notesOfUncommitted,
  readyForAutostash,
  type Uncommitted,
  uncommittedBefore,
} from './uncommitted';

/** Runs git with the terminal, and with the user's editors unless `env` names others. */
export type Runner = (args: readonly string[], env?: Command['env']) => Promise<unknown>;

export interface Rebase {
  origin: Origin;
  uncommitted: Uncommitted;
  takenAlong: readonly Pick<StackedBranch, 'ref' | 'name' | 'id'>[];
  /** This is either the whole list, or the user's editor for the list that git writes. */
  list: { todo: readonly string[] } | { editor: string };
  options: readonly string[];
  aside: Aside;
}

/** The trunk must not move, and a line that is left out of the list is left out on purpose. */
const OWN_BRANCHES = ['-c', 'rebase.updateRefs=false'];
const OWN_LIST = ['-c', 'rebase.missingCommitsCheck=ignore'];

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
const lines = (items: readonly string[]): string => items.map((item) => `${item}\n`).join('');

async function notesFor(repo: Repo, rebase: Rebase): Promise<Record<string, string>> {
  const { origin, uncommitted, takenAlong, list } = rebase;
  const notes: Record<string, string> = {
    ...notesOfUncommitted(uncommitted),
    ...noteOfAside(rebase.aside),
    [SCRIPT_NAME]: SCRIPT,
    'gitpick-origin': `${origin.ref} ${origin.id} ${origin.onto ?? ''}`,
    'gitpick-branches': lines(takenAlong.map((branch) => `${branch.ref} ${branch.id} ${labelOf(branch)}`)),
  };
  if ('todo' in list)
    return {
      ...notes,
      'git-rebase-todo': lines([...list.todo, ...(takenAlong.length > 0 ? [stepLine('branches')] : [])]),
    };
  let commits = '';
  for (const branch of takenAlong) {
    const ids = await commitsIn(repo, branch.id, ...(origin.onto ? [`^${origin.onto}`] : []));
    commits += lines(ids.map((id) => `${labelOf(branch)} ${id}`));
  }
  return { ...notes, 'gitpick-commits': commits };
}

/** Git makes its directory for the rebase just before it runs this editor, which copies the notes there. */
function sequenceEditor(draft: string, { list, takenAlong }: Rebase): string {
  const step = (name: string): string => `sh "$(dirname "$1")/${SCRIPT_NAME}" ${name} "$1"`;
  const edit = 'editor' in list ? [`sh -c ${quoted(`${list.editor} "$@"`)} sh "$1"`] : [];
  const steps = edit.length > 0 && takenAlong.length > 0 ? [step('label'), ...edit, step('close')] : edit;
  return `sh -c ${quoted([`cp ${quoted(draft)}/* "$(dirname "$1")"`, ...steps].join(' && '))} sh`;
}

/** If the pre-rebase hook refuses, git leaves the changes in its autostash, with no rebase to continue or abort. */
async function endFalseStart(repo: Repo): Promise<void> {
  const autostash = (await readNote(repo, 'autostash')).trim();
  if (!autostash || (await readNote(repo, 'head-name'))) return;
  await repo.change(['stash', 'apply', '--quiet', autostash]);
  rmSync(await inRebase(repo), { recursive: true });
}

/** `fixup-now` and `absorb` commit before they rebase. Without those commits their changes are staged again. */
export async function removeFixups(repo: Repo, { ref, id }: Origin): Promise<void> {
  if (ref === (await headRef(repo)) && id !== (await repo.resolve('HEAD')))
    await repo.change(['update-ref', '-m', 'rebase (abort): removing the fixups', 'HEAD', id]);
}

/** If the step is the last, and the uncommitted changes have come back, they are made as they were. */
async function settling(
  repo: Repo,
  { uncommitted, aside }: Pick<Rebase, 'uncommitted' | 'aside'>,
  step: () => Promise<unknown>,
): Promise<void> {
  const stash = await repo.resolve('refs/stash');
  try {
    await step();
  } catch (error) {
    await endFalseStart(repo);
    throw (await failedCheck(repo)) ?? error;
  } finally {
    if (!(await isRebasing(repo))) {
      await putBack(repo, aside);
      if (stash === (await repo.resolve('refs/stash'))) await bringBack(repo, uncommitted);
    }
  }
}

export function startRebase(repo: Repo, run: Runner, rebase: Rebase): Promise<void> {
  const { origin, uncommitted, list, options } = rebase;
  const draft = temporaryPath('rebase');
  const args = [
    ...OWN_BRANCHES,
    ...('todo' in list ? OWN_LIST : []),
    ...['rebase', '--interactive', '--autostash', ...options],
    ...('todo' in list ? ['--no-autosquash', '--no-reschedule-failed-exec'] : []),
    origin.onto ?? '--root',
  ];
  return settling(repo, rebase, async () => {
    mkdirSync(draft);
    for (const [name, text] of Object.entries(await notesFor(repo, rebase)))
      writeFileSync(`${draft}/${name}`, encode(text));
    await readyForAutostash(repo, uncommitted);
    await run(args, { GIT_SEQUENCE_EDITOR: sequenceEditor(draft, rebase) }).catch(async (error) => {
      if (!('todo' in list) || !(await hasStoppedForEdits(repo))) throw error;
      await keepingNewEdits(repo, () => run(['rebase', '--continue']));
    });
  }).finally(() => rmSync(draft, { recursive: true, force: true }));
}

/** Continues, skips or aborts the rebase that is under way, whoever began it. */
export async function stepRebase(repo: Repo, run: Runner, args: readonly string[]): Promise<void> {
  const [uncommitted, origin, aside] = await Promise.all([
    uncommittedBefore(repo),
    originOfRebase(repo),
    asideBefore(repo),
  ]);
  if (!uncommitted) return void (await run(args));
  await settling(repo, { uncommitted, aside }, async () => {
    await run(args);
    if (args.includes('--abort')) await removeFixups(repo, origin);
  }).catch((error) => {
    throw error instanceof FailedProof
      ? new Failure(`${error.message}; continue to accept that, or abort`)
      : error;
  });
}
