// The device behind `/dev/tty`. Programs such as `tmux attach` and `emacsclient -t` pass their terminal's name to a
// server, to which `/dev/tty` would mean another terminal or none.
import { execFileSync } from 'node:child_process';
import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';

/** The fields of /proc/PID/stat from the state on. */
export const statOf = (pid: number): string[] =>
  readFileSync(`/proc/${pid}/stat`, 'latin1')
    .replace(/^.*\) /s, '')
    .split(' ');

/** The path of the terminal that Linux knows by this number. */
export function deviceOf(number: number): string {
  const [major, minor] = [(number >> 8) & 0xfff, (number & 0xff) | ((number >>> 20) << 8)];
  const path = major === 4 ? `/dev/tty${minor}` : `/dev/pts/${minor}`;
  if (statSync(path).rdev !== number) throw new Error('the terminal has no known name');
  return path;
}

/** `/dev/tty` stays where the device has no name or is closed to this user, as it is after `su`. */
export function realDevice(terminal: string): string {
  if (terminal !== '/dev/tty') return terminal;
  try {
    const path = existsSync('/proc/self/stat')
      ? deviceOf(Number(statOf(process.pid)[4]))
      : `/dev/${execFileSync('ps', ['-o', 'tty=', '-p', String(process.pid)], { encoding: 'utf8' }).trim()}`;
    accessSync(path, constants.R_OK | constants.W_OK);
    return statSync(path).isCharacterDevice() ? path : terminal;
  } catch {
    return terminal;
  }
}
