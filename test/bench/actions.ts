// What the undo record adds to an action.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { stage as action } from '../../pickers/actions/files';
import { stage } from '../../src/git/operations';
import { Repo } from '../../src/git/repo';
import { git } from './inputs';
import { alternate, median, printRow } from './table';

/** In a clone, so that the repository under test is left as it is. */
export async function staging({ repository, scratch, isReal }) {
  const cwd = join(scratch, 'staging');
  git(scratch, 'clone', '-q', await repository(), cwd);
  const path = git(cwd, 'ls-files').split('\n').at(-1);
  const repo = new Repo(['-C', cwd]);
  const timed = (work) => async () => {
    appendFileSync(join(cwd, path), 'more\n');
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const { recorded, plain } = await alternate(21, {
    recorded: timed(() => action.run([{ path, status: ' M' }], { print() {} }, repo)),
    plain: timed(() => stage(repo, [path], [])),
  });
  printRow({
    measure: 'Staging a file again: time more than with no undo record',
    ours: recorded.map((time) => time - median(plain)),
    peer: 'the limit',
    theirs: [30],
    target: isReal ? 1 : undefined,
  });
}
