// This file finds the git command that a line runs, through wrappers and both kinds of alias.
import { type CommandLine, isAssignment, withHome } from '../../shell/command-line';
import { tokenize, type Word } from '../../shell/tokenize';
import { COMMANDS } from './commands';

export interface Invocation {
  /** These global options of git's choose the repository. */
  globalArgs: string[];
  /** The subcommand is empty until the cursor has passed it. */
  subcommand: string;
  /** These words stand between the subcommand and the cursor. With no subcommand, a global option may await its value. */
  args: string[];
  /** This says what on the line may make git act otherwise than these words tell, if anything does. */
  unfollowed?: string;
}

/** This gives the text of a git alias, in the repository that these global options choose. */
export type AliasLookup = (name: string, globalArgs: string[]) => Promise<string | undefined>;

/** These commands run another. Each is listed with those of its options that take a value. */
const WRAPPERS = new Map([
  ...['command', 'builtin', 'nohup', 'noglob', 'nocorrect', 'time'].map((name): [string, string] => [
    name,
    '',
  ]),
  ['exec', '-a'],
  ['env', '-u --unset'],
  ['nice', '-n --adjustment'],
  ['doas', '-u'],
  ['sudo', '-u --user -g --group -h --host -p --prompt -T --command-timeout'],
]);
/** After these options, the command runs in another directory, which is not followed. */
const MOVING = /^(env -C|sudo -[Di]|\w+ --(chdir|login))/;
/** These viewers take the arguments of `git log`. */
const VIEWERS = /(^|\/)(tig|gitk)$/;
/** After one of these words, tig takes the arguments of the git command of that name. */
const VIEWS = /^(show|blame|grep|reflog|log)$/;
const VARIABLES = new Map([
  ['GIT_DIR', '--git-dir'],
  ['GIT_WORK_TREE', '--work-tree'],
  ['GIT_NAMESPACE', '--namespace'],
]);
const CHOOSING = ['-C', ...VARIABLES.values()];
const WITH_VALUE = [...CHOOSING, '-c', '--config-env', '--attr-source', '--super-prefix'];
/** These variables choose git's settings, index or objects. */
const STEERING = /^(HOME=|XDG_CONFIG_HOME=|GIT_(?!AUTHOR_|COMMITTER_|EDITOR|PAGER|TRACE))/;
const HARMLESS = /^(-[pP]|--(paginate|no-pager|no-optional-locks|no-advice))$/;
const MAX_ALIAS_DEPTH = 20;

/** This gives the word as git would get it, as far as that can be told without running anything. */
export function argumentOf(word: Word): string {
  if (!word.expands) return withHome(word);
  const variable = /\$(?:(\w+)|\{(\w+)\})/g;
  return withHome(word).replace(variable, (typed, bare, braced) => process.env[bare ?? braced] ?? typed);
}

