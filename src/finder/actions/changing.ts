// Actions that set something to a text. Each has a form that takes the text from a command, and one that does so
// in the background.

import { Failure } from '../../system/failure';
import { run } from '../../system/process';
import { decode } from '../../text/bytes';
import { isFieldChoice, parseFieldRanges, showFieldRanges } from '../../text/fields';
import { textWidth } from '../../text/width';
import type { Finder } from '../finder';
import type { Step } from '../keys/keymap';
import { type FinderOptions, LABELLED } from '../options';
import type { Action, Actions } from './action';
import { commandOf, interruptibly } from './commands';

interface Setting {
  what: string;
  set(finder: Finder, text: string): unknown;
  /** All of a command's output counts, and not only its first line. */
  hasLines?: boolean;
  /** No command is run for a setting that cannot be changed. */
  isFixed?(options: FinderOptions): boolean;
}

const option = (name: keyof FinderOptions, what: string, hasLines?: boolean): Setting => ({
  what,
  hasLines,
  set: ({ options }, text) => Object.assign(options, { [name]: text }),
});

/** The options are kept as they were before any action changed them, because an empty text brings that back. */
const originals = new WeakMap<Finder, Pick<FinderOptions, 'nth' | 'withNth'>>();
const turns = new WeakMap<Finder, Map<string, number>>();

/** Goes through choices that are parted by `|`, one at each use. */
export function nextChoice(finder: Finder, choices: string): string {
  const used = turns.get(finder) ?? new Map<string, number>();
  const turn = used.get(choices) ?? 0;
  turns.set(finder, used.set(choices, turn + 1));
  const all = choices.split('|');
  return all[turn % all.length];
}

const choosingFields = (
  what: string,
  set: (finder: Finder, text: string, original: Pick<FinderOptions, 'nth' | 'withNth'>) => void,
): Setting => ({
  what: `${what}, going through choices separated by |`,
  set(finder, choices) {
    const original = originals.get(finder) ?? { ...finder.options };
    originals.set(finder, original);
    const text = nextChoice(finder, choices);
    if (text && !isFieldChoice(text)) throw new Failure(`'${text}' is not a field index expression`);
    set(finder, text, original);
  },
});

const SETTINGS: Record<string, Setting> = {
  query: { what: 'the query', set: ({ editor }, text) => editor.set(text) },
  prompt: option('prompt', 'the prompt'),
  ghost: option('ghost', 'the text that stands for an empty query'),
  header: option('header', 'the header', true),
  footer: option('footer', 'the footer', true),
  ...Object.fromEntries(
    LABELLED.map((part) => [`${part}-label`, option(`${part}Label`, `the ${part}'s label`)]),
  ),
  pointer: {
    what: 'the pointer',
    set: ({ options }, pointer) => textWidth(pointer) <= 2 && Object.assign(options, { pointer }),
  },
  nth: choosingFields('the fields that are searched', ({ options }, text, { nth }) => {
    const wanted = parseFieldRanges(text) ?? nth;
    // The same fields start no search, whose events could change the fields again without end.
    if (showFieldRanges(wanted) !== showFieldRanges(options.nth)) options.nth = wanted;
  }),
  'with-nth': {
    isFixed: ({ withNth }) => withNth === undefined,
    ...choosingFields('the fields that are shown', ({ options, list }, text, { withNth }) => {
      const wanted = withNth && (text || withNth);
      if (wanted === options.withNth) return;
      options.withNth = wanted;
      list.listing.reshape();
    }),
  },
  'header-lines': {
    what: 'the number of header lines',
    set({ options, list }, text) {
      if (!/^\d+$/.test(text.trim())) throw new Failure(`'${text}' is not a number of lines`);
      list.offset = Math.max(0, list.offset + options.headerLines - Number(text));
      options.headerLines = Number(text);
      // The cursor stays on its line while others join or leave the list.
      list.moved = true;
      list.listing.reshape();
    },
  },
};

const SEARCH: Setting = {
  what: 'what is searched for, and leave the query as it is',
  set({ list, options }, text) {
    if (options.disabled) list.frozenQuery = text;
    list.searched = { text, query: list.editor.text };
  },
};

const STEPS: Setting = {
  what: '',
  hasLines: true,
  set: ({ followUps, bindings, list }, text) =>
    followUps.push(...bindings.parse(text, list.source.actions(list.current))),
};

/** `change` is the action that takes the text as it is. */
function transforms(
  name: string,
  help: string,
  change: string,
  { hasLines, isFixed }: Setting,
): [string, Action][] {
  const stepFrom = async (finder: Finder, template: string, signal: AbortSignal): Promise<Step> => {
    const output = decode((await run(commandOf(finder, template), { signal })).stdout);
    return {
      name: change,
      argument: hasLines ? output : output.replace(/\r?\n.*/s, ''),
    };
  };
  const waiting: Action['run'] = async (finder, template) => {
    const step = await interruptibly(finder, (signal) => stepFrom(finder, template, signal));
    if (step) finder.followUps.push(step);
  };
  const behind: Action['run'] = (finder, template) =>
    isFixed?.(finder.options) ||
    finder.background.start(
      name,
      (signal) => stepFrom(finder, template, signal),
      (step) => finder.receive({ kind: 'event', event: 'async', steps: [step] }),
    );
  return [
    [name, { help, argument: 'command', run: waiting }],
    [`bg-${name}`, { help: 'The same, in the background', argument: 'command', run: behind }],
  ];
}

const family = (change: string, transform: string, setting: Setting): [string, Action][] => [
  [change, { help: `Set ${setting.what}`, argument: 'text', run: setting.set }],
  ...transforms(transform, "The same, from a command's output", change, setting),
];

export const CHANGING: Actions = Object.fromEntries([
  ...Object.entries(SETTINGS).flatMap(([name, setting]) =>
    family(`change-${name}`, `transform-${name}`, setting),
  ),
  ...family('search', 'transform-search', SEARCH),
  ['perform', { help: 'Run the actions that the text names', argument: 'text', run: STEPS.set }],
  ...transforms('transform', "The same, from a command's output", 'perform', STEPS),
  [
    'bg-cancel',
    {
      help: 'Stop the commands that run in the background',
      run: ({ background }: Finder) => background.cancel(),
    },
  ],
]);
