// Every option of the finder, described once for the parser, the help and TAB completion.
import { statSync } from 'node:fs';
import { ACTIONS } from '../finder/actions/table';
import { isEvent, type Keymap, keyList } from '../finder/keys/keymap';
import { UserShell } from '../system/user-shell';
import { splitWords } from '../text/words';
import { parseBindings } from './bind';
import { BORDERS } from './borders';
import { listenAddress } from './listen';
import { DISPLAY, LAYOUT, PREVIEW } from './looks';
import type { Flag } from './option';
import { look, type Option, toggle, valued } from './option';
import { ROWS } from './rows';
import { duration, fail, fieldChoice, fieldRanges, integer, oneOf, tiebreaks, walkKinds } from './values';

const SCRIPTING: Option[] = [
  valued('-q --query', 'TEXT', 'query', String, 'Start with this query'),
  {
    ...valued(
      '-m --multi',
      'MAX',
      'multi',
      (text) => (text ? integer(text) : Infinity),
      'Let TAB mark rows (the default in git pickers)',
      0,
    ),
    optional: /^\d{1,3}$|^10+$/,
    offNames: '+m',
  },
  toggle('-1 --select-1', 'selectOne', 'Pick at once if there is one match', '+1'),
  toggle('-0 --exit-0', 'exitZero', 'Exit at once if there is no match', '+0'),
  valued('-f --filter', 'QUERY', 'filter', String, "Print the matches, with no screen; '' lists all"),
  toggle('--print0', 'print0', 'End each value with NUL'),
  toggle('--json', 'json', 'Print each whole record as a line of JSON'),
  toggle('--print-query', 'printQuery', 'Print the query first'),
  {
    names: '--expect',
    value: 'KEYS',
    help: 'These keys pick too; the one used is printed first',
    set: (text, { expect }) => ({ expect: new Map([...expect, ...keyList(text)]) }),
    off: { expect: new Map() },
  },
  toggle('--sync', 'sync', 'Open only when the list is complete', '--async'),
  {
    ...valued(
      '--listen --listen-unsafe',
      'PORT|PATH.sock',
      'listen',
      listenAddress,
      'Take actions over HTTP, from this machine only',
      undefined,
    ),
    optional: /^(.*:)?\d+$|\.sock$/,
  },
  valued(
    '--with-shell',
    'COMMAND',
    'shell',
    (text) => new UserShell(splitWords(text)),
    "Run commands with this, such as 'bash -c', in place of $SHELL",
  ),
  valued(
    '--tty-default',
    'DEVICE',
    'ttyDevice',
    String,
    'Draw on this terminal; --no-tty-default takes that of standard error',
    '',
  ),
  { names: '-h --help', help: 'Print the help', set: () => ({ asks: 'help' }) },
  { names: '--version', help: 'Print the version', set: () => ({ asks: 'version' }) },
];

const LIKE_FZF: Option[] = [
  valued(
    '--bench',
    'TIME',
    'bench',
    duration,
    'With --filter: match again and again for so long, and print the times',
  ),
  ...(['bash', 'zsh', 'fish', 'nu'] as const).map((asks) => ({
    names: asks === 'nu' ? '--nushell' : `--${asks}`,
    help: `Print the script that binds fzf's keys in ${asks}`,
    set: () => ({ asks }),
  })),
  { names: '--man', help: 'Show the man page', set: () => ({ asks: 'man' }) },
];

const SEARCH: Option[] = [
  toggle('-x --extended', 'extended', "Understand 'exact, ^prefix, suffix$, !not and | (the default)", '+x'),
  toggle('-e --exact', 'exact', "Match exactly; ' then makes a term fuzzy", '+e'),
  { names: '--extended-exact', help: 'The same as -x -e', set: () => ({ extended: true, exact: true }) },
  {
    names: '-i --ignore-case',
    help: 'Ignore case; +i respects it',
    set: () => ({ letterCase: 'ignore' }),
    off: { letterCase: 'respect' },
    offNames: '+i',
  },
  {
    names: '--smart-case',
    help: 'Respect case in terms with a capital (the default)',
    set: () => ({ letterCase: 'smart' }),
  },
  {
    names: '--literal',
    help: 'Do not fold accents',
    set: () => ({ foldAccents: false }),
    off: { foldAccents: true },
  },
  {
    names: '--scheme',
    value: 'SCHEME',
    help: 'Score as for default, path or history',
    set: (text) => ({
      scheme: oneOf(text.toLowerCase(), ['default', 'path', 'history']),
      tiebreak: /history/i.test(text) ? [] : /path/i.test(text) ? ['pathname', 'length'] : ['length'],
      hasOwnRanking: true,
    }),
  },
  valued(
    '--algo',
    'v1|v2',
    'algorithm',
    (text) => oneOf(text, ['v1', 'v2']),
    'The first match, or the best one (the default)',
  ),
  {
    ...toggle('-s --sort', 'sort', 'Rank the matches (the default); +s keeps their order', '+s'),
    optional: /^\d{1,3}$|^10+$/,
  },
  toggle('--tac', 'tac', 'Reverse the list'),
  {
    names: '--tiebreak',
    value: 'CRITERIA',
    help: 'For equal scores: length, chunk, pathname, begin, end, index',
    set: (text) => ({ tiebreak: tiebreaks(text), hasOwnRanking: true }),
  },
  valued('-d --delimiter', 'REGEX', 'delimiter', String, 'What separates fields, instead of blanks'),
  valued('-n --nth', 'FIELDS', 'nth', fieldRanges, 'Search only these fields, such as 1,3.. or -1'),
  toggle('--raw', 'raw', 'List the rows that do not match too, dimmed'),
  valued('--threads', 'N', 'threads', integer, 'How many threads match; 0 goes by the cores'),
  toggle('--disabled --phony', 'disabled', 'Do not let the query filter', '--enabled'),
];

