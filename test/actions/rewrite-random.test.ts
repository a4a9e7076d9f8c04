// Random rewrites of histories whose merges have changes of their own. `CASES=200 SEED=x` runs more.
import { expect, test } from 'vitest';
import { Dice } from '../../fixtures/odd-world';
import { newRepo } from '../../fixtures/repo';
import { list } from '../pickers/driver';
import { snapshot } from './snapshot';
import { editorRuns } from './steps';

const { SEED = 'rewrite', CASES = '1' } = process.env;
const ACTIONS = ['reword', 'squash', 'move-earlier', 'move-later', 'fixup-now', 'absorb', 'split-commit'];

function tangled(dice) {
  const repo = newRepo();
  const ids = [repo.commit('root', { f0: '0\n' })];
  for (let step = 1; step < 9; step++) {
    repo.git('switch', '-q', '--detach', dice.oneIn(3) ? dice.pick(ids) : ids.at(-1));
    // The last commit joins whatever is still apart.
    const sides = repo.git('merge-base', '--independent', ...ids).split('\n');
    if (step === 8 || dice.oneIn(3))
      repo.git('merge', '-q', '--no-commit', '--no-ff', '--strategy=ours', ...sides);
    ids.push(
      repo.commit(`step ${step}`, { [`f${dice.below(9)}`]: `${step}\n`, [`own${step}`]: `${step}\n` }),
    );
    if (dice.oneIn(3)) repo.git('branch', `part${step}`);
  }
  repo.git('switch', '-qc', 'work');
  return repo;
}

test.each(Array.from({ length: Number(CASES) }, (_, i) => `${SEED}-${i}`))(
  'a rewrite keeps the files, the merges and the stack, or changes nothing: %s',
  async (seed) => {
    const dice = new Dice(seed);
    const repo = tangled(dice);
    editorRuns('echo "new $$" >"$1"');
    for (let round = 0; round < 3; round++) {
      const action = dice.pick(ACTIONS);
      const folds = action === 'fixup-now' || action === 'absorb';
      const file = dice.pick(repo.git('ls-files').split('\n'));
      repo.write(file, `staged ${round}\n`);
      repo.git('add', file);
      repo.write(file, `unstaged ${round}\n`);
      const kept = () => [
        repo.git('write-tree'),
        repo.git('diff'),
        repo.git('rev-list', '--count', '--merges', 'HEAD'),
        repo.git('branch', '--merged', 'HEAD', '--list', 'part*'),
        folds || repo.git('rev-parse', 'HEAD^{tree}'),
      ];
      const [before, wanted] = [snapshot(repo), kept()];
      const hashes = await list(repo, 'hashes');
      const row = dice.below(hashes.rows.length);
      const rows =
        action === 'absorb'
          ? await list(repo, 'files')
          : action === 'split-commit'
            ? await hashes.inside(row)
            : hashes;
      if (rows.rows.length === 0) continue;
      const message = await rows.act(action, [rows === hashes ? row : 0]).catch((error) => error.message);
      const story = `${action}: ${message}`;
      if (/stopped at a conflict/.test(message)) await rows.act('abort-operation', []);
      if (/; moved work/.test(message)) expect(kept(), story).toEqual(wanted);
      else expect(snapshot(repo), story).toEqual(before);
    }
  },
);
