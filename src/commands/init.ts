// `gitpick init SHELL`. The launcher prints the same without starting Node; see scripts/launcher.mjs.
import { isShell, quoteAlways, SHELLS, type Shell } from '../shell/quote';
import { launcherCommand } from '../standby/launcher-command';
import { Failure } from '../system/failure';
import { print } from '../system/output';

export async function runInit(args: string[]): Promise<number> {
  const [shell, extra] = args.filter((arg) => arg !== '--fzf-keys');
  const unknown = isShell(shell) ? extra : shell;
  if (!isShell(shell) || extra !== undefined) {
    const fault =
      unknown === undefined
        ? 'init needs a shell'
        : `init: unknown ${unknown.startsWith('-') ? 'option' : 'shell'} ${unknown}`;
    throw new Failure(`${fault}; use: gitpick init ${SHELLS.join('|')} [--fzf-keys]`);
  }
  const { keys, fzfKeys } = INIT_SCRIPTS[shell];
  print(naming(shell) + keys + (args.includes('--fzf-keys') ? fzfKeys : ''));
  return 0;
}

function naming(shell: Shell): string {
  const program = launcherCommand(launch.executable)
    .map((word) => quoteAlways(shell, word))
    .join(' ');
  if (shell === 'nu') return `const _gitpick_program = [${program}]\n`;
  return shell === 'fish' ? `set -g _gitpick_program ${program}\n` : `_gitpick_program=(${program})\n`;
}

/** For `fzf --bash` and its kin, which must bind no key that fzf does not. */
export function fzfKeysAlone(shell: Shell): string {
  const { keys, fzfKeys } = INIT_SCRIPTS[shell];
  return naming(shell) + keys.replace(/(?<=\n)_gitpick_start\n/, '_gitpick_start without-chords\n') + fzfKeys;
}
