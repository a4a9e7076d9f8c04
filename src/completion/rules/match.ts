// This file finds the user's first rule that fits a command line.

import type { CommandLine, SplitLine } from '../../shell/command-line';
import { findRuleFiles } from './discover';
import { type Cache, loadRuleFile } from './load';
import { sieveFor } from './need';
import { type Match, PLACEHOLDER } from './rule';

/** This gives the first match, and the problems of the files that were read on the way to it. */
export async function findRule(
  line: CommandLine,
  cache?: Cache,
): Promise<{ match?: Match; problems: string[] }> {
  const { files, problems } = findRuleFiles();
  const mayFit = sieveFor(line);
  // pmy goes by the line's first word, which need not be the command under the cursor.
  const names = [(line.before[0] ?? line.word).value, /\S+|$/.exec(line.left)?.[0]];
  for (const command of new Set([...names, undefined])) {
    for (const { path } of files.filter((file) => file.command === command)) {
      const loaded = await loadRuleFile(path, cache, mayFit);
      problems.push(...loaded.problems);
      const match = loaded.rules.length > 0 && (await import('./pattern')).firstMatch(loaded.rules, line);
      if (match) return { match, problems };
    }
  }
  return { problems };
}

/** This makes the new line from a rule and the text to insert. It takes one pass, so that nothing filled in is read again. */
export function lineAfter({ rule, captures }: Match, line: SplitLine, inserted: string): SplitLine {
  const fill = (template: string, original: string): string =>
    template.replace(new RegExp(`\\[\\]|${PLACEHOLDER.source}`, 'g'), (found, name) =>
      name === undefined ? original : (captures.get(name) ?? found),
    );
  return { left: fill(rule.bufferLeft, line.left) + inserted, right: fill(rule.bufferRight, line.right) };
}
