// An interactive shell on a terminal, with gitpick set up by its start-up file.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { quote } from '../../src/shell/quote';
import { decode } from '../../src/text/bytes';
import { GITPICK, PROJECT } from '../support/gitpick';
import { keyBytes } from '../support/keys';
import { waitingStandby } from '../support/standby';
import { TestTerminal } from '../support/terminal';
import { ARGS_RAN, shellCommand } from './start-up';

export const SHELLS = ['bash', 'zsh', 'fish'] as const;
export const ALL_SHELLS = [...SHELLS, 'nu'] as const;
export const COUNT = /\d+\/\d+/;

export function initLine(shell, flags = '') {
  const command = `${GITPICK} init ${shell} ${flags}`;
  if (shell !== 'nu') return shell === 'fish' ? `${command} | source` : `eval "$(${command})"`;
  // Nushell sources only a file that exists before it starts.
  const file = join(scratchDirectory(), 'gitpick.nu');
  writeFileSync(file, execSync(command));
  return `source ${quote('nu', file)}`;
}

export const sourcing = (shell, root = PROJECT) =>
  shell === 'nu' ? initLine(shell) : `source ${quote(shell, `${root}/bindings/gitpick.${shell}`)}`;

export const aliasLine = (shell, name, text) =>
  shell === 'nu' ? `alias ${name} = ${text}` : `alias ${name}='${text}'`;

export async function argumentsIn(file: string) {
  await expect.poll(() => existsSync(file)).toBe(true);
  const words = decode(readFileSync(file)).split('\0').slice(0, -1);
  rmSync(file);
  return words;
}

export async function startShell(
  shell,
  { before = '', setUp = sourcing(shell), after = '', env = {}, ...options } = {},
) {
  const command = shellCommand(shell, [before, setUp, after]);
  const terminal = new TestTerminal(shell, command.args, { ...options, env: { ...command.env, ...env } });
  const lastLine = () => terminal.screen.split('\n').at(-1);
  let hasArgsRun = false;
  terminal.emulator.parser.registerOscHandler(ARGS_RAN, () => {
    hasArgsRun = true;
    return true;
  });
  const session = Object.assign(terminal, {
    /** Nushell throws away what it reads together with a bound key, so the rest waits until it has left its editor. */
    type(keys: string) {
      const [first, ...rest] = shell === 'nu' ? keys.split(/(?<=<ctrl-g>)/) : [keys];
      const from = terminal.raw.length;
      terminal.write(keyBytes(first));
      if (rest.length === 0) return;
      const hasLeft = () => terminal.raw.includes('\x1b[?2004l', from);
      terminal.waitFor(hasLeft).then(() => terminal.write(keyBytes(rest.join(''))));
    },
    /** Waits until the picker has gone and the last row is this prompt and line. */
    lineIs: (line: string) => terminal.waitFor(() => lastLine() === `$ ${line}`.trimEnd()),
    /** The arguments of the next `args` command to run. */
    async received() {
      const words = await argumentsIn(command.env.OUT).catch((error) => {
        throw new Error(`args never ran:\n${terminal.screen}`, { cause: error });
      });
      // Until the screen has caught up with the command, its last row may still be the prompt from before.
      await terminal.waitFor(() => hasArgsRun);
      hasArgsRun = false;
      await session.lineIs('');
      return words;
    },
    /** Types the keys, waits for the picker to show the text, and types some more. */
    async pick(opening: string, shown: string | RegExp, closing = '<enter>') {
      if (process.env.WITH_STANDBY && opening) await waitingStandby();
      terminal.type(opening);
      await terminal.waitFor(COUNT);
      await terminal.waitFor(shown);
      terminal.type(closing);
      await terminal.waitFor((screen) => !COUNT.test(screen));
    },
  });
  await session.lineIs('');
  return session;
}
