// Draws the background, the border and the label of one section.
import type { Labelled } from '../finder/options';
import { drawBorder, drawLabel, drawRule, labelOf, sidesOf } from './borders';
import type { Canvas } from './canvas';
import type { Box } from './frame';
import type { Section, SectionName } from './sections';

type Part = Exclude<Labelled, 'border' | 'preview'>;

/** Each section takes the colours and the label of this part. */
const PART_OF: Record<Exclude<SectionName, 'preview'>, Part> = {
  input: 'input',
  header: 'header',
  headerLines: 'header',
  list: 'list',
  footer: 'footer',
};

/** An inline section gives its own colours to its rule, and to the part of the list's border that goes round it. */
function drawInline(canvas: Canvas, part: Part, box: Box, list: Box, side: 'top' | 'bottom'): void {
  const { frame, options, theme } = canvas;
  const style = theme.customized.has(`${part}-border`)
    ? theme[`${part}-border`]
    : { ...theme['list-border'], bg: theme[`${part}-bg`].bg };
  const end = box.y + box.height;
  const [isFirst, isLast] = [box.y === list.y + 1, end === list.y + list.height - 1];
  frame.within(box.y - Number(isFirst), end + Number(isLast), () => {
    drawBorder(frame, list, options.listBorder, style, options.unicode);
    drawLabel(frame, list, options.listBorder, labelOf(canvas, 'list'));
  });
  drawRule(frame, box, side, options.listBorder, style, options.unicode);
}

/** `list` is the box of the list's border. */
export function drawSectionFrame(
  canvas: Canvas,
  sections: readonly Section[],
  name: SectionName,
  box: Box,
  list: Box,
): void {
  const { frame, options, theme } = canvas;
  const indexOf = (wanted: SectionName): number => sections.findIndex((each) => each.name === wanted);
  const section = sections[indexOf(name)];
  if (name === 'preview' || !section || section.joins === 'plainly') return;
  const part = PART_OF[name];
  const background = theme[`${part}-bg`];
  const [, right, , left] = sidesOf(section.joins ? options.listBorder : 'none');
  if (section.joins || background.bg !== theme.bg.bg)
    frame.cover({ ...box, x: box.x + left, width: box.width - left - right }, background);
  // The header lines have the header's label only where they have taken its border too.
  const hasLabel = name !== 'headerLines' || (!options.headerLinesBorder && indexOf('header') < 0);
  if (section.joins) {
    const isAbove = indexOf(name) < indexOf('list');
    const y = isAbove ? box.y + box.height - 1 : box.y;
    drawInline(canvas, part, box, list, isAbove ? 'bottom' : 'top');
    if (hasLabel) drawLabel(frame, { ...box, y, height: 1 }, 'top', labelOf(canvas, part));
  } else {
    const border = name === 'list' ? options.listBorder : section.border;
    drawBorder(frame, box, border, theme[`${part}-border`], options.unicode);
    if (hasLabel) drawLabel(frame, box, border, labelOf(canvas, part));
  }
}
