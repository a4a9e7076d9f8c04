// Turns a standby into the gitpick that its caller would have started.
import type { Caller } from '../system/caller';
import { writeAll } from '../system/descriptor';
import { firstFrame } from '../system/first-frame';
import { type Lender, wordFor } from '../system/lender';
import { keepLooking, openPipe, pipeReader } from '../system/named-pipes';
import { decode } from '../text/bytes';
import { pipeOnInput } from './processes';
import type { Request } from './request';

/** A line of sh that removes traps. Apple's sh would print a warning if one of the signals had just come. */
const withoutTraps = (signals: string): string => `{ trap - ${signals}; :; } 2>/dev/null`;

/** A launcher that has greeted a standby. */
export interface Call {
  pid: number;
  lender: Lender;
  /** The standby's directory of pipes, and the descriptor that the launcher's answers come by. */
  place: string;
  answersFd: number;
}

export function takeOver({ directory, umask, env }: Request): void {
  process.chdir(directory);
  process.umask(umask);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
}

/** The launcher copies between the caller's streams and the pipes in `place`, but only once it is told to. */
export function launcherAsCaller(request: Request, { lender, place, answersFd }: Call): Caller {
  const output = openPipe(`${place}/output`, 'write');
  let isRelayed = false;
  const relayOutput = (): void => {
    if (!isRelayed) lender.tell('gp_relay_output; exec 7<&-');
    isRelayed = true;
  };
  // A shell that reads the output then waits for gitpick's end, even if the launcher is killed.
  firstFrame.then(relayOutput);
  return {
    pid: request.pid,
    terminal: request.terminal,
    isTerminal: (fd) => request.terminalStreams.includes(String(fd)),
    input() {
      const direct = request.hasProc ? pipeOnInput(request.pid) : undefined;
      const fd = direct ?? openPipe(`${place}/input`, 'read');
      if (direct === undefined) lender.tell('gp_relay_input');
      return keepLooking(pipeReader(fd), fd);
    },
    write(fd, bytes) {
      if (fd === 2) lender.tell(`printf %s ${wordFor(decode(bytes))} >&2`);
      else relayOutput();
      return fd === 2 || writeAll(output, bytes);
    },
    async run(command, streams) {
      // sh would put off its traps until the command has ended. Without them it stops or ends at once, and when it
      // ends, so do gitpick and the command.
      lender.tell(withoutTraps('HUP TERM TSTP'));
      return lender.run(command, streams).finally(() => lender.tell('gp_forward HUP TERM TSTP'));
    },
    stop(script) {
      // While the launcher runs a command, it stops by itself.
      if (lender.isRunning) return;
      lender.tell(`${withoutTraps('HUP INT QUIT TERM TSTP')}; ${script}; gp_hold_signals`);
      if (!lender.answers.skipBlocking(answersFd)) process.exit(129);
    },
  };
}
