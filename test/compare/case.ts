// A case is all that one comparison depends on. This file also has the lists that a case can be given.

import { splitWords } from '../../src/text/words';

export interface Case {
  size: [columns: number, rows: number];
  /** The name of one of the inputs below, and how many of its items are given. */
  input: [name: string, count: number];
  /** The input comes only after the finder has opened. */
  isLate?: boolean;
  options: string[];
  /** Each is keys such as `ab<tab>`, or one of `click 3,5`, `wheel-up 3,5`, `wheel-down 3,5` and `resize 40,12`. */
  steps: string[];
}

const WORDS =
  'apple banana cherry date elder fig grape hazel iris juniper kiwi Lemon mango nut olive Pear quince'.split(
    ' ',
  );
const word = (n: number) => WORDS[n % WORDS.length];
const words = (n: number, count: number) => Array.from({ length: count }, (_, i) => word(n * 3 + i * 5));

/** Each gives the item with this number. */
export const INPUTS: Record<string, (n: number) => string> = {
  numbers: (n) => `${n + 1}`,
  words: (n) => `${word(n)} ${((n * 7) % 40) + 1} ${word(n * 5 + 2)}`,
  long: (n) => `${n + 1} ${words(n, 1 + ((n * 7) % 19)).join(' ')}`,
  paths: (n) => `${words(n, 1 + (n % 4)).join('/')}.ts:${((n * 11) % 50) + 1}:${word(n + 4)}`,
  tabs: (n) => `${word(n)}\t${n + 1}\t${words(n, 1 + (n % 5)).join(' ')}`,
  wide: (n) => `${word(n)} ${'日本語の文字'.repeat(n % 5)} café ${n + 1}`,
  colored: (n) =>
    `\x1b[${31 + (n % 6)}m${word(n)}\x1b[m ${n + 1} \x1b[${[1, 4, 44, '38;5;208'][n % 4]}m${words(n, 1 + (n % 7)).join(' ')}\x1b[m`,
  tall: (n) =>
    words(n, 1 + ((n * 5) % 4))
      .map((each, i) => `${each} ${n + 1}.${i}`)
      .join('\n'),
};

export const inputOf = ({ input: [name, count], options }: Case) =>
  Array.from({ length: count }, (_, n) => INPUTS[name](n) + (options.includes('--read0') ? '\0' : '\n')).join(
    '',
  );

const quoted = (text: string) => (/^[\w=,:%+./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

export const onOneLine = (text: string) => text.replaceAll('\x1b', '\\e').replaceAll('\n', '\\n');

/** A case is written as `40x12 words:5 'a;<tab>' --multi`: the size, the input, the steps and then the options. */
export const describeCase = ({ size, input, isLate, options, steps }: Case) =>
  onOneLine(
    [size.join('x'), input.join(':') + (isLate ? ':late' : ''), steps.join(';'), ...options]
      .map(quoted)
      .join(' '),
  );

export function parseCase(line: string): Case {
  const [size, input, steps, ...options] = splitWords(line);
  const [columns, rows] = size.split('x').map(Number);
  const [name, count, late] = input.split(':');
  return {
    size: [columns, rows],
    input: [name, Number(count)],
    isLate: late !== undefined,
    steps: steps ? steps.split(';') : [],
    options: options.map((word) => word.replaceAll('\\n', '\n').replaceAll('\\e', '\x1b')),
  };
}
