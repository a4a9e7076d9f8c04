// The help as data, from which the text, the man page and the keys page are all made.
import { PICKERS } from '../../../pickers/index';
import { ACTIONS } from '../../finder/actions/table';
import type { Option } from '../../options/option';
import { OPTION_GROUPS } from '../../options/table';
import type { CommandSpec } from '../command';

export interface Section {
  title: string;
  entries: readonly (readonly [term: string, meaning: string])[];
}

export const SUMMARY = 'fuzzy pickers for git objects';

const isPicker = ({ name }: CommandSpec): boolean => PICKERS.some((picker) => picker.name === name);

export const publicCommands = (commands: readonly CommandSpec[]): CommandSpec[] =>
  commands.filter((command) => !command.internal);

function optionTerm({ names, value, optional }: Option): string {
  const term = names.replaceAll(' ', ', ');
  return !value ? term : optional ? `${term}[=${value}]` : `${term} ${value}`;
}

export const optionSections = (groups = Object.keys(OPTION_GROUPS)): Section[] =>
  Object.entries(OPTION_GROUPS)
    .filter(([title]) => groups.includes(title))
    .map(([title, options]) => ({
      title,
      entries: options.map((option) => [optionTerm(option), option.help]),
    }));

export const overviewSections = (commands: readonly CommandSpec[]): Section[] => [
  {
    title: 'Pickers',
    entries: PICKERS.map(({ name, summary, chord }) => [
      name,
      chord ? `${summary} (CTRL-G ${chord})` : summary,
    ]),
  },
  {
    title: 'Commands',
    entries: publicCommands(commands)
      .filter((command) => !isPicker(command))
      .map(({ name, summary }) => [name, summary]),
  },
  {
    title: 'Examples',
    entries: [
      ['gitpick branches | xargs git checkout', 'Check out the branch picked'],
      ['git show $(gitpick hashes)', 'Show the commit picked'],
      ['eval "$(gitpick init bash)"', 'Set up the CTRL-G chords'],
      ['gitpick hashes --help', "A command's own flags and keys"],
    ],
  },
  {
    title: 'Exit codes',
    entries: [
      ['0', 'Picked'],
      ['1', 'No match'],
      ['2', 'Error'],
      ['130', 'Cancelled'],
    ],
  },
];

/** Each action of the named pickers once, with the pickers that offer it. */
export function rowActions(): { name: string; key: string; label: string; pickers: string[] }[] {
  const found = new Map<string, ReturnType<typeof rowActions>[number]>();
  for (const picker of PICKERS) {
    for (const { name, key = '', label } of [...picker.actions, ...(picker.innerActions ?? [])]) {
      const entry = found.get(`${name} ${key} ${label}`) ?? { name, key, label, pickers: [] };
      if (!entry.pickers.includes(picker.name)) entry.pickers.push(picker.name);
      found.set(`${name} ${key} ${label}`, entry);
    }
  }
  return [...found.values()];
}

export const finderActions = (): { name: string; key: string; label: string }[] =>
  Object.entries(ACTIONS).map(([name, { keys = [], pickerKeys = [], help, argument }]) => ({
    name: argument ? `${name}(…)` : name,
    key: [...pickerKeys.map((key) => `${key}*`), ...keys].join(' '),
    label: help,
  }));

const actionEntry = ({
  name,
  key,
  label,
}: {
  name: string;
  key: string;
  label: string;
}): [string, string] => [name, key ? `${label} [${key}]` : label];

export const keySections = (): Section[] => [
  { title: 'Actions on rows', entries: rowActions().map(actionEntry) },
  { title: "The finder's actions (* in git pickers only)", entries: finderActions().map(actionEntry) },
];

export const commandSections = (command: CommandSpec): Section[] =>
  [
    {
      title: 'Flags',
      entries: command.flags.map(
        ({ name, value, help }) => [value ? `${name} ${value}` : name, help] as const,
      ),
    },
    { title: 'Examples', entries: command.examples },
    {
      title: 'Actions (CTRL-SPACE or F1 lists them)',
      entries: rowActions()
        .filter(({ pickers }) => pickers.includes(command.name))
        .map(actionEntry),
    },
  ].filter(({ entries }) => entries.length > 0);
