// The sections beside the preview: prompt, header, rows and footer, each a pane with its border.
import { Viewport } from '../finder/list/viewport';
import { Pane } from './blessed';
import { insetsOf } from './borders';
import type { Canvas } from './canvas';
import { InputPane } from './input-pane';
import type { MouseEvent } from './keys';
import { drawRows, gutterWidth, type RowTargets } from './list-rows';
import { drawInfoLine, drawPrompt } from './prompt';
import { drawSectionFrame } from './section-frame';
import { type Arrangement, type Section, type SectionName, shareRows } from './sections';
import { TextPane } from './text-pane';
import { withInputOnList } from './theme';

export class ListPane extends Pane {
  readonly prompt: InputPane;
  /** This pane covers the prompt while an action waits for an answer. */
  readonly question: InputPane;
  readonly rows: Pane;
  readonly texts: Record<'header' | 'headerLines' | 'footer', TextPane>;
  /** This pane keeps the room for a preview that stands next to the prompt. */
  readonly previewFrame: Pane;
  readonly targets: RowTargets = { ranks: new Map(), offsets: new Map() };
  private readonly input: Pane;
  private readonly info: Pane;
  private readonly frames: Record<SectionName, Pane>;
  private arrangement: Arrangement = { sections: [], hasSeparator: true, listBorder: 'none' };

  constructor(
    parent: Pane,
    private readonly canvas: Canvas,
  ) {
    super(parent);
    const frame = (name: SectionName): Pane =>
      new Pane(this, (box) =>
        drawSectionFrame(canvas, this.arrangement.sections, name, box, this.frames.list.box),
      );
    // The list's border goes first, since other sections may stand inside it.
    const names = ['list', 'header', 'headerLines', 'footer', 'input', 'preview'] as const;
    this.frames = Object.fromEntries(names.map((name) => [name, frame(name)])) as Record<SectionName, Pane>;
    const { frames } = this;
    this.rows = new Pane(frames.list, (box) => drawRows(canvas, box, this.targets));
    this.texts = {
      header: new TextPane(frames.header, canvas),
      headerLines: new TextPane(frames.headerLines, canvas),
      footer: new TextPane(frames.footer, canvas),
    };
    this.previewFrame = frames.preview;
    this.input = new Pane(frames.input);
    this.prompt = new InputPane(this.input, (box) =>
      drawPrompt(this.inputCanvas, box, undefined, this.arrangement.hasSeparator),
    );
    this.question = new InputPane(this.input, (box) => {
      canvas.frame.cover(box, this.inputCanvas.theme['input-bg']);
      return drawPrompt(this.inputCanvas, box, canvas.finder.dialog, this.arrangement.hasSeparator);
    });
    this.info = new Pane(
      this.input,
      (box) => box.height > 0 && drawInfoLine(this.inputCanvas, box, this.arrangement.hasSeparator),
    );
  }

  arrange(arrangement: Arrangement): void {
    const { finder, options } = this.canvas;
    const { sections } = arrangement;
    this.arrangement = arrangement;
    const listHeight = shareRows(arrangement, this.height);
    for (const frame of Object.values(this.frames)) frame.hidden = true;
    const [listTop, listRight, , listLeft] = insetsOf(options.listBorder);
    const isInside = ({ name, joins }: Section): boolean => name === 'list' || joins !== undefined;
    const [first, last] = [sections.findIndex(isInside), sections.findLastIndex(isInside)];
    const listAt = sections.findIndex(({ name }) => name === 'list');
    let [y, listY] = [0, 0];
    for (const [i, { name, height, border, joins }] of sections.entries()) {
      if (i === first) [listY, y] = [y, y + listTop];
      const [top, right, bottom, left] = isInside(sections[i])
        ? [0, listRight, 0, listLeft]
        : insetsOf(border);
      const rule = Number(joins === 'by-rule');
      const [above, below] = i > listAt ? [top + rule, bottom] : [top, bottom + rule];
      Object.assign(this.frames[name], {
        hidden: height === 0,
        position: { left: 0, right: 0, top: y, height },
      });
      // The last column of each section is the scrollbar's, and stands in the blank inside a border.
      const end = Math.max(0, right - 1);
      const textStart = listLeft + gutterWidth(options);
      // A section outside the list's border still lines up with what is inside it.
      if (name === 'list') this.rows.position = { left, right: end, top: y - listY, height };
      else if (name === 'input')
        this.input.inset([
          above,
          Math.max(end, listRight - (left ? 0 : listLeft) - 1),
          below,
          Math.max(left, listLeft),
        ]);
      else if (name !== 'preview')
        this.texts[name].inset([above, Math.max(end, listRight - 1), below, Math.max(left, textStart)]);
      y = i === last ? listY + listHeight : y + height;
    }
    Object.assign(this.frames.list, {
      hidden: false,
      position: { left: 0, right: 0, top: listY, height: listHeight },
    });
    this.texts.header.keepsEnd = options.layout !== 'reverse';
    this.texts.headerLines.keepsEnd = options.layout === 'default';

    const edge = options.layout === 'reverse' ? 'top' : 'bottom';
    for (const pane of [this.prompt, this.question])
      pane.position = { left: 0, right: 0, height: 1, [edge]: 0 };
    this.info.position = { left: 0, right: 0, height: Math.max(0, this.input.height - 1), [edge]: 1 };
    finder.viewport = new Viewport(Math.max(1, this.rows.height), options.scrollOff);
    this.question.hidden = !finder.dialog;
    (finder.dialog ? this.question : this.prompt).focus();
  }

  /** Whether a point lies inside the list's border, on the rows or on a section that shares their window. */
  isOverList(event: MouseEvent): boolean {
    const joined = this.arrangement.sections.filter(({ joins }) => joins === 'plainly');
    return [this.rows, ...joined.map(({ name }) => this.frames[name])].some((pane) => pane.contains(event));
  }

  /** A prompt that shares the list's border has the list's background too. */
  private get inputCanvas(): Canvas {
    const { canvas } = this;
    const isJoined = this.arrangement.sections.some(({ name, joins }) => name === 'input' && joins);
    return isJoined ? { ...canvas, theme: withInputOnList(canvas.theme) } : canvas;
  }
}
