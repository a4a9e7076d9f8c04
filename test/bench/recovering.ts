// What recording adds to the git commands that are typed, and what the search for lost work takes.
import { spawn } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDirectory } from '../../fixtures/sandbox';
import { shellCommand } from '../shell/start-up';
import { waitingStandby } from '../support/standby';
import { RECORDING, recordsIn } from '../typed/records';
import { git } from './inputs';
import { bareNode, GITPICK } from './programs';
import { Session } from './session';
import { alternate, median, printRow } from './table';

const ROUNDS = 11;
const READS = 100;
const SAMPLE_MS = 50;

/** The target is for git/git. It runs in a clone, so that the repository under test is left as it is. */
export async function typed({ repository, scratch, isReal }) {
  const cwd = join(scratch, 'typed');
  git(scratch, 'clone', '-q', await repository(), cwd);
  // Git reads a file again and again while it is as new as the index.
  await sleep(1000);
  git(cwd, 'status');
  const path = git(cwd, 'ls-files').split('\n').at(-1);
  const edit = () => appendFileSync(join(cwd, path), 'more\n');
  let count = 0;
  const { args, env: own } = shellCommand('bash', [`eval "$(${GITPICK} init bash)"`]);
  const env = { ...own, ...RECORDING, XDG_RUNTIME_DIR: scratchDirectory('run') };
  await new Session(['bash', ...args], { cwd, env }).use(async (session) => {
    await session.shows(/^\$/m);
    async function time(line) {
      const mark = ++count;
      await waitingStandby(env);
      session.type(`${line}; echo "done $((${mark}))"`);
      await session.rest(50);
      const taken = await session.time('\r', new RegExp(`^done ${mark}$`, 'm'));
      // The next standby's start would slow whatever is measured next.
      await waitingStandby(env);
      await session.rest(50);
      return taken;
    }

    const reading = (program) => () =>
      time(`for i in {1..${READS}}; do ${program} rev-parse HEAD; done >/dev/null`);
    const reads = await alternate(5, { ours: reading('git'), theirs: reading('command git') });
    printRow({
      measure: `${READS} times \`git rev-parse HEAD\`, with recording on`,
      peer: 'git alone',
      ...reads,
    });

    for (const [name, command] of [
      ['add FILE', () => `add ${path}`],
      ['commit', () => 'commit -q --allow-empty -m more'],
      ['commit -a', () => 'commit -qam more'],
      ['reset --hard', () => 'reset -q --hard'],
      ['checkout -- FILE', () => `checkout -q -- ${path}`],
      ['switch -c', () => `switch -qc topic-${count}`],
    ]) {
      const running = (program) => () => {
        edit();
        return time(`${program} ${command()}`);
      };
      const records = recordsIn({ path: cwd }).length;
      const samples = await alternate(ROUNDS, {
        recorded: running('git'),
        plain: running('command git'),
        node: bareNode,
      });
      if (recordsIn({ path: cwd }).length !== records + samples.recorded.length)
        throw new Error(`git ${name} was not recorded`);
      printRow({
        measure: `A recorded \`git ${name}\`: time more than git alone`,
        ours: samples.recorded.map((taken) => taken - median(samples.plain)),
        peer: 'N',
        theirs: samples.node,
        target: isReal ? 3 : undefined,
      });
    }
  });
}

/** The resident megabytes of a process and of all that it has started. */
function memoryOf(pid): number {
  try {
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    return 0;
  }
}

async function sampled(cwd, [file, ...args]) {
  const start = performance.now();
  const child = spawn(file, args, { cwd, stdio: 'ignore' });
  let memory = 0;
  for (; child.exitCode === null; await sleep(SAMPLE_MS)) memory = Math.max(memory, memoryOf(child.pid));
  if (child.exitCode > 1) throw new Error(`${file} failed`);
  return { memory, time: (performance.now() - start) / 1000 };
}

export async function lost({ repository, isReal }) {
  const cwd = await repository();
  const { ours, theirs } = await alternate(1, {
    ours: () => sampled(cwd, [GITPICK, 'lost', '--filter', '']),
    theirs: () => sampled(cwd, ['git', 'fsck']),
  });
  const row = (what, unit, target) => {
    const measure = `\`gitpick lost\` to its end, with its gits: ${what}`;
    printRow({ measure, ours: ours[what], peer: '`git fsck`', theirs: theirs[what], unit, target });
  };
  row('memory', 'MB', isReal ? 1 : undefined);
  row('time', 's', undefined);
}
