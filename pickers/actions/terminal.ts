// Runs a git that may ask for a password, run a hook or open an editor.
import type { ActionUi } from '../../src/finder/source';
import { GitFailure } from '../../src/git/failure';
import { configuredProgram } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import type { Runner } from '../../src/git/rewrite/rebase';
import type { Command } from '../../src/system/command';

/**
 * Git reports conflicts and quotes subjects on stdout. On stderr they are kept, and made harmless. The terminal stays
 * open as descriptor 3, for an editor.
 */
const ALL_ON_STDERR = ['-c', 'exec "$@" 3>&1 >&2', 'sh'];

/** Gives all that git printed. */
export async function gitInTerminal(
  repo: Repo,
  ui: ActionUi,
  args: readonly string[],
  env?: Command['env'],
): Promise<string> {
  const git = repo.command(args, env);
  const command = { ...git, file: '/bin/sh', args: [...ALL_ON_STDERR, git.file, ...git.args] };
  const exit = await ui.runInTerminal(command, { keepStderr: true });
  ui.print(exit.stderr);
  if (exit.code !== 0) throw new GitFailure(exit);
  return exit.stderr;
}

const onTerminal = (editor?: string): string | undefined => editor && `exec >&3 2>&3; ${editor}`;

const sequenceEditor = async (repo: Repo): Promise<string | undefined> =>
  process.env.GIT_SEQUENCE_EDITOR ?? (await repo.setting('sequence.editor'));

/** The variables with which such a git hands the terminal to the user's editors. */
export async function withEditors(repo: Repo): Promise<Command['env']> {
  // Git says itself that it has no editor, if it comes to need one.
  const editor = await configuredProgram(repo, 'GIT_EDITOR').catch(() => undefined);
  return { GIT_EDITOR: onTerminal(editor), GIT_SEQUENCE_EDITOR: onTerminal(await sequenceEditor(repo)) };
}

/** The command with which the user edits the list of a rebase. */
export const listEditor = async (repo: Repo): Promise<string> =>
  onTerminal((await sequenceEditor(repo)) || (await configuredProgram(repo, 'GIT_EDITOR'))) as string;

/** Lets code that knows nothing of the terminal run a git that may open an editor. */
export async function runnerOf(git: { repo: Repo; inTerminal: Runner }): Promise<Runner> {
  const editors = await withEditors(git.repo);
  return (args, env) => git.inTerminal(args, { ...editors, ...env });
}
