// The options for layout and colour.
import { borderShape, parsePreviewWindow } from '../finder/preview-window';
import { parsePane, parsePopup } from '../screen/tmux/placement';
import { parseColors } from './colors';
import { NO_EDGES } from './defaults';
import { look, type Option, toggle, valued } from './option';
import { edges, fail, height, info, integer, labelPosition, oneOf, sign } from './values';

const ANY_WORD = /^[^-+]/;

export const LAYOUT: Option[] = [
  ...[
    valued(
      '--height',
      '[~]N[%]',
      'height',
      height,
      'Draw under the prompt in this many rows; ~ shrinks to the list',
      undefined,
    ),
    valued(
      '--min-height',
      'N',
      'minHeight',
      (text) => integer(text.replace(/\+$/, '')),
      'The least rows for a height in percent',
    ),
    valued(
      '--layout',
      'LAYOUT',
      'layout',
      (text) => oneOf(text, ['default', 'reverse', 'reverse-list']),
      'default (prompt at the bottom), reverse or reverse-list',
    ),
    {
      names: '--reverse',
      help: 'The same as --layout=reverse',
      set: () => ({ layout: 'reverse' }),
      off: { layout: 'default' },
    } satisfies Option,
    {
      ...valued(
        '--border',
        'SHAPE',
        'border',
        (text) => borderShape(text || 'rounded') ?? fail(`'${text}' is not a border shape`),
        'rounded, sharp, bold, double, horizontal, vertical, top, bottom, left, right or none',
        'none',
      ),
      optional: { test: (word: string) => borderShape(word) !== undefined },
    },
    valued(
      '--border-label-pos',
      'N[:bottom]',
      'borderLabelPosition',
      labelPosition,
      "The label's column; negative from the right, 0 centred",
    ),
    valued(
      '--margin',
      'T[,R,B,L]',
      'margin',
      edges,
      'Space outside the border, in cells or percent',
      NO_EDGES,
    ),
    valued('--padding', 'T[,R,B,L]', 'padding', edges, 'Space inside the border', NO_EDGES),
    {
      names: '--info',
      value: 'STYLE',
      help: 'Where the counts go: default, right, inline[:PREFIX], inline-right or hidden',
      set: info,
      off: { info: 'hidden' },
    } satisfies Option,
    {
      names: '--inline-info',
      help: 'The same as --info=inline',
      set: () => info('inline'),
      off: { info: 'default' },
    } satisfies Option,
    valued('--separator', 'TEXT', 'separator', String, 'What the rule after the counts is made of', ''),
    {
      ...valued('--scrollbar', 'CHAR', 'scrollbar', (text) => [...text][0], "The scrollbar's character", ''),
      optional: /^[^-+]$/u,
    },
    valued('--pointer', 'TEXT', 'pointer', sign, 'The sign of the current row'),
    valued('--marker', 'TEXT', 'marker', sign, 'The sign of a marked row'),
    valued('--ellipsis', 'TEXT', 'ellipsis', String, 'The sign of a row that is cut'),
    toggle('--header-first', 'headerFirst', 'Put the header before the prompt'),
    toggle('--highlight-line', 'highlightLine', "Colour the current row's whole width"),
    toggle('--unicode', 'unicode', 'Draw lines with Unicode; --no-unicode uses ASCII'),
    {
      ...valued(
        '--tmux',
        'POSITION[,W%][,H%]',
        'tmux',
        parsePopup,
        'Open in a tmux popup: center, top, bottom, left or right',
        undefined,
      ),
      optional: /^(?:(?:center|top|up|bottom|down|left|right|\d{1,3}%?)(?:,|$))+$/,
    },
    valued(
      '--tmux-pane',
      'SIDE[,SIZE]',
      'tmux',
      parsePane,
      'Open in a tmux split: up, down, left or right',
      undefined,
    ),
  ].map(look),
  valued('--prompt', 'TEXT', 'prompt', String, 'The prompt'),
  valued('--header', 'TEXT', 'header', String, 'Fixed lines beside the prompt', ''),
  {
    ...valued('--border-label', 'TEXT', 'borderLabel', String, 'A label on the border', ''),
    optional: ANY_WORD,
  },
  toggle('--clear', 'clearOnExit', 'Erase the finder at the end; --no-clear leaves it'),
];

export const DISPLAY: Option[] = [
  {
    names: '--color',
    value: 'SPEC',
    optional: /^(dark|light|16|bw|no)(,|$)|^[\w+-]+:/,
    help: '[dark|light|16|bw][,NAME:COLOUR[:ATTRIBUTE]…]',
    set: parseColors,
    off: { colorless: true, colors: { scheme: 'bw', custom: {} } },
    offNames: '+c',
  } satisfies Option,
  {
    names: '--no-256 +2',
    help: 'The same as --color=16',
    set: (_, options) => parseColors('16', options),
  } satisfies Option,
  {
    names: '--black',
    help: 'Use a black background',
    set: (_, options) => parseColors('bg:black', options),
    off: {},
  } satisfies Option,
  toggle('--bold', 'bold', 'Use bold text; --no-bold does not'),
  valued('--tabstop', 'N', 'tabstop', (text) => integer(text, 1), 'The width of a tab'),
].map(look);

export const PREVIEW: Option[] = [
  valued('--preview', 'COMMAND', 'preview', String, "Show this command's output; {} is the row's value", ''),
  look({
    names: '--preview-window',
    value: 'SETTINGS',
    help: 'SIDE, SIZE[%], border-SHAPE, wrap, follow, cycle, hidden, +LINE[/N], ~HEADER, <SIZE(SETTINGS)',
    set(text, { previewWindow }, { looksOnly }) {
      // A side that the user asks for holds in a narrow terminal too.
      const keepsAlternative = !/\b(up|down|left|right|top|bottom|hidden)\b/.test(
        text.replace(/border-\w+/g, ''),
      );
      const window = parsePreviewWindow(
        text,
        keepsAlternative ? previewWindow : { ...previewWindow, alternative: undefined },
      );
      return { previewWindow: looksOnly ? { ...window, headerLines: 0, follow: false } : window };
    },
  }),
  {
    ...valued('--preview-label', 'TEXT', 'previewLabel', String, "A label on the preview's border", ''),
    optional: ANY_WORD,
  },
  look(
    valued(
      '--preview-label-pos',
      'N[:bottom]',
      'previewLabelPosition',
      labelPosition,
      'As --border-label-pos',
    ),
  ),
];
