// How a preview looks: the user's settings, and the colours that the terminal can show.

import type { PreviewPane } from '../../../src/finder/source';
import { configuredColor } from '../../../src/git/patches';
import type { Repo } from '../../../src/git/repo';
import { parseAnsi } from '../../../src/text/ansi';
import { BOLD, DIM, REVERSE, type Style, TRUE_COLOR, UNDERLINE } from '../../../src/text/style';
import { backgroundFromEnvironment } from '../../../src/text/terminal-colors';
import { type PreviewSettings, previewSettings } from '../settings';
import { NO_SYNTAX, type Syntax, syntaxFor } from './syntax';

/** A removed or an added line. */
export interface ChangeLook {
  /** The sign and the line's number. */
  mark: Style;
  /** Under the syntax colours. */
  line: Style;
  /** The words that changed. */
  word: Style;
}

/** Git's own, by their names under `color.diff`. */
const USUAL = {
  old: { fg: 1 },
  new: { fg: 2 },
  meta: { attributes: BOLD },
  frag: { fg: 6 },
  commit: { fg: 3 },
  oldmoved: { fg: 5, attributes: BOLD },
  newmoved: { fg: 6, attributes: BOLD },
  oldmovedalternative: { fg: 4, attributes: BOLD },
  newmovedalternative: { fg: 3, attributes: BOLD },
  oldmoveddimmed: { attributes: DIM },
  newmoveddimmed: { attributes: DIM },
  oldmovedalternativedimmed: { attributes: DIM },
  newmovedalternativedimmed: { attributes: DIM },
} satisfies Record<string, Style>;

export type Slot = keyof typeof USUAL;
export const MOVED_SLOTS = (Object.keys(USUAL) as Slot[]).filter((slot) => slot.includes('moved'));

export interface Look extends PreviewSettings {
  repo: Repo;
  pane: PreviewPane;
  slots: Record<Slot, Style>;
  '-': ChangeLook;
  '+': ChangeLook;
  found: Style;
  syntaxOf(path: string, firstLine?: string): Promise<Syntax>;
}

/** Behind a removed line, its changed words, an added line, and its changed words. */
const TINTS = {
  dark: { full: [0x3c1a1e, 0x7a2a30, 0x14321c, 0x1f6434], palette: [52, 88, 22, 28] },
  light: { full: [0xffe9e7, 0xffb8b2, 0xe2f9e4, 0xa6e8b0], palette: [224, 217, 194, 157] },
};

/** None where the background is unknown or there are only 16 colours: a tint could then hide the text. */
function tintsFor(theme: PreviewSettings['theme'], pane: PreviewPane): number[] | undefined {
  const { COLORTERM = '', TERM = '' } = process.env;
  const background = theme ?? pane.background ?? backgroundFromEnvironment();
  if (!background || !pane.color) return undefined;
  if (/truecolor|24bit/.test(COLORTERM) || TERM.includes('direct'))
    return TINTS[background].full.map((rgb) => TRUE_COLOR + rgb);
  return /256|kitty|alacritty|ghostty|foot/.test(TERM) ? TINTS[background].palette : undefined;
}

const slotsByRepo = new WeakMap<Repo, Promise<Record<Slot, Style>>>();

function slotsOf(repo: Repo): Promise<Record<Slot, Style>> {
  const read = async ([slot, usual]: [string, Style]): Promise<[string, Style]> => {
    const own = await configuredColor(repo, `color.diff.${slot}`);
    return [slot, own === undefined ? usual : parseAnsi(own).style];
  };
  const slots =
    slotsByRepo.get(repo) ?? Promise.all(Object.entries(USUAL).map(read)).then(Object.fromEntries);
  slotsByRepo.set(repo, slots);
  return slots;
}

function side(mark: Style, [line, word]: number[] = []): ChangeLook {
  if (line !== undefined) return { mark: { ...mark, bg: line }, line: { bg: line }, word: { bg: word } };
  return { mark, line: mark, word: { ...mark, attributes: REVERSE } };
}

export async function lookOf(repo: Repo, pane: PreviewPane): Promise<Look> {
  const [settings, slots] = await Promise.all([previewSettings(repo), slotsOf(repo)]);
  const tints = tintsFor(settings.theme, pane);
  const hasSyntax = settings.syntax && pane.color;
  return {
    ...settings,
    repo,
    pane,
    slots,
    '-': side(slots.old, slots.old === USUAL.old ? tints?.slice(0, 2) : undefined),
    '+': side(slots.new, slots.new === USUAL.new ? tints?.slice(2) : undefined),
    found: { fg: 3, attributes: REVERSE | BOLD | UNDERLINE },
    syntaxOf: async (path, firstLine) => (hasSyntax ? syntaxFor(path, firstLine) : NO_SYNTAX),
  };
}
