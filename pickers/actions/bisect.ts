import { describeCommit, oldestFirst } from '../../src/git/commits';
import { ignoredAmong } from '../../src/git/ignored';
import { hasCommits } from '../../src/git/ranges';
import {
  commitInQuestion,
  footprintOfOperation,
  operationUnderWay,
  pathsToBisect,
  requireNoOperation,
} from '../../src/git/under-way';
import { Failure } from '../../src/system/failure';
import { overwrites } from '../previews/forecast-lines';
import type { Action, CommitName } from './action';
import { perform } from './perform';

export const bisect: Action<CommitName> = {
  name: 'bisect',
  label: 'Bisect between the two marked',
  group: 'ref',
  reloads: true,
  unavailable: (commits) =>
    new Set(commits.map(({ id }) => id)).size === 2 ? undefined : 'mark a good commit and a later bad one',
  async run(commits, ui, repo) {
    await requireNoOperation(repo);
    const ids = await oldestFirst(
      repo,
      commits.map(({ id }) => id),
    );
    const [good, bad] = await Promise.all(ids.map((id) => describeCommit(repo, id)));
    if (await hasCommits(repo, [ids[0], `^${ids[1]}`]))
      throw new Failure('neither of the two commits is built on the other, so it is not clear which is good');
    const paths = await pathsToBisect(repo, ids[1], [ids[0]]);
    const details = [
      `Good: ${good}`,
      `Bad:  ${bad}`,
      'It checks out a commit between them, on a detached HEAD.',
      ...overwrites(await ignoredAmong(repo, paths), 'may').map(({ text }) => text),
    ];
    if (!(await ui.confirm('Start a bisect?', details))) return undefined;
    return perform(repo, ui, {
      summary: 'the start of the bisect',
      footprint: () => footprintOfOperation(repo, { kind: 'bisect' }, paths),
      run: (git) => git.inTerminal(['bisect', 'start', ids[1], ids[0], '--']),
      async done() {
        ui.focus(await commitInQuestion(repo));
        return (await operationUnderWay(repo))?.title;
      },
    });
  },
};
