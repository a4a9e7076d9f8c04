// Tries a chord as the user would: in their own shell with its start-up files, on a terminal that `script` provides.
import { mkdirSync, writeFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { Repo } from '../../git/repo';
import { quotePosix } from '../../system/command';
import { Failure } from '../../system/failure';
import { start } from '../../system/process';
import { temporaryPath } from '../../system/temporary';
import { stripAnsi } from '../../text/ansi';
import { startsLoginShells } from './start-up-files';

/** A picker shows this name bare, and a command line shows it in quotes. */
const FILE = 'round$trip';
/** Start-up files that load a version manager can take seconds. */
export const PATIENCE_MS = 15_000;
/** A shell that has printed something and is then silent for so long is taken to be at its prompt. */
const QUIET_MS = 700;

/** Some shells wait for the terminal to say where the cursor is, and what kind of terminal it is. */
const REPLIES: [question: RegExp, answer: string][] = [
  [/\x1b\[6n/g, '\x1b[1;1R'],
  [/\x1b\[0?c/g, '\x1b[?62c'],
];

export interface Trip {
  reached: 'nothing' | 'prompt' | 'picker' | 'line';
  /** What gitpick has said in that shell, if anything. */
  message?: string;
}

/** Apple's `script` refuses a socket for its input, and Node's pipes are sockets. So `cat` stands in front of it. */
function onTerminal(shell: string): string[] {
  const flags = startsLoginShells() ? '-l -i' : '-i';
  const command = `stty rows 24 cols 200; SHELL=${quotePosix(shell)} exec ${quotePosix(shell)} ${flags}`;
  const args =
    process.platform === 'darwin'
      ? ['-q', '/dev/null', '/bin/sh', '-c', command]
      : ['-qc', command, '/dev/null'];
  return ['-c', 'command -v script >/dev/null || exit 127; cat | { script "$@"; kill 0; }', 'sh', ...args];
}

/** Enter is sent to the picker alone. No line is run, so none gets into the history. */
export async function tryChord(
  shell: string,
  prefix: string,
  letter: string,
  onStep: (reached: Trip['reached']) => void,
): Promise<Trip> {
  const cwd = temporaryPath('doctor');
  const outside = Object.keys(process.env).filter((name) => /^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name));
  // With TMUX set, a start-up file does not attach to tmux; with no pane, the picker does not ask for a popup.
  const env = {
    ...Object.fromEntries(outside.map((name) => [name, undefined])),
    TMUX: process.env.TMUX || 'none',
    TMUX_PANE: undefined,
  };
  mkdirSync(cwd);
  writeFileSync(`${cwd}/${FILE}`, '');
  await new Repo().change(['init', '-q', cwd], { env });

  const keys = new PassThrough();
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const command = { file: '/bin/sh', args: onTerminal(shell), cwd, env: { ...env, SHELL: '/bin/sh' } };
  const running = start(command, { input: keys, signal });
  const trip: Trip = { reached: 'nothing' };
  function reach(step: Trip['reached']): void {
    trip.reached = step;
    onStep(step);
  }
  reach('nothing');
  const steps = [prefix, letter];
  let [shown, quiet]: [string, NodeJS.Timeout?] = [''];
  const pressNext = (): void => {
    if (trip.reached === 'nothing') {
      shown = '';
      reach('prompt');
    }
    keys.write(steps.shift() ?? '');
    if (steps.length > 0) quiet = setTimeout(pressNext, QUIET_MS);
  };
  try {
    for await (const chunk of running.stdout) {
      const text = chunk.toString();
      for (const [question, answer] of REPLIES) keys.write(answer.repeat(text.match(question)?.length ?? 0));
      shown += stripAnsi(text);
      trip.message ??= /gitpick: [^\r\n]*(?=[\r\n])/.exec(shown)?.[0];
      if (trip.reached === 'nothing') {
        clearTimeout(quiet);
        quiet = setTimeout(pressNext, QUIET_MS);
      } else if (trip.reached === 'prompt' && shown.includes(FILE)) {
        reach('picker');
        keys.write('\r');
      } else if (shown.includes(`'${FILE}'`)) trip.reached = 'line';
      if (trip.reached === 'line' || trip.message) return trip;
    }
    if ((await running.exit).code === 127) throw new Failure('cannot run script: not found');
  } catch (fault) {
    if (!signal.aborted) throw fault;
  } finally {
    clearTimeout(quiet);
    keys.end();
  }
  return trip;
}
