// Prompt, info, header and rows, stacked as --layout says.
import { lengthThatFits, onTopOf } from '../text/spans';
import type { Span } from '../text/style';
import { Pane } from './blessed';
import type { Canvas } from './canvas';
import { fit } from './fit';
import type { Box } from './frame';
import { headerLines } from './header';
import type { MouseEvent } from './keys';
import { hasInfoLine } from './layout';
import { drawRows, rowsOf, textColumns } from './list-rows';
import { drawInfoLine, drawPrompt } from './prompt';
import { styleLine } from './rows';

/** A line that is typed into: the query's, or that of a question. */
export class InputPane extends Pane {
  /** The column of the caret, and that at which the text starts, or would if it were in view. */
  columns = { caret: 0, start: 0 };

  /** How many characters of the text stand before the mouse. */
  offsetAt({ x }: MouseEvent, text: string): number {
    return [...text.slice(0, lengthThatFits(text, Math.max(0, x - this.columns.start)))].length;
  }
}

export class ListPane extends Pane {
  readonly prompt: InputPane;
  /** Covers the prompt while an action waits for an answer. */
  readonly question: InputPane;
  readonly rows: Pane;
  private readonly info: Pane;
  private readonly header: Pane;
  private headerLines: (readonly Span[])[] = [];

  constructor(
    parent: Pane,
    private readonly canvas: Canvas,
  ) {
    super(parent);
    this.header = new Pane(this, (box) => this.drawHeader(box));
    this.prompt = new InputPane(this, (box) => {
      this.prompt.columns = drawPrompt(canvas, box, undefined);
    });
    this.question = new InputPane(this, (box) => {
      canvas.frame.cover(box, canvas.theme.bg);
      this.question.columns = drawPrompt(canvas, box, canvas.finder.dialog);
    });
    this.info = new Pane(this, (box) => box.height > 0 && drawInfoLine(canvas, box));
    this.rows = new Pane(this, (box) => drawRows(canvas, box));
  }

  /** The rank of the row under the mouse. */
  rankAt({ y }: MouseEvent): number {
    const { finder, options } = this.canvas;
    return finder.list.offset + rowsOf(this.rows.box, options.layout === 'default').indexOf(y);
  }

  arrange(): void {
    const { finder, options, theme, highlighter } = this.canvas;
    const { listing } = finder.list;
    const { box } = this;
    const { width } = textColumns(this.canvas, box);
    const fromTop = options.layout === 'reverse';
    const promptRows = Math.min(box.height, 1 + Number(hasInfoLine(options)));
    const room = box.height - promptRows;
    const own = headerLines(this.canvas, width, room, box.width).map((line) => fit(line, width, options));
    const fromInput = listing.headers
      .map((row) => ({ columns: listing.source.columns(row, { filtered: false, width, later() {} }) }))
      .map((row) => onTopOf(styleLine(row, width, options, highlighter), theme.header));
    const headerRows = Math.min(room, own.length + (listing.isPicker ? 0 : options.headerLines));
    this.headerLines = [...(fromTop ? own : own.reverse()), ...fromInput].slice(0, headerRows);

    // Distances are counted from the prompt's edge.
    const stack = (pane: Pane, distance: number, height: number): void => {
      pane.position = { left: 0, right: 0, height, [fromTop ? 'top' : 'bottom']: distance };
    };
    const promptAt = options.headerFirst ? headerRows : 0;
    stack(this.header, options.headerFirst ? 0 : promptRows, headerRows);
    stack(this.prompt, promptAt, 1);
    stack(this.question, promptAt, 1);
    stack(this.info, promptAt + 1, promptRows - 1);
    stack(this.rows, promptRows + headerRows, room - headerRows);
    finder.pageSize = Math.max(1, this.rows.height);
    this.question.hidden = !finder.dialog;
    (finder.dialog ? this.question : this.prompt).focus();
  }

  private drawHeader(box: Box): void {
    const { frame, options, theme } = this.canvas;
    const { textX, width } = textColumns(this.canvas, box);
    const ys = rowsOf(box, options.layout !== 'reverse');
    this.headerLines.forEach((line, i) => {
      frame.put(textX, ys[i], line, width, theme.fg);
    });
  }
}
