// These lists hold words that are not git's objects: commands, options, second words, settings and people.
import { type GitSource, type Preview, type RowKind, sourceOf } from '../../../pickers/define';
import { previewLog } from '../../../pickers/previews/log';
import { heading, note, paragraph } from '../../../pickers/previews/paint';
import { searched } from '../../../pickers/rows/columns';
import type { PreviewPane } from '../../finder/source';
import { listOrigins } from '../../git/config-values';
import {
  type Described,
  formsIn,
  listCommands,
  listConfigKeys,
  listGlobalOptions,
  listLeadingOptions,
  listOptions,
  listSecondWords,
  usageOf,
} from '../../git/help';
import { listPeople, type Role } from '../../git/people';
import type { Repo } from '../../git/repo';
import type { Wanted } from './wanted';

interface WordList {
  kind: string;
  list(signal: AbortSignal): AsyncIterable<Described[]>;
  /** Whether words that only have the typed letters are offered when none starts with them. That suits a complete list. */
  isFuzzy?: boolean;
  value?(name: string): string;
  preview?(word: Described, pane: PreviewPane): Preview;
}

/** A source is asked for this listing while the query is still the word from the command line. */
const AS_TYPED = 'as typed';

/** Until the query changes, words that start with the typed text leave out those that only have its letters. */
export function wordSource(
  repo: Repo,
  { kind, list, isFuzzy, value = String, preview }: WordList,
  typed: string,
): GitSource {
  async function* begun(signal: AbortSignal): AsyncGenerator<Described[]> {
    const others: Described[] = [];
    let hasAny = false;
    for await (const words of list(signal)) {
      const fitting = words.filter(({ name }) => name.toLowerCase().startsWith(typed.toLowerCase()));
      hasAny ||= fitting.length > 0;
      others.push(...words);
      yield fitting;
    }
    if (isFuzzy && !hasAny) yield others;
  }
  const rows: RowKind<Described> = {
    kind: () => kind,
    key: ({ name }) => name,
    value: ({ name }) => value(name),
    search: ({ name }) => ({ name }),
    record: ({ description }) => ({ description }),
    columns: ({ name, description }) => [searched(name), { pieces: [{ text: description, tone: 'faint' }] }],
    preview: preview && ((word, _repo, pane) => preview(word, pane)),
    actions: [],
  };
  return sourceOf(repo, rows, {
    title: `${kind}s`,
    order: 'history',
    whenEmpty: `no ${kind}s`,
    splitQuery: (query) => ({ listing: typed && query === typed ? AS_TYPED : '', fuzzy: query }),
    list: (signal, listing) => (listing === AS_TYPED ? begun : list)(signal),
  });
}

const atOnce = (read: () => Promise<Described[]>): WordList['list'] =>
  async function* () {
    yield await read();
  };

/** Keys that are set come first. Git ignores the case of a key, except in its middle part. */
function settings(repo: Repo, onlySet: boolean, value?: WordList['value']): WordList {
  const asListed = (key: string): string => key.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase());
  return {
    kind: 'setting',
    isFuzzy: true,
    value,
    list: atOnce(async () => {
      const [config, known] = await Promise.all([repo.config(), listConfigKeys(repo)]);
      const spelt = new Map(known.map((key) => [asListed(key), key]));
      const set = [...config.keys()].map((key) => ({ name: spelt.get(key) ?? key, description: 'set' }));
      return [
        ...set,
        ...(onlySet
          ? []
          : known.filter((key) => !config.has(asListed(key))).map((name) => ({ name, description: '' }))),
      ];
    }),
    async *preview({ name }, pane) {
      const values = await listOrigins(repo, name, pane.signal);
      if (values.length === 0) yield note('Not set', pane);
      for (const { origin, value } of values) {
        yield heading(origin, pane);
        yield paragraph(value, {}, pane.width);
      }
    },
  };
}

/** `git log` reads a person as a pattern, and `git commit` as it is. */
const people = (repo: Repo, kind: Role, isPattern: boolean): WordList => ({
  kind,
  isFuzzy: true,
  value: (name) => (isPattern ? name.replace(/[[\]*\\]/g, '\\$&') : name),
  async *list(signal) {
    for await (const names of listPeople(repo, kind, signal))
      yield names.map((name) => ({ name, description: '' }));
  },
  preview: ({ name }, pane) =>
    previewLog({ options: ['--branches', '--remotes', '--fixed-strings', `--${kind}=${name}`] }, repo, pane),
});

const secondWords = (repo: Repo, { command = '' }: Wanted<string>): WordList => ({
  kind: 'command',
  list: atOnce(() => listSecondWords(repo, command)),
  async *preview({ name }, pane) {
    yield paragraph(formsIn(await usageOf(repo, command, pane.signal), name).join('\n'), {}, pane.width);
  },
});

export const WORD_LISTS = {
  commands: (repo): WordList => ({
    kind: 'command',
    list: atOnce(() => listCommands(repo)),
    async *preview({ name, description }, pane) {
      yield paragraph(
        `${description}\n\n${await usageOf(repo, name, pane.signal)}`.trimStart(),
        {},
        pane.width,
      );
    },
  }),
  secondWords,
  options: (repo, { command, subject }): WordList => ({
    kind: 'option',
    list: atOnce(() => (command ? listOptions(repo, command, subject) : listGlobalOptions(repo))),
  }),
  leadingOptions: (repo, { command = '' }): WordList => ({
    kind: 'option',
    list: atOnce(() => listLeadingOptions(repo, command)),
  }),
  settings: (repo) => settings(repo, false),
  setSettings: (repo) => settings(repo, true),
  assignments: (repo) => settings(repo, false, (name) => `${name}=`),
  authorPatterns: (repo) => people(repo, 'author', true),
  committerPatterns: (repo) => people(repo, 'committer', true),
  authors: (repo) => people(repo, 'author', false),
} satisfies Record<string, (repo: Repo, wanted: Wanted<string>) => WordList>;
