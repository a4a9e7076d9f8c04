import { DEFAULT_PREVIEW_WINDOW, parsePreviewWindow } from '../finder/preview-window';
import { DEFAULT_MATCH_OPTIONS } from '../match/query/options';
import type { ViewOptions } from '../screen/options';
import type { Placement } from '../screen/tmux/placement';
import type { WalkOptions } from '../system/walk';

export interface Options extends ViewOptions {
  filter: string | undefined;
  selectOne: boolean;
  /** Where this says no, `selectOne` shows the only row instead of picking it. */
  mayPickUnseen: ((row: unknown) => boolean) | undefined;
  exitZero: boolean;
  sync: boolean;
  printQuery: boolean;
  print0: boolean;
  tmux: Placement | undefined;
  walk: WalkOptions;
  /** Set by --help and --version. */
  asks: 'help' | 'version' | undefined;
}

const ZERO = { amount: 0, percent: false };
export const NO_EDGES = [ZERO, ZERO, ZERO, ZERO] as const;

function charset(): Options['charset'] {
  const { LC_ALL, LC_CTYPE, LANG, TERM } = process.env;
  if (!/utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '')) return 'ascii';
  return TERM === 'linux' ? 'console' : 'unicode';
}

/** fzf's defaults. */
export function lineDefaults(): Options {
  const colorless = Boolean(process.env.NO_COLOR);
  const has256Colors =
    /256|direct|kitty|alacritty|ghostty|foot/.test(process.env.TERM ?? '') || process.env.COLORTERM;
  return {
    ...DEFAULT_MATCH_OPTIONS,
    read0: false,
    ansi: false,
    withNth: [],
    acceptNth: [],
    headerLines: 0,
    tail: Infinity,
    query: '',
    multi: 0,
    disabled: false,
    cycle: false,
    scrollOff: 0,
    filepathWord: false,
    jumpLabels:
      'asdfghjklqwertyuiopzxcvbnm1234567890ASDFGHJKLQWERTYUIOPZXCVBNM`~;:,<.>/?\'"!@#$%^&*()[{]}-_=+',
    layout: 'default',
    prompt: '> ',
    header: undefined,
    borderLabel: '',
    previewLabel: '',
    preview: undefined,
    previewWindow: DEFAULT_PREVIEW_WINDOW,
    colorless,
    bindings: new Map(),
    actionKeys: new Map(),
    expect: new Map(),
    historyFile: undefined,
    historySize: 1000,
    height: undefined,
    minHeight: 10,
    border: 'none',
    borderLabelPosition: { column: 0, bottom: false },
    previewLabelPosition: { column: 0, bottom: false },
    margin: NO_EDGES,
    padding: NO_EDGES,
    info: 'default',
    infoPrefix: ' < ',
    separator: undefined,
    scrollbar: undefined,
    pointer: '>',
    marker: '>',
    ellipsis: '..',
    headerFirst: false,
    highlightLine: false,
    hscroll: true,
    hscrollOff: 10,
    keepRight: false,
    tabstop: 8,
    colors: { scheme: colorless ? 'bw' : has256Colors ? 'dark' : 16, custom: {} },
    bold: true,
    unicode: charset() !== 'ascii',
    charset: charset(),
    mouse: true,
    clearOnExit: true,
    filter: undefined,
    selectOne: false,
    mayPickUnseen: undefined,
    exitZero: false,
    sync: false,
    printQuery: false,
    print0: false,
    json: false,
    tmux: undefined,
    walk: { file: true, dir: false, follow: true, hidden: false, root: '.', skip: ['.git'] },
    asks: undefined,
  };
}

export const pickerDefaults = (): Options => ({
  ...lineDefaults(),
  multi: Infinity,
  layout: 'reverse',
  prompt: undefined,
  height: { amount: 50, percent: true, adaptive: false },
  minHeight: 20,
  scrollOff: 2,
  previewWindow: parsePreviewWindow('right,50%,<55(down,50%,border-top)', DEFAULT_PREVIEW_WINDOW),
  pointer: '▌',
  marker: '✓',
  ellipsis: '…',
  colors: { scheme: 'gitpick', custom: {} },
});
