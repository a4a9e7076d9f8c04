// The value of --color.
import { COLOR_NAMES, type ColorName, type ColorSetting } from '../screen/theme';
import {
  BLINK,
  BOLD,
  DIM,
  ITALIC,
  REVERSE,
  STRIKE,
  TRUE_COLOR,
  UNDERLINE,
  UNDERLINE_KIND,
} from '../text/style';
import type { Options } from './defaults';
import { fail } from './values';

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const ATTRIBUTES = new Map(
  Object.entries({
    bold: BOLD,
    strong: BOLD,
    dim: DIM,
    italic: ITALIC,
    underline: UNDERLINE,
    blink: BLINK,
    reverse: REVERSE,
    strikethrough: STRIKE,
    ...Object.fromEntries(
      ['double', 'curly', 'dotted', 'dashed'].map((kind, i) => [
        `underline-${kind}`,
        UNDERLINE | ((i + 2) << UNDERLINE_KIND),
      ]),
    ),
  }),
);
const SYNONYMS = new Map(
  Object.entries({
    input: 'query',
    'input-fg': 'query',
    'header-fg': 'header',
    'footer-fg': 'footer',
    'current-fg': 'fg+',
    'current-bg': 'bg+',
    'current-hl': 'hl+',
  }),
);

function colorOf(word: string): number {
  const hue = HUES.indexOf(word.replace(/^bright-/, ''));
  if (hue >= 0) return word.startsWith('bright-') ? hue + 8 : hue;
  if (word === 'gray' || word === 'grey') return 8;
  if (/^#[0-9a-f]{6}$/.test(word)) return TRUE_COLOR + Number.parseInt(word.slice(1), 16);
  return /^(-1|\d+)$/.test(word) && Number(word) < 256 ? Number(word) : fail(`'${word}' is not a colour`);
}

function applyWord(setting: ColorSetting, word: string): ColorSetting {
  const attribute = ATTRIBUTES.get(word);
  if (attribute) return { ...setting, attributes: setting.attributes | attribute };
  if (word === 'strip') return { ...setting, strips: true };
  if (word === 'regular') return { ...setting, attributes: 0, regular: true };
  return word === '' ? setting : { ...setting, color: colorOf(word) };
}

export function parseColors(text: string, options: Options): Pick<Options, 'colors' | 'colorless'> {
  let { colorless } = options;
  let { scheme, custom } = options.colors;
  if (text === '') custom = {};
  for (const item of text
    .toLowerCase()
    .split(/[,\s]+/)
    .filter(Boolean)) {
    const [written, ...words] = item.split(':');
    const name = (SYNONYMS.get(written) ?? written) as ColorName;
    if (/^(dark|light|16|base16|bw|no)$/.test(item)) {
      scheme = item === 'dark' || item === 'light' ? item : item.endsWith('16') ? 16 : 'bw';
      colorless = scheme === 'bw';
      custom = {};
    } else if (words.length > 0 && COLOR_NAMES.includes(name)) {
      custom = {
        ...custom,
        [name]: words.reduce(applyWord, custom[name] ?? { attributes: 0, regular: false }),
      };
    } else if (words.length === 0 || !/^(selected|alt|list|input|header|footer|preview)-[a-z]+$/.test(name)) {
      // A name of that form which gitpick does not know is passed over.
      fail(`'${item}' is neither a scheme nor NAME:COLOUR`);
    }
  }
  return { colors: { scheme, custom }, colorless };
}
