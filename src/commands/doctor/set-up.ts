// Whether the user's shell loads gitpick, and whether a chord then really works.
import { basename } from 'node:path';
import { isShell, type Shell } from '../../shell/quote';
import { messageOf } from '../../system/failure';
import { printable } from '../../text/printable';
import type { Keys } from './conflicts';
import { error, type Finding, ok, warning } from './finding';
import { PATIENCE_MS, type Trip, tryChord } from './round-trip';
import { bashFile, startUpLines } from './start-up-files';

function adviceFor(shell: Shell): string {
  return {
    bash: `add to ${bashFile()}: eval "$(gitpick init bash)"`,
    zsh: 'add to ~/.zshrc: eval "$(gitpick init zsh)"',
    fish: 'add to ~/.config/fish/config.fish: gitpick init fish | source',
    nu: 'run: mkdir $nu.user-autoload-dirs.0; gitpick init nu | save -f ($nu.user-autoload-dirs.0 | path join gitpick.nu)',
  }[shell];
}

/** Replaces the terminal's current row. The report on standard output stays as it would be in a file. */
function showProgress(text: string): void {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb') process.stderr.write(`\r\x1b[K${printable(text)}`);
}

const FUNCTION_KEYS = 'OP OQ OR OS [15~ [17~ [18~ [19~ [20~ [21~ [23~ [24~'.split(' ');

/** What a terminal sends for a key, by its name in the settings. */
function charactersOf(key: string): string {
  if (/^f\d+$/.test(key)) return `\x1b${FUNCTION_KEYS[Number(key.slice(1)) - 1]}`;
  const [, ctrl, alt, name] = /^(ctrl-)?(alt-)?(.*)$/s.exec(key) as string[];
  const typed = { space: ' ', tab: '\t', btab: '\x1b[Z' }[name] ?? name;
  return (
    (alt ? '\x1b' : '') + (ctrl ? String.fromCharCode(typed === '/' ? 31 : typed.charCodeAt(0) & 31) : typed)
  );
}

async function roundTrip(shell: string, { prefix, chords }: Keys, isLoaded: boolean): Promise<Finding> {
  const letter = chords.get('files');
  if (!letter) return warning('no chord was tried, because the files picker has none', 'press one yourself');
  const [name, chord] = [basename(shell), `${prefix.toUpperCase()} ${letter}`];
  const awaited: Partial<Record<Trip['reached'], string>> = {
    nothing: `the prompt of a new ${name}`,
    prompt: `the picker of ${chord} in a new ${name}`,
    picker: 'the pick to reach the command line',
  };
  const { reached, message } = await tryChord(shell, charactersOf(prefix), letter, (step) =>
    showProgress(`Waiting up to ${PATIENCE_MS / 1000} seconds for ${awaited[step]}`),
  ).finally(() => showProgress(''));
  if (reached === 'line') return ok(`in a new ${name}, ${chord} put a picked file on the command line`);
  const fault = isLoaded ? error : warning;
  if (message)
    return fault(`in a new ${name}, ${chord} gave: ${message.replace('gitpick: ', '')}`, 'do as that says');
  if (reached === 'picker')
    return fault(
      `in a new ${name}, ${chord} opened a picker, but the pick did not reach the line`,
      'look for a binding of Enter in your options',
    );
  return fault(
    `in a new ${name}, ${chord} opened no picker`,
    name === 'bash'
      ? `load gitpick last in ${bashFile()}, or in a file that it sources`
      : `load gitpick last in the start-up file of ${name}`,
  );
}

export async function shellSetUp(keys: Keys | undefined): Promise<Finding[]> {
  const { SHELL = '' } = process.env;
  const name = basename(SHELL);
  const files = new Map(
    startUpLines()
      .filter(({ text }) => /gitpick/.test(text) && !/^\s*(alias|export|set)\b/.test(text))
      .map(({ place }) => [place.replace(/:\d+$/, ''), place]),
  );
  const tried =
    keys && isShell(name)
      ? await roundTrip(SHELL, keys, files.size > 0).catch((fault) =>
          warning(`no chord was tried: ${messageOf(fault)}`, 'press one yourself'),
        )
      : warning(
          `no chord was tried, because ${keys ? `SHELL is ${SHELL || 'not set'}` : 'the settings are wrong'}`,
          'press one yourself',
        );
  // A plugin manager loads gitpick from a file of its own.
  if (files.size > 0 || tried.level === 'ok')
    return [...Array.from(files.values(), (place) => ok(`named by ${place}`)), tried];
  return [
    warning('none of the usual start-up files names gitpick', adviceFor(isShell(name) ? name : 'bash')),
  ];
}
