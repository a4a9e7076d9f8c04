// A standby serves one run, so each starts the one that comes after it.
import type { ChildProcess } from 'node:child_process';
import { spawnCommand } from '../system/process';
import type { StandbyDirectory } from './directory';

/** What a shell's set-up passes on to the first standby, and each standby to the next. */
export interface SetUp {
  directory: StandbyDirectory;
  /** The limits and the identity of the set-up, as `gp_circumstances` prints them. */
  circumstances: string;
}

/** A standby holds nothing of the set-up's environment but what it needs to start, and the locale for its proof. */
const { PATH, HOME, XDG_CACHE_HOME, LC_ALL, LC_CTYPE, LANG } = process.env;

export function startStandby(
  { directory, circumstances }: SetUp,
  program: string,
  role: string,
): ChildProcess {
  const script = launch.executable === process.execPath ? [] : [program];
  const args = [...script, '--standby', role, directory.path, circumstances];
  const nothing = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
  const env = { ...nothing, PATH, HOME, XDG_CACHE_HOME, LC_ALL, LC_CTYPE, LANG };
  const child = spawnCommand({ file: process.execPath, args, cwd: '/', env }, 'ignore', true);
  child.on('error', () => {}).unref();
  if (child.pid) directory.appoint(child.pid, program);
  return child;
}

/** It does nothing if the directory no longer names `holder`, because another standby has been started then. */
export function startSuccessor(setUp: SetUp, holder = process.pid): void {
  const { directory } = setUp;
  if (directory.belongsTo(holder)) startStandby(setUp, directory.current?.program as string, 'wait');
}
