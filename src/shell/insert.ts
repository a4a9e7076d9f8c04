// Puts picks on a command line.
import type { RefNames } from '../text/ref-names';
import { type CommandLine, isAssignment, type SplitLine } from './command-line';
import { quote, quoteAlways } from './quote';

export interface Insertion {
  value: string;
  /** A path that starts with `-` gets `./`, so that it is not read as an option. */
  isPath?: boolean;
  /** A ref that starts with `-` is given in full. */
  ref?: RefNames;
  /** It is followed by `=`, as `--author` is, and the last pick then by no space. */
  takesValue?: boolean;
}

/** `rev..` and `rev...`, but not the `..` of a path; or `rev:`, where a colon in `@{…}` is part of the rev. */
const REVISION = /^(?:(?:[^:{]|\{[^}]*\})*?(?<![/.])\.\.\.?(?![/.])|(?:[^:{]|\{[^}]*\})*:)/;

/** How much of the word's value is `--opt=`, `-o` or `NAME=`. */
export function optionLength({ word, before }: CommandLine): number {
  if (before.length === 0 && isAssignment(word)) return word.value.indexOf('=') + 1;
  if (before.some((it) => it.value === '--')) return 0;
  return /^(?:--[^=]+=|-\w[\w-]+=|-[^-])/u.exec(word.value)?.[0].length ?? 0;
}

/** How much of the word's value is a lead-in that stays: an option, then `rev..`, `rev...` or `rev:`. */
export function leadInLength(line: CommandLine): number {
  const option = optionLength(line);
  return option + (REVISION.exec(line.word.value.slice(option))?.[0].length ?? 0);
}

const asArgument = ({ value, isPath, ref }: Insertion): string =>
  !value.startsWith('-') ? value : isPath ? `./${value}` : (ref?.full ?? value);

/** One word: the first `keep` units of the current word's value, then `text`. */
function afterLeadIn({ shell, word }: CommandLine, keep: number, text: string): string {
  if (keep === 0) return quote(shell, text);
  const origin = word.origins[keep - 1];
  const typed = word.raw.slice(0, origin.end - word.start);
  // Nushell does not join quoted and bare parts of a word for every command.
  if ((origin.quote || shell === 'nu') && !word.expands && !/^(~|\w+=)/.test(typed))
    return quote(shell, word.value.slice(0, keep) + text);
  // Unquoted, the text could run on as part of a variable's name or, in zsh, as `$rev:h`.
  const risky = /\$\w+:?$/.test(typed);
  return typed + origin.quote.slice(-1) + (risky ? quoteAlways : quote)(shell, text);
}

/**
 * Replaces the word under the cursor with the picks, each followed by a space. The first `keep` units
 * of the word's value stay, in front of each pick.
 */
export function replaceWord(line: CommandLine, picks: readonly Insertion[], keep = 0): SplitLine {
  const text = line.left + line.right;
  const words = picks
    .map((pick) => `${afterLeadIn(line, keep, asArgument(pick))}${pick.takesValue ? '=' : ''} `)
    .join('');
  return {
    left: text.slice(0, line.word.start) + (picks.at(-1)?.takesValue ? words.slice(0, -1) : words),
    right: text.slice(line.word.end),
  };
}

/** Leaves the word under the cursor, closes its quote, and adds the picks after it. */
export function appendAfterWord(line: CommandLine, picks: readonly Insertion[]): SplitLine {
  const { shell, word } = line;
  if (word.raw === '') return replaceWord(line, picks);
  const text = line.left + line.right;
  // A backslash that escapes nothing yet would take the quote or the space that is added here.
  const dangling = word.raw.endsWith('\\') && word.origins.at(-1)?.end !== word.end;
  const closed = text.slice(0, word.end - Number(dangling)) + word.openQuote.slice(-1);
  const words = picks.map((pick) => `${quote(shell, asArgument(pick))} `);
  return { left: `${closed} ${words.join('')}`, right: text.slice(word.end) };
}
