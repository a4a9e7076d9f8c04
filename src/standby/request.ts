// What a launcher says about the run that it wants, and whether a standby can give the same result as a cold start.
import { accessSync, constants } from 'node:fs';
import { getPriority } from 'node:os';
import { basename } from 'node:path';
import type { Answers } from '../system/lender';
import { holdsPipe, type Surroundings, surroundingsFromProc, surroundingsFromPs } from './processes';

export interface Invocation {
  /** The name that gitpick was started under, such as `git-pick` or `fzf`. */
  name: string;
  args: string[];
}

export interface Request extends Invocation, Surroundings {
  pid: number;
  directory: string;
  umask: number;
  /** The numbers of the standard streams that are terminals. */
  terminalStreams: string;
  /** What `gp_circumstances` has printed. */
  circumstances: string;
}

/** The launcher's first words: the version of this conversation, and its process id. */
export function pidIn(greeting: string): number {
  const pid = /^2 ([1-9]\d*)$/.exec(greeting)?.[1];
  if (!pid) throw new Error('the launcher is of another version');
  return Number(pid);
}

/** Reads what `gp_describe` sends. `answersFd` is the pipe that it comes by. */
export async function readRequest(pid: number, answers: Answers, answersFd: number): Promise<Request> {
  const [umask, circumstances] = await answers.take(2);
  const told: string[] = [];
  for (let text = await answers.next(); text !== ''; text = await answers.next()) told.push(text);
  const [program, directory, terminalStreams, count] = await answers.take(4);
  if (!/^\d+$/.test(count)) throw new Error('the request is damaged');
  const args = await answers.take(Number(count));
  if (told.length === 0 && !holdsPipe(pid, 9, answersFd)) throw new Error('the caller cannot be found');
  const surroundings =
    told.length > 0 ? surroundingsFromPs(told[0], told.slice(1)) : surroundingsFromProc(pid);
  const name = basename(program);
  return {
    ...surroundings,
    pid,
    name,
    args,
    directory,
    terminalStreams,
    circumstances,
    umask: Number.parseInt(umask, 8),
  };
}

/** Node raises its limit on open files by itself, so that one makes no difference. */
const comparable = (circumstances: string): string =>
  circumstances.replace(/^.*(nofiles|-n\b).*\n/m, '').trim();

const OWN_DESCRIPTOR = /^\/(dev\/(fd\/|std)|proc\/self\/)/;

/** Throws if the run would differ from a cold one. `circumstances` are those of the set-up. */
export function requireAlike(request: Request, circumstances: string): void {
  const isAlike =
    !request.isInBackground &&
    request.directory.startsWith('/') &&
    comparable(request.circumstances) === comparable(circumstances) &&
    getPriority(request.pid) === getPriority() &&
    !Object.values(request.env).some((value) => OWN_DESCRIPTOR.test(value));
  if (!isAlike) throw new Error('the caller cannot be served alike');
  if (request.terminal) accessSync(request.terminal, constants.R_OK | constants.W_OK);
}