const INPUT: Option[] = [
  toggle('--read0', 'read0', 'Lines end with NUL'),
  toggle('--ansi', 'ansi', 'Show the colours in the lines, and print the lines without them'),
  valued(
    '--with-nth',
    'FIELDS',
    'withNth',
    fieldChoice,
    'Show only these fields, or a template such as "{2}: {1}"',
  ),
  valued('--accept-nth', 'FIELDS', 'acceptNth', fieldChoice, 'Print only these fields, or a template'),
  valued('--id-nth', 'FIELDS', 'idNth', fieldChoice, 'Know a line by these fields after a reload', undefined),
  valued('--header-lines', 'N', 'headerLines', integer, 'Take the first lines for the header', 0),
  valued('--tail', 'N', 'tail', (text) => integer(text, 1), 'Keep only the latest lines', Infinity),
  {
    names: '--walker',
    value: 'KINDS',
    help: 'With no input, walk the directory: file, dir, follow, hidden',
    set: (text, { walk }) => ({ walk: { ...walk, ...walkKinds(text) } }),
  },
  {
    names: '--walker-root',
    value: 'DIR…',
    more: (word) => statSync(word, { throwIfNoEntry: false })?.isDirectory() ?? false,
    help: 'The directories to walk',
    set: (roots, { walk }) => ({ walk: { ...walk, roots: roots.split('\0') } }),
  },
  {
    names: '--walker-skip',
    value: 'NAMES',
    help: 'Directories not to enter',
    set: (text, { walk }) => ({ walk: { ...walk, skip: text.split(',') } }),
  },
];

/** Actions that would change a git picker's rows, previews or output. */
const CHANGES_RESULTS =
  /^(reload.*|become|print.*|accept-or.*|preview|change-preview|(bg-)?transform|perform|.*-nth|.*search|.*header-lines)$/;

function harmless(bindings: Keymap): Keymap {
  const runsCommand = (name: string): boolean => ACTIONS[name]?.argument === 'command';
  const kept = [...bindings].filter(([key, steps]) => {
    const isAutomatic = key === 'enter' || isEvent(key);
    if (isAutomatic && steps.some(({ name }) => runsCommand(name))) return false;
    return !steps.some(
      ({ name }) =>
        CHANGES_RESULTS.test(name) ||
        (isAutomatic && key !== 'enter' && /accept|select|query|put|exclude|trigger/.test(name)),
    );
  });
  return new Map(kept);
}

const INTERFACE: Option[] = [
  ...[
    {
      names: '--bind',
      value: 'KEY:ACTION,…',
      help: "Bind keys and events to actions (see 'gitpick help keys')",
      set(text, options, { isRowAction, looksOnly }) {
        const bindings = parseBindings(text, options.bindings, isRowAction, looksOnly);
        return { bindings: looksOnly ? harmless(bindings) : bindings };
      },
    } satisfies Option,
    toggle('--mouse', 'mouse', 'Use the mouse; --no-mouse does not'),
    toggle('--track', 'track', 'Keep the cursor on its row when the query changes'),
    toggle('--cycle', 'cycle', 'Go round from the last row to the first'),
    valued('--scroll-off', 'N', 'scrollOff', integer, 'Rows kept in view past the cursor'),
    toggle('--hscroll', 'hscroll', 'Scroll long rows to their matches; --no-hscroll does not'),
    valued('--hscroll-off', 'N', 'hscrollOff', integer, 'Columns kept in view past a match'),
    toggle('--keep-right', 'keepRight', 'Show the end of long lines'),
    toggle('--filepath-word', 'filepathWord', 'Word keys stop at slashes only'),
    valued(
      '--jump-labels',
      'CHARS',
      'jumpLabels',
      (text) => (/^[ -~]+$/.test(text) ? text : fail('labels must be ASCII')),
      "The jump action's labels",
    ),
  ].map(look),
  {
    names: '--toggle-sort',
    value: 'KEY',
    help: 'The same as --bind KEY:toggle-sort',
    set: (key, { bindings }, { isRowAction }) => ({
      bindings: parseBindings(`${key}:toggle-sort`, bindings, isRowAction),
    }),
  },
  valued(
    '--history',
    'FILE',
    'historyFile',
    String,
    'Keep queries here; CTRL-P and CTRL-N recall them',
    undefined,
  ),
  valued('--history-size', 'N', 'historySize', (text) => integer(text, 1), 'How many queries to keep'),
];

export const OPTION_GROUPS = {
  Scripting: SCRIPTING,
  Search: SEARCH,
  'Input of lines': INPUT,
  Interface: INTERFACE,
  Layout: LAYOUT,
  Borders: BORDERS,
  Rows: ROWS,
  Display: DISPLAY,
  Preview: PREVIEW,
  'In place of fzf': LIKE_FZF,
};

/** A git picker accepts these and does nothing with them, so it does not offer them. */
const FOR_LINES_ONLY = new Set([...INPUT, ...LIKE_FZF]);

const longName = ({ names }: Option): string =>
  names.split(' ').find((name) => name.startsWith('--')) as string;

export const finderFlags = (isLines: boolean): Flag[] =>
  Object.values(OPTION_GROUPS)
    .flat()
    .filter((option) => isLines || !FOR_LINES_ONLY.has(option))
    .flatMap((option) => {
      const name = longName(option);
      const flag = { name, value: option.optional ? undefined : option.value, help: option.help };
      return option.off ? [flag, { name: `--no-${name.slice(2)}`, help: `Undo ${name}` }] : [flag];
    });
