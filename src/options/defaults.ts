import { LABELLED, type Labelled } from '../finder/options';
import { DEFAULT_PREVIEW_WINDOW, PICKER_WINDOW } from '../finder/preview/window';
import { DEFAULT_MATCH_OPTIONS } from '../match/query/options';
import type { ViewOptions } from '../screen/options';
import type { Placement } from '../screen/tmux/placement';
import { UserShell } from '../system/user-shell';
import type { WalkOptions } from '../system/walk';
import { hasManyColors } from '../text/terminal-colors';

export type ListenAddress = { path: string } | { host: string; port: number };

export interface Options extends ViewOptions {
  filter: string | undefined;
  selectOne: boolean;
  /** Where this says no, `selectOne` shows the only row instead of picking it. */
  mayPickUnseen: ((row: unknown) => boolean) | undefined;
  exitZero: boolean;
  printQuery: boolean;
  print0: boolean;
  tmux: Placement | undefined;
  walk: WalkOptions;
  listen: ListenAddress | undefined;
  /** The terminal to draw on. Empty means the one that standard error is on. */
  ttyDevice: string | undefined;
  /** For how many milliseconds --filter is to be timed. */
  bench: number | undefined;
  /** Whether --scheme or --tiebreak was given. */
  hasOwnRanking: boolean;
  /** What is to be printed in place of opening a finder. */
  asks: 'help' | 'version' | 'man' | 'bash' | 'zsh' | 'fish' | 'nu' | undefined;
}

const ZERO = { amount: 0, percent: false };
export const NO_EDGES = [ZERO, ZERO, ZERO, ZERO] as const;

const CENTRED = { column: 0, bottom: false };
const NO_LABELS = Object.fromEntries(
  LABELLED.flatMap((part) => [
    [`${part}Label`, ''],
    [`${part}LabelPosition`, CENTRED],
  ]),
) as Pick<Options, `${Labelled}Label` | `${Labelled}LabelPosition`>;

/** All that --style sets, as it is by default. */
export const PLAIN_STYLE = {
  listBorder: 'none',
  inputBorder: 'none',
  headerBorder: 'none',
  footerBorder: 'line',
  info: 'default',
  separator: undefined,
  scrollbar: undefined,
  highlightLine: false,
} as const;

function charset(): Options['charset'] {
  const { LC_ALL, LC_CTYPE, LANG, TERM } = process.env;
  if (!/utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '')) return 'ascii';
  return TERM === 'linux' ? 'console' : 'unicode';
}

/** fzf's defaults. */
export function lineDefaults(): Options {
  const colorless = Boolean(process.env.NO_COLOR);
  return {
    ...DEFAULT_MATCH_OPTIONS,
    read0: false,
    ansi: false,
    withNth: undefined,
    acceptNth: undefined,
    idNth: undefined,
    headerLines: 0,
    tail: Infinity,
    query: '',
    multi: 0,
    disabled: false,
    cycle: false,
    scrollOff: 3,
    filepathWord: false,
    jumpLabels:
      'asdfghjklqwertyuiopzxcvbnm1234567890ASDFGHJKLQWERTYUIOPZXCVBNM`~;:,<.>/?\'"!@#$%^&*()[{]}-_=+',
    layout: 'default',
    prompt: '> ',
    header: undefined,
    headerHidden: false,
    footer: '',
    ghost: '',
    inputless: false,
    raw: false,
    track: false,
    wrap: undefined,
    multiLine: true,
    ...NO_LABELS,
    preview: undefined,
    previewWindow: DEFAULT_PREVIEW_WINDOW,
    colorless,
    bindings: new Map(),
    actionKeys: new Map(),
    expect: new Map(),
    historyFile: undefined,
    historySize: 1000,
    height: undefined,
    minHeight: { rows: 10, ofList: true },
    sharesRowsTightly: false,
    border: 'none',
    ...PLAIN_STYLE,
    gutter: undefined,
    headerLinesBorder: undefined,
    margin: NO_EDGES,
    padding: NO_EDGES,
    infoPrefix: '',
    infoCommand: undefined,
    pointer: undefined,
    marker: undefined,
    multiLineMarker: undefined,
    rawGutter: undefined,
    gapLine: undefined,
    wrapSign: undefined,
    previewWrapSign: undefined,
    ellipsis: undefined,
    gap: 0,
    freezeLeft: 0,
    freezeRight: 0,
    headerFirst: false,
    hscroll: true,
    hscrollOff: 10,
    keepRight: false,
    tabstop: 8,
    colors: { scheme: colorless ? 'bw' : hasManyColors() ? 'dark' : 16, custom: {} },
    bold: true,
    unicode: charset() !== 'ascii',
    charset: charset(),
    mouse: true,
    clearOnExit: true,
    filter: undefined,
    forgiving: false,
    selectOne: false,
    mayPickUnseen: undefined,
    exitZero: false,
    sync: false,
    printQuery: false,
    print0: false,
    json: false,
    tmux: undefined,
    walk: {
      file: true,
      dir: false,
      follow: true,
      hidden: true,
      roots: ['.'],
      skip: ['.git', 'node_modules'],
    },
    listen: undefined,
    shell: new UserShell([]),
    variables: {},
    ttyDevice: undefined,
    ambiguousAsWide: false,
    isFramed: false,
    coveredCommand: '',
    bench: undefined,
    hasOwnRanking: false,
    asks: undefined,
  };
}

export const pickerDefaults = (): Options => ({
  ...lineDefaults(),
  multi: Infinity,
  layout: 'reverse',
  prompt: undefined,
  height: { amount: 50, percent: true, adaptive: false },
  minHeight: { rows: 20, ofList: false, leaves: 3 },
  sharesRowsTightly: true,
  gutter: ' ',
  scrollOff: 2,
  previewWindow: PICKER_WINDOW,
  highlightLine: true,
  pointer: '▌',
  marker: '✓',
  ellipsis: '…',
  colors: { scheme: 'gitpick', custom: {} },
});
