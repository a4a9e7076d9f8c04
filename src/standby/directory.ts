// The directory in which a standby waits. launcher.sh reads and writes the same files.
import { existsSync, lstatSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode } from '../system/failure';
import { isRunning } from '../system/running';

export class StandbyDirectory {
  constructor(readonly path: string) {}

  static usual({ XDG_RUNTIME_DIR, TMPDIR, LOGNAME, USER = '' } = process.env): StandbyDirectory {
    return new StandbyDirectory(`${XDG_RUNTIME_DIR || TMPDIR || '/tmp'}/gitpick-standby-${LOGNAME || USER}`);
  }

  /** Why it cannot be used, if it cannot. */
  get fault(): string | undefined {
    const stats = existsSync(`${dirname(this.path)}/.`) && lstatSync(this.path, { throwIfNoEntry: false });
    if (!stats) return 'does not exist';
    if (!stats.isDirectory()) return 'is not a directory';
    if (stats.uid !== process.geteuid?.()) return 'belongs to another user';
    return stats.mode & 0o077 ? 'is open to other users' : undefined;
  }

  /** The process that is meant to wait, and the gitpick that it is for. */
  get current(): { pid: number; program: string } | undefined {
    try {
      const [pid, program] = readFileSync(`${this.path}/current`, 'utf8').split('\n');
      return pid === 'off' ? undefined : { pid: Number(pid), program };
    } catch {
      return undefined;
    }
  }

  /** Whether this is the process that is meant to wait, or to start the one that will. */
  belongsTo(pid: number): boolean {
    return !this.fault && this.current?.pid === pid;
  }

  appoint(pid: number, program: string): void {
    const draft = `${this.placeOf(process.pid)}.current`;
    writeFileSync(draft, `${pid}\n${program}\n${process.execPath}\n`, { mode: 0o600 });
    renameSync(draft, `${this.path}/current`);
  }

  resign(): void {
    if (this.belongsTo(process.pid)) rmSync(`${this.path}/current`, { force: true });
  }

  /** Where a standby has its pipes, once it is ready. */
  placeOf(pid: number): string {
    return `${this.path}/${pid}`;
  }

  /** Keeps every later launcher away. False if one has come already. */
  claim(pid: number): boolean {
    try {
      writeFileSync(`${this.placeOf(pid)}/claimed`, '', { flag: 'wx' });
      return true;
    } catch (error) {
      return errorCode(error) !== 'EEXIST';
    }
  }

  isClaimed(pid: number): boolean {
    return existsSync(`${this.placeOf(pid)}/claimed`);
  }

  isWaiting(pid: number): boolean {
    return isRunning(pid) && existsSync(this.placeOf(pid)) && !this.isClaimed(pid);
  }

  /** Removes what ended shells and killed standbys have left, and gives whether a shell is still open. */
  sweep(): boolean {
    let hasShell = false;
    for (const name of readdirSync(this.path)) {
      const [, shell, pid] = /^(shell-)?(\d+)/.exec(name) ?? [];
      if (pid && isRunning(Number(pid))) hasShell ||= shell !== undefined;
      else if (pid) rmSync(`${this.path}/${name}`, { recursive: true, force: true });
    }
    return hasShell;
  }
}
