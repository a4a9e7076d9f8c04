// The style of each element, from a colour scheme and the user's own settings.
import { BOLD, DIM, OWN_COLOR, REVERSE, type Style, UNDERLINE } from '../text/style';

const SCHEME_COLORS = [
  'hl',
  'fg+',
  'bg+',
  'hl+',
  'info',
  'border',
  'prompt',
  'pointer',
  'marker',
  'spinner',
  'header',
  'footer',
  'label',
] as const;
/** Each scheme has a palette number for each name above. An element without one takes the terminal's own colour. */
const SCHEMES = {
  dark: [108, 254, 236, 151, 144, 59, 110, 161, 168, 148, 109, 109, 145],
  light: [66, 237, 251, 23, 101, 145, 25, 161, 168, 65, 31, 31, 59],
  16: [2, 15, 8, 10, 3, undefined, 4, 1, 5, 2, 6, 6],
  bw: [],
  // This scheme uses only the terminal's own hues, so it suits dark and light terminals alike.
  gitpick: [5, undefined, undefined, 5, undefined, undefined, 4, 5, 2, 5],
} satisfies Record<string, (number | undefined)[]>;

const SECTIONS = ['list', 'preview', 'input', 'header', 'footer'] as const;
type SectionColor = `${(typeof SECTIONS)[number]}-${'bg' | 'border' | 'label'}`;

/** Each of the other elements has the colour and attributes of the one named here, unless it is given its own. */
const FOLLOWS = {
  ...(Object.fromEntries(
    SECTIONS.flatMap((section) => ['bg', 'border', 'label'].map((part) => [`${section}-${part}`, part])),
  ) as Record<SectionColor, string>),
  fg: '',
  bg: '',
  query: '',
  ghost: '',
  nth: '',
  nomatch: '',
  'list-fg': 'fg',
  'preview-fg': 'fg',
  'selected-fg': 'list-fg',
  'selected-bg': 'list-bg',
  'selected-hl': 'hl',
  'alt-bg': 'list-bg',
  gutter: 'bg+',
  'alt-gutter': 'gutter',
  disabled: 'query',
  separator: 'list-border',
  scrollbar: 'list-border',
  'gap-line': 'list-border',
  'preview-scrollbar': 'preview-border',
};

export type ColorName = (typeof SCHEME_COLORS)[number] | keyof typeof FOLLOWS;
export const COLOR_NAMES = [...SCHEME_COLORS, ...Object.keys(FOLLOWS)] as ColorName[];

export interface ColorSetting {
  /** The colour -1 stands for the terminal's own. */
  color?: number;
  attributes: number;
  /** `regular` drops the attributes that the element has by default. */
  regular: boolean;
  /** `strip` drops the colours that the text came with. */
  strips?: boolean;
}

export interface ColorSettings {
  scheme: keyof typeof SCHEMES;
  custom: Partial<Record<ColorName, ColorSetting>>;
}

type Attributes = Partial<Record<ColorName, number>>;

const USUAL_ATTRIBUTES: Attributes = {
  'fg+': BOLD,
  'hl+': BOLD,
  prompt: BOLD,
  pointer: BOLD,
  query: BOLD,
  spinner: BOLD,
  ghost: DIM,
  nomatch: DIM,
};
const ATTRIBUTES: Partial<Record<ColorSettings['scheme'], Attributes>> = {
  16: { border: DIM },
  bw: {
    hl: UNDERLINE,
    'fg+': BOLD | REVERSE,
    'hl+': BOLD | REVERSE | UNDERLINE,
    border: DIM,
    gutter: DIM,
  },
  gitpick: {
    hl: BOLD | UNDERLINE,
    'hl+': BOLD | UNDERLINE,
    info: DIM,
    border: DIM,
    header: DIM,
    footer: DIM,
    gutter: DIM,
  },
};

