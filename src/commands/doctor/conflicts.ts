// Who else may want gitpick's keys, and what to do about it.
import type { StartUpLine } from './start-up-files';

export interface Keys {
  prefix: string;
  completeKey: string;
  /** The second key of each picker's chord. */
  chords: Map<string, string>;
}

export interface Conflict {
  what: string;
  remedy: string;
}

const shown = (key: string): string => key.toUpperCase();

/** The keys that it suggests need no setting on macOS, where the terminal takes CTRL-O and Option is not Alt. */
function rebinding(keys: Keys, setting: 'prefix' | 'completeKey'): string {
  const free = ['ctrl-]', 'f2', 'f3'].find((key) => key !== keys.prefix && key !== keys.completeKey);
  return `git config --global gitpick.${setting} '${free}'`;
}

/** `owners` names, for each key that never reaches the shell, the program that takes it. */
export function conflictsWith(owners: Map<string, string>, keys: Keys): Conflict[] {
  const conflicts: Conflict[] = [];
  for (const [setting, role] of [
    ['prefix', 'the prefix'],
    ['completeKey', 'the completion key'],
  ] as const) {
    const owner = owners.get(keys[setting]);
    if (owner)
      conflicts.push({
        what: `${owner} takes ${shown(keys[setting])}, ${role}`,
        remedy: rebinding(keys, setting),
      });
  }
  for (const [picker, letter] of keys.chords) {
    const owner = owners.get(`ctrl-${letter}`);
    if (!owner || `ctrl-${letter}` === keys.prefix) continue;
    const remedy = `type ${shown(keys.prefix)} and then a plain ${letter}`;
    conflicts.push({ what: `${owner} takes CTRL-${shown(letter)}, the second key for ${picker}`, remedy });
  }
  return conflicts;
}

/** The keys that the programs around this terminal take by default. */
export function ownersAround(env = process.env, platform = process.platform): Map<string, string> {
  const programs: [unknown, string, string][] = [
    [platform === 'darwin', "macOS's terminal driver", 'o y'],
    [platform === 'darwin', 'macOS, if it has several input sources,', 'space'],
    [env.TERM_PROGRAM === 'vscode', 'VS Code', platform === 'darwin' ? 'g' : 'g f e'],
    [env.ZELLIJ, 'Zellij', 'g b h n o p q s t'],
    [env.STY, 'GNU screen', 'a'],
  ];
  return new Map(
    programs.flatMap(([present, name, keys]) =>
      present ? keys.split(' ').map((key) => [`ctrl-${key}`, name] as const) : [],
    ),
  );
}

const fromTmux = (key: string): string =>
  key
    .replace(/^C-(@|Space)$/, 'C-space')
    .replace('C-', 'ctrl-')
    .replace('M-', 'alt-')
    .replace(/^(F\d+|Tab)$/, (name) => name.toLowerCase());

/** Reads what `tmux show -g prefix`, `prefix2` and `list-keys -T root` have printed. */
export function ownersInTmux(listing: string): Map<string, string> {
  const keys = listing.matchAll(/^(?:prefix2?|bind-key\s+(?:-r\s+)?-T root)\s+(\S+)/gm);
  return new Map(Array.from(keys, ([, key]) => [fromTmux(key), 'tmux']));
}

/** Matches a line that binds this CTRL key by itself, in any shell's spelling. */
function binderOf(key: string): RegExp | undefined {
  const letter = key === 'ctrl-space' ? '[ @]' : /^ctrl-([a-z])$/.exec(key)?.[1];
  return letter ? new RegExp(`^\\s*(bind.*["' ]|")(\\^|\\\\C-|\\\\c|ctrl-)${letter}["' ]`, 'i') : undefined;
}

export function conflictsAtStartUp(lines: StartUpLine[], keys: Keys): Conflict[] {
  const rivals: [RegExp | undefined, string, string][] = [
    [/fzf-git/, 'loads fzf-git.sh, whose chords come before ours', 'remove that line'],
    [
      /\bpmy init\b/,
      'loads pmy, which takes the completion key',
      'remove that line; gitpick reads the same rules',
    ],
    [
      keys.prefix === 'ctrl-g' ? /\bnavi widget\b/ : undefined,
      'loads navi, which takes CTRL-G',
      rebinding(keys, 'prefix'),
    ],
    [binderOf(keys.prefix), `binds ${shown(keys.prefix)}`, rebinding(keys, 'prefix')],
    [
      binderOf(keys.completeKey),
      `binds ${shown(keys.completeKey)}`,
      'set gitpick up after that line; it falls back to that binding',
    ],
  ];
  return lines.flatMap(({ place, text }) =>
    rivals
      .filter(([pattern]) => pattern?.test(text))
      .map(([, what, remedy]) => ({ what: `${place} ${what}`, remedy })),
  );
}
