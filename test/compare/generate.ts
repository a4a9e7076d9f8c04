// Makes a case from a seed. Each case leans towards one topic, so that options which affect each other meet often.
import { ACTIONS } from '../../src/finder/actions/table';
import { EVENTS } from '../../src/finder/keys/keymap';
import type { Option } from '../../src/options/option';
import { OPTION_GROUPS } from '../../src/options/table';
import { type Case, INPUTS } from './case';
import { Dice } from './dice';
import { ACTION_VALUES, draw, OPTION_VALUES, OPTIONS_LEFT_OUT, QUERIES } from './samples';

/** The options, actions and events that cases are made of. */
export interface Vocabulary {
  options: string[];
  actions: string[];
  events: string[];
}

const OPTIONS = new Map<string, Option>(
  Object.values(OPTION_GROUPS)
    .flat()
    .map((option) => [/--[\w-]+/.exec(option.names)[0], option]),
);

export const VOCABULARY: Vocabulary = {
  options: [...OPTIONS.keys()].filter(
    (name) => name !== '--bind' && !Object.values(OPTIONS_LEFT_OUT).flat().includes(name),
  ),
  actions: Object.keys(ACTIONS),
  events: EVENTS,
};

interface Topic {
  /** A case has each of these options more often than not. */
  usual: string[];
  options: RegExp;
  actions: RegExp;
  /** The share of the bindings that are for an event. */
  events?: number;
}

const TOPICS: Record<string, Topic> = {
  headers: {
    usual: ['--header', '--layout'],
    options: /header|footer|border$|style|info|ghost|input|separator|--preview$/,
    actions: /header|footer|label|input|ghost|prompt/,
  },
  borders: {
    usual: ['--list-border', '--header-lines', '--footer'],
    options: /border|label|style|layout|color|margin|padding|header$/,
    actions: /header|footer|label/,
  },
  heights: {
    usual: ['--height', '--height', '--preview'],
    options:
      /min-height|style|preview-window|border$|margin|padding|layout|header$|header-lines$|gap$|info$|no-input/,
    actions: /preview$|preview-window|page|input$|header$/,
  },
  previews: {
    usual: ['--preview', '--preview-window', '--preview-window'],
    options: /preview|wrap-sign|multi$|scrollbar|style|layout|--border$/,
    actions: /preview|close/,
  },
  rows: {
    usual: ['--multi', '--query'],
    options:
      /wrap|gap|marker|pointer|gutter|ellipsis|scroll|freeze|keep|highlight|color|nth|raw|layout|cycle|tabstop/,
    actions: /wrap|multi-line|hscroll|offset|page|jump|pointer|pos|last|select|raw|match/,
  },
  events: {
    usual: ['--multi'],
    options: /sync|disabled|track|nth|raw|query|--tac|sort|pointer|header-lines$|select-1|exit-0/,
    actions:
      /wait|transform$|transform-(query|header)$|trigger|reload|search|track|exclude|nth|raw|jump|bind|first|change-query|select|bg-cancel/,
    events: 0.4,
  },
  anything: { usual: [], options: /./, actions: /./, events: 0.15 },
};

const BOUND_KEYS = ['ctrl-t', 'ctrl-o', 'alt-x', 'f2'];
const MOVES = ['<up>', '<down>', '<up><up><up>', '<down><down><down>', '<tab>', '<btab>', '<pgup>', '<pgdn>'];
const OTHER_KEYS =
  'bspace left home ctrl-w ctrl-u ctrl-y alt-b alt-d ctrl-p ctrl-n ctrl-/ shift-up shift-down ctrl-r ctrl-x ctrl-l'.split(
    ' ',
  );

export function optionWord(dice: Dice, name: string) {
  const { value, off, optional } = OPTIONS.get(name);
  if (
    off &&
    dice.chance(/^--(mouse|hscroll|unicode|bold|clear|sort|multi-line|extended)$/.test(name) ? 0.9 : 0.03)
  )
    return `--no-${name.slice(2)}`;
  if (!value) return name;
  const text = draw(dice, OPTION_VALUES[name] ?? OPTION_VALUES[value]);
  return text === '' && optional ? name : `${name}=${text}`;
}

