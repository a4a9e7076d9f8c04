// Kills an action with SIGKILL at one of its steps: before or after a git that writes, or inside one, when a ref has moved.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';

/** Of gitpick's gits, those that only read turn optional locks off. A record's packs are written from one of them. */
const gitScript = (home: string, countsReads: boolean) => `#!/bin/sh
PATH=\${PATH#*:}
case "$GIT_OPTIONAL_LOCKS $*" in *pack-objects*) ;; ${countsReads ? '' : '0* | '}*" rev-parse "* | *" config -z "*) exec git "$@" ;; esac
trap : HUP PIPE
: >${home}/running-$$
${home}/hooks/reference-transaction committed && git -c core.hooksPath=${home}/hooks "$@"
code=$?
${home}/hooks/reference-transaction committed
rm ${home}/running-$$
exit $code
`;

/** Git gets the signal of a terminal that is closed, and removes its locks. */
const stepScript = (home: string, step: number, condition: string) => `#!/bin/sh
[ "$1" = committed ] && ${condition} || exit 0
echo >>${home}/steps
[ $(wc -l <${home}/steps) -ge ${step} ] || exit 0
: >${home}/killed
kill -9 "$(cat ${home}/pid)"
kill -HUP 0
exit 1
`;

let program: Promise<string> | undefined;

async function bundle() {
  const outfile = join(import.meta.dirname, `../../build/doomed-${process.env.VITEST_POOL_ID}.mjs`);
  await build({
    entryPoints: [join(import.meta.dirname, 'doomed.ts')],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    // The driver takes from vitest only what an action does not need.
    alias: { vitest: 'data:text/javascript,export let onTestFinished' },
  });
  return outfile;
}

interface Steps {
  /** Steps count only while this condition of the shell's holds. */
  condition?: string;
  /** Gits that only read are steps too, so that an action which writes its files itself can be killed. */
  countsReads?: boolean;
}

/** Gives whether the action got as far as that step. */
export async function killAt(
  step: number,
  repo,
  args: string[],
  { condition = 'true', countsReads = false }: Steps = {},
) {
  program ??= bundle();
  const home = scratchDirectory('killer');
  mkdirSync(join(home, 'hooks'));
  writeFileSync(join(home, 'git'), gitScript(home, countsReads), { mode: 0o755 });
  writeFileSync(join(home, 'hooks/reference-transaction'), stepScript(home, step, condition), {
    mode: 0o755,
  });
  const command = ['-c', `echo $$ >${home}/pid; exec "$@"`, 'sh', process.execPath, await program, ...args];
  const env = { ...process.env, PATH: `${home}:${process.env.PATH}` };
  // It leads a process group of its own, so that the signal to a git's group cannot reach the tests.
  const child = spawn('/bin/sh', command, {
    cwd: repo.path,
    env,
    detached: true,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const [status] = await once(child, 'exit');
  const isKilled = existsSync(join(home, 'killed'));
  if (!isKilled) expect(status).toBe(0);
  await expect.poll(() => readdirSync(home).filter((name) => name.startsWith('running'))).toEqual([]);
  return isKilled;
}
