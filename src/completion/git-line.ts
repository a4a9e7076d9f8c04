// This file reads what a command line asks git to do, and what the word under the cursor is to git.
import { Repo } from '../git/repo';
import type { CommandLine } from '../shell/command-line';
import { type CommandWords, type Expectation, expectationOf, wordsOf } from './grammar/expectation';
import { argumentOf, type Invocation, invocationOf } from './grammar/invocation';

export interface GitLine extends CommandWords {
  /** The cursor is in this word, or at its end. */
  word: string;
  invocation: Invocation;
  /** There is no expectation where the word is free text, or the grammar does not know the command. */
  expectation: Expectation | undefined;
  /** The line's own options, such as `-C`, choose this repository. */
  repo: Repo;
}

export interface Surroundings {
  /** The shell's aliases are kept under their names. */
  aliases: ReadonlyMap<string, string>;
  repo: Repo;
}

export async function readGitLine(
  line: CommandLine,
  { aliases, repo }: Surroundings,
): Promise<GitLine | undefined> {
  if (line.word.redirected) return undefined;
  const repoFor = (globalArgs: string[]): Repo => (globalArgs.length > 0 ? new Repo(globalArgs) : repo);
  const invocation = await invocationOf(line, aliases, (name, globalArgs) =>
    // Where git cannot read its settings it knows no alias either.
    repoFor(globalArgs)
      .setting(`alias.${name}`)
      .catch(() => undefined),
  );
  if (!invocation) return undefined;
  const expectation = expectationOf(invocation, line.word.value, line.after.map(argumentOf));
  const words = wordsOf(invocation, line.after.map(argumentOf));
  return { ...words, word: line.word.value, invocation, expectation, repo: repoFor(invocation.globalArgs) };
}
