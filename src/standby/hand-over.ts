// The conversation in which a launcher hands its run to a standby. Whatever is thrown before `gp_accepted` ends this
// process, and the launcher starts Node itself.
import { replaceCaller } from '../system/caller';
import { suspendCaller } from '../system/suspension';
import { type Call, launcherAsCaller, takeOver } from './become';
import { type Invocation, readRequest, requireAlike } from './request';

/**
 * After the exit listeners, Node waits for its workers and its compiler, at times for half a second, and the
 * user's shell would wait too. The launcher has been told the exit code, so nobody reads this process's own.
 */
function skipTeardown(): void {
  Object.assign(process, { reallyExit: () => process.kill(process.pid, 'SIGKILL') });
}

/** Returns with this process changed into the gitpick that the launcher asks for. */
export async function acceptCall(call: Call, circumstances: string): Promise<Invocation> {
  const { pid, lender, answersFd } = call;
  let isAccepted = false;
  process.on('SIGTSTP', () => (isAccepted ? suspendCaller() : process.exit(0)));
  // The launcher finds this line as soon as it has described the run, so its answer costs no time.
  lender.tell('gp_hold_signals');
  const request = await readRequest(pid, lender.answers, answersFd);
  requireAlike(request, circumstances);
  takeOver(request);
  const launcher = launcherAsCaller(request, call);
  // A job that was stopped may have been continued in the background.
  if ((await lender.answers.next()) !== '') throw new Error('the caller has been stopped since its request');
  isAccepted = true;
  lender.tell('gp_accepted=1');
  replaceCaller(launcher);
  process.on('exit', (code) => lender.tell(`gp_code=${code}`));
  skipTeardown();
  return request;
}
