import { rm, writeFile } from 'node:fs/promises';
import type { ActionUi } from '../../src/finder/source';
import { GitFailure, needsFetch } from '../../src/git/failure';
import { configuredProgram, type Patch, showDiff, showObjects } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import type { Command } from '../../src/system/command';
import { temporaryPath } from '../../src/system/temporary';
import { pagerFor } from '../previews/filter';
import { paintPatch } from '../previews/patch';
import { shellCommand } from '../programs';
import { runProgram } from './steps';

/** With -F, which git and delta give it, less would quit on a short diff and the picker cover it at once. */
function pagerCommand(pager: string, file: string): Command {
  const { LESS = '', LV = '-c', PAGER = 'less', DELTA_PAGER } = process.env;
  const staying = /(^|[|/])\s*less(\s[^|;&<>]*)?$/.test(pager) ? `${pager} -+F` : pager;
  const env = {
    LESS: `${LESS} -R -+F`,
    LV,
    DELTA_PAGER: DELTA_PAGER ?? (PAGER === 'less' ? 'less -R' : undefined),
  };
  return { ...shellCommand(`exec <"$1"; shift; ${staying}`, file), env };
}

/** The patch goes by way of a file, so that it is painted as previews are and its escapes are not obeyed. */
export async function page(
  command: 'show' | 'diff',
  ids: readonly string[],
  ui: ActionUi,
  repo: Repo,
): Promise<void> {
  const patch = (): Patch => (command === 'show' ? showObjects : showDiff)(repo, ids, { statWidth: 80 });
  const pager = (await pagerFor(repo, command)) || (await configuredProgram(repo, 'GIT_PAGER'));
  const file = temporaryPath('patch');
  try {
    const write = (): Promise<void> => writeFile(file, paintPatch(patch(), repo, !process.env.NO_COLOR));
    await write().catch(async (error) => {
      if (!needsFetch(error)) throw error;
      // Git fetches what a partial clone lacks, and may ask for a password.
      const exit = await ui.runInTerminal(
        repo.command([
          '--no-pager',
          command,
          '--shortstat',
          ...(command === 'show' ? ['--first-parent', '-m'] : []),
          ...ids,
          '--',
        ]),
        { keepStderr: true },
      );
      if (exit.code !== 0) throw new GitFailure(exit);
      await write();
    });
    await runProgram(ui, pagerCommand(pager, file), pager);
  } finally {
    await rm(file, { force: true });
  }
}
