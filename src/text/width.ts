import { eastAsianWidth } from 'get-east-asian-width';

const NARROW_ONLY = /^[\x20-\x7e\xa0-\xac\xae-\u02ff\u2010-\u2027\u2190-\u21ff\u2400-\u25fc]*$/;
// Built on first use: a pattern with Unicode properties is slow to compile.
let zeroWidth: RegExp | undefined;
let ambiguousAsWide = false;

/** For a terminal that gives two columns to characters such as the lines of a box. */
export function widenAmbiguous(): void {
  ambiguousAsWide = true;
}

/** Whether every UTF-16 unit of the text takes exactly one column. */
export const isNarrow = (text: string): boolean => (ambiguousAsWide ? /^[ -~]*$/ : NARROW_ONLY).test(text);

export function characterWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (code < (ambiguousAsWide ? 0x80 : 0x300)) return 1;
  zeroWidth ??= /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
  return zeroWidth.test(character) ? 0 : eastAsianWidth(code, { ambiguousAsWide });
}

export function textWidth(text: string): number {
  if (isNarrow(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/** From this many columns on, each half of a pane has room for a line of code. */
export const SIDE_BY_SIDE_COLUMNS = 160;
