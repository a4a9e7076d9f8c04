// Where the preview's window stands in its text.
import type { PreviewLine } from '../source';
import { openingLine, type Pane, type Request } from './request';
import type { PreviewText } from './text';

type Mark = NonNullable<PreviewLine['mark']>;

export class Scroll {
  offset: number;
  /** The window can keep to the text's last rows (`end`) or last lines (`bottom`), or go to the next line with a mark. */
  private heading: 'end' | 'bottom' | Mark | undefined;
  private onNone: (() => void) | undefined;

  constructor(request: Request, { window }: Pane) {
    this.offset = Math.max(window.headerLines, openingLine(request));
    this.heading = window.follow ? 'end' : request.opensAt === 'match' ? 'match' : undefined;
  }

  linesNeeded({ height }: Pane): number {
    return this.heading ? Infinity : this.offset + height;
  }

  to(offset: number, text: PreviewText, pane: Pane): void {
    const { headerLines, cycle, follow } = pane.window;
    const { length } = text;
    if (this.heading !== 'end') this.heading = undefined;
    if (!this.canMove(text, pane)) return;
    const wanted = cycle && length > 0 ? ((offset % length) + length) % length : offset;
    this.offset = Math.max(headerLines, Math.min(length - 1, wanted));
    this.heading = follow && !text.complete && this.offset >= lastPage(text, pane) ? 'end' : undefined;
  }

  /** A text that just fills the window can be scrolled too, as in fzf. */
  canMove(text: PreviewText, pane: Pane): boolean {
    if (this.offset > pane.window.headerLines || text.length >= pane.height) return true;
    return (
      Array.from({ length: text.length }, (_, line) => pane.rowsOf(text, line)).reduce(
        (sum, rows) => sum + rows,
        0,
      ) >= pane.height
    );
  }

  toEnd(text: PreviewText, pane: Pane): void {
    this.heading = 'bottom';
    this.catchUp(text, pane);
  }

  /** `onNone` is called if the whole text turns out to have no such mark. */
  toMark(mark: Mark, step: 1 | -1, text: PreviewText, pane: Pane, onNone: () => void): void {
    if (step < 0) this.offset = text.find(mark, this.offset - 1, -1) ?? 0;
    this.heading = step > 0 ? mark : undefined;
    this.onNone = onNone;
    if (step > 0) this.catchUp(text, pane);
    else if (text.complete && text.find(mark, 0, 1) === undefined) onNone();
  }

  /** Moves on over the lines that have been read since the last frame. */
  catchUp(text: PreviewText, pane: Pane): void {
    if (this.heading === 'end') this.offset = Math.max(pane.window.headerLines, lastPage(text, pane));
    else if (this.heading === 'bottom')
      this.offset = Math.max(pane.window.headerLines, text.length - pane.height);
    else if (this.heading) this.seek(this.heading, text, pane);
    if (text.complete) this.heading = undefined;
    if (text.complete)
      this.offset = Math.max(pane.window.headerLines, Math.min(this.offset, text.length - 1));
  }

  private seek(mark: Mark, text: PreviewText, { height }: Pane): void {
    const found = text.find(mark, mark === 'match' ? 0 : this.offset + 1, 1);
    if (found !== undefined || text.complete) this.heading = undefined;
    if (found === undefined && text.complete && text.find(mark, 0, 1) === undefined) this.onNone?.();
    if (found === undefined) return;
    // A match on the first screen leaves the message above it in view.
    if (mark === 'match') this.offset = found < height - 1 ? 0 : found - Math.floor(height / 3);
    else this.offset = found;
  }
}

/** Gives the first of the lines at the end of the text that fit in the window together. */
function lastPage(text: PreviewText, { height, window, rowsOf }: Pane): number {
  let [line, left] = [text.length, height - window.headerLines];
  while (line > 0 && (line === text.length || rowsOf(text, line - 1) <= left)) left -= rowsOf(text, --line);
  return line;
}
