// Background processes. Each leads a process group of its own, away from the terminal, so that it
// can be ended with everything it started, and none outlives gitpick.
import type { ChildProcess, StdioOptions } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import spawn from 'cross-spawn';
import { decode } from '../text/bytes';
import { type Command, spawnable } from './command';
import { errorCode, Failure } from './failure';

const MAX_STDERR_BYTES = 64 * 1024;
/** SIGTERM first, so that git can remove its lock files. */
const GRACE_MS = 200;

export interface Exit {
  /** 128 plus the signal's number where a signal ended the process. */
  code: number;
  stderr: string;
}

export interface StartOptions {
  signal?: AbortSignal;
  /** It holds locks. When gitpick exits it is asked to end, and takes as long as it needs to remove them. */
  cleansUp?: boolean;
  /** What the process reads; a number is a file descriptor. */
  input?: number | Uint8Array | AsyncIterable<Uint8Array | string>;
}

export interface Running {
  /** Read on demand: a process whose output is not read waits. Leaving the loop ends the process. */
  stdout: AsyncIterable<Buffer>;
  /** Settles once stdout has been read. Rejects when the process could not start or was aborted. */
  exit: Promise<Exit>;
}

/** By process id, with whether the group may be killed outright. */
const groups = new Map<number, boolean>();

function signalGroup(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-pid, signal);
  } catch {
    // Gone already.
  }
}

process.on('exit', () => {
  for (const [pid, mayKill] of groups) {
    signalGroup(pid, 'SIGTERM');
    if (mayKill) signalGroup(pid, 'SIGKILL');
  }
});

/** Does what CTRL-C at the prompt would to the processes that hold locks. Each ends when it has removed them. */
export function interruptChanges(): void {
  for (const [pid, mayKill] of groups) if (!mayKill) signalGroup(pid, 'SIGTERM');
}

export function spawnCommand(command: Command, stdio: StdioOptions, detached: boolean): ChildProcess {
  const { file, args, cwd, env } = spawnable(command);
  try {
    return spawn(file, args, { cwd, env: env && { ...process.env, ...env }, stdio, detached });
  } catch (error) {
    throw startFailure(command, error);
  }
}

function startFailure({ file }: Command, error: unknown): Failure {
  const code = errorCode(error) ?? '';
  const reasons: Record<string, string> = {
    ENOENT: 'not found',
    EACCES: 'permission denied',
    E2BIG: 'the command is too long',
    ERR_INVALID_ARG_VALUE: 'an argument holds a NUL byte',
  };
  return new Failure(`cannot run ${file}: ${reasons[code] ?? code}`, { cause: error });
}

/** Resolves with the exit code once the child's streams have closed. */
export function exitCodeOf(child: ChildProcess, command: Command): Promise<number> {
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(startFailure(command, error)));
    child.on('close', async (code, signal) => {
      resolve(signal ? 128 + (await import('node:os')).constants.signals[signal] : (code ?? 0));
    });
  });
}

export async function feed(stdin: Writable | null, input: StartOptions['input']): Promise<void> {
  if (!stdin || !input || typeof input === 'number') return;
  stdin.on('error', () => {}); // A reader may stop early; its exit code tells whether that is a fault.
  try {
    for await (const chunk of input instanceof Uint8Array ? [input] : input) {
      if (await new Promise((written) => stdin.write(chunk, written))) break;
    }
  } finally {
    stdin.end();
  }
}

/** Reads a process's output, and stops the process if the reader leaves before its end. */
export async function* readToEnd(
  stdout: Readable,
  stop: () => void,
  signal?: AbortSignal,
): AsyncGenerator<Buffer> {
  try {
    yield* stdout;
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    if (!stdout.readableEnded) stop();
  }
}

export function start(command: Command, { signal, input, cleansUp }: StartOptions = {}): Running {
  signal?.throwIfAborted();
  const stdin = typeof input === 'number' ? input : input ? 'pipe' : 'ignore';
  const child = spawnCommand(command, [stdin, 'pipe', 'pipe'], true);
  const { pid, stdout, stderr } = child;
  let stopped = false;
  const stop = (): void => {
    if (pid === undefined || stopped || !groups.has(pid)) return;
    stopped = true;
    signalGroup(pid, 'SIGTERM');
    stdout?.destroy();
    stderr?.destroy();
    setTimeout(() => {
      signalGroup(pid, 'SIGKILL');
      groups.delete(pid);
    }, GRACE_MS).unref();
  };
  if (pid !== undefined) groups.set(pid, !cleansUp);
  signal?.addEventListener('abort', stop);

  const errors: Buffer[] = [];
  let errorBytes = 0;
  stderr?.on('data', (chunk: Buffer) => {
    if (errorBytes < MAX_STDERR_BYTES) errors.push(chunk);
    errorBytes += chunk.length;
  });
  // Node discards the output of a child that exits while nothing listens.
  stdout?.on('readable', () => {});

  let inputFault: unknown;
  feed(child.stdin, input).catch((error) => {
    inputFault = error;
  });
  const exit = exitCodeOf(child, command).then((code) => {
    signal?.removeEventListener('abort', stop);
    if (pid !== undefined && !stopped) groups.delete(pid);
    signal?.throwIfAborted();
    if (inputFault) throw inputFault;
    return { code, stderr: decode(Buffer.concat(errors)) };
  });
  exit.catch(() => {}); // Callers that stop reading never ask how it ended.

  async function* read(): AsyncGenerator<Buffer> {
    if (pid === undefined || !stdout) return void (await exit);
    yield* readToEnd(stdout, stop, signal);
  }
  return { stdout: read(), exit };
}

/** Runs a command to its end and gives all that it printed. */
export const run = async (command: Command, options?: StartOptions): ReturnType<typeof finished> =>
  finished(start(command, options));

export async function finished(running: Running): Promise<Exit & { stdout: Buffer }> {
  const chunks: Buffer[] = [];
  for await (const chunk of running.stdout) chunks.push(chunk);
  return { ...(await running.exit), stdout: Buffer.concat(chunks) };
}

/** Streams a command's lines. That it failed matters only when it printed nothing; `explain` then says why. */
export async function* linesFrom(
  command: Command,
  explain: (exit: Exit) => string,
  signal?: AbortSignal,
): AsyncGenerator<Buffer> {
  const running = start(command, { signal });
  let printed = false;
  for await (const chunk of running.stdout) {
    printed = true;
    yield chunk;
  }
  const exit = await running.exit;
  const reason = exit.code !== 0 && !printed && explain(exit);
  if (reason) throw new Failure(reason);
}