export function actionText(dice: Dice, name: string, simple: string[]): string {
  const { argument } = ACTIONS[name];
  if (!argument) return name;
  if (argument === 'keys') return `${name}(${dice.pick([...BOUND_KEYS, 'up', 'tab', 'change', 'focus'])})`;
  const [, transforms, subject] = /^(?:((?:bg-)?transform)-?|change-)?(.*)/.exec(name);
  const text = /^(perform|)$/.test(subject)
    ? dice.times(1, 2, () => dice.pick(simple)).join('+')
    : draw(dice, ACTION_VALUES[subject.replace(/.*-label/, 'label')]);
  if (!transforms) return text === '' && argument === 'optional' ? name : `${name}(${text})`;
  const tells = /header$|footer$|label|prompt/.test(subject) && dice.chance(0.4);
  return `${name}(${tells ? 'echo {} $FZF_ACTION $FZF_KEY $FZF_MATCH_COUNT' : `echo "${text.split('|')[0].replaceAll('{', '\\{')}"`})`;
}

const sizeOf = (dice: Dice): Case['size'] =>
  dice.chance(0.05)
    ? [dice.between(10, 30), dice.between(4, 10)]
    : [dice.between(30, 100), dice.between(10, 32)];

function stepOf(dice: Dice, keys: string[], [columns, rows]: Case['size']) {
  if (keys.length > 0 && dice.chance(0.5)) return `<${dice.pick(keys)}>`;
  if (dice.chance(0.45)) return dice.pick(MOVES);
  if (dice.chance(0.5)) return dice.pick([...QUERIES.join('').replace(/[^\w ]/g, '')]);
  if (dice.chance(0.6)) return `<${dice.pick(OTHER_KEYS)}>`;
  if (dice.chance(0.3)) return `resize ${sizeOf(dice)}`;
  return `${dice.pick(['click', 'click', 'wheel-up', 'wheel-down'])} ${dice.between(1, columns)},${dice.between(1, rows)}`;
}

function caseOf(dice: Dice, vocabulary: Vocabulary): Case {
  const topic = dice.pick(Object.values(TOPICS));
  const near = (names: string[], pattern: RegExp) =>
    dice.pick(dice.chance(0.75) ? names.filter((name) => pattern.test(name)) : names);
  const names = [
    ...new Set(topic.usual.filter(() => dice.chance(0.7))),
    ...dice.times(1, 4, () => near(vocabulary.options, topic.options)),
  ];
  const options = names.map((name) => optionWord(dice, name));
  const simple = vocabulary.actions.filter((name) => !ACTIONS[name].argument);
  const triggers = BOUND_KEYS.slice(0, dice.between(0, 3)).map((key) =>
    dice.chance(topic.events ?? 0.05) ? dice.pick(vocabulary.events) : key,
  );
  for (const trigger of triggers) {
    const actions = dice.times(1, 2, () => actionText(dice, near(vocabulary.actions, topic.actions), simple));
    // In fzf, two commands in the background that set the same thing race with each other.
    const isRace = actions.length > 1 && /^(bg-[a-z-]+\().*\+\1/s.test(actions.join('+'));
    options.push(`--bind=${trigger}:${isRace ? actions[0] : actions.join('+')}`);
  }
  const input = dice.pick(Object.keys(INPUTS));
  if (input === 'tall') options.push('--read0');
  if (input === 'colored') options.push('--ansi');
  const size = sizeOf(dice);
  const keys = triggers.filter((trigger) => BOUND_KEYS.includes(trigger));
  // The first events would race with the input, unless it is known to come before them or after them.
  const hasEvents = keys.length < triggers.length;
  const isLate = dice.chance(hasEvents ? 0.5 : 0.05);
  if (hasEvents && !isLate) options.push('--sync');
  return {
    size,
    input: [input, dice.pick([0, 1, 2, 3, 5, 5, 8, 8, 12, 12, 20, 20, 40, 40, 100, 100])],
    isLate,
    options,
    steps: [
      ...dice.times(1, 6, () => stepOf(dice, keys, size)),
      dice.pick(['<enter>', '<enter>', '<enter>', '<ctrl-c>']),
    ],
  };
}

/** Gives the seed's first case whose options are accepted. */
export function generate(
  seed: number,
  vocabulary: Vocabulary,
  accepts: (options: string[]) => boolean,
): Case {
  const dice = new Dice(seed);
  for (;;) {
    const made = caseOf(dice, vocabulary);
    if (accepts(made.options)) return made;
  }
}