/** Whether the shell would make other words of this one: by a variable, a pattern, braces or its history. */
function isExpanded({ expands, value, origins, raw, start }: Word): boolean {
  const isQuoted = (i: number): boolean =>
    origins[i].quote !== '' || raw[origins[i].end - start - 2] === '\\';
  const bare = value.replace(/./gs, (unit, i) => (isQuoted(i) ? '_' : unit));
  return expands || /[*?[]|\{.*(,|\.\.).*\}|![^\s]/.test(bare);
}

/**
 * This gives the words from the real command's name on, and the assignments in front of it. What is passed over
 * goes into `unfollowed`.
 */
function unwrap(
  line: CommandLine,
  aliases: ReadonlyMap<string, string>,
  unfollowed: string[],
): [words: Word[], assignments: Word[]] {
  const assignments = [...line.assignments];
  const used = new Set<string>();
  let words = line.before;
  while (words.length > 0) {
    const [first, ...rest] = words;
    const alias = used.has(first.raw) ? undefined : aliases.get(first.raw);
    if (alias !== undefined) {
      used.add(first.raw);
      const commands = tokenize(line.shell, alias);
      if (commands.length > 1) unfollowed.push(`the alias ${first.raw} runs several commands`);
      const own = commands.at(-1)?.words ?? [];
      words = [...own.filter((word) => !word.redirected && word.raw !== '$argv'), ...rest];
      continue;
    }
    const valued = WRAPPERS.get(first.value)?.split(' ');
    if (isAssignment(first)) assignments.push(first);
    else if (!valued) break;
    if (/^(sudo|doas)$/.test(first.value) || (first.value === 'env' && rest[0]?.value.startsWith('-')))
      unfollowed.push(`${first.value} gives git other settings`);
    while (valued && rest[0]?.value.startsWith('-')) {
      const option = (rest.shift() as Word).value;
      if (MOVING.test(`${first.value} ${option}`)) return [[], []];
      if (valued.includes(option.replace(/^-[EHnS]+(?=.$)/, '-'))) rest.shift();
    }
    words = rest;
  }
  return [words, assignments];
}

function optionFor(assignment: Word): string[] {
  const [, name, value] = /^(\w+)\+?=(.*)/s.exec(argumentOf(assignment)) ?? [];
  const option = VARIABLES.get(name);
  const atHome = /^\w+=~(\/|$)/.test(assignment.raw);
  return option ? [option, atHome ? process.env.HOME + value.slice(1) : value] : [];
}

/**
 * This takes the global options off the front of `words`. Settings other than aliases are dropped: some name
 * a program, and a key press must not run what is only typed so far.
 */
function takeGlobalOptions(
  words: string[],
  globalArgs: string[],
  aliases: Map<string, string>,
  unfollowed: string[],
): void {
  while (words[0]?.startsWith('-')) {
    const [, option, joined] = /^(--[^=]*|.*)(?:=(.*))?/s.exec(words.shift() ?? '') ?? [];
    const value = joined ?? (WITH_VALUE.includes(option) ? words.shift() : undefined) ?? '';
    const [, alias, text] = (option === '-c' && /^alias\.([^=]+)=(.*)/is.exec(value)) || [];
    if (alias) aliases.set(alias.toLowerCase(), text);
    else if (option === '--bare') globalArgs.push(option);
    else if (CHOOSING.includes(option)) globalArgs.push(option, value);
    else if (!HARMLESS.test(option)) unfollowed.push(`${option} is on the line`);
  }
}

/** There is no invocation unless the cursor is in a git command. */
export async function invocationOf(
  line: CommandLine,
  shellAliases: ReadonlyMap<string, string>,
  lookUp: AliasLookup,
): Promise<Invocation | undefined> {
  const unfollowed: string[] = [];
  const [[program, ...rest], assignments] = unwrap(line, shellAliases, unfollowed);
  if (!program || !(/(^|\/)(git|hub)$/.test(program.value) || VIEWERS.test(program.value))) return undefined;
  const globalArgs = assignments.flatMap(optionFor);
  for (const word of [...assignments, ...rest].filter(isExpanded))
    unfollowed.push(`the shell has yet to expand ${word.raw}`);
  for (const { value } of assignments.filter((word) => optionFor(word).length === 0))
    if (STEERING.test(value)) unfollowed.push(`${value.split('=')[0]} is set on the line`);
  const typedAliases = new Map<string, string>();
  const args = rest.map(argumentOf);
  if (VIEWERS.test(program.value)) {
    const subcommand =
      program.value.endsWith('tig') && VIEWS.test(args[0] ?? '') ? (args.shift() as string) : 'log';
    return { globalArgs, subcommand, args };
  }
  for (let depth = 0; depth < MAX_ALIAS_DEPTH; depth++) {
    const last = args.slice(-1).filter((word) => WITH_VALUE.includes(word));
    takeGlobalOptions(args, globalArgs, typedAliases, unfollowed);
    const subcommand = args.shift();
    if (subcommand === undefined) return { globalArgs, subcommand: '', args: last };
    if (Object.hasOwn(COMMANDS, subcommand))
      return { globalArgs, subcommand, args, unfollowed: unfollowed[0] };
    const name = subcommand.toLowerCase();
    const alias = typedAliases.get(name) ?? (await lookUp(name, globalArgs));
    if (alias === undefined) return { globalArgs, subcommand, args };
    if (alias.trimStart().startsWith('!')) return undefined;
    // git splits an alias at blanks and quotes only; to it `|` or `(` in a format is plain text.
    const escaped = alias.replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|([;&|<>()`#$])/gs, (text, mark) =>
      mark ? `\\${mark}` : text,
    );
    args.unshift(...(tokenize('bash', escaped).at(-1)?.words ?? []).map((word) => word.value));
  }
  return undefined;
}
