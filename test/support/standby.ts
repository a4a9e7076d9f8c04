// Starting a standby as a shell's set-up does, and seeing whether it has served.
import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { StandbyDirectory } from '../../src/standby/directory';

const DEADLINE_MS = Number(process.env.POLL_MS ?? 20_000);

export const directoryFor = (env = {}) => StandbyDirectory.usual({ ...process.env, ...env });

/** The process id of the standby, once one waits. */
export async function waitingStandby(env = {}) {
  const directory = directoryFor(env);
  for (const deadline = Date.now() + DEADLINE_MS; Date.now() < deadline; await sleep(10)) {
    const pid = directory.current?.pid;
    if (pid && directory.isWaiting(pid)) return pid;
  }
  throw new Error(`no standby waits in ${directory.path}`);
}

/** This process stands for the shell. */
export function setUpStandby(program: string, env = {}) {
  spawnSync(program, ['--set-up', String(process.pid)], { env: { ...process.env, ...env }, stdio: 'ignore' });
  return waitingStandby(env);
}

export function stopStandby(env = {}) {
  const directory = directoryFor(env);
  const pid = directory.current?.pid;
  if (pid && directory.isWaiting(pid)) process.kill(pid);
}
