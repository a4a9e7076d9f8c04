import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from '../../system/failure';
import { isRunning } from '../../system/running';
import { decode, encode } from '../../text/bytes';

const PATIENCE_MS = 15_000;
const LONGEST_PAUSE_MS = 40;

let locksTaken = 0;

/** The other locks whose processes live. Those of killed ones are cleared away. */
async function rivalsOf(directory: string, own: string): Promise<string[]> {
  const rivals: string[] = [];
  for (const name of (await readdir(encode(directory), 'buffer')).map(decode)) {
    const pid = Number(/^lock-(\d+)-/.exec(name)?.[1]);
    if (!pid || name === own) continue;
    if (isRunning(pid, { ofAnyUser: true })) rivals.push(name);
    else await rm(encode(`${directory}/${name}`), { force: true });
  }
  return rivals;
}

/**
 * Each contender leaves a file of its own, then looks for others and backs off if there are any.
 * With no shared file to take over, a killed holder needs no recovery. Gives the way to unlock.
 */
export async function lock(directory: string, patienceMs = PATIENCE_MS): Promise<() => Promise<void>> {
  const own = `lock-${process.pid}-${locksTaken++}`;
  const file = encode(`${directory}/${own}`);
  const unlock = (): Promise<void> => rm(file, { force: true });
  await mkdir(encode(directory), { recursive: true });
  for (const deadline = Date.now() + patienceMs; ; await sleep(Math.random() * LONGEST_PAUSE_MS)) {
    await writeFile(file, '');
    const [rival] = await rivalsOf(directory, own);
    if (!rival) return unlock;
    await unlock();
    if (Date.now() > deadline)
      throw new Failure(`another gitpick is at work here; if none is, remove ${directory}/${rival}`);
  }
}

export async function whileLocked<T>(
  directory: string,
  work: () => Promise<T>,
  patienceMs?: number,
): Promise<T> {
  const unlock = await lock(directory, patienceMs);
  return work().finally(unlock);
}
