// What can be learnt about another process. Linux tells it in /proc; elsewhere the launcher sends what ps and
// env say.
import { fstatSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { openPipe } from '../system/named-pipes';
import { deviceOf, statOf } from '../system/terminal-device';
import { parseVariables } from './variables';

export interface Surroundings {
  env: Record<string, string>;
  /** The device of its controlling terminal. */
  terminal: string | undefined;
  /** Another job has that terminal. */
  isInBackground: boolean;
  hasProc: boolean;
}

const NAMESPACES = ['mnt', 'user', 'pid', 'net'];
const RIGHTS = /^(Uid|Gid|Groups|Cap\w+|NoNewPrivs|Seccomp\w*):.*/gm;
/** SIGCHLD is signal 17. */
const BLOCKS_SIGCHLD = /^SigBlk:\s*\w*[13579bdf]\w{4}$/m;
/** These block SIGCHLD themselves now and then. Another sh that finds it blocked may wait for its children for ever. */
const MANAGES_SIGCHLD = /\/(bash|mksh|yash)$/;

/** Equal for two processes that have the same user, groups, privileges, root, namespaces and SIGCHLD. */
function standingOf(pid: number | 'self'): string {
  const status = readFileSync(`/proc/${pid}/status`, 'latin1');
  const { dev, ino } = statSync(`/proc/${pid}/root/`);
  const namespaces = NAMESPACES.map((name) => readlinkSync(`/proc/${pid}/ns/${name}`));
  const mayHang = BLOCKS_SIGCHLD.test(status) && !MANAGES_SIGCHLD.test(readlinkSync(`/proc/${pid}/exe`));
  return [dev, ino, namespaces, status.match(RIGHTS), mayHang].join();
}

let ownStanding: string | undefined;

/** Throws if the process has another standing than this one. */
export function surroundingsFromProc(pid: number): Surroundings {
  ownStanding ??= standingOf('self');
  if (standingOf(pid) !== ownStanding) throw new Error('the caller has other rights');
  const [, , group, , terminal, foreground] = statOf(pid).map(Number);
  return {
    env: parseVariables(readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0')),
    terminal: terminal === 0 ? undefined : deviceOf(terminal),
    isInBackground: terminal !== 0 && foreground !== group,
    hasProc: true,
  };
}

/** Opens the pipe that is a launcher's standard input, if it is one. That spares the process which would copy it. */
export function pipeOnInput(pid: number): number | undefined {
  const path = `/proc/${pid}/fd/5`;
  try {
    return statSync(path).isFIFO() ? openPipe(path, 'read') : undefined;
  } catch {
    return undefined;
  }
}

/** A caller in another namespace of process ids may give a number that means somebody else here. */
export function holdsPipe(pid: number, itsFd: number, ourFd: number): boolean {
  const [its, ours] = [statSync(`/proc/${pid}/fd/${itsFd}`), fstatSync(ourFd)];
  return its.dev === ours.dev && its.ino === ours.ino;
}

/** `line` is that of `ps -o tty= -o tpgid= -o pgid=`. */
export function surroundingsFromPs(line: string, variables: readonly string[]): Surroundings {
  const [name, foreground, group] = line.trim().split(/\s+/);
  if (!group || variables.length === 0) throw new Error('ps or env has failed');
  const terminal = name.startsWith('?') ? undefined : `/dev/${name}`;
  return {
    env: parseVariables(variables),
    terminal,
    isInBackground: Boolean(terminal) && foreground !== group,
    hasProc: false,
  };
}
