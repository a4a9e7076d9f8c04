import type { Options } from './defaults';

/** A flag of one command, as opposed to an option of the finder. */
export interface Flag {
  /** With its dashes, such as `--all`. */
  name: string;
  /** What the help calls its value, if it takes one. */
  value?: string;
  help: string;
}

/** How a piece of option text is read. */
export interface Reading {
  /** Whether --bind may name this action of some picker's rows. */
  isRowAction(name: string): boolean;
  /** For fzf's variables in a git picker: only colours, layout and keys are taken, and nothing is an error. */
  looksOnly?: boolean;
}

export interface Option {
  /** Between spaces; the first long one is its name in the help. */
  names: string;
  /** What the help calls its value. */
  value?: string;
  /** Where the value may be left out: what a next word must look like to be taken for it. */
  optional?: Pick<RegExp, 'test'>;
  /** Which of the words that follow belong to the value too. They are joined by NUL. */
  more?(word: string): boolean;
  help: string;
  set(value: string, options: Options, reading: Reading): Partial<Options>;
  /** What its `--no-` form sets, and other names for that form. */
  off?: Partial<Options>;
  offNames?: string;
  /** It changes how the finder looks or is steered, but never what is picked. */
  look?: boolean;
}

type KeysOf<T> = { [Key in keyof Options]: Options[Key] extends T ? Key : never }[keyof Options];

export const toggle = (names: string, key: KeysOf<boolean>, help: string, offNames?: string): Option => ({
  names,
  help,
  set: () => ({ [key]: true }),
  off: { [key]: false },
  offNames,
});

/** An option whose value, once read, is one setting. */
export const valued = <Key extends keyof Options>(
  names: string,
  value: string,
  key: Key,
  read: (text: string) => Options[Key],
  help: string,
  ...off: [Options[Key]?]
): Option => ({
  names,
  value,
  help,
  set: (text) => ({ [key]: read(text) }),
  off: off.length ? { [key]: off[0] } : undefined,
});

export const look = (option: Option): Option => ({ ...option, look: true });
