import type { PickerArguments } from '../../pickers/define';
import { Failure, messageOf } from '../system/failure';
import type { Options } from './defaults';
import type { Flag, Option, Reading } from './option';
import { OPTION_GROUPS } from './table';

export interface Grammar extends Reading {
  /** The command's own flags. */
  flags?: readonly Flag[];
  takesOperands?: boolean;
}

let byName: Map<string, Option> | undefined;

function findOption(name: string): Option | undefined {
  if (!byName) {
    byName = new Map();
    for (const option of Object.values(OPTION_GROUPS).flat()) {
      const names = option.names.split(' ');
      for (const each of names) byName.set(each, option);
      const { off, offNames, look } = option;
      if (!off) continue;
      const negated = names.filter((each) => each.startsWith('--')).map((each) => `--no-${each.slice(2)}`);
      for (const each of [...negated, ...(offNames?.split(' ') ?? [])])
        byName.set(each, { names: each, help: '', look, set: () => off });
    }
  }
  return byName.get(name);
}

/** `--name=value` and `-nVALUE` carry their value with them. */
function splitWord(word: string): [name: string, value?: string] {
  const at = word.startsWith('--') ? word.indexOf('=') : -1;
  if (at > 0) return [word.slice(0, at), word.slice(at + 1)];
  const short = word.length > 2 && /^-[^-]/.test(word) ? findOption(word.slice(0, 2)) : undefined;
  return short?.value || short?.optional ? [word.slice(0, 2), word.slice(2)] : [word];
}

function takeValue(
  name: string,
  option: Pick<Option, 'value' | 'optional' | 'more'>,
  attached: string | undefined,
  rest: string[],
): string {
  if (!option.value && !option.optional) {
    if (attached !== undefined) throw new Failure(`${name} takes no value`);
    return '';
  }
  if (option.optional)
    return attached ?? (rest.length > 0 && option.optional.test(rest[0]) ? (rest.shift() as string) : '');
  let value = attached ?? rest.shift();
  if (value === undefined) throw new Failure(`${name} needs a value (${option.value})`);
  while (rest.length > 0 && option.more?.(rest[0])) value += `\0${rest.shift()}`;
  return value;
}

/** Applies the words to `options`, and adds the command's own flags and operands to `own`. */
export function parseArguments(
  words: readonly string[],
  options: Options,
  grammar: Grammar,
  own: PickerArguments,
): void {
  const rest = [...words];
  while (rest.length > 0) {
    const word = rest.shift() as string;
    const [name, attached] = splitWord(word);
    const flag = grammar.flags?.find((each) => each.name === name);
    const option = findOption(name);
    try {
      if (flag) own.flags.set(name, takeValue(name, flag, attached, rest) || (flag.value ? '' : true));
      else if (option) apply(name, option, takeValue(name, option, attached, rest), options, grammar);
      else if (word === '--') own.operands.push(...(grammar.takesOperands ? [word, ...rest.splice(0)] : []));
      else if (/^-./.test(word) || (word.startsWith('+') && !grammar.takesOperands))
        throw new Failure(`unknown option: ${name}`);
      else if (grammar.takesOperands) own.operands.push(word);
      else throw new Failure(`unexpected argument: ${word}`);
    } catch (error) {
      if (!grammar.looksOnly) throw error;
    }
  }
}

/** The words that stand for an option of their own, as opposed to a value or an operand after `--`. */
export function optionNames(words: readonly string[], flags: readonly Flag[]): string[] {
  const [rest, names] = [[...words], [] as string[]];
  for (let word = rest.shift(); word !== undefined && word !== '--'; word = rest.shift()) {
    const [name, attached] = splitWord(word);
    const option = flags.find((each) => each.name === name) ?? findOption(name);
    if (option?.value && rest.length > 0) takeValue(name, option, attached, rest);
    names.push(name);
  }
  return names;
}

function apply(name: string, option: Option, value: string, options: Options, reading: Reading): void {
  try {
    if (option.look || !reading.looksOnly) Object.assign(options, option.set(value, options, reading));
  } catch (error) {
    throw new Failure(`${name}: ${messageOf(error)}`);
  }
}
