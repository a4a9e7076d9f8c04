// Reads text that holds escape sequences. Colours and attributes are kept; the rest is dropped.
import {
  BLINK,
  BOLD,
  DIM,
  ITALIC,
  PLAIN,
  REVERSE,
  type Span,
  STRIKE,
  type Style,
  sgr,
  TRUE_COLOR,
  UNDERLINE,
} from './style';

// A control sequence, a string (OSC, DCS…), a short escape, a charset shift, or an overstruck character.
const SEQUENCE =
  /\x1b\[([0-?]*)[ -/]*([@-~])|\x1b[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[\x0e\x0f]|[^\x1b]\x08/gu;
const MAY_HAVE_SEQUENCE = /[\x08\x0e\x0f\x1b]/;
const SETTABLE = BOLD | DIM | ITALIC | UNDERLINE | BLINK | REVERSE | STRIKE;

/** Takes `5;N` or `2;R;G;B` off the front of the parameters. */
function takeColor(parameters: string[]): number | undefined {
  const next = (): number => Number(parameters.shift()) & 255;
  const kind = next();
  if (kind === 5) return next();
  return kind === 2 ? TRUE_COLOR | (next() << 16) | (next() << 8) | next() : undefined;
}

function applySgr(style: Style, text: string): Style {
  let { fg, bg, attributes = 0 } = style;
  const parameters = text.split(';');
  while (parameters.length > 0) {
    const [head, ...parts] = (parameters.shift() as string).split(':');
    const code = Number(head);
    if (parts.length === 5) parts.splice(1, 1); // The colour space of 38:2:ID:R:G:B.
    const colorSource = parts.length > 0 ? parts : parameters;
    if (code === 0) [fg, bg, attributes] = [undefined, undefined, 0];
    else if (code === 4 && parts[0] === '0') attributes &= ~UNDERLINE;
    else if (code <= 9) attributes |= (1 << code) & SETTABLE;
    else if (code === 22) attributes &= ~(BOLD | DIM);
    else if (code >= 23 && code <= 29) attributes &= ~(1 << (code - 20));
    else if (code >= 30 && code <= 37) fg = code - 30;
    else if (code >= 40 && code <= 47) bg = code - 40;
    else if (code >= 90 && code <= 97) fg = code - 82;
    else if (code >= 100 && code <= 107) bg = code - 92;
    else if (code === 38) fg = takeColor(colorSource);
    else if (code === 48) bg = takeColor(colorSource);
    else if (code === 58) takeColor(colorSource);
    else if (code === 39) fg = undefined;
    else if (code === 49) bg = undefined;
  }
  return { fg, bg, attributes };
}

export interface StyledLine {
  spans: Span[];
  /** The style in force at the end, which the next line starts with. */
  style: Style;
  /** The background that an erase-to-end-of-line paints the rest of the row with. */
  fill?: Style;
}

export function parseAnsi(text: string, style: Style = PLAIN): StyledLine {
  if (!MAY_HAVE_SEQUENCE.test(text)) return { spans: [{ text, style }], style };
  const line: StyledLine = { spans: [], style };
  let start = 0;
  for (const found of text.matchAll(SEQUENCE)) {
    if (found.index > start) line.spans.push({ text: text.slice(start, found.index), style: line.style });
    start = found.index + found[0].length;
    const [, parameters, final] = found;
    if (final === 'm' && !/[<-?]/.test(parameters)) line.style = applySgr(line.style, parameters);
    if (final === 'K' && line.style.bg !== undefined) line.fill = { bg: line.style.bg };
  }
  if (start < text.length) line.spans.push({ text: text.slice(start), style: line.style });
  return line;
}

/** Starts each part of a text with the style that the earlier ones have left on, so that it can be shown alone. */
export function withStylesCarried(parts: readonly string[], first: Style): string[] {
  let style = first;
  return parts.map((part) => {
    const start = part && sgr(style);
    style = parseAnsi(part, style).style;
    return start + part;
  });
}

export const stripAnsi = (text: string): string =>
  MAY_HAVE_SEQUENCE.test(text) ? text.replace(SEQUENCE, '') : text;
