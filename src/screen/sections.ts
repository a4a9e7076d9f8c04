// Which sections the list's side of the finder has, in which order, and how many rows each takes.
import type { BorderShape, PreviewWindow } from '../finder/preview/window';
import { borderRows, sidesOf } from './borders';
import type { SectionBorder, ViewOptions } from './options';

export type SectionName = 'input' | 'header' | 'headerLines' | 'preview' | 'list' | 'footer';

export interface Section {
  name: SectionName;
  /** Without its border. The list has all that are left. */
  rows: number;
  border: BorderShape;
  /** It stands inside the list's border: next to the rows, or parted from them by a rule. */
  joins?: 'plainly' | 'by-rule';
}

/** How many lines the sections have to show. */
export interface Contents {
  header: number;
  headerLines: number;
  footer: number;
  hasInput: boolean;
  /** A preview whose place is next to the prompt, with its rows. */
  next?: { window: PreviewWindow; rows: number };
}

export interface Arrangement {
  /** From top to bottom. */
  sections: Section[];
  /** Whether a rule follows the counts. */
  hasSeparator: boolean;
}

/** The side of a section that looks at the list, and is drawn for the shape `line`. */
const facing = (isAbove: boolean): 'top' | 'bottom' => (isAbove ? 'bottom' : 'top');
const hasLineAt = (shape: BorderShape, side: 'top' | 'bottom'): boolean =>
  sidesOf(shape)[side === 'top' ? 0 : 2] > 0;

const hasInfoLine = ({ info }: ViewOptions, hasSeparator: boolean): boolean =>
  info === 'default' || info === 'right' || (info !== 'inline' && hasSeparator);

export function arrange(options: ViewOptions, contents: Contents): Arrangement {
  const { layout, listBorder, inputBorder, headerBorder, headerLinesBorder, headerFirst } = options;
  const isInputAbove = layout === 'reverse';
  function section(name: SectionName, rows: number, shape: SectionBorder, isAbove = isInputAbove): Section[] {
    if (rows === 0) return [];
    if (shape === 'inline' && borderRows(listBorder) === 2)
      return [{ name, rows, border: 'none', joins: 'by-rule' }];
    return [{ name, rows, border: shape === 'line' || shape === 'inline' ? facing(isAbove) : shape }];
  }

  // Header lines are the start of the input, so where the list runs from the top they stand above it.
  const linesGoOnTop = layout === 'reverse-list';
  const linesStayBehind = headerFirst && contents.header > 0;
  const linesBorder = headerLinesBorder ?? (linesGoOnTop || linesStayBehind ? 'none' : undefined);
  const header = section('header', contents.header + (linesBorder ? 0 : contents.headerLines), headerBorder);
  const lines = section(
    'headerLines',
    linesBorder ? contents.headerLines : 0,
    linesBorder ?? 'none',
    layout !== 'default',
  );
  const input = section('input', Number(contents.hasInput), inputBorder);
  const preview = contents.next ? section('preview', contents.next.rows, contents.next.window.border) : [];
  const footer = section('footer', contents.footer, options.footerBorder, !isInputAbove);
  const list: Section = { name: 'list', rows: 0, border: listBorder };

  // Sections that have no window of their own share the list's border.
  const isParted =
    (input.length > 0 && inputBorder !== 'none') ||
    (header.length > 0 && headerBorder !== 'none') ||
    (lines.length > 0 && (headerLinesBorder !== undefined || linesStayBehind)) ||
    preview.length > 0;
  if (!isParted) for (const each of [...input, ...header, ...lines]) each.joins = 'plainly';
  else if (headerBorder === 'none' && lines.length === 0 && !headerFirst)
    for (const each of header) each.joins = 'plainly';

  const leading = headerFirst
    ? (header.length > 0 ? header : linesGoOnTop ? [] : lines).filter(({ joins }) => joins !== 'by-rule')
    : [];
  const between = [...preview, ...header, ...(linesGoOnTop ? [] : lines)].filter(
    (each) => !leading.includes(each),
  );
  const fromInput = [...leading, ...input, ...between, list, ...(linesGoOnTop ? lines : []), ...footer];

  const neighbour = between[0] ?? list;
  const faced = neighbour.joins || neighbour === list ? (isParted ? listBorder : 'none') : neighbour.border;
  const isSetOff =
    hasLineAt(input[0]?.border ?? 'none', facing(isInputAbove)) || hasLineAt(faced, facing(!isInputAbove));
  const hasSeparator = options.separator === undefined ? !isSetOff : options.separator !== '';
  for (const each of input) each.rows += Number(hasInfoLine(options, hasSeparator));
  return { sections: isInputAbove ? fromInput : fromInput.reverse(), hasSeparator };
}

export const heightOfSection = ({ rows, border, joins }: Section): number =>
  rows + borderRows(border) + Number(joins === 'by-rule');

/** All rows but those of the list's items. */
export const fixedRows = ({ sections }: Arrangement): number =>
  sections.reduce((sum, each) => sum + heightOfSection(each), 0);
