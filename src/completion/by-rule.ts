// This file completes a line by one of the user's rules.
import { LineListing } from '../finder/list/lines';
import { List } from '../finder/list/list';
import type { Repo } from '../git/repo';
import { lineDefaults } from '../options/defaults';
import { choose, withTerminals } from '../session/choose';
import type { CommandLine, SplitLine } from '../shell/command-line';
import { Failure } from '../system/failure';
import type { CompletedLine, Completion, ShellInput } from './completion';
import { finderOptions } from './finder-options';
import { finderOf } from './rules/finder-command';
import { lineAfter } from './rules/match';
import type { Match } from './rules/rule';
import { linesOf, RuleRun } from './rules/run';

export async function byRule(
  match: Match,
  line: CommandLine,
  repo: Repo,
  report: (problem: string) => void,
): Promise<Completion> {
  const rule = new RuleRun(match, line.shell);
  const finder = await finderOf(rule);
  const isOwn = 'args' in finder;
  const options = isOwn ? finderOptions(finder, rule) : lineDefaults();
  const newList = (): List =>
    new List(
      new LineListing((signal) => rule.lines(signal), options),
      options,
      options.filter ?? options.query,
    );
  const valuesOf = async (lines: string[]): Promise<string[]> =>
    rule.values(isOwn && finder.pipe ? linesOf(await rule.through(finder.pipe, lines)) : lines);
  const lineFor = async (lines: string[]): Promise<SplitLine> =>
    lineAfter(match, line, (await valuesOf(lines)).join(' '));

  async function matches(): Promise<string[]> {
    const list = newList();
    await list.until();
    if (list.listing.fault) throw list.listing.fault;
    rule.problems.forEach(report);
    return Array.from({ length: list.count }, (_, rank) => list.source.value(list.rowAt(rank)));
  }

  async function pick(input: ShellInput): Promise<CompletedLine & { lines: string[] }> {
    if (!isOwn) {
      const lines = await (await import('./rules/other-finder')).pickWith(finder, rule);
      return { kind: lines.length > 0 ? 'picked' : 'cancelled', typeahead: input.typeahead, lines };
    }
    const list = newList();
    const choice = await withTerminals({ repo, ...input }, (terminals) => choose(list, options, terminals));
    list.listing.stop();
    return { ...choice, lines: choice.kind === 'picked' ? choice.picks.map(({ value }) => value) : [] };
  }

  return {
    list: async () => valuesOf(await matches()),
    async first() {
      const [best] = await matches();
      return best === undefined ? undefined : lineFor([best]);
    },
    async choose(input) {
      const { kind, typeahead, lines } = await pick(input);
      if (lines.length === 0 && rule.problems.length > 0) throw new Failure(rule.problems[0]);
      rule.problems.forEach(report);
      return { kind, typeahead, line: lines.length > 0 ? await lineFor(lines) : undefined };
    },
  };
}
