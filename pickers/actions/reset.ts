import { currentBranch } from '../../src/git/branches';
import { footprintOfMovement, pathsBetween } from '../../src/git/footprint';
import { pathsAtStake } from '../../src/git/hidden-edits';
import { parentsIn } from '../../src/git/ranges';
import { Failure } from '../../src/system/failure';
import { forecastReset } from '../previews/forecast';
import type { Action, CommitName } from './action';
import { perform } from './perform';
import { sizeWarning } from './size-warning';
import { onlyOne } from './steps';
import { pushedWarning } from './warnings';

const MODES = ['soft', 'mixed', 'hard'];

export const reset: Action<CommitName> = {
  name: 'reset',
  label: 'Reset the branch to it: soft, mixed or hard',
  group: 'rewrite',
  reloads: true,
  unavailable: onlyOne,
  async run([{ id, hash }], ui, repo) {
    const branch = (await currentBranch(repo)) ?? 'HEAD';
    const answer = (await ui.ask(`Reset to ${hash}: soft, mixed or hard`))?.trim().toLowerCase();
    if (!answer) return undefined;
    const mode = MODES.find((mode) => mode.startsWith(answer));
    if (!mode) throw new Failure(`'${answer}' is not soft, mixed or hard; nothing was done`);
    const leaving = await parentsIn(repo, ['HEAD', `^${id}`]);
    const oldest = [...leaving].flatMap(([id, parents]) =>
      parents.some((one) => leaving.has(one)) ? [] : id,
    );
    const pushed = oldest.length > 0 ? await pushedWarning(repo, oldest) : [];
    const warning = mode === 'hard' ? await sizeWarning(repo, await pathsAtStake(repo)) : [];
    const details = [
      ...pushed,
      ...warning,
      ...(await forecastReset(repo, id, mode === 'hard')).map(({ text }) => text),
    ];
    if (!(await ui.confirm(`Reset ${branch} to ${hash} (${mode})?`, details))) return undefined;
    return perform(repo, ui, {
      summary: `the ${mode} reset to ${hash}`,
      footprint: () =>
        footprintOfMovement(repo, {
          paths: (head) => pathsBetween(repo, head, id),
          target: id,
          rewrites: true,
          verbs: ['reset'],
        }),
      run: (git) => git.inTerminal(['reset', `--${mode}`, id, '--']),
      idle: `${branch} is at ${hash} already`,
      done: async () =>
        (await repo.resolve('HEAD')) === id ? `Reset ${branch} to ${hash} (${mode})` : undefined,
    });
  },
};
