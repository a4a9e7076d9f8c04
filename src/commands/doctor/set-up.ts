// Whether the user's shell loads gitpick, and whether a chord then really works.
import { basename } from 'node:path';
import { isShell, type Shell } from '../../shell/quote';
import { messageOf } from '../../system/failure';
import { type Keys, startUpLines } from './conflicts';
import { error, type Finding, ok, warning } from './finding';
import { tryChord } from './round-trip';

const ADVICE: Record<Shell, string> = {
  bash: 'add to yours: eval "$(gitpick init bash)"',
  zsh: 'add to yours: eval "$(gitpick init zsh)"',
  fish: 'add to yours: gitpick init fish | source',
  nu: 'run: mkdir $nu.user-autoload-dirs.0; gitpick init nu | save -f ($nu.user-autoload-dirs.0 | path join gitpick.nu)',
};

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
  const { reached, message } = await tryChord(shell, charactersOf(prefix), letter);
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
    `load gitpick last in the start-up file of ${name}`,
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
  return [warning('none of the usual start-up files names gitpick', ADVICE[isShell(name) ? name : 'bash'])];
}