function backgroundOf(name: ColorName): ColorName {
  if (/bg/.test(name)) return name;
  if (/\+|pointer|marker/.test(name)) return 'bg+';
  if (/^(prompt|query|ghost|disabled|info|spinner|separator)$/.test(name)) return 'input-bg';
  const section = /^(selected|preview|input|header|footer)/.exec(name)?.[1];
  return section ? (`${section}-bg` as ColorName) : /^(fg|border|label)$/.test(name) ? 'bg' : 'list-bg';
}

/** A theme has each element's whole style. It also names those that the user gave `regular`, `strip` or any setting. */
export type Theme = Record<ColorName, Style> &
  Record<'regular' | 'stripping' | 'customized', ReadonlySet<ColorName>>;

export function makeTheme({ scheme, custom }: ColorSettings, bold = true): Theme {
  const palette: readonly (number | undefined)[] = SCHEMES[scheme];
  const leaderOf = (name: ColorName): ColorName | undefined =>
    ((FOLLOWS as Record<string, string>)[name] as ColorName) || undefined;
  function inherited<T>(name: ColorName, own: (name: ColorName) => T | undefined): T | undefined {
    const leader = leaderOf(name);
    return own(name) ?? (leader && inherited(leader, own));
  }
  function colorOf(name: ColorName): number | undefined {
    const color = inherited(
      name,
      (each) => custom[each]?.color ?? palette[(SCHEME_COLORS as readonly string[]).indexOf(each)],
    );
    return color === OWN_COLOR ? undefined : color;
  }
  const isOwnColor = (name: ColorName): boolean =>
    inherited(name, (each) => custom[each]?.color) === OWN_COLOR;
  const usual = { ...USUAL_ATTRIBUTES, ...ATTRIBUTES[scheme] };
  function attributesOf(name: ColorName): number {
    const setting = inherited(name, (each) =>
      custom[each]?.regular || custom[each]?.attributes ? custom[each] : undefined,
    );
    // The current row has the attributes of the other rows as well as its own.
    const shared = name === 'fg+' ? attributesOf('list-fg') : 0;
    if (setting?.regular) return setting.attributes;
    // Dimming stands in for a grey, so a colour takes its place.
    const hasColor = colorOf(name) !== undefined || isOwnColor(name);
    const dropped = (hasColor ? DIM : 0) | (bold ? 0 : BOLD);
    const kept = (inherited(name, (each) => usual[each]) ?? 0) & ~dropped;
    // Attributes that the user gives take the place of the usual ones, except for bold.
    return shared | (setting ? setting.attributes | (kept & BOLD) : kept);
  }
  const styleOf = (name: ColorName): Style => ({
    fg: /bg/.test(name) ? undefined : colorOf(name),
    bg:
      colorOf(backgroundOf(name)) ?? colorOf(/\+|pointer|marker/.test(name) ? 'list-bg' : backgroundOf(name)),
    attributes: /bg/.test(name) ? 0 : attributesOf(name),
  });
  const theme = Object.fromEntries(COLOR_NAMES.map((name) => [name, styleOf(name)])) as Record<
    ColorName,
    Style
  >;
  for (const name of ['hl', 'hl+', 'selected-hl', 'nomatch'] as const)
    if (isOwnColor(name)) theme[name] = { ...theme[name], fg: OWN_COLOR };
  const given = (word: 'regular' | 'strips'): Set<ColorName> =>
    new Set(COLOR_NAMES.filter((name) => inherited(name, (each) => custom[each]?.[word])));
  return {
    ...theme,
    regular: given('regular'),
    stripping: given('strips'),
    customized: new Set(Object.keys(custom) as ColorName[]),
  };
}

/** Gives the theme with the list's background behind the prompt and the counts. */
export function withInputOnList(theme: Theme): Theme {
  const { bg } = theme['list-bg'];
  if (bg === theme['input-bg'].bg) return theme;
  const names = COLOR_NAMES.filter((name) => backgroundOf(name) === 'input-bg');
  return { ...theme, ...Object.fromEntries(names.map((name) => [name, { ...theme[name], bg }])) };
}
