/** 0 to 255 for the palette, or TRUE_COLOR plus 0xRRGGBB. */
export type Color = number;
export const TRUE_COLOR = 0x1000000;
/** The terminal's own colour, where the one underneath must not show through. */
export const OWN_COLOR = -1;

/** Each attribute is the bit of its SGR number. Concealed text (8) is left out on purpose. */
export const BOLD = 1 << 1;
export const DIM = 1 << 2;
export const ITALIC = 1 << 3;
export const UNDERLINE = 1 << 4;
export const BLINK = 1 << 5;
export const REVERSE = 1 << 7;
export const STRIKE = 1 << 9;
/** Above those, the kind of underline, from 2 for a double one to 5 for a dashed one. */
export const UNDERLINE_KIND = 10;

/** What is left undefined shows through from the style underneath, or is the terminal's own. */
export interface Style {
  readonly fg?: Color;
  readonly bg?: Color;
  readonly attributes?: number;
}

export interface Span {
  text: string;
  style: Style;
}

export const PLAIN: Style = {};

export const over = (top: Style, base: Style): Style => ({
  fg: top.fg ?? base.fg,
  bg: top.bg ?? base.bg,
  attributes: (top.attributes ?? 0) | (base.attributes ?? 0),
});

function colorParameters(color: Color | undefined, base: 30 | 40): string {
  if (color === undefined || color === OWN_COLOR) return '';
  if (color < 8) return `;${base + color}`;
  if (color < 16) return `;${base + 52 + color}`;
  if (color < TRUE_COLOR) return `;${base + 8};5;${color}`;
  return `;${base + 8};2;${(color >> 16) & 255};${(color >> 8) & 255};${color & 255}`;
}

/** The sequence that sets exactly this style, whatever was set before. */
export function sgr({ fg, bg, attributes = 0 }: Style): string {
  let parameters = '0';
  for (let bit = 1; bit < UNDERLINE_KIND && attributes >> bit; bit++)
    if ((attributes >> bit) & 1) parameters += `;${bit}`;
  // A terminal that has only the plain underline keeps that.
  if (attributes >> UNDERLINE_KIND) parameters += `;4:${attributes >> UNDERLINE_KIND}`;
  return `\x1b[${parameters}${colorParameters(fg, 30)}${colorParameters(bg, 40)}m`;
}
