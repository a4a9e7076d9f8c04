// This file reads a git command's words against the table, and says what the word under the cursor can be.
import { COMMANDS } from './commands';
import { REVISIONS } from './common-lists';
import type { Invocation } from './invocation';
import { type Form, type GitCommand, isRevision, type ListName, type ListNames } from './types';

export interface Expectation
  extends Pick<Form, 'onRemote' | 'plainNames'>,
    Pick<GitCommand, 'plainPaths' | 'anyObject'> {
  /** The picks must be put after a `--`, which the line lacks. */
  needsDashes?: boolean;
  offers: ListNames;
  /** This many characters of the word stay in front of the pick. The rest is the query. */
  keep: number;
  /** Some lists depend on another word of the line, which is this revision or remote. */
  subject?: string;
  /** This is the line's subcommand, such as `commit`. */
  command?: string;
  /** The line has these values already, so they are not offered again. */
  taken: string[];
  /** Whether another word of this kind may follow, so that picking several makes sense. */
  several: boolean;
  /** Git has to tell from the word itself whether it is a revision or a path. */
  takesBoth?: boolean;
  /** These are the operands before `--`, and `--cached` if it is there. */
  revisions?: string[];
}

interface Reading {
  /** This maps each option on the line to its value, or to ''. */
  options: Map<string, string>;
  /** These are the options in the line's order, with every repeat. */
  given: [name: string, value: string][];
  operands: string[];
  /** This many operands stand before `--`, if it is there. */
  dashesAt?: number;
  /** The last word is an option that still needs a value from these lists. */
  awaited?: ListNames;
}

const namesIn = (list: string): string[] => list.split(/\s+/);
const isOption = (word: string): boolean => word.startsWith('-') && word !== '-';

/** This splits `--name=value` or a cluster such as `-am`. `valueAt` is where the value starts, if it is there. */
function splitOption(
  command: GitCommand,
  word: string,
): { names: string[]; value?: ListNames; valueAt?: number } {
  const rows = Object.entries(command.values ?? {});
  const offersOf = (name: string): ListNames | undefined =>
    rows.find(([list]) => namesIn(list).includes(name))?.[1];
  if (word.startsWith('--')) {
    const [name] = word.split('=');
    if (name === word) return { names: [name], value: offersOf(name) };
    return { names: [name], value: offersOf(name) ?? offersOf(`${name}=`), valueAt: name.length + 1 };
  }
  const names: string[] = [];
  for (let at = 1; at < word.length; at++) {
    const name = `-${word[at]}`;
    const isLast = at === word.length - 1;
    const value = offersOf(name) ?? (isLast ? undefined : offersOf(`${name}=`));
    names.push(name);
    if (value) return { names, value, valueAt: isLast ? undefined : at + 1 };
  }
  return { names };
}

function read(command: GitCommand, words: readonly string[]): Reading {
  const reading: Reading = { options: new Map(), given: [], operands: [] };
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (reading.dashesAt !== undefined || !isOption(word)) reading.operands.push(word);
    else if (word === '--') reading.dashesAt = reading.operands.length;
    else {
      const { names, value, valueAt } = splitOption(command, word);
      let text = word.slice(valueAt ?? word.length);
      if (value && valueAt === undefined) {
        if (++at === words.length) reading.awaited = value;
        text = words[at] ?? '';
      }
      for (const [i, name] of names.entries()) reading.given.push([name, i === names.length - 1 ? text : '']);
    }
  }
  return { ...reading, options: new Map(reading.given) };
}

interface Descent {
  command: GitCommand;
  /** These words follow the subcommand. */
  words: string[];
  /** This is the command's second word, such as `drop` in `git stash drop`. */
  second?: string;
  /** Git runs that subcommand though the line does not name it. */
  isImplied?: boolean;
}

/** This finds the command that the words select. `word` is the one under the cursor. */
function descend(subcommand: string, args: string[], word = ''): Descent {
  const command = Object.hasOwn(COMMANDS, subcommand) ? COMMANDS[subcommand] : {};
  const { subcommands = {}, implies } = command;
  const at = command.forms || implies ? 0 : args.indexOf(read(command, args).operands[0]);
  if (Object.hasOwn(subcommands, args[at]))
    return { command: subcommands[args[at]], words: args.slice(at + 1), second: args[at] };
  const isOptionFirst = (args[0] ?? word).startsWith('-');
  if (implies && (isOptionFirst || (args.length > 0 && !command.needsDashes)))
    return { command: subcommands[implies], words: args, second: implies, isImplied: true };
  return { command, words: args };
}

/** This matches `a..`, `a...` or `^`, but not the `..` of a path. */
const RANGE = /^(?:\^|[^:]*?(?<![/.])\.\.\.?(?![/.]))/;
/** This matches `rev:`, with the `./` or `../` that makes the path start at the current directory. */
const TREE = /^(?::\d:|(?:[^:{]|\{[^}]*\})*:)(?:\.\.?\/)*/;

/** Where the word is a range, a tree's path or a refspec, only its last part is completed. */
function withinWord(form: Form, offers: ListNames, word: string): Partial<Expectation> | undefined {
  if (!offers.some(isRevision)) return undefined;
  const tree = form.treePaths && TREE.exec(word)?.[0];
  if (tree) return { offers: ['pathsInTree'], keep: tree.length, subject: tree };
  const range = form.ranges && RANGE.exec(word)?.[0];
  if (range) return { offers: REVISIONS, keep: range.length, several: false };
  if (!form.destination) return undefined;
  if (word.includes(':')) return { offers: form.destination, keep: word.indexOf(':') + 1, several: false };
  return word.startsWith('+') ? { keep: 1 } : undefined;
}

