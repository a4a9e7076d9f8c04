// The user's first rule that fits a line completes it. If none fits, git's grammar does.
import type { Repo } from '../git/repo';
import { type CommandLine, parseLine, type SplitLine } from '../shell/command-line';
import { typedText } from '../shell/query';
import type { Shell } from '../shell/quote';
import { printable } from '../text/printable';
import type { Completion } from './completion';
import { readGitLine } from './git-line';
import type { Cache } from './rules/load';
import { findRule } from './rules/match';

const MAX_PROBLEMS_SHOWN = 3;

export interface CompletionRequest extends SplitLine {
  shell: Shell;
  /** The shell's aliases are kept under their names. */
  aliases: ReadonlyMap<string, string>;
  repo: Repo;
  /** This shows a message about a broken rule, or about why there is nothing to pick. */
  report(message: string): void;
}

function ruleCache(): Cache | undefined {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const base = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  if (!base?.startsWith('/')) return undefined;
  return { directory: `${base}/gitpick/rules`, build: launch.build };
}

/** No picker's code is loaded until one is sure to open, since the key may be TAB on any line. */
async function forGit(
  line: CommandLine,
  request: CompletionRequest,
  report: (message: string) => void,
): Promise<Completion | undefined> {
  const git = await readGitLine(line, request);
  const expectation =
    git && (git.expectation ?? (await (await import('./expected-words')).expectedWords(git)));
  const typed = expectation && typedText(line.word, expectation.keep);
  if (!git || !expectation || typed === undefined) return undefined;
  return (await import('./by-grammar')).byGrammar(line, git, expectation, typed, report);
}

export async function completionFor(request: CompletionRequest): Promise<Completion | undefined> {
  const line = parseLine(request.shell, request.left, request.right);
  let shown = 0;
  const report = (problem: string): void => {
    if (++shown <= MAX_PROBLEMS_SHOWN) request.report(`gitpick: ${printable(problem)}`);
    else if (shown === MAX_PROBLEMS_SHOWN + 1)
      request.report('gitpick: and more; `gitpick doctor` lists them');
  };
  const { match, problems } = await findRule(line, ruleCache());
  problems.forEach(report);
  if (!match) return forGit(line, request, report);
  return (await import('./by-rule')).byRule(match, line, request.repo, report);
}
