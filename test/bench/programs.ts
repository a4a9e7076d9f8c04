import { resolve } from 'node:path';
import { FZF as OLD_FZF, referenceFzf } from '../support/fzf';
import { Session } from './session';

export const GITPICK = resolve('dist/gitpick');

/** The peers that users would pick instead: a current fzf, and fzf-git.sh with its `.fish` file beside it. */
export const FZF = process.env.FZF ? referenceFzf(resolve(process.env.FZF)) : OLD_FZF;
export const FZF_GIT = process.env.FZF_GIT && resolve(process.env.FZF_GIT);

/** The two finders of lines, which take the same options. */
export const FINDERS = { gitpick: [GITPICK, 'lines'], fzf: [FZF] };

export const forEachFinder = (run) =>
  Object.fromEntries(Object.entries(FINDERS).map(([name, command]) => [name, () => run(command)]));

/** The command with a file as its standard input. It keeps the shell's process id. */
export const readingFrom = (file, command) => ['/bin/sh', '-c', 'exec "$@" <"$0"', file, ...command];

/** N: the time until a bare Node, started on a terminal, has written to it. */
export function bareNode() {
  const session = new Session([process.execPath, '-e', 'require("fs").writeSync(1, "started")']);
  return session.use(async () => (await session.shows('started')) - session.started);
}

/** The time from a cold start of gitpick until the screen shows what is wanted. */
export function coldStart(args, cwd, wanted) {
  const session = new Session([GITPICK, ...args], { cwd });
  return session.use(async () => (await session.shows(wanted)) - session.started);
}
