// Commands that users write (previews, key bindings) run in their own shell.
import { type Command, quotePosix } from './command';

let chosen: readonly string[] = [];

/** A program and its flags, such as `bash -c`, to use in place of $SHELL. */
export function useShell(words: readonly string[]): void {
  chosen = words;
}

const shellWords = (): readonly string[] => (chosen.length > 0 ? chosen : [process.env.SHELL || 'sh', '-c']);
const userShell = (): string => shellWords()[0];

const shellName = (): string => userShell().replace(/.*\//, '');

/** Quotes text as one word for the shell that `shellCommand` uses. */
export function quoteForUserShell(text: string): string {
  const word = text.replaceAll('\0', ''); // No argument can hold one.
  const name = shellName();
  if (name === 'fish') return `'${word.replace(/[\\']/g, '\\$&')}'`;
  if (name === 'nu') return `"${word.replace(/[\\"]/g, '\\$&')}"`;
  if (/^t?csh$/.test(name)) return quotePosix(word).replace(/[!\n]/g, '\\$&');
  return quotePosix(word);
}

export const shellCommand = (script: string, env?: Command['env']): Command => ({
  file: userShell(),
  args: [...shellWords().slice(1), script],
  env,
});

/** The same, with stderr sent to stdout. */
export function mergingShellCommand(script: string, env: Command['env']): Command {
  // An sh in between could drop the functions that bash exports, so these shells redirect for themselves.
  if (/^(ba|z|k|da|)sh$/.test(shellName())) return shellCommand(`exec 2>&1; eval ${quotePosix(script)}`, env);
  return { file: '/bin/sh', args: ['-c', 'exec "$@" 2>&1', 'sh', ...shellWords(), script], env };
}
