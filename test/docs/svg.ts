// Draws a terminal emulator's cells as an SVG picture.
const CELL = { width: 8.4, height: 18 };
const MARGIN = 12;
const FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

/** The terminal's own colours, and its first eight hues. The bright eight are drawn the same. */
export const PALETTES = {
  dark: {
    bg: '#16181d',
    fg: '#d6d9df',
    hues: '#3b3f48 #f07178 #8fce7a #e5c07b #6cb2f5 #d38aea #5cc8d0 #d6d9df',
  },
  light: {
    bg: '#fbfbf8',
    fg: '#25282e',
    hues: '#25282e #c0272d #26792b #8f6a00 #1f5fc4 #9a2fb0 #0b7c86 #a5a8ad',
  },
};

/** Fonts leave gaps between line characters, so these are drawn: each has some of up, right, down and left. */
const ARMS = { '─': 'rl', '│': 'ud', '╭': 'rd', '╮': 'dl', '╰': 'ur', '╯': 'ul', '├': 'urd', '┤': 'udl' };
Object.assign(ARMS, { '┬': 'rdl', '┴': 'url', '┼': 'urdl', '┌': 'rd', '┐': 'dl', '└': 'ur', '┘': 'ul' });

const round = (number) => Number(number.toFixed(1));
const escaped = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const rgb = (...parts) => `rgb(${parts})`;

function colorOf(number, isRgb, { hues }) {
  if (isRgb) return rgb(number >> 16, (number >> 8) & 255, number & 255);
  if (number < 16) return hues.split(' ')[number % 8];
  if (number >= 232) return rgb(...Array(3).fill(8 + 10 * (number - 232)));
  const level = (unit) => [0, 95, 135, 175, 215, 255][Math.floor((number - 16) / unit) % 6];
  return rgb(...[36, 6, 1].map(level));
}

function styleOf(cell, palette) {
  const colors = [
    cell.isFgDefault() ? palette.fg : colorOf(cell.getFgColor(), cell.isFgRGB(), palette),
    cell.isBgDefault() ? palette.bg : colorOf(cell.getBgColor(), cell.isBgRGB(), palette),
  ];
  const [fg, bg] = cell.isInverse() ? colors.reverse() : colors;
  const opacity = cell.isDim() ? ' opacity=".55"' : '';
  const font = `${cell.isBold() ? ' font-weight="bold"' : ''}${cell.isItalic() ? ' font-style="italic"' : ''}`;
  return { fg, bg, opacity, font: font + (cell.isUnderline() ? ' text-decoration="underline"' : '') };
}

/** Neighbouring cells of one style and one sort: line characters, ASCII, or a single other symbol. */
function runsOf(line, palette) {
  const runs = [];
  for (let x = 0; x < line.length; x++) {
    const cell = line.getCell(x);
    const text = cell.getChars() || ' ';
    const style = styleOf(cell, palette);
    const sort = text in ARMS ? 'lines' : /[!-~]/.test(text) ? 'ascii' : text === ' ' ? 'blank' : x;
    const key = JSON.stringify([style, sort]);
    if (runs.at(-1)?.key === key) runs.at(-1).cells.push(text);
    else runs.push({ key, x, sort, style, cells: [text] });
  }
  return runs;
}

function pathOf(character, left, top) {
  const [x, y] = [left + CELL.width / 2, top + CELL.height / 2].map(round);
  const ends = {
    u: [x, top],
    r: [round(left + CELL.width), y],
    d: [x, top + CELL.height],
    l: [round(left), y],
  };
  const arms = [...ARMS[character]].map((arm) => ends[arm]);
  if ('╭╮╰╯'.includes(character)) return `M${arms[0]}Q${x},${y} ${arms[1]}`;
  if ('─│'.includes(character)) return `M${arms[0]}L${arms[1]}`;
  return arms.map((end) => `M${x},${y}L${end}`).join('');
}

function drawRun({ x, sort, style: { fg, bg, opacity, font }, cells }, row, palette) {
  const [left, top] = [MARGIN + x * CELL.width, MARGIN + row * CELL.height];
  const size = `width="${round(cells.length * CELL.width)}" height="${CELL.height}"`;
  const ground = bg === palette.bg ? '' : `<rect x="${round(left)}" y="${top}" ${size} fill="${bg}"/>`;
  if (sort === 'blank') return ground;
  const places = cells.map((_, i) => left + i * CELL.width);
  if (sort === 'lines') {
    const path = cells.map((character, i) => pathOf(character, places[i], top)).join('');
    return `${ground}<path d="${path}" fill="none" stroke="${fg}"${opacity}/>`;
  }
  const text = escaped(cells.join(''));
  return `${ground}<text x="${round(left)}" y="${top + 14}" fill="${fg}"${opacity}${font}>${text}</text>`;
}

/** The cells of the screen as it is now. */
export const shapesOf = ({ buffer: { active }, rows }, palette) =>
  Array.from({ length: rows }, (_, row) =>
    runsOf(active.getLine(active.baseY + row), palette)
      .map((run) => drawRun(run, row, palette))
      .join(''),
  )
    .filter(Boolean)
    .join('\n');

function documentOf({ cols, rows }, palette, body) {
  const [width, height] = [cols * CELL.width, rows * CELL.height].map((size) => round(size + 2 * MARGIN));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" font-size="14">
<title>gitpick in a terminal</title>
<rect width="100%" height="100%" rx="8" fill="${palette.bg}"/>
${body}
</svg>
`;
}

export const svgOf = (emulator, palette) => documentOf(emulator, palette, shapesOf(emulator, palette));

/** Shows each frame for its seconds, with its caption below it. A viewer that does not animate shows the `isStill` one. */
export function animationOf({ cols, rows }, palette, frames) {
  const total = frames.reduce((sum, { seconds }) => sum + seconds, 0);
  let start = 0;
  const groups = frames.map(({ shapes, caption, seconds, isStill }) => {
    const times = [0, start, start + seconds].map((time) => (time / total).toFixed(3)).join(';');
    start += seconds;
    const place = `x="${round(MARGIN + (cols * CELL.width) / 2)}" y="${MARGIN + (rows + 1) * CELL.height}"`;
    return `<g visibility="${isStill ? 'visible' : 'hidden'}">
<animate attributeName="visibility" values="hidden;visible;hidden" keyTimes="${times}" calcMode="discrete" dur="${total}s" repeatCount="indefinite"/>
${shapes}
<text ${place} text-anchor="middle" font-weight="bold" fill="${palette.fg}">${escaped(caption)}</text>
</g>`;
  });
  return documentOf({ cols, rows: rows + 2 }, palette, groups.join('\n'));
}
