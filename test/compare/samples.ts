// The values that generated cases give to options and actions. The names come from gitpick's own tables.
import { BORDER_SHAPES } from '../../src/finder/preview/window';
import { COLOR_NAMES } from '../../src/screen/theme';
import type { Dice } from './dice';

type Sample = readonly string[] | ((dice: Dice) => string);

export const draw = (dice: Dice, sample: Sample) =>
  typeof sample === 'function' ? sample(dice) : dice.pick(sample);

export const QUERIES = [
  'a',
  'e',
  '1',
  '2',
  'an',
  'pe',
  'ol',
  'a e',
  "'ap",
  '^b',
  '!a',
  '12',
  'quince',
  'zzz',
  'L',
];
const LONG = 'a rather long text that goes on and on until it cannot fit in a narrow window';
const LABELS = ['L', ' label ', '\x1b[32mgreen\x1b[m one', '日本', LONG];
const TEXTS = [
  'one',
  'one\ntwo',
  'one\ntwo\nthree\nfour',
  '\x1b[31mred\x1b[m text',
  'a\tb',
  LONG,
  `${LONG}\nend`,
];
const PROMPTS = ['? ', '', 'pick one> ', '\x1b[35mp\x1b[m> ', '日> '];
const GHOSTS = ['type here', LONG];
const FIELDS = ['1', '2', '2..', '-1', '1,3', '..2'];
const TEMPLATES = [...FIELDS, '{2} {1}', '{n}:{1}'];
const COUNTS = ['0', '1', '2', '3', '5'];
const EDGES = ['1', '2', '1,2', '0,3', '1,2,0,3', '10%', '5%,20%'];
const POSITIONS = ['0', '1', '3', '-1', '-3', '2:bottom', '-2:bottom', '100'];
const SHAPES = [...BORDER_SHAPES, 'rounded', 'sharp', ''];
const SECTION_SHAPES = [...SHAPES, 'inline', 'inline', 'inline', 'inline'];

const PREVIEWS = [
  'echo {}',
  'echo {n} {q} {+}',
  'echo {1}; echo {-1}',
  'cat {f}',
  'cat {+f}',
  'seq 5',
  'seq 60',
  'seq 60; echo {}',
  `echo ${LONG} {}`,
  `for n in 1 2 3 4 5 6 7 8 9; do echo $n ${LONG}; done`,
  `printf "\\033[31;44m%s\\033[m\\n\\033[1m%s\\n%s\\033[m\\n" "${LONG}" {} "${LONG}"`,
  'printf "a\\tb\\n%s" {}',
  'echo $FZF_PREVIEW_COLUMNS $FZF_PREVIEW_LINES',
  'true',
];
const RELOADS = [
  'seq 3',
  'seq 40',
  'seq 2 30',
  'true',
  'echo {q}; seq 5',
  'echo {}; echo new',
  'cat input',
  'sort -r input',
];

function previewWindow(dice: Dice, mayHaveAlternative = true): string {
  const settings = [
    dice.chance(0.7) && dice.pick(['up', 'down', 'left', 'right', 'up', 'down', 'next']),
    dice.chance(0.5) && dice.pick(['0', '1', '3', '5', '12', '30%', '60%', '80%']),
    dice.chance(0.3) && `border-${dice.pick(BORDER_SHAPES)}`,
    dice.chance(0.3) && dice.pick(['wrap', 'wrap', 'wrap-word']),
    dice.chance(0.2) && 'follow',
    dice.chance(0.2) && dice.pick(['cycle', 'hidden', 'noinfo']),
    dice.chance(0.2) && dice.pick(['+3', '+{2}', '+{n}', '+20-5', '+{2}/2', '+30+3/3']),
    dice.chance(0.1) && dice.pick(['~1', '~3']),
    mayHaveAlternative && dice.chance(0.15) && `<${dice.pick([8, 20, 40])}(${previewWindow(dice, false)})`,
  ];
  return settings.filter(Boolean).join(',') || 'right';
}

function colors(dice: Dice) {
  const setting = () => {
    const name = dice.pick(COLOR_NAMES);
    const color = dice.pick(['1', '4', '12', '100', '200', '#336699', '-1']);
    const attribute = dice.pick(['bold', 'underline', 'italic', 'dim', 'reverse', 'regular']);
    if (name === 'nth') return `nth:${attribute}`;
    return /bg/.test(name) || dice.chance(0.7)
      ? `${name}:${color}`
      : `${name}:${dice.pick([attribute, `${color}:${attribute}`])}`;
  };
  const scheme = dice.chance(0.3) ? [dice.pick(['dark', 'light', '16', 'bw'])] : [];
  return [...scheme, ...dice.times(scheme.length > 0 ? 0 : 1, 3, setting)].join(',');
}

