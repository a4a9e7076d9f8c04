// The command and the word that the cursor is in.
import type { Shell } from './quote';
import { emptyWord, tokenize, type Word } from './tokenize';

/** A command line, split at the cursor. */
export interface SplitLine {
  left: string;
  right: string;
}

export interface CommandLine extends SplitLine {
  shell: Shell;
  /** Where the command under the cursor starts. */
  start: number;
  /** The `NAME=value` words in front of the command. */
  assignments: Word[];
  /** The command's name and its arguments before `word`, without keywords and redirections. */
  before: Word[];
  /** The word that the cursor is in or at the end of; otherwise an empty one at the cursor. */
  word: Word;
  after: Word[];
}

const KEYWORDS = ['!', '{', 'if', 'then', 'elif', 'else', 'while', 'until', 'do', 'time'];
const FISH_KEYWORDS = ['!', 'not', 'and', 'or', 'begin', 'if', 'else', 'while', 'time'];

export const isAssignment = (word: Word): boolean => /^[A-Za-z_]\w*\+?=/.test(word.raw);

export function parseLine(shell: Shell, left: string, right = ''): CommandLine {
  const cursor = left.length;
  const commands = tokenize(shell, left + right, cursor);
  const { start = cursor, words = [] } = commands.find((it) => it.start <= cursor && cursor <= it.end) ?? {};
  const word =
    words.find((it) => it.end === cursor || (it.start < cursor && cursor < it.end)) ?? emptyWord(cursor);
  const others = words.filter((it) => it !== word && !it.redirected);
  const leading = others.filter((it) => it.start < cursor);
  const keywords = shell === 'fish' ? FISH_KEYWORDS : KEYWORDS;
  const name = leading.findIndex((it) => !keywords.includes(it.raw) && !isAssignment(it));
  const before = name < 0 ? [] : leading.slice(name);
  const assignments = leading.slice(0, leading.length - before.length).filter(isAssignment);
  return { shell, left, right, start, assignments, before, word, after: others.slice(leading.length) };
}

export const commandBefore = ({ before }: CommandLine): string => before.map(({ raw }) => raw).join(' ');

/** The word's value, with a leading `~` that the shell would expand replaced by the home directory. */
export function withHome({ raw, value }: Word, home = process.env.HOME): string {
  return home && /^~(\/|$)/.test(raw) ? home + value.slice(1) : value;
}
