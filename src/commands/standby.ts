// `gitpick --standby start|wait|trial DIRECTORY CIRCUMSTANCES` and `gitpick --standby node|rehearse`, which only
// the launcher, the loader and other standbys run.
import { closeSync, readdirSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Repo } from '../git/repo';
import { StandbyDirectory } from '../standby/directory';
import type { Invocation } from '../standby/request';
import { type SetUp, startSuccessor } from '../standby/successor';
import { readVerdict, stampOf, type Verdict, writeVerdict } from '../standby/verdict';
import { waitForCaller } from '../standby/wait';
import { collectGarbage } from '../system/garbage';
import { ODD_TEXT } from '../system/lender';
import { print } from '../system/output';
import { start } from '../system/process';
import { canKeepSpares, keepSpares } from '../system/spares';

const rehearse = async (): Promise<void> => (await import('./rehearse')).rehearse();

/** Node keeps a child from inheriting the descriptors up to about here, and has none of its own beyond. */
const FIRST_INHERITED = 32;

/** A standby must not hold a pipe of the shell's open, for whose end something may be waiting. */
function closeInherited(): void {
  for (const fd of readdirSync('/dev/fd').map(Number)) if (fd >= FIRST_INHERITED) closeSync(fd);
}

/** Runs the script of a popup, with no tmux around it. */
async function tryPopup(signal: AbortSignal): Promise<void> {
  const guest = await (await import('../screen/tmux/guest')).prepareGuest();
  signal.addEventListener('abort', guest.close);
  const [file, ...args] = guest.argv;
  const ended = start({ file, args }, { signal }).exit.then(({ code }) => {
    throw new Error(`its script ended with exit code ${code}`);
  });
  const { tryLending } = await import('../standby/proof');
  await Promise.race([ended, guest.terminal.then(() => tryLending(guest.run))]);
}

async function prove(setUp: SetUp): Promise<Verdict> {
  const { faultOf, tryStandby } = await import('../standby/proof');
  const program = setUp.directory.current?.program ?? launch.executable;
  const stamp = stampOf(launch.executable);
  const [standby, popup] = await Promise.all([
    faultOf((signal) => tryStandby(setUp, program, signal)),
    faultOf(tryPopup),
  ]);
  writeVerdict(setUp.directory, stamp, { standby, popup });
  return { standby, popup };
}

/** This many are enough for the rehearsal, a first frame and its preview. */
const SPARES = 8;

/** Some sh change text that is not valid in their locale, so the first spare is tried before more are kept. */
async function prepareSpares(): Promise<void> {
  if (!canKeepSpares()) return;
  keepSpares(1);
  const asking = new Repo().text(['--config-env=odd.text=ODD', 'config', 'odd.text'], {
    env: { ODD: ODD_TEXT },
  });
  if ((await asking.catch(() => '')) === ODD_TEXT) keepSpares(SPARES);
}

/** A process that has made a proof is no longer as a fresh one, so it leaves the waiting to its successor. */
async function getReady(setUp: SetUp): Promise<void> {
  const verdict = readVerdict(setUp.directory);
  if (!verdict || verdict.isDue) {
    if (!(await prove(setUp)).standby) startSuccessor(setUp);
    process.exit(0);
  }
  if (verdict.standby) process.exit(0);
  // V8 would otherwise drop the compiled code while the standby waits.
  setFlagsFromString('--no-flush-bytecode');
  await prepareSpares();
  await rehearse();
  // Otherwise the rehearsal's garbage would be collected in the middle of the first frame.
  collectGarbage();
}

export async function standBy([role, path, circumstances]: string[]): Promise<Invocation> {
  if (role === 'node') {
    print(process.execPath);
    return process.exit(0);
  }
  if (role === 'rehearse') return process.exit(await rehearse().then(() => 0));
  const setUp = { directory: new StandbyDirectory(path), circumstances };
  if (role === 'wait')
    return waitForCaller(setUp, {
      getReady: () => getReady(setUp),
      startSuccessor: () => startSuccessor(setUp),
    });
  if (role === 'trial') {
    const { args } = await waitForCaller(setUp, { async getReady() {}, startSuccessor() {} });
    return process.exit(await (await import('../standby/proof')).answerTrial(args));
  }
  // This process is in the session of the shell that was set up, and cannot leave it. Its child can.
  closeInherited();
  startSuccessor(setUp, process.ppid);
  return process.exit(0);
}
