// What a terminal shows, as text that can be compared. A style is written as `{fg,bg,attributes}` where it begins.
import type { IBufferCell, Terminal } from '@xterm/headless';

const ATTRIBUTES = ['Bold', 'Dim', 'Italic', 'Underline', 'Blink', 'Inverse', 'Strikethrough'];

const colorOf = (color: number, isRgb: boolean) =>
  isRgb ? `#${color.toString(16).padStart(6, '0')}` : color < 0 ? '' : `${color}`;

/** A blank shows only its background, unless it is reversed or has a line. */
function styleOf(cell: IBufferCell, isBlank: boolean) {
  if (cell.isAttributeDefault()) return '';
  const hasInk = !isBlank || cell.isInverse() || cell.isUnderline() || cell.isStrikethrough();
  const attributes = hasInk ? ATTRIBUTES.filter((name) => cell[`is${name}`]()) : [];
  const fg = hasInk ? colorOf(cell.getFgColor(), cell.isFgRGB()) : '';
  return [fg, colorOf(cell.getBgColor(), cell.isBgRGB()), ...attributes]
    .join(',')
    .replace(/,+$/, '')
    .toLowerCase();
}

export function pictureOf({ buffer: { active }, rows, cols }: Terminal) {
  const cell = active.getNullCell();
  return Array.from({ length: rows }, (_, y) => {
    const line = active.getLine(active.baseY + y);
    let [text, last] = ['', ''];
    for (let x = 0; x < cols; x++) {
      if (line.getCell(x, cell).getWidth() === 0) continue;
      const character = cell.getChars() || ' ';
      const style = styleOf(cell, character === ' ');
      const looksTheSame =
        style === last ||
        (character === ' ' &&
          !/inverse|underline|strike/.test(style + last) &&
          style.split(',')[1] === (last.split(',')[1] || undefined));
      if (!looksTheSame) last = style;
      text += looksTheSame ? character : `{${style}}${character}`;
    }
    return text.replace(/(\{\})? *$/, (end) =>
      last.split(',')[1] || /inverse|underline|strike/.test(last) ? end : '',
    );
  });
}

export const withoutStyles = (row: string) => row.replace(/\{[\w#,]*\}/g, '');
