// A word that begins a path: the directory to search, and what to look for in it.
import { statSync } from 'node:fs';
import { encode } from '../text/bytes';
import { type CommandLine, isAssignment, type SplitLine } from './command-line';
import { appendAfterWord, optionLength, replaceWord } from './insert';
import { typedText } from './query';

export interface TypedPath {
  /** The longest part of the word that names a directory, with its slash; else empty. */
  directory: string;
  rest: string;
  /** Puts paths on the line. Those under the directory keep it as it was typed, such as `~/`. */
  insert(paths: readonly string[]): SplitLine;
}

function isDirectory(path: string): boolean {
  try {
    return statSync(encode(path)).isDirectory();
  } catch {
    return false;
  }
}

function directoryOf(text: string): string {
  if (!text.endsWith('/') && isDirectory(text) && text !== '.') return `${text}/`;
  let directory = text.slice(0, text.lastIndexOf('/') + 1);
  while (directory && !isDirectory(directory)) directory = directory.replace(/[^/]*\/$/, '');
  return directory;
}

export function typedPath(line: CommandLine): TypedPath {
  const option = optionLength(line);
  const text = line.word.raw === '~' ? process.env.HOME : typedText(line.word, option);
  const directory = directoryOf(text ?? '');
  const rest = (text ?? '').slice(directory.length);
  // It is written out where it was not typed whole, where it would be taken for an option, and after
  // `--opt=`, where no shell expands `~`.
  const keepsDirectory =
    /^[^-]/.test(directory) &&
    line.word.value.endsWith(`/${rest}`) &&
    (option === 0 || isAssignment(line.word));
  const insert = (found: readonly string[]): SplitLine => {
    // Walkers drop the `./` that makes a word a program to run.
    const paths = found.map((path) => (directory.startsWith('./') ? path.replace(/^(?!\.?\/)/, './') : path));
    const picks = paths.map((value) => ({ value, isPath: true }));
    if (text === undefined) return appendAfterWord(line, picks);
    if (!keepsDirectory || !paths.every((path) => path.startsWith(directory)))
      return replaceWord(line, picks, option);
    const below = paths.map((path) => ({ value: path.slice(directory.length) }));
    return replaceWord(line, below, line.word.value.length - rest.length);
  };
  return { directory, rest, insert };
}
