// What the proof has found on this machine. It lies in the standby's directory, so a restart brings a new proof.
import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import type { StandbyDirectory } from './directory';

/** Each is what went wrong, and is absent where nothing did. */
export interface Verdict {
  standby?: string;
  popup?: string;
}

/** A proof can fail because the machine was busy, so a failure is not believed for ever. */
const FAILURE_STANDS_MS = 10 * 60_000;

/** On macOS, /bin/sh only starts the shell that the second link names. */
const SH = ['/bin/sh', '/private/var/select/sh'];

/** This changes when gitpick, Node or sh is upgraded or replaced. */
export function stampOf(program: string): string {
  const files = [program, process.execPath, ...SH].map((path) => statSync(path, { throwIfNoEntry: false }));
  return files.map((stats) => `${stats?.ino} ${stats?.ctimeMs}`).join();
}

/** Undefined if there is none for this build, Node and sh. */
export function readVerdict(directory: StandbyDirectory): (Verdict & { isDue: boolean }) | undefined {
  try {
    const { stamp, build, time, standby, popup } = JSON.parse(
      readFileSync(`${directory.path}/verdict`, 'utf8'),
    );
    if (directory.fault || build !== launch.build || stamp !== stampOf(launch.executable)) return undefined;
    return { standby, popup, isDue: Boolean(standby || popup) && Date.now() - time > FAILURE_STANDS_MS };
  } catch {
    return undefined;
  }
}

/** `stamp` is from before the proof, so that an upgrade in the middle of it is not taken for proved. */
export function writeVerdict(directory: StandbyDirectory, stamp: string, verdict: Verdict): void {
  const draft = `${directory.placeOf(process.pid)}.verdict`;
  writeFileSync(draft, JSON.stringify({ stamp, build: launch.build, time: Date.now(), ...verdict }), {
    mode: 0o600,
  });
  renameSync(draft, `${directory.path}/verdict`);
}
