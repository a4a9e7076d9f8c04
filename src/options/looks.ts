// The options for layout and colour.
import { PICKER_WINDOW, parsePreviewWindow } from '../finder/preview/window';
import { parsePane, parsePopup } from '../screen/tmux/placement';
import { parseColors } from './colors';
import { NO_EDGES } from './defaults';
import { look, type Option, toggle, valued } from './option';
import { edges, height, info, integer, oneOf } from './values';

export const LAYOUT: Option[] = [
  ...[
    valued(
      '--height',
      '[~][-]N[%]',
      'height',
      height,
      'Draw under the prompt in this many rows; ~ shrinks to the list, and - leaves N rows free',
      undefined,
    ),
    valued(
      '--min-height',
      'N[+]',
      'minHeight',
      (text) => ({ rows: integer(text.replace(/\+$/, '')), ofList: text.endsWith('+') }),
      'The least rows for a height in percent; with +, of the list alone',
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
      help: 'Where the counts go: default, right, inline[:PREFIX], inline-right[:PREFIX] or hidden',
      set: info,
      off: { info: 'hidden' },
    } satisfies Option,
    {
      names: '--inline-info',
      help: 'The same as --info=inline',
      set: () => info('inline'),
      off: { info: 'default' },
    } satisfies Option,
    toggle('--header-first', 'headerFirst', 'Put the header before the prompt'),
    toggle('--unicode', 'unicode', 'Draw lines with Unicode; --no-unicode uses ASCII'),
    {
      ...valued(
        '--popup --tmux',
        'POSITION[,W%][,H%]',
        'tmux',
        parsePopup,
        'Open in a tmux popup: center, top, bottom, left or right',
        undefined,
      ),
      optional: /^(?:(?:center|top|up|bottom|down|left|right|border-native|\d{1,3}%?)(?:,|$))+$/,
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
  valued('--footer', 'TEXT', 'footer', String, 'Fixed lines at the far end of the list', ''),
  valued(
    '--info-command',
    'COMMAND',
    'infoCommand',
    String,
    "Show this command's output in place of the counts",
    undefined,
  ),
  {
    names: '--no-input',
    help: 'Hide the prompt, so that nothing can be typed',
    set: () => ({ inputless: true }),
  },
  look(valued('--ghost', 'TEXT', 'ghost', String, 'Text that stands for an empty query', '')),
  toggle('--clear', 'clearOnExit', 'Erase the finder at the end; --no-clear leaves it'),
];

export const DISPLAY: Option[] = [
  {
    names: '--color',
    value: 'SPEC',
    optional: /^\s*(dark|light|(base)?16|bw|no)([,\s]|$)|^\s*[\w+-]+:/,
    help: '[dark|light|16|bw][,NAME:COLOUR[:ATTRIBUTE]…]',
    set: parseColors,
    off: { colorless: true, colors: { scheme: 'bw', custom: {} } },
    offNames: '+c',
  } satisfies Option,
  {
    names: '--no-256 +2',
    help: 'Use the 16 colours, with grey borders',
    set: (_, options) => parseColors('16,border:59', options),
  } satisfies Option,
  {
    names: '--black',
    help: 'Use a black background',
    set: (_, options) => parseColors('bg:black', options),
    off: {},
  } satisfies Option,
  toggle(
    '--ambidouble',
    'ambiguousAsWide',
    'The terminal gives two columns to characters such as the lines of a box',
  ),
  toggle('--bold', 'bold', 'Use bold text; --no-bold does not'),
  valued('--tabstop', 'N', 'tabstop', (text) => integer(text, 1), 'The width of a tab'),
].map(look);

export const PREVIEW: Option[] = [
  valued('--preview', 'COMMAND', 'preview', String, "Show this command's output; {} is the row's value", ''),
  look({
    names: '--preview-window',
    value: 'SETTINGS',
    help: 'SIDE, SIZE[%], border-SHAPE, wrap[-word], follow, cycle, hidden, noinfo, +LINE[/N], ~HEADER, <SIZE(SETTINGS)',
    set(text, { previewWindow }, { looksOnly }) {
      // A side that the user asks for replaces a git picker's own layout for narrow terminals too.
      const keepsAlternative =
        previewWindow.alternative !== PICKER_WINDOW.alternative ||
        !/\b(up|down|left|right|top|bottom|next|hidden)\b/.test(text.replace(/border-\w+/g, ''));
      const window = parsePreviewWindow(
        text,
        keepsAlternative ? previewWindow : { ...previewWindow, alternative: undefined },
      );
      return { previewWindow: looksOnly ? { ...window, headerLines: 0, follow: false } : window };
    },
  }),
  look(
    valued(
      '--preview-wrap-sign',
      'TEXT',
      'previewWrapSign',
      String,
      'As --wrap-sign, for the preview',
      undefined,
    ),
  ),
];
