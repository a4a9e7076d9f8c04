import { encode } from '../text/bytes';

/** A program to run. Arguments may hold bytes that are not UTF-8, as `decode` gives them. */
export interface Command {
  file: string;
  args: readonly string[];
  cwd?: string;
  /** Added to gitpick's own environment; undefined removes a variable. */
  env?: Record<string, string | undefined>;
}

export const quotePosix = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * The functions that bash exports have names that only env can set. `env -S` takes them from other variables,
 * which keeps them out of the argument list that every user can read.
 */
function throughEnv(variables: [string, string | undefined][], program: string): string[] {
  if (variables.length === 0) return [];
  const carriers = variables.map((_, i) => `GITPICK_VARIABLE_${i}`);
  const words = [...carriers.map((name) => `-u ${name}`), ...carriers.map((name) => `\${${name}}`)];
  const assignments = variables.map((entry, i) => `${carriers[i]}=${quotePosix(entry.join('='))}`);
  return [
    `if /usr/bin/env -S '/bin/sh -c :' 2>/dev/null; then export ${assignments.join(' ')}`,
    `exec /usr/bin/env -S '${words.join(' ')}' ${program}; fi`,
  ];
}

/** A POSIX shell script that sets up the command's directory and variables, then becomes it. */
export function scriptFor({ file, args, cwd, env = {} }: Command): string {
  const isNameable = ([name]: [string, unknown]): boolean => /^[A-Za-z_]\w*$/.test(name);
  // `command` goes on past a name that this sh holds read-only, such as SHELLOPTS.
  const variables = Object.entries(env)
    .filter(isNameable)
    .map(([name, value]) =>
      value === undefined ? `unset ${name}` : `command export ${name}=${quotePosix(value)} 2>/dev/null`,
    );
  const program = [file, ...args].map(quotePosix).join(' ');
  const odd = Object.entries(env).filter(
    (entry) => !isNameable(entry) && /^\w/.test(entry[0]) && entry[1] !== undefined,
  );
  const enter = cwd === undefined ? [] : [`cd -- ${quotePosix(cwd)} || exit 126`];
  return [...enter, ...variables, ...throughEnv(odd, program), `exec ${program}`].join('\n');
}

export const isUtf8Only = ({ file, cwd, args, env = {} }: Command): boolean =>
  [file, cwd, ...args, ...Object.values(env)].every((text) => text === undefined || text.isWellFormed());

/** Node passes arguments only as UTF-8. Other bytes travel as octal escapes that sh expands. */
export function spawnable(command: Command): Command {
  if (isUtf8Only(command)) return command;
  const escaped = encode(scriptFor(command))
    .toString('latin1')
    .replace(/[\\\x80-\xff]/g, (byte) => `\\0${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return { file: '/bin/sh', args: ['-c', 'eval "$(printf %b "$1")"', 'sh', escaped] };
}
