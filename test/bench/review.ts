// The first row of a review, beside the one git command that it cannot do without.
import { git } from './inputs';
import { coldStart } from './programs';
import { Session } from './session';
import { inShell } from './shell';
import { alternate, printRow } from './table';

const ROUNDS = 11;

/** The target is for git/git's `next`. A repository without that branch has its last commits reviewed. */
function subjectIn(cwd) {
  if (!git(cwd, 'for-each-ref', 'refs/remotes/origin/next'))
    return { operand: 'HEAD~100...', range: 'HEAD~100...' };
  return { operand: 'origin/next', range: 'origin/HEAD...origin/next', target: 2 };
}

export async function review({ repository }) {
  const cwd = await repository();
  const { operand, range, target } = subjectIn(cwd);
  const [first] = git(cwd, 'diff', '--name-only', range).split('\n');
  const shown = (screen) => /[1-9]\d*\/\d/.test(screen) && screen.includes(first);
  async function diff() {
    const session = new Session(['git', '--no-pager', 'diff', '--raw', range], { cwd });
    return (await session.exited) - session.started;
  }
  const samples = await inShell('bash', { cwd }, async (press) => {
    const typed = () => press({ line: `gitpick review ${operand}`, last: '\r', shown });
    const cold = () => coldStart(['review', operand], cwd, shown);
    await typed();
    await cold();
    return alternate(ROUNDS, { typed, cold, diff });
  });
  const peer = { peer: '`git diff --raw`', theirs: samples.diff, target };
  printRow({ measure: `\`gitpick review ${operand}\` to the first row`, ours: samples.typed, ...peer });
  printRow({ measure: 'The same, with no standby', ours: samples.cold, ...peer });
}
