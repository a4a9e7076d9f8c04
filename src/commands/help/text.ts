import { Failure } from '../../system/failure';
import { print } from '../../system/output';
import type { CommandSpec } from '../command';
import {
  commandSections,
  keySections,
  optionSections,
  overviewSections,
  publicCommands,
  type Section,
  SUMMARY,
} from './sections';

const WIDTH = 80;
/** A longer term gets a line to itself. */
const MAX_TERM = 24;

function format({ title, entries }: Section): string {
  const column =
    4 + Math.max(2, ...entries.map(([term]) => term.length).filter((length) => length <= MAX_TERM));
  const indent = `\n${' '.repeat(column)}`;
  const lines = entries.map(([term, meaning]) => {
    const wrapped =
      meaning.match(new RegExp(String.raw`\S(?:.{0,${WIDTH - column - 1}}(?=\s|$)|\S*)`, 'g')) ?? [];
    return (
      (term.length > MAX_TERM ? `  ${term}${indent}` : `  ${term}`.padEnd(column)) + wrapped.join(indent)
    );
  });
  return `${title}:\n${lines.join('\n')}`;
}

const page = (...parts: (string | Section)[]): string =>
  `${parts.map((part) => (typeof part === 'string' ? part : format(part))).join('\n\n')}\n`;

export function commandHelp(command: CommandSpec): string {
  const { name, usage, summary, opensFinder } = command;
  const options =
    name === 'lines'
      ? [...optionSections(), 'Most options have a --no- form.']
      : [
          ...optionSections(['Scripting']),
          "'gitpick lines --help' has the options for search, layout, tmux and colour.",
        ];
  return page(
    `Usage: gitpick ${name} ${usage}`.trim(),
    `${summary}.`,
    ...commandSections(command),
    ...(opensFinder ? options : []),
  );
}

function helpFor(topic: string | undefined, commands: readonly CommandSpec[]): string {
  if (topic === undefined)
    return page(
      `gitpick: ${SUMMARY}`,
      'Usage: gitpick [-C DIR] PICKER|COMMAND [OPTION…]',
      ...overviewSections(commands),
    );
  if (topic === 'keys') return page(...keySections());
  const command = publicCommands(commands).find(({ name }) => name === topic);
  if (!command) throw new Failure(`there is no help for '${topic}' (see 'gitpick --help')`);
  return commandHelp(command);
}

export async function runHelp([topic]: string[], commands: readonly CommandSpec[]): Promise<number> {
  print(topic === '--man' ? (await import('./man')).manPage(commands) : helpFor(topic, commands));
  return 0;
}