/** An option is looked up by its name, and then by what the help calls its value. */
export const OPTION_VALUES: Record<string, Sample> = {
  N: COUNTS,
  FIELDS,
  SHAPE: SHAPES,
  TEXT: LABELS,
  CHAR: [' ', '|', '░'],
  'N[:bottom]': POSITIONS,
  'T[,R,B,L]': EDGES,
  '--query': QUERIES,
  '--filter': QUERIES,
  '--multi': ['', '', '2'],
  '--expect': ['ctrl-x', 'f1,ctrl-t'],
  '--with-shell': ['sh -c'],
  '--scheme': ['default', 'path', 'history'],
  '--algo': ['v1', 'v2'],
  '--tiebreak': ['length', 'begin', 'end', 'index', 'chunk', 'pathname', 'end,length'],
  '--delimiter': [':', '/', '\t', ' ', '[/:]'],
  '--with-nth': TEMPLATES,
  '--accept-nth': TEMPLATES,
  '--tail': ['3', '20'],
  '--jump-labels': ['abc', '123456789'],
  '--toggle-sort': ['ctrl-r'],
  '--history': ['history'],
  '--history-size': ['1', '5'],
  '--height': ['3', '6', '10', '14', '20%', '40%', '70%', '100%', '-2', '~5', '~12', '~50%', '~100%', '~-1'],
  '--min-height': ['3', '8', '15', '2+', '5+'],
  '--layout': ['default', 'reverse', 'reverse-list', 'reverse-list'],
  '--info': ['default', 'right', 'hidden', 'inline', 'inline: | ', 'inline-right', 'inline-right:< '],
  '--info-command': ['echo "$FZF_POS of $FZF_INFO"', 'printf "\\033[33m%s\\033[m" $FZF_MATCH_COUNT'],
  '--prompt': PROMPTS,
  '--header': TEXTS,
  '--footer': TEXTS,
  '--ghost': GHOSTS,
  '--style': ['default', 'minimal', 'full', 'full', 'full:sharp', 'full:line', 'full:double'],
  '--list-border': SHAPES.filter((shape) => shape !== 'line'),
  '--header-border': SECTION_SHAPES,
  '--header-lines-border': SECTION_SHAPES,
  '--footer-border': SECTION_SHAPES,
  '--pointer': ['>', '=>', '', '日'],
  '--marker': ['*', '++', ''],
  '--marker-multi-line': ['abc', '/ | \\ '],
  '--ellipsis': ['', '…', '...'],
  '--separator': ['', '=', '-+', '\x1b[31m~\x1b[m'],
  '--scrollbar': ['', '#', '#%'],
  '--wrap': ['', 'char', 'word'],
  '--wrap-sign': ['', '>', '... ', '\x1b[32m+\x1b[m '],
  '--preview-wrap-sign': ['', '>', '\x1b[32m+\x1b[m '],
  '--gap': ['', '1', '2'],
  '--gap-line': ['', '.', '-='],
  '--tabstop': ['1', '2', '4'],
  '--color': colors,
  '--preview': PREVIEWS,
  '--preview-window': previewWindow,
};

/** The options that no case has, each with the reason. */
export const OPTIONS_LEFT_OUT = {
  "are gitpick's own": ['--json', '--tmux-pane'],
  'print a text of their own': [
    '--bash',
    '--zsh',
    '--fish',
    '--nushell',
    '--man',
    '--help',
    '--version',
    '--bench',
  ],
  'need more than one terminal and a list': [
    '--popup',
    '--listen',
    '--tty-default',
    '--ambidouble',
    '--walker',
    '--walker-root',
    '--walker-skip',
  ],
};

/** `change-X`, `transform-X` and `bg-transform-X` all take their text from the entry for X. */
export const ACTION_VALUES: Record<string, Sample> = {
  query: QUERIES,
  search: QUERIES,
  prompt: PROMPTS,
  ghost: GHOSTS,
  header: [...TEXTS, ''],
  footer: [...TEXTS, ''],
  label: LABELS,
  pointer: ['>', '*'],
  nth: [...FIELDS, '1|2|'],
  'with-nth': [...TEMPLATES, '1|2|'],
  'header-lines': COUNTS,
  multi: ['', '0', '1', '3'],
  pos: ['1', '3', '12', '-1', '-4', '0'],
  put: ['a', 'an e', '1'],
  print: ['printed', ''],
  preview: PREVIEWS,
  'preview-window': (dice) =>
    dice.times(1, 3, () => (dice.chance(0.15) ? '' : previewWindow(dice, false))).join('|'),
  reload: RELOADS,
  'reload-sync': RELOADS,
  execute: ['echo {} {q} $FZF_KEY >>log'],
  'execute-multi': ['echo {} >>log'],
  'execute-silent': ['echo {+} {n} $FZF_KEY $FZF_ACTION >>log'],
  become: ['echo {+} {q}', 'cat {+f}; exit 3'],
};
