// The parts of a git picker's look that depend on its rows and on the terminal. Each gives way to the user's options.
import type { List } from '../finder/list/list';
import { PICKER_WINDOW, type PreviewWindow } from '../finder/preview/window';
import { backgroundFromEnvironment, hasManyColors } from '../text/terminal-colors';
import { textWidth } from '../text/width';
import { gutterWidth } from './list-rows';
import type { ViewOptions } from './options';
import type { ColorSettings } from './theme';

/** The hints, questions and messages need this many columns, however short the rows are. */
const NARROWEST_LIST = 46;
/** The border and the blank inside it, which a preview's size in columns does not count. */
const PREVIEW_EDGES = { framed: 4, line: 3 };

/** A list only ever grows wider, because each change of width has the preview made again. */
const widths = new WeakMap<List, number>();

function widthOfRows(list: List, count: number, width: number): number {
  const view = { filtered: list.answer?.ranking.filtered ?? false, width, later() {} };
  const widest: number[] = [];
  const first = Math.max(0, list.cursor - count);
  for (let rank = first; rank < Math.min(list.count, list.cursor + count); rank++)
    list.source.columns(list.rowAt(rank), view).forEach(({ pieces }, i) => {
      widest[i] = Math.max(widest[i] ?? 0, textWidth(pieces.map(({ text }) => text).join('')));
    });
  return widest.reduce((sum, each) => sum + each + Math.sign(each), 0);
}

/** The preview takes the columns that the rows near the cursor do not need. A popup has a frame already. */
export function fittedWindow(
  list: List,
  options: ViewOptions,
  { width, height }: { width: number; height: number },
): PreviewWindow {
  const window = options.previewWindow;
  if (window.size !== PICKER_WINDOW.size || window.side !== 'right' || window.border !== 'rounded')
    return window;
  const bare: PreviewWindow = options.isFramed ? { ...window, border: 'left' } : window;
  const half = width >> 1;
  if (half < (window.alternative?.below ?? 0) || list.behaviour.look !== 'picker') return bare;
  let needed = widths.get(list) ?? NARROWEST_LIST;
  if (needed < half) needed = Math.max(needed, widthOfRows(list, height, half) + gutterWidth(options) + 1);
  widths.set(list, needed);
  if (needed >= half || list.total === 0) return bare;
  const amount = width - needed - PREVIEW_EDGES[options.isFramed ? 'line' : 'framed'];
  return { ...bare, size: { amount, percent: false } };
}

/** The current row has these colours. Where the terminal's background is unknown, the text's is set too, for contrast. */
const CURRENT_ROW = { dark: [237], light: [253], unknown: [237, 254], few: [8, 15] };

export function withCurrentRow(colors: ColorSettings, answered: 'dark' | 'light' | undefined): ColorSettings {
  if (colors.scheme !== 'gitpick' || colors.custom['bg+']?.color !== undefined) return colors;
  const [bg, fg] =
    CURRENT_ROW[hasManyColors() ? (answered ?? backgroundFromEnvironment() ?? 'unknown') : 'few'];
  const setting = (name: 'bg+' | 'fg+', color: number | undefined): ColorSettings['custom'] => ({
    [name]: {
      attributes: 0,
      regular: false,
      ...colors.custom[name],
      color: colors.custom[name]?.color ?? color,
    },
  });
  return { ...colors, custom: { ...colors.custom, ...setting('bg+', bg), ...setting('fg+', fg) } };
}
