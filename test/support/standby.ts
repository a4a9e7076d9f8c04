// Starting a standby as a shell's set-up does, and seeing whether it has served.
import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { StandbyDirectory } from '../../src/standby/directory';
import { isRunning } from '../../src/system/running';

const DEADLINE_MS = Number(process.env.POLL_MS ?? 20_000);

export const directoryFor = (env = {}) => StandbyDirectory.usual({ ...process.env, ...env });

/** The process id of the standby, once one waits. */
export async function waitingStandby(env = {}, whenGone = () => {}) {
  const directory = directoryFor(env);
  for (const deadline = Date.now() + DEADLINE_MS; Date.now() < deadline; await sleep(10)) {
    const pid = directory.current?.pid;
    if (pid && directory.isWaiting(pid)) return pid;
    if (!pid || !isRunning(pid)) whenGone();
  }
  const listing = spawnSync('sh', ['-c', 'cd "$0" && ls && cat current verdict', directory.path]).stdout;
  throw new Error(`no standby waits in ${directory.path}:\n${listing}`);
}

/**
 * This process stands for the shell. As a shell does after a key, it asks again when the standby has gone: the
 * end of an earlier test may kill one that was still starting.
 */
export function setUpStandby(program: string, env = {}) {
  const options = { env: { ...process.env, ...env }, stdio: 'ignore' } as const;
  const setUp = () => void spawnSync(program, ['--set-up', String(process.pid)], options);
  setUp();
  return waitingStandby(env, setUp);
}

export function stopStandby(env = {}) {
  const directory = directoryFor(env);
  const pid = directory.current?.pid;
  if (pid && directory.isWaiting(pid)) process.kill(pid);
}
