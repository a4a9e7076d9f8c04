// `gitpick --standby start|wait DIRECTORY CIRCUMSTANCES` and `gitpick --standby node`, which only the launcher and other standbys run.
import { closeSync, readdirSync } from 'node:fs';
import { StandbyDirectory } from '../standby/directory';
import type { Invocation } from '../standby/request';
import { handOver, waitForCaller } from '../standby/wait';
import { print } from '../system/output';

/** Node keeps a child from inheriting the descriptors up to about here, and has none of its own beyond. */
const FIRST_INHERITED = 32;

/** A standby must not hold a pipe of the shell's open, for whose end something may be waiting. */
function closeInherited(): void {
  for (const fd of readdirSync('/dev/fd').map(Number)) if (fd >= FIRST_INHERITED) closeSync(fd);
}

export async function standBy([role, path, circumstances]: string[]): Promise<Invocation> {
  if (role === 'node') {
    print(process.execPath);
    return process.exit(0);
  }
  const post = { directory: new StandbyDirectory(path), circumstances };
  if (role === 'wait') return waitForCaller(post, async () => (await import('./rehearse')).rehearse());
  // This process is in the session of the shell that was set up, and cannot leave it. Its child can.
  closeInherited();
  handOver(post, process.ppid);
  return process.exit(0);
}
