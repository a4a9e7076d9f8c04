import { writeFileSync } from 'node:fs';
import { caller } from '../../system/caller';
import { print } from '../../system/output';
import { temporaryPath } from '../../system/temporary';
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

const roff = (text: string): string =>
  `\\&${text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replaceAll("'", '\\(aq').replaceAll('…', '...')}`;

const list = ({ entries }: Section): string[] =>
  entries.flatMap(([term, meaning]) => ['.TP', `\\fB${roff(term)}\\fR`, roff(meaning)]);

const section = (each: Section): string[] => [`.SH ${roff(each.title.toUpperCase())}`, ...list(each)];

export function manPage(all: readonly CommandSpec[]): string {
  const commands = publicCommands(all).flatMap((command) => [
    `.SS ${roff(`gitpick ${command.name} ${command.usage}`)}`,
    roff(`${command.summary}.`),
    ...commandSections(command)
      .filter(({ title }) => !title.startsWith('Actions'))
      .flatMap(list),
  ]);
  return `${[
    `.TH GITPICK 1 "" "gitpick ${VERSION}"`,
    '.SH NAME',
    `gitpick \\- ${SUMMARY}`,
    '.SH SYNOPSIS',
    roff('gitpick [-C DIR] PICKER|COMMAND [OPTION…]'),
    '.br',
    roff('git pick PICKER|COMMAND [OPTION…]'),
    ...overviewSections(all).flatMap(section),
    '.SH EACH COMMAND',
    ...commands,
    '.SH OPTIONS',
    ...optionSections().flatMap((each) => [`.SS ${each.title}`, ...list(each)]),
    ...keySections().flatMap(section),
  ].join('\n')}\n`;
}

/** In `man` where there is a terminal, and otherwise as its source. */
export async function showManPage(all: readonly CommandSpec[]): Promise<number> {
  if (!caller.terminal || !caller.isTerminal(1)) {
    print(manPage(all));
    return 0;
  }
  const file = temporaryPath('gitpick.1');
  writeFileSync(file, manPage(all));
  return caller.run({ file: 'man', args: [file] }, { terminal: caller.terminal });
}