function forValue(offers: ListNames, word: string, valueAt: number): Expectation {
  // `--fixup` takes `amend:<commit>` and `reword:<commit>` too.
  const keep = valueAt + (/^(?:amend|reword):/.exec(word.slice(valueAt))?.[0].length ?? 0);
  return { offers, keep, taken: [], several: false };
}

function forOperand(command: GitCommand, before: Reading, whole: Reading, word: string): Expectation {
  const given = (list?: string): boolean => !list || namesIn(list).some((name) => whole.options.has(name));
  const form = command.forms?.find(({ when, and }) => given(when) && given(and)) ?? {};
  const { operands, dashesAt } = before;
  const source = whole.options.get('--source') ?? whole.options.get('-s');
  const { onRemote, plainNames } = form;
  const common = {
    onRemote,
    plainNames,
    keep: 0,
    subject: (!form.args && source) || operands[0],
    taken: whole.operands,
  };
  if (form.paths && dashesAt !== undefined) {
    const offers = (dashesAt > 0 && form.paths[1]) || form.paths[0];
    const revisions = [...(given('--cached --staged') ? ['--cached'] : []), ...operands.slice(0, dashesAt)];
    return { ...common, offers, revisions, taken: whole.operands.slice(dashesAt), several: true };
  }
  const offersAt = (index: number): ListNames => form.args?.[index] ?? form.rest ?? [];
  let offers = offersAt(operands.length);
  // A `--` further on says that this word is no path.
  if (form.paths && whole.dashesAt !== undefined) offers = offers.filter(isRevision);
  const next = offersAt(operands.length + 1);
  const several = next.includes('filesOfRevision') || next.some((offer) => offers.includes(offer));
  // A branch is still offered if it has the same name as the remote on the line.
  const taken =
    offers.includes('remotes') || !offersAt(0).includes('remotes') ? common.taken : common.taken.slice(1);
  const inner = withinWord(form, offers, word);
  const takesBoth = form.paths && whole.dashesAt === undefined && !inner;
  return { ...common, offers, several, takesBoth, taken: inner?.offers ? [] : taken, ...inner };
}

export interface CommandWords
  extends Pick<Reading, 'options' | 'given' | 'operands' | 'dashesAt'>,
    Pick<Descent, 'second'> {
  /** The word under the cursor is the value of the option before it. */
  isOptionValue: boolean;
  /** This many operands stand before the word under the cursor. */
  wordAt: number;
}

/** This reads the options and the operands of a command that the grammar knows. */
export function wordsOf({ subcommand, args }: Invocation, wordsAfter: readonly string[]): CommandWords {
  const { command, words, second } = descend(subcommand, args);
  const { options, given, operands, dashesAt } = read(command, [...words, ...wordsAfter]);
  const before = read(command, words);
  const isOptionValue = before.awaited !== undefined;
  return { options, given, operands, dashesAt, second, isOptionValue, wordAt: before.operands.length };
}

/** There is no expectation where the word is free text, is an option's name, or has no place in the command. */
export function expectationOf(
  { subcommand, args }: Invocation,
  word: string,
  wordsAfter: readonly string[],
): Expectation | undefined {
  if (!Object.hasOwn(COMMANDS, subcommand)) return undefined;
  const { command, words, isImplied } = descend(subcommand, args, word);
  const before = read(command, words);
  let expectation: Expectation;
  if (before.awaited) expectation = forValue(before.awaited, word, 0);
  else if (word.startsWith('-') && before.dashesAt === undefined) {
    const { value = [], valueAt } = splitOption(command, word);
    expectation = forValue(valueAt === undefined ? [] : value, word, valueAt ?? 0);
  } else {
    const needsDashes = isImplied && COMMANDS[subcommand].needsDashes && before.dashesAt === undefined;
    const whole = read(command, [...words, ...wordsAfter]);
    if (needsDashes && whole.dashesAt !== undefined) return undefined;
    expectation = { ...forOperand(command, before, whole, word), needsDashes };
  }
  return expectation.offers.length > 0
    ? { ...expectation, command: subcommand, plainPaths: command.plainPaths, anyObject: command.anyObject }
    : undefined;
}

/**
 * Where no object fits, these lists of git's own words are tried in turn. There are none for free text, such as an
 * option's value. The subcommand is empty while it is the word under the cursor.
 */
export function wordsExpected({ subcommand, args }: Invocation, word: string): Expectation[] {
  const { command, words, second } = descend(subcommand, args, word);
  const { options, operands, awaited, dashesAt } = read(command, words);
  const awaitsSecond = command.subcommands && !command.forms && operands.length === 0;
  const optionList = awaitsSecond ? 'leadingOptions' : 'options';
  const among = (...lists: ListName[]): Expectation[] =>
    lists.map((list) => ({
      offers: [list],
      command: subcommand,
      subject: second ?? operands[0],
      keep: 0,
      taken: [...options.keys()],
      several: list === optionList,
    }));
  if (!subcommand && args.length > 0)
    return args[0] === '-c' && !word.includes('=') ? among('assignments') : [];
  if (awaited || dashesAt !== undefined) return [];
  if (word.startsWith('-')) return /^(-.?|--[^=]*)$/.test(word) ? among(optionList) : [];
  if (!subcommand) return among('commands');
  return among(
    ...(operands.length === 0 && !second ? ['secondWords' as const] : []),
    ...(word ? [] : [optionList as ListName]),
  );
}
