// The files that the user's shells read when they start.
import { existsSync, readFileSync } from 'node:fs';

/** A login bash reads the first of these that exists, and does not read ~/.bashrc. */
const BASH_PROFILES = ['.bash_profile', '.bash_login', '.profile'];

/** The terminals of macOS start a login shell in each window. */
export const startsLoginShells = (): boolean =>
  process.platform === 'darwin' || process.env.TERM_PROGRAM === 'Apple_Terminal';

/** The file that bash reads in a new window. */
export function bashFile(): string {
  if (!startsLoginShells()) return '~/.bashrc';
  return `~/${BASH_PROFILES.find((name) => existsSync(`${process.env.HOME}/${name}`)) ?? BASH_PROFILES[0]}`;
}

export interface StartUpLine {
  /** FILE:LINE */
  place: string;
  text: string;
}

function nushellDirectory({ XDG_CONFIG_HOME, HOME }: NodeJS.ProcessEnv): string {
  const usual = process.platform === 'darwin' ? 'Library/Application Support' : '.config';
  return `${XDG_CONFIG_HOME || `${HOME}/${usual}`}/nushell`;
}

/** The lines, but for comments, of the files that the shells read when they start. */
export function startUpLines(env = process.env): StartUpLine[] {
  const files = [
    ...['.bashrc', ...BASH_PROFILES, '.inputrc'].map((name) => `${env.HOME}/${name}`),
    `${env.ZDOTDIR || env.HOME}/.zshrc`,
    `${env.XDG_CONFIG_HOME || `${env.HOME}/.config`}/fish/config.fish`,
    ...['config.nu', 'autoload/gitpick.nu'].map((name) => `${nushellDirectory(env)}/${name}`),
  ];
  return files.flatMap((file) => {
    try {
      const lines = readFileSync(file, 'utf8').split('\n');
      return lines
        .map((text, index) => ({ place: `${file}:${index + 1}`, text }))
        .filter(({ text }) => !/^\s*#/.test(text));
    } catch {
      return [];
    }
  });
}
