// Asks git a question through simple-git. Its typed calls corrupt odd names, so the output is read as bytes.
import type { Readable } from 'node:stream';
import { simpleGit } from 'simple-git';
import type { Command } from '../system/command';
import { errorCode, Failure } from '../system/failure';
import { type Exit, type Running, readToEnd } from '../system/process';
import { decode } from '../text/bytes';

export interface QueryOptions {
  signal?: AbortSignal;
  input?: Buffer;
}

/** simple-git does not say which signal ended a git. */
export const ENDED_BY_SIGNAL = 255;

/**
 * simple-git refuses settings and variables that make git run a program, to protect a server from its clients.
 * Here they are the user's own, as at the prompt, so every kind is allowed.
 */
const AS_AT_THE_PROMPT = new Proxy({}, { get: () => true });

const running = new Set<AbortController>();

process.on('exit', () => {
  for (const stopper of running) stopper.abort();
});

/** A git that could not start has the system's error number, negated, or the exit code of the spare sh. */
const NOT_STARTED: Record<number, string> = {
  '-2': 'not found',
  '-13': 'permission denied',
  126: 'permission denied',
  127: 'not found',
};

function exitOf(code: number | null, stderr: Buffer[]): Exit {
  if (code !== null && (code < 0 || code in NOT_STARTED))
    throw new Failure(`cannot run git: ${NOT_STARTED[code] ?? `error ${-code}`}`);
  return { code: code ?? ENDED_BY_SIGNAL, stderr: decode(Buffer.concat(stderr)) };
}

function refusalOf(error: unknown): unknown {
  if (errorCode(error) === 'ENOENT')
    return new Failure('the current working directory no longer exists; cd to another');
  if (/E2BIG/.test(String(error))) return new Failure('cannot run git: the command is too long');
  return /null bytes/.test(String(error))
    ? new Failure('cannot run git: an argument holds a NUL byte')
    : error;
}

export function query({ args, env: changes }: Command, { signal, input }: QueryOptions = {}): Running {
  signal?.throwIfAborted();
  const env = { ...process.env, ...changes };
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  let ended: { exitCode: number | null; stdErr: Buffer[] } | undefined;
  let deliver: (stdout: Readable) => void;

  async function run(): Promise<Exit> {
    const git = simpleGit({
      baseDir: '.',
      abort: stopper.signal,
      completion: { onClose: true, onExit: false },
      allowConfig: ['*'],
      allowEnvironment: Object.keys(env),
      unsafe: AS_AT_THE_PROMPT,
      input: () => input,
      errors(_error, result) {
        ended = result;
        return undefined;
      },
    });
    git.env(env).outputHandler((_name, output) => {
      const stdout = (output as Readable).pause();
      stopper.signal.addEventListener('abort', () => stdout.destroy());
      // The library has added its last listener by then.
      queueMicrotask(() => {
        // It waits 50 ms longer for a git that prints nothing, and it keeps all that a git prints.
        stdout.emit('data', Buffer.alloc(0));
        deliver(stdout.removeAllListeners('data').on('readable', () => {}));
      });
    });
    await git.raw([...args]);
    return exitOf(ended?.exitCode ?? null, ended?.stdErr ?? []);
  }

  const started = new Promise<Readable>((resolve) => {
    deliver = resolve;
  });
  running.add(stopper);
  signal?.addEventListener('abort', stop);
  const exit = run()
    .catch((error) => Promise.reject(refusalOf(error)))
    .finally(() => {
      running.delete(stopper);
      signal?.removeEventListener('abort', stop);
      signal?.throwIfAborted();
    });
  exit.catch(() => {}); // Callers that stop reading never ask how it ended.

  async function* stdout(): AsyncGenerator<Buffer> {
    const output = await Promise.race([started, exit.then(() => undefined)]);
    if (output) yield* readToEnd(output, stop, signal);
  }
  return { stdout: stdout(), exit };
}
