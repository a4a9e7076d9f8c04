// `gitpick doctor` checks the user's rules with this file.

import { messageOf } from '../system/failure';
import { finderOptions } from './finder-options';
import { entriesOf, findRuleFiles, isUsable } from './rules/discover';
import { finderOf, needsShell } from './rules/finder-command';
import { loadRuleFile } from './rules/load';
import { type Rule, withCaptures } from './rules/rule';
import { RuleRun } from './rules/run';
import { readSnippet, snippetName } from './rules/snippet';

/** These problems would otherwise show only once the rule fits a line. None of the rule's code is run. */
async function problemsOf(rule: Rule): Promise<string[]> {
  const names = [rule.left, rule.right].flatMap((pattern) => pattern?.groups ?? []);
  // Every capture is given a number, because most of the finder's options accept one.
  const captures = new Map(names.map((name) => [name, '1']));
  const run = new RuleRun({ rule, captures }, 'bash');
  const problems: string[] = [];
  for (const name of rule.groups.map(({ stmt }) => snippetName(stmt))) {
    try {
      if (name && withCaptures(name, captures) === name) readSnippet(name);
    } catch (error) {
      problems.push(run.describe(messageOf(error)));
    }
  }
  if (!rule.finder || needsShell(withCaptures(rule.finder, captures))) return problems;
  try {
    const finder = await finderOf(run);
    if ('args' in finder) finderOptions(finder, run);
  } catch (error) {
    problems.push(messageOf(error));
  }
  return problems;
}

export async function checkRules(): Promise<{ files: number; rules: number; problems: string[] }> {
  const { files, problems } = findRuleFiles();
  for (const variable of ['PMY_RULE_PATH', 'PMY_SNIPPET_PATH'] as const) {
    for (const entry of entriesOf(variable).filter((entry) => !isUsable(entry) && !entry.startsWith('~/')))
      problems.push(`${variable}: ${entry} is left out, because it depends on the current directory`);
  }
  let count = 0;
  for (const { path } of files) {
    const loaded = await loadRuleFile(path);
    count += loaded.rules.length;
    problems.push(...loaded.problems);
    for (const rule of loaded.rules) problems.push(...(await problemsOf(rule)));
  }
  return { files: files.length, rules: count, problems };
}
