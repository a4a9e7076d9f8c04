// Where tmux is to put the finder, as the options --tmux and --tmux-pane say it.
import { type Direction, parseSize } from '../../finder/preview/window';
import { Failure } from '../../system/failure';

/** Sizes and positions are as tmux takes them: `80%`, `20`, `C`. */
export type Placement =
  | { kind: 'popup'; width: string; height: string; x: string; y: string; keepsBorder?: boolean }
  | { kind: 'pane'; side: Direction; size: string };

/** This position is further than any edge, and tmux moves a popup back until it fits. */
const FAR = '9999';
const CORNERS = new Map([
  ['center', ['C', 'C']],
  ['top', ['C', '0']],
  ['up', ['C', '0']],
  ['bottom', ['C', FAR]],
  ['down', ['C', FAR]],
  ['left', ['0', 'C']],
  ['right', [FAR, 'C']],
]);

export function checkedSize(text: string): string {
  const { amount, percent } = parseSize(text);
  if (amount < 1) throw new Failure(`${text} is too small`);
  return `${Math.floor(amount)}${percent ? '%' : ''}`;
}

export const DEFAULT_POPUP = { kind: 'popup', width: '90%', height: '70%', x: 'C', y: 'C' } as const;

export function parsePopup(text: string): Placement {
  const popup = popupAt(text);
  return text.includes('border-native') ? { ...popup, keepsBorder: true } : popup;
}

function popupAt(text: string): Placement & { kind: 'popup' } {
  const words = text.split(/[,:]/).filter((word) => word && word !== 'border-native');
  const position = CORNERS.has(words[0]) ? (words.shift() as string) : 'center';
  const [x, y] = CORNERS.get(position) as string[];
  if (words.length > 2 || words.some((word) => !/^\d/.test(word))) {
    throw new Failure(`'${text}' is not [center|top|bottom|left|right][,WIDTH[%]][,HEIGHT[%]]`);
  }
  // One size alone is that of the side which does not span the window.
  const [first, second] = words.map(checkedSize);
  const along = first ?? '50%';
  if (second) return { kind: 'popup', x, y, width: first, height: second };
  if (x !== 'C') return { kind: 'popup', x, y, width: along, height: '100%' };
  if (y !== 'C') return { kind: 'popup', x, y, width: '100%', height: along };
  return first ? { ...DEFAULT_POPUP, width: first, height: first } : DEFAULT_POPUP;
}

export function parsePane(text: string): Placement {
  const [, side, size = '50%'] = /^(up|down|left|right)(?:,(.*))?$/.exec(text) ?? [];
  if (!side) throw new Failure(`'${text}' is not up|down|left|right[,SIZE[%]]`);
  return { kind: 'pane', side: side as Direction, size: checkedSize(size) };
}
