// One picture of the finder. Every piece is placed by its column, and later pieces cover earlier
// ones, so a terminal that disagrees about a character's width still keeps borders in line.
import { headOf } from '../text/spans';
import { BOLD, over, PLAIN, type Span, type Style, sgr } from '../text/style';
import type { ViewOptions } from './options';
import type { Point } from './tty';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const SYMBOLS = /[·…←-↓─-╿▌●○◆◉✓›▸␀-␡�]/g;
const ASCII_FOR: [symbols: string, ascii: string][] = [
  ['─━═', '-'],
  ['│┃║', '|'],
  ['●◆◉✓', '*'],
  ['○', 'o'],
  ['·…', '.'],
  ['↑', '^'],
  ['↓', 'v'],
  ['←', '<'],
  ['→›▸▌', '>'],
];

const asciiFor = (symbol: string): string =>
  ASCII_FOR.find(([symbols]) => symbols.includes(symbol))?.[1] ?? (/[─-╿]/.test(symbol) ? '+' : '?');

export class Frame {
  readonly rows: string[];
  caret: Point & { isHidden?: boolean } = { x: 0, y: 0 };

  private top = 0;
  private bottom = Infinity;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly options: ViewOptions,
  ) {
    this.rows = new Array<string>(height).fill('');
  }

  /** The spans must be drawable. They are cut to `width`, and `base` shows through them. */
  put(x: number, y: number, spans: readonly Span[], width = this.width, base: Style = PLAIN): void {
    const room = Math.min(width, this.width - x);
    if (y < this.top || y >= Math.min(this.bottom, this.height) || x < 0 || room <= 0) return;
    let text = `\x1b[${x + 1}G`;
    let last = '';
    for (const span of headOf(spans, room)) {
      const style = this.sgr(over(span.style, base));
      text += style === last ? span.text : style + span.text;
      last = style;
    }
    if (this.options.charset === 'ascii') text = text.replace(SYMBOLS, asciiFor);
    if (this.options.charset === 'console') text = text.replace(/[╭╮╯╰]/g, (c) => '┌┐┘└'['╭╮╯╰'.indexOf(c)]);
    this.rows[y] += text;
  }

  /** Keeps of a drawing only the rows from `top` to just before `bottom`. */
  within(top: number, bottom: number, draw: () => void): void {
    [this.top, this.bottom] = [Math.max(0, top), bottom];
    draw();
    [this.top, this.bottom] = [0, Infinity];
  }

  text(x: number, y: number, text: string, style: Style, width?: number): void {
    this.put(x, y, [{ text, style }], width);
  }

  /** Paints a background, if the style has one. */
  fill(box: Box, style: Style): void {
    if (style.bg !== undefined) this.cover(box, style);
  }

  /** Blanks what has been drawn there. */
  cover({ x, y, width, height }: Box, { bg }: Style): void {
    for (let row = y; row < y + height && width > 0; row++) this.text(x, row, ' '.repeat(width), { bg });
  }

  private sgr({ fg, bg, attributes: all = 0 }: Style): string {
    // In fzf's schemes, --no-bold changes only the theme. A git picker's rows and previews lose their bold too.
    const attributes = this.options.bold || this.options.colors.scheme !== 'gitpick' ? all : all & ~BOLD;
    return sgr(this.options.colorless ? { attributes } : { fg, bg, attributes });
  }
}
