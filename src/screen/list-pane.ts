// The sections beside the preview: prompt, header, rows and footer, each a pane with its border.
import type { Labelled } from '../finder/options';
import { Pane } from './blessed';
import { drawBorder, drawLabel, drawRule, insetsOf, sidesOf } from './borders';
import type { Canvas } from './canvas';
import type { Box } from './frame';
import { InputPane } from './input-pane';
import { drawRows, gutterWidth } from './list-rows';
import { drawInfoLine, drawPrompt } from './prompt';
import { type Arrangement, fixedRows, heightOfSection, type Section, type SectionName } from './sections';
import { TextPane } from './text-pane';

/** The colours and the label that a section takes. */
const PART_OF: Record<Exclude<SectionName, 'preview'>, Exclude<Labelled, 'border' | 'preview'>> = {
  input: 'input',
  header: 'header',
  headerLines: 'header',
  list: 'list',
  footer: 'footer',
};

export class ListPane extends Pane {
  readonly prompt: InputPane;
  /** Covers the prompt while an action waits for an answer. */
  readonly question: InputPane;
  readonly rows: Pane;
  readonly texts: Record<'header' | 'headerLines' | 'footer', TextPane>;
  /** Where a preview that stands next to the prompt belongs. */
  readonly previewPlace: Pane;
  /** The rank of the item on each row of the screen. */
  readonly ranks = new Map<number, number>();
  private readonly input: Pane;
  private readonly info: Pane;
  private readonly frames: Record<SectionName, Pane>;
  private arrangement: Arrangement = { sections: [], hasSeparator: true };

  constructor(
    parent: Pane,
    private readonly canvas: Canvas,
  ) {
    super(parent);
    const frame = (name: SectionName): Pane => new Pane(this, (box) => this.drawFrame(name, box));
    // The list's border goes first, since other sections may stand inside it.
    const names = ['list', 'header', 'headerLines', 'footer', 'input', 'preview'] as const;
    this.frames = Object.fromEntries(names.map((name) => [name, frame(name)])) as Record<SectionName, Pane>;
    const { frames } = this;
    this.rows = new Pane(frames.list, (box) => drawRows(canvas, box, this.ranks));
    this.texts = {
      header: new TextPane(frames.header, canvas),
      headerLines: new TextPane(frames.headerLines, canvas),
      footer: new TextPane(frames.footer, canvas),
    };
    this.previewPlace = frames.preview;
    this.input = new Pane(frames.input);
    this.prompt = new InputPane(this.input, (box) =>
      drawPrompt(canvas, box, undefined, this.arrangement.hasSeparator),
    );
    this.question = new InputPane(this.input, (box) => {
      canvas.frame.cover(box, canvas.theme['input-bg']);
      return drawPrompt(canvas, box, canvas.finder.dialog, this.arrangement.hasSeparator);
    });
    this.info = new Pane(
      this.input,
      (box) => box.height > 0 && drawInfoLine(canvas, box, this.arrangement.hasSeparator),
    );
  }

  /** `spill` is 1 where the last column is the blank inside the finder's own border. */
  arrange(arrangement: Arrangement, spill: number): void {
    const { finder, options } = this.canvas;
    const { sections } = arrangement;
    this.arrangement = arrangement;
    this.squeeze(fixedRows(arrangement) - this.height);
    for (const frame of Object.values(this.frames)) frame.hidden = true;
    const [listTop, listRight, listBottom, listLeft] = insetsOf(options.listBorder);
    const isInside = ({ name, joins }: Section): boolean => name === 'list' || joins !== undefined;
    const [first, last] = [sections.findIndex(isInside), sections.findLastIndex(isInside)];
    const listAt = sections.findIndex(({ name }) => name === 'list');
    const edges = { top: 0, bottom: 0 };
    let y = 0;
    for (const [i, section] of sections.entries()) {
      const { name, border, joins } = section;
      if (i === first) [edges.top, y] = [y, y + listTop];
      const height =
        name === 'list' ? Math.max(0, this.height - fixedRows(arrangement)) : heightOfSection(section);
      const [top, right, bottom, left] = joins ? [0, listRight, 0, listLeft] : insetsOf(border);
      const rule = Number(joins === 'by-rule');
      const frame = Object.assign(this.frames[name], { hidden: false });
      frame.position = { left: 0, right: right || listRight ? spill : 0, top: y, height };
      // The last column of each section is the scrollbar's, and stands in the blank inside a border.
      const inner = [
        top + (i > listAt ? rule : 0),
        Math.max(0, right - 1),
        bottom + (i < listAt ? rule : 0),
        left,
      ];
      if (name === 'list') this.rows.position = { left, right: inner[1], top: y - edges.top, height };
      else if (name === 'input') this.input.inset(inner.with(3, left || listLeft));
      else if (name !== 'preview')
        this.texts[name].inset(inner.with(3, Math.max(left, listLeft + gutterWidth(options))));
      y += height;
      if (i === last) [edges.bottom, y] = [y + listBottom, y + listBottom];
    }
    this.frames.list.position = {
      left: 0,
      right: listRight ? spill : 0,
      top: edges.top,
      height: edges.bottom - edges.top,
    };

    const edge = options.layout === 'reverse' ? 'top' : 'bottom';
    for (const pane of [this.prompt, this.question])
      pane.position = { left: 0, right: 0, height: 1, [edge]: 0 };
    this.info.position = { left: 0, right: 0, height: Math.max(0, this.input.height - 1), [edge]: 1 };
    finder.pageSize = Math.max(1, this.rows.height);
    this.question.hidden = !finder.dialog;
    (finder.dialog ? this.question : this.prompt).focus();
  }

  /** Where the sections do not fit, the texts give up rows, and then the borders. */
  private squeeze(excess: number): void {
    let left = excess;
    const { sections } = this.arrangement;
    for (const name of ['footer', 'headerLines', 'header', 'preview', 'input']) {
      const section = sections.find((each) => each.name === name);
      if (!section || left <= 0) continue;
      const before = heightOfSection(section);
      section.rows = Math.max(Number(name === 'input'), section.rows - left);
      if (before - heightOfSection(section) < left) section.border = 'none';
      left -= before - heightOfSection(section);
    }
  }

  private drawFrame(name: SectionName, box: Box): void {
    const { frame, options, theme } = this.canvas;
    const { sections } = this.arrangement;
    const at = sections.findIndex((each) => each.name === name);
    if (name === 'preview' || at < 0) return;
    const { border, joins } = sections[at];
    const part = PART_OF[name];
    const label = {
      text: options[`${part}Label`],
      position: options[`${part}LabelPosition`],
      style: theme[`${part}-label`],
    };
    const hasOwnLabel = name !== 'headerLines' || !sections.some((each) => each.name === 'header');
    const [, right, , left] = joins ? sidesOf(options.listBorder) : [0, 0, 0, 0];
    if (theme[`${part}-bg`].bg !== theme.bg.bg)
      frame.cover({ ...box, x: box.x + left, width: box.width - left - right }, theme[`${part}-bg`]);
    if (joins !== 'by-rule') {
      drawBorder(frame, box, border, theme[`${part}-border`], options.unicode);
      if (hasOwnLabel) drawLabel(frame, box, border, label);
      return;
    }
    const y = at < sections.findIndex((each) => each.name === 'list') ? box.y + box.height - 1 : box.y;
    drawRule(frame, box, y, options.listBorder, theme['list-border'], options.unicode);
    if (hasOwnLabel) drawLabel(frame, { ...box, y, height: 1 }, 'top', label);
  }
}
