// Which sections the list's side of the finder has, in which order, and how many rows each takes.
import type { BorderShape, PreviewWindow } from '../finder/preview/window';
import { borderRows, sidesOf } from './borders';
import type { SectionBorder, ViewOptions } from './options';

export type SectionName = 'input' | 'header' | 'headerLines' | 'preview' | 'list' | 'footer';

export interface Section {
  name: SectionName;
  /** The height counts the section's own border or rule. For the list it counts only the rows of the items. */
  height: number;
  border: BorderShape;
  /** A section may stand inside the list's border, either next to the items or parted from them by a rule. */
  joins?: 'plainly' | 'by-rule';
}

/** The contents say how many lines each section has to show. */
export interface Contents {
  header: number;
  headerLines: number;
  footer: number;
  hasInput: boolean;
  /** A preview that stands next to the prompt is a section too. Its height counts its border. */
  next?: { window: PreviewWindow; height: number };
}

export interface Arrangement {
  /** The sections are in order from top to bottom. */
  sections: Section[];
  /** Whether a rule follows the counts. */
  hasSeparator: boolean;
  listBorder: BorderShape;
}

/** Gives the side of a section that looks at the list. The shape `line` is drawn there. */
const facing = (isAbove: boolean): 'top' | 'bottom' => (isAbove ? 'bottom' : 'top');
const hasLineAt = (shape: BorderShape, side: 'top' | 'bottom'): boolean =>
  sidesOf(shape)[side === 'top' ? 0 : 2] > 0;

/** Gives the rows of the prompt and the counts, without a border. */
export const promptRows = ({ info }: ViewOptions, { sections, hasSeparator }: Arrangement): number =>
  sections.some(({ name }) => name === 'input')
    ? 1 + Number(info === 'default' || info === 'right' || (info !== 'inline' && hasSeparator))
    : 0;

/** Gives the border of the header lines, or undefined where they are a part of the header. */
function borderOfHeaderLines(options: ViewOptions, contents: Contents): SectionBorder | undefined {
  const { headerLinesBorder, headerBorder, headerFirst, layout } = options;
  if (headerLinesBorder) return headerLinesBorder;
  if (layout === 'reverse-list') return contents.header === 0 ? headerBorder : 'none';
  return headerFirst && contents.header > 0 && headerBorder !== 'inline' ? 'none' : undefined;
}

export function arrange(options: ViewOptions, contents: Contents): Arrangement {
  const { layout, listBorder, inputBorder, headerBorder, headerFirst } = options;
  const isInputAbove = layout === 'reverse';
  function section(name: SectionName, rows: number, shape: SectionBorder, isAbove = isInputAbove): Section[] {
    if (rows === 0) return [];
    if (shape === 'inline' && borderRows(listBorder) === 2)
      return [{ name, height: rows + 1, border: 'none', joins: 'by-rule' }];
    const border = shape === 'line' || shape === 'inline' ? facing(isAbove) : shape;
    return [{ name, height: rows + borderRows(border), border }];
  }

  // Header lines are the start of the input, so where the list runs from the top they stand above it.
  const linesGoOnTop = layout === 'reverse-list';
  const linesBorder = borderOfHeaderLines(options, contents);
  const header = section('header', contents.header + (linesBorder ? 0 : contents.headerLines), headerBorder);
  const lines = linesBorder
    ? section(
        'headerLines',
        contents.headerLines,
        linesBorder,
        isInputAbove || (linesGoOnTop && options.headerLinesBorder !== undefined),
      )
    : [];
  const input = section('input', Number(contents.hasInput), inputBorder);
  const { next } = contents;
  const preview: Section[] = next
    ? [{ name: 'preview', height: next.height, border: next.window.border }]
    : [];
  const footer = section('footer', contents.footer, options.footerBorder, !isInputAbove);
  const list: Section = { name: 'list', height: 0, border: 'none' };

  // A header and a prompt that nothing parts from the list share its border.
  const isBordered = input.some(({ border }) => border !== 'none');
  const isHeaderApart =
    headerBorder !== 'none' || isBordered || lines.length > 0 || (headerFirst && input.length > 0);
  if (!isHeaderApart) for (const each of header) each.joins = 'plainly';
  const isInputApart =
    isBordered || lines.length + preview.length > 0 || (isHeaderApart && header.length > 0);
  if (!isInputApart) for (const each of input) each.joins = 'plainly';

  const leading = headerFirst
    ? (header.length > 0 ? header : linesGoOnTop ? [] : lines).filter(({ joins }) => !joins)
    : [];
  const between = [...preview, ...header, ...(linesGoOnTop ? [] : lines)].filter(
    (each) => !leading.includes(each),
  );
  const fromInput = [...leading, ...input, ...between, list, ...(linesGoOnTop ? lines : []), ...footer];

  // The usual separator is left out where the line of a border already parts the prompt from the list.
  const neighbour = between[0] ?? list;
  const faced =
    neighbour.joins || neighbour === list ? (isInputApart ? listBorder : 'none') : neighbour.border;
  const isSetOff =
    hasLineAt(input[0]?.border ?? 'none', facing(isInputAbove)) || hasLineAt(faced, facing(!isInputAbove));
  const hasSeparator = options.separator === undefined ? !isSetOff : options.separator !== '';
  const arrangement = { sections: isInputAbove ? fromInput : fromInput.reverse(), hasSeparator, listBorder };
  for (const each of input) each.height += promptRows(options, arrangement) - 1;
  return arrangement;
}

export const heightOfAll = (sections: readonly Section[]): number =>
  sections.reduce((sum, { height }) => sum + height, 0);

/** Gives the rows that everything but the list's items takes. */
export const fixedRows = ({ sections, listBorder }: Arrangement): number =>
  heightOfAll(sections) + borderRows(listBorder);

/** Where the rows are too few, they go to the sections in this order. */
const PRECEDENCE: SectionName[] = ['input', 'preview', 'header', 'headerLines', 'footer'];

/** Cuts the sections down to these rows, and gives the list what is left. Gives the height of the list's border. */
export function shareRows({ sections, listBorder }: Arrangement, rows: number): number {
  const ordered = PRECEDENCE.flatMap((name) => sections.filter((each) => each.name === name));
  let left = rows;
  function serve(joins: Section['joins'], kept: number): void {
    for (const each of ordered.filter((each) => each.joins === joins)) {
      each.height = Math.max(0, Math.min(each.height, left - kept));
      left -= each.height;
    }
  }
  const prompt = heightOfAll(ordered.filter(({ name, joins }) => name === 'input' && joins));
  serve(undefined, prompt);
  const outerHeight = left;
  left = Math.max(0, left - borderRows(listBorder));
  serve('by-rule', prompt + 1);
  serve('plainly', 0);
  for (const each of sections) if (each.name === 'list') each.height = left;
  return outerHeight;
}
