// One real round trip through this machine's sh and named pipes. No standby serves a user before it has come out right.
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { caller } from '../system/caller';
import { messageOf } from '../system/failure';
import type { RunInForeground } from '../system/foreground';
import { ODD_TEXT } from '../system/lender';
import { print, warn } from '../system/output';
import { run } from '../system/process';
import { StandbyDirectory } from './directory';
import { launcherCommand } from './launcher-command';
import { type SetUp, startStandby } from './successor';

const PATIENCE_MS = 20_000;
const POLL_MS = 10;
const EXIT_CODE = 42;
/** It is more than any system's pipe holds, and less than the longest argument that Linux passes. */
const BULK = ODD_TEXT.repeat(Math.ceil((80 * 1024) / ODD_TEXT.length));
/** If the launcher starts a Node of its own after all, the first of these makes that harmless. */
const ARGUMENTS = ['--version', '', ODD_TEXT, BULK];

/** Gives what went wrong in a part of the proof, if anything did. */
export async function faultOf(part: (signal: AbortSignal) => Promise<void>): Promise<string | undefined> {
  const stopper = new AbortController();
  const { signal } = stopper;
  const overdue = sleep(PATIENCE_MS, `there was no answer within ${PATIENCE_MS / 1000} seconds`, { signal });
  return Promise.race([part(signal).then(() => undefined, messageOf), overdue]).finally(() =>
    stopper.abort(),
  );
}

function requireSame(what: string, got: unknown, sent: unknown): void {
  if (JSON.stringify(got) !== JSON.stringify(sent)) throw new Error(`the ${what} came out wrong`);
}

/** Has the lending sh run a command as it would an editor or a hook. `dd` gives all of its input back in one write. */
export async function tryLending(lend: RunInForeground): Promise<void> {
  const [output, errors]: Buffer[][] = [[], []];
  const script = `dd obs=1024k 2>/dev/null; printf %s "$1$ODD" >&2; exit ${EXIT_CODE}`;
  const code = await lend(
    { file: '/bin/sh', args: ['-c', script, 'sh', ODD_TEXT], env: { ODD: ODD_TEXT, PATH: '/usr/bin:/bin' } },
    {
      terminal: '/dev/null',
      input: Readable.from([BULK]),
      output: (chunk) => output.push(chunk),
      errors: (chunk) => errors.push(chunk),
    },
  );
  requireSame('output of a command', String(Buffer.concat(output)), BULK);
  requireSame('arguments of a command', String(Buffer.concat(errors)), ODD_TEXT + ODD_TEXT);
  requireSame('exit code of a command', code, EXIT_CODE);
}

/** What the standby on trial does for its caller: it reports all that has reached it. */
export async function answerTrial(args: string[]): Promise<number> {
  const forwarded = once(process, 'SIGWINCH');
  const input = await text(caller.input());
  process.kill(caller.pid, 'SIGWINCH');
  await forwarded;
  const fault = await tryLending(caller.run).catch(messageOf);
  print(JSON.stringify({ args, variable: process.env.ODD, input, fault }));
  warn(ODD_TEXT);
  return EXIT_CODE;
}

/** Starts a standby in a directory that no shell knows, and calls it as a shell would. */
export async function tryStandby(setUp: SetUp, program: string, signal: AbortSignal): Promise<void> {
  const runtime = `${setUp.directory.placeOf(process.pid)}.trial`;
  const env = { XDG_RUNTIME_DIR: runtime, LOGNAME: 'trial', ODD: ODD_TEXT };
  const directory = StandbyDirectory.usual(env);
  mkdirSync(directory.path, { recursive: true, mode: 0o700 });
  writeFileSync(`${directory.path}/shell-${process.pid}`, '');
  writeFileSync(`${runtime}/input`, BULK);
  const input = openSync(`${runtime}/input`, 'r');
  const standby = startStandby({ ...setUp, directory }, program, 'trial');
  const cleanUp = (): void => {
    standby.kill('SIGKILL');
    closeSync(input);
    rmSync(runtime, { recursive: true, force: true });
  };
  signal.addEventListener('abort', cleanUp);
  while (!standby.pid || !directory.isWaiting(standby.pid)) {
    if (standby.exitCode !== null) throw new Error('a standby could not make its pipes');
    await sleep(POLL_MS, undefined, { signal });
  }
  const [file, ...args] = [...launcherCommand(program), ...ARGUMENTS];
  const { code, stdout, stderr } = await run({ file, args, env }, { input, signal });
  const printed = String(stdout);
  if (!printed.startsWith('{')) throw new Error(`the standby did not get the run (exit code ${code})`);
  const report = JSON.parse(printed);
  requireSame('arguments', report.args, ARGUMENTS);
  requireSame('environment', report.variable, ODD_TEXT);
  requireSame('standard input', report.input, BULK);
  if (report.fault) throw new Error(report.fault);
  requireSame('standard error', stderr, `${ODD_TEXT}\n`);
  requireSame('exit code', code, EXIT_CODE);
}
