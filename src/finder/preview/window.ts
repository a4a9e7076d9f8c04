import { Failure } from '../../system/failure';

export const BORDER_SHAPES = [
  'rounded',
  'sharp',
  'bold',
  'double',
  'dashed',
  'block',
  'thinblock',
  'line',
  'horizontal',
  'vertical',
  'top',
  'bottom',
  'left',
  'right',
  'none',
] as const;
export type BorderShape = (typeof BORDER_SHAPES)[number];

export type Direction = 'up' | 'down' | 'left' | 'right';

export interface Size {
  amount: number;
  percent: boolean;
}

export interface PreviewWindow {
  /** The side `next` puts the window between the prompt and the list. */
  side: Direction | 'next';
  size: Size;
  border: BorderShape;
  wrap: boolean;
  wrapsWords: boolean;
  /** Whether the window shows how far it is scrolled. */
  info: boolean;
  follow: boolean;
  cycle: boolean;
  hidden: boolean;
  /** The line to open at, such as `+{2}+3/2`. */
  scroll: string;
  headerLines: number;
  /** The alternative window is used when this one would be smaller than `below`. */
  alternative?: { below: number; window: PreviewWindow };
}

export const DEFAULT_PREVIEW_WINDOW: PreviewWindow = {
  side: 'right',
  size: { amount: 50, percent: true },
  border: 'rounded',
  wrap: false,
  wrapsWords: false,
  info: true,
  follow: false,
  cycle: false,
  hidden: false,
  scroll: '',
  headerLines: 0,
  alternative: undefined,
};

const SIDE_ALIASES: Record<string, string> = { top: 'up', bottom: 'down' };
const SHAPE_ALIASES: Record<string, BorderShape> = { up: 'top', down: 'bottom' };

export const borderShape = (name: string): BorderShape | undefined =>
  Object.hasOwn(SHAPE_ALIASES, name) ? SHAPE_ALIASES[name] : BORDER_SHAPES.find((shape) => shape === name);

export function parseSize(text: string, maxPercent = 100): Size {
  const [, digits, percent] = /^(\d+(?:\.\d+(?=%))?)(%?)$/.exec(text) ?? [];
  if (!digits) throw new Failure(`'${text}' is not a size`);
  if (percent && Number(digits) > maxPercent) throw new Failure(`${text} is more than ${maxPercent}%`);
  return { amount: Number(digits), percent: percent === '%' };
}

/** The share is rounded as fzf rounds it, so that half of 58 columns is 28. */
export const resolveSize = ({ amount, percent }: Size, whole: number): number =>
  percent ? Math.floor(whole * 0.01 * amount) : amount;

function setting(word: string): Partial<PreviewWindow> {
  if (word === 'wrap') return { wrap: true, wrapsWords: false };
  const flag = /^(no)?(wrap|follow|cycle|hidden|info)$/.exec(word);
  const shape = borderShape(word.replace(/^border-/, ''));
  if (flag) return { [flag[2]]: !flag[1] };
  if (/^(up|down|left|right|top|bottom|next)$/.test(word))
    return { side: (SIDE_ALIASES[word] ?? word) as Direction };
  if (shape && /^(border-|rounded$|sharp$)/.test(word)) return { border: shape };
  if (word === 'border') return { border: 'rounded' };
  if (word === 'noborder') return { border: 'none' };
  if (word === 'default') return DEFAULT_PREVIEW_WINDOW;
  if (word === 'wrap-word') return { wrap: true, wrapsWords: true };
  if (word === '') return {};
  if (/^\d+%?$/.test(word)) return { size: parseSize(word, 99) };
  if (/^~\d+$/.test(word)) return { headerLines: Number(word.slice(1)) };
  if (/^(\+\{(-?\d+|n)\})?([+-]\d+)*(-?\/[1-9]\d*)?$/.test(word)) return { scroll: word };
  throw new Failure(`'${word}' is not a preview window setting`);
}

/** Applies a --preview-window value on top of earlier settings. */
export function parsePreviewWindow(text: string, base: PreviewWindow): PreviewWindow {
  const threshold = /<(\d+)\(([^()]*)\)/;
  const [, below, other] = threshold.exec(text) ?? [];
  const words = text.replace(threshold, '').split(/[,:]/);
  const window: PreviewWindow = Object.assign({}, base, ...words.map(setting));
  if (below) {
    const start = { ...window, hidden: false, alternative: undefined };
    window.alternative = { below: Number(below), window: parsePreviewWindow(other, start) };
  }
  return window;
}

export const PICKER_WINDOW = parsePreviewWindow('right,50%,<55(down,50%,border-top)', DEFAULT_PREVIEW_WINDOW);
