// On Linux, Node starts a process by copying its own, which holds its thread for longer than a small git runs. So a
// standby starts a few sh while it waits, and each of them later becomes one git.
import { type ChildProcess, type SpawnOptions, spawn as spawnNow } from 'node:child_process';
import { existsSync } from 'node:fs';
import { scriptFor } from './command';

/** A longer script may be too long a command, which only Node reports in words that we know. */
const MAX_SCRIPT_LENGTH = 64 * 1024;
/** This link leads to the current directory even if that has no name that a script could hold. */
const OWN_DIRECTORY = `/proc/${process.pid}/cwd`;

/** Other systems start a process without copying one. */
export const canKeepSpares = (): boolean => existsSync(OWN_DIRECTORY);

const spares = new Set<ChildProcess>();

/** A spare ends when this process does, because its standard input ends. */
export function keepSpares(count: number): void {
  while (spares.size < count) {
    const spare = spawnNow('/bin/sh', [], { env: {}, stdio: ['pipe', 'pipe', 'pipe', 'pipe'] });
    spare.on('error', () => {}).on('exit', () => spares.delete(spare));
    if (spare.pid === undefined) return;
    spare.stdin.on('error', () => {});
    spares.add(spare);
  }
}

/** The build gives this to simple-git in the place of Node's own. simple-git is always told the whole environment. */
export function spawn(file: string, args: readonly string[], options: SpawnOptions): ChildProcess {
  const [spare] = spares;
  const script = spare && scriptFor({ file, args, env: options.env });
  if (!script || script.includes('\0') || script.length > MAX_SCRIPT_LENGTH)
    return spawnNow(file, args, options);
  spares.delete(spare);
  const entering = `umask ${process.umask().toString(8)}; cd -P ${OWN_DIRECTORY} || exit; unset OLDPWD`;
  // The braces keep sh from running a part of the script. The program's own input comes by descriptor 3.
  spare.stdin?.end(`{ ${entering}\n${script}\n} <&3 3<&-\n`);
  return Object.assign(spare, { stdin: spare.stdio[3] });
}
